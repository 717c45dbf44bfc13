package org.cmebounds.truncation.internal.elimination;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;

/** The factorisation in {@link WideArithmetic}, as an {@link Inverse}. */
final class WideInverse implements Inverse {
  private static final int DIGITS = 28;

  private final Arithmetic arithmetic = new WideArithmetic();
  private final Factorisation factors;

  WideInverse(RateGraph graph, Deadline deadline) {
    Fronts fronts = new Fronts(graph);
    TooLarge.check(
        graph.size(), graph.target().length, (double) fronts.peak() * arithmetic.width());
    factors = new Factorisation(graph, fronts, arithmetic, graph.corrections().get(), deadline);
  }

  @Override
  public BigDecimal[] apply(BigDecimal[] side, boolean fromLeft) {
    double[] values = arithmetic.row(side.length);
    IntStream.range(0, side.length)
        .parallel()
        .filter(i -> side[i].signum() > 0)
        .forEach(i -> WideArithmetic.add(values, i, side[i]));
    factors.solve(values, fromLeft);
    return IntStream.range(0, side.length)
        .parallel()
        .mapToObj(i -> WideArithmetic.decimal(values, i))
        .toArray(BigDecimal[]::new);
  }

  @Override
  public int digits() {
    return DIGITS;
  }
}
