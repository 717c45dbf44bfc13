package org.cmebounds.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The counts that a data file gives.
 *
 * @param cells for each cell, the counts of the species that were measured in it
 * @param notes what was left out
 */
record CellData(List<String> species, List<Map<String, Integer>> cells, List<String> notes) {
  /** Returns the number of cells that show each distinct observation. */
  Map<Map<String, Integer>, Long> tally() {
    return cells.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
  }

  /** Returns text that depends on the observations alone, and not on their order or their file. */
  String canonical() {
    return cells.stream()
        .map(cell -> new TreeMap<>(cell).toString())
        .sorted()
        .collect(Collectors.joining());
  }
}
