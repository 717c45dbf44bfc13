package org.cmebounds.truncation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.Inverse;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * {@link Krylov} solves, refined against residuals in decimals, for chains whose elimination would
 * fill in.
 */
final class IterativeInverse implements Inverse {
  private static final int DIGITS = 20;
  private static final int MAX_PASSES = 5;
  private static final double RESIDUAL_IN_PASS = 1e-11;
  private static final MathContext CONTEXT = new MathContext(2 * DIGITS);

  private final RateGraph graph;
  private final BigDecimal[] rates;
  private final Krylov forward;
  private final Krylov backward;

  /** The rates go by edge. */
  IterativeInverse(RateGraph graph, BigDecimal[] rates, Deadline deadline) {
    this.graph = graph;
    this.rates = rates;
    BitSet all = new BitSet();
    all.set(0, graph.size());
    forward = new Krylov(graph, all, false, deadline);
    backward = new Krylov(graph, all, true, deadline);
  }

  @Override
  public BigDecimal[] apply(BigDecimal[] side, boolean fromLeft) {
    BigDecimal[] x = new BigDecimal[side.length];
    Arrays.fill(x, BigDecimal.ZERO);
    BigDecimal enough = largest(side).movePointLeft(DIGITS);
    BigDecimal[] residual = side;
    for (int pass = 0; pass < MAX_PASSES && largest(residual).compareTo(enough) > 0; pass++) {
      BigDecimal largest = largest(residual);
      int exponent = largest.precision() - largest.scale();
      double[] step =
          (fromLeft ? backward : forward)
              .solve(
                  Arrays.stream(residual)
                      .parallel()
                      .mapToDouble(r -> r.scaleByPowerOfTen(-exponent).doubleValue())
                      .toArray(),
                  RESIDUAL_IN_PASS);
      Arrays.parallelSetAll(
          x, i -> x[i].add(BigDecimal.valueOf(step[i]).scaleByPowerOfTen(exponent), CONTEXT));
      residual = residual(side, x, fromLeft);
    }
    return Arrays.stream(x).map(BigDecimal.ZERO::max).toArray(BigDecimal[]::new);
  }

  private BigDecimal[] residual(BigDecimal[] side, BigDecimal[] x, boolean fromLeft) {
    BigDecimal[] residual = side.clone();
    for (int node = 0; node < x.length; node++) {
      for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
        int target = graph.target()[e];
        residual[node] = residual[node].subtract(rates[e].multiply(x[node]), CONTEXT);
        if (target != RateGraph.EXIT) {
          int row = fromLeft ? target : node;
          residual[row] =
              residual[row].add(rates[e].multiply(x[fromLeft ? node : target]), CONTEXT);
        }
      }
    }
    return residual;
  }

  @Override
  public int digits() {
    return DIGITS;
  }

  /** An iteration makes the same absolute error in every equation. */
  @Override
  public BigDecimal[] errorScale(BigDecimal[] sizes) {
    return Collections.nCopies(sizes.length, largest(sizes)).toArray(BigDecimal[]::new);
  }

  private static BigDecimal largest(BigDecimal[] values) {
    return Arrays.stream(values).map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
  }
}
