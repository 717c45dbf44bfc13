package org.cmebounds.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * Counts of some species, and the number of cells that showed them.
 *
 * @param species the species that were counted, in the network's order
 */
record Observation(List<String> species, List<Integer> counts, int cells) {
  /** Returns the distinct observations, in an order that does not depend on that of the cells. */
  static List<Observation> tally(ReactionNetwork network, List<Map<String, Integer>> cells) {
    if (cells.isEmpty()) {
      throw new ModelException("there are no cells; give the counts of at least one");
    }
    Map<Map<String, Integer>, Integer> tally = new HashMap<>();
    cells.forEach(cell -> tally.merge(cell, 1, Integer::sum));
    List<Observation> distinct = new ArrayList<>();
    tally.forEach(
        (cell, number) -> {
          var unused = new Projection(network, List.copyOf(cell.keySet()));
          List<String> species = network.species().stream().filter(cell::containsKey).toList();
          List<Integer> counts = species.stream().map(cell::get).toList();
          Observation observation = new Observation(species, counts, number);
          if (counts.stream().anyMatch(count -> count < 0)) {
            throw new ModelException("a count cannot be negative: " + observation.describe());
          }
          distinct.add(observation);
        });
    distinct.sort(
        Comparator.<Observation, String>comparing(o -> String.join(",", o.species))
            .thenComparing(Observation::counts, Projection::compare));
    return distinct;
  }

  Map<String, Integer> asMap() {
    Map<String, Integer> map = new LinkedHashMap<>();
    for (int k = 0; k < counts.size(); k++) {
      map.put(species.get(k), counts.get(k));
    }
    return Collections.unmodifiableMap(map);
  }

  String describe() {
    return ReactionNetwork.describe(species, counts.stream().mapToLong(count -> count).toArray());
  }

  /** Returns whether the network's state space provably has no state with these counts. */
  boolean isImpossible(ReactionNetwork network) {
    StateSpace space = network.space();
    long[] point = new long[space.species()];
    Set<Integer> counted = new HashSet<>();
    for (int k = 0; k < counts.size(); k++) {
      int i = network.species().indexOf(species.get(k));
      counted.add(i);
      point[i] = counts.get(k);
      if (point[i] < space.min(i)
          || point[i] > space.max(i)
          || space.align(i, point[i]) != point[i]) {
        return true;
      }
    }
    if (counted.size() == point.length) {
      return !space.contains(point);
    }
    return space.conservationLaws().stream()
        .filter(
            law ->
                IntStream.range(0, point.length)
                    .allMatch(i -> counted.contains(i) || law.degreeIn(i) == 0))
        .anyMatch(law -> !law.at(point).isZero());
  }
}
