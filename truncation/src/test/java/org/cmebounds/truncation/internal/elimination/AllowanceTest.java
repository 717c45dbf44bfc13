package org.cmebounds.truncation.internal.elimination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rounding;
import org.junit.jupiter.api.Test;

/**
 * Actual errors are far below the worst case, so no comparison with the truth shows that the
 * allowance is whole. These tests hold it against docs/proofs.md.
 */
class AllowanceTest {
  /**
   * Returns a chain in which each of n nodes jumps to each other one and to the exit at rate 1, and
   * at a given rate to one more node, which only exits, at rate 1.
   */
  private static Occupation dense(int n, double rare) {
    int[] start =
        IntStream.rangeClosed(0, n + 1)
            .map(node -> Math.min(node * (n + 1), n * (n + 1) + 1))
            .toArray();
    int[] target = new int[start[n + 1]];
    Arrays.setAll(
        target, e -> e / (n + 1) == e % (n + 1) || e == start[n] ? RateGraph.EXIT : e % (n + 1));
    double[] rate = Arrays.stream(target).mapToDouble(to -> to == n ? rare : 1).toArray();
    BitSet timed = new BitSet();
    timed.set(0, n + 1);
    RateGraph graph = new RateGraph(start, target, rate, () -> new double[0], new int[n + 1][1]);
    return new Occupation(graph, timed, 1, Deadline.NEVER);
  }

  private static double shareOfLast(Occupation occupation, int n) {
    return occupation.averages(new int[] {0}, List.of(node -> node == n ? 1 : 0))[0][0];
  }

  @Test
  void theAllowanceCountsTheRoundingsOfTheElimination() {
    int n = 60;
    Occupation occupation = dense(n, 1);
    double share = shareOfLast(occupation, n);
    // Each node costs 5 for each row that is left, and a ratio is of two solutions.
    double least = 2 * 5 * (n * (n - 1) / 2.0) * Rounding.UNIT;
    assertThat(occupation.below(share)).isBetween(0.5 - 1e-10, share * (1 - least));
    assertThat(occupation.above(share)).isBetween(share * (1 + least), 0.5 + 1e-10);
  }

  @Test
  void theAllowanceCoversNumbersThatWereDropped() {
    // The chain is too large for wide numbers to be cheap. The true share is ε/(1 + ε).
    int n = 500;
    Occupation occupation = dense(n, 1e-200);
    double share = shareOfLast(occupation, n);
    assertThat(share).isZero();
    assertThat(occupation.above(share)).isBetween(1e-200, 0x1p-100);
  }
}
