package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a command found, in each of the output formats. {@link Outputs} asks only for those it
 * needs.
 */
interface Presentation {
  void text(PrintWriter out);

  /** Prints the whole JSON object. */
  void printJson(PrintWriter out) throws IOException;

  /**
   * Returns the header and the rows of the CSV file. Numbers are {@link java.math.BigDecimal},
   * {@link Integer} or infinite doubles.
   */
  Stream<List<Object>> table();

  /** Returns, in a sentence, what the numbers are and what they rest on. */
  String statement();

  /** Returns whether they are proved with nothing assumed. If not, a plot carries the statement. */
  boolean isCertified();

  /** Returns the remarks that a report lists. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns the figures of a report. The first is the one that {@code --plot} writes. */
  default List<Figure> figures() {
    return List.of();
  }

  /** Adds the figures and the numbers to a report. */
  default void layOut(Page page, List<Figure> figures) {
    figures.forEach(page::figure);
    tables(page.heading("Results"));
  }

  /** Adds the numbers to a report. */
  default void tables(Page page) {
    page.table(table());
  }
}
