package org.cmebounds.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;

/** Rows of text in aligned columns. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable add(List<String> row) {
    rows.add(row);
    return this;
  }

  /** Adds a row of labels, then bounds. */
  void add(List<String> labels, Interval bounds) {
    int digits = Outward.digits(bounds);
    add(
        Stream.concat(
                labels.stream(),
                Stream.of(
                        Outward.down(bounds.lower(), digits),
                        Outward.up(bounds.upper(), digits),
                        Outward.up(bounds.width(), 2))
                    .map(Outward::text))
            .toList());
  }

  /** Starts a table whose rows are labels and bounds. */
  static TextTable ofBounds(List<String> labels) {
    return new TextTable()
        .add(Stream.concat(labels.stream(), Stream.of("lower", "upper", "width")).toList());
  }

  List<List<String>> rows() {
    return rows;
  }

  void print(PrintWriter out) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(
                  column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }
}
