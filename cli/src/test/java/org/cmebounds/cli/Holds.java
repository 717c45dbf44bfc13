package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;

/** Assertions on the bounds of JSON output. */
final class Holds {
  private Holds() {}

  /** Asserts that bounds hold a value that is known to 13 digits, and are no wider than given. */
  static void closely(JsonNode bounds, double truth, double width) {
    double slack = 1e-13 * Math.abs(truth);
    assertThat(bounds.get("lower").asDouble()).isBetween(truth - width, truth + slack);
    assertThat(bounds.get("upper").asDouble()).isBetween(truth - slack, truth + width);
  }

  static double poisson(double mean, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(k -> mean / k)
        .reduce(Math.exp(-mean), (a, b) -> a * b);
  }

  /** Returns the log-likelihood of counts under the law of examples/mrna.ant. */
  static double negativeBinomial(double k, double b, IntStream counts) {
    return counts
        .mapToDouble(
            n ->
                IntStream.range(0, n)
                        .mapToDouble(j -> Math.log((k + j) / (j + 1) * b / (1 + b)))
                        .sum()
                    - k * Math.log1p(b))
        .sum();
  }
}
