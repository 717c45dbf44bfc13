package org.cmebounds.verifier.internal.product;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * The weights w of one species, with w(n)/w(n − 1) = c/θ(n): enclosed one by one in a window of
 * counts, and bounded together outside it.
 */
final class CountWeights {
  final int from;
  final int to;
  private final double[] lower;
  private final double[] upper;

  /** Above the window, each weight is at most this times the one before. */
  private final double ratio;

  /** Throws {@link Refusal} unless the weights are shown to fall on both sides of the window. */
  CountWeights(CountRate theta, Interval c, int from, int to) {
    Refusal.wellFormed(
        0 <= from && from <= to && to <= Math.min(theta.max(), Integer.MAX_VALUE - 2),
        "a window of counts is empty or out of range");
    Refusal.unless(
        c.lower() > 0 && Intervals.isFinite(c), () -> "the point is outside the range of doubles");
    this.from = from;
    this.to = to;
    lower = new double[to - from + 1];
    upper = new double[to - from + 1];
    int peak = 0;
    while (peak < to - from && theta.at(from + peak + 1).upper() < c.lower()) {
      peak++;
    }
    lower[peak] = 1;
    upper[peak] = 1;
    for (int k = peak + 1; k < lower.length; k++) {
      fill(k, k - 1, c, theta.at(from + k));
    }
    for (int k = peak - 1; k >= 0; k--) {
      fill(k, k + 1, theta.at(from + k + 1), c);
    }
    Refusal.unless(
        from == 0 || theta.staysBelow(Rational.from(c.lower()), from),
        () -> "the weights are not shown to fall below the count " + from);
    ratio = to == theta.max() ? 0 : ratio(theta, c, to);
  }

  private void fill(int index, int neighbour, Interval top, Interval bottom) {
    Refusal.unless(
        bottom.lower() > 0 && Intervals.isFinite(bottom) && Intervals.isFinite(top),
        () -> "a rate is outside the range of doubles");
    lower[index] =
        Math.max(
            0,
            Rounding.multiplyDown(
                lower[neighbour], Rounding.divideDown(top.lower(), bottom.upper())));
    upper[index] =
        Rounding.multiplyUp(upper[neighbour], Rounding.divideUp(top.upper(), bottom.lower()));
  }

  private static double ratio(CountRate theta, Interval c, int to) {
    Rational next = theta.exactly(to + 1);
    Rational point = Rational.from(c.upper());
    return Stream.of(next, next.add(point).scalb(-1))
        .filter(floor -> floor.compareTo(point) > 0 && theta.staysAbove(floor, to))
        .findFirst()
        .map(floor -> point.divide(floor).roundUp())
        .orElseThrow(() -> Refusal.of("the weights are not shown to fall above the count " + to));
  }

  int size() {
    return lower.length;
  }

  double lower(int count) {
    return lower[count - from];
  }

  double upper(int count) {
    return upper[count - from];
  }

  /** Returns a count of about the greatest weight. */
  int peak() {
    return from
        + IntStream.range(0, size()).reduce((a, b) -> upper[b] > upper[a] ? b : a).orElseThrow();
  }

  /**
   * Bounds Σ nᵏ·w(n) outside the window. Below it no weight exceeds the first. Above it, t + m is
   * at most t·(1 + 1/t)ᵐ, which leaves a geometric series.
   */
  double outside(int power) {
    double below = Rounding.multiplyUp(upper[0], power(from, power + 1));
    if (ratio == 0) {
      return below;
    }
    double top = Math.max(1, to);
    double step = Rounding.multiplyUp(ratio, power(Rounding.divideUp(top + 1, top), power));
    return step >= 1
        ? Double.POSITIVE_INFINITY
        : Rounding.addUp(
            below,
            Rounding.multiplyUp(
                Rounding.multiplyUp(upper(to), power(top, power)),
                Rounding.divideUp(step, Rounding.addDown(1, -step))));
  }

  /** Bounds that sum over all counts. */
  double all(int power) {
    double inside = Arrays.stream(upper).reduce(0, Rounding::addUp);
    return Rounding.addUp(Rounding.multiplyUp(inside, power(to, power)), outside(power));
  }

  private static double power(double base, int exponent) {
    double result = 1;
    for (int k = 0; k < exponent; k++) {
      result = Rounding.multiplyUp(result, base);
    }
    return result;
  }
}
