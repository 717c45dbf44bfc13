package org.cmebounds.verifier.internal.symbolic;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.witness.Spline;

/** One term φ(ℓ) of a spline. Below 0, where no state is, its slope stays that at 0. */
final class SplineCurve {
  /** A longer jump is bounded by its length times the extreme slope. */
  private static final int SHORT_JUMP = 8;

  private final int[] form;
  private final double[] knots;
  private final double[] slopes;

  /** φ at each knot, less a number below all its values. */
  private final Rational[] values;

  private final Map<Long, Rational> known = new ConcurrentHashMap<>();

  SplineCurve(Model model, Spline.Curve curve) {
    Polynomial linear = model.polynomial(curve.form());
    Refusal.wellFormed(
        linear.terms().entrySet().stream()
            .allMatch(
                term ->
                    term.getKey().degree() == 1
                        && term.getValue().isInteger()
                        && term.getValue().signum() > 0
                        && term.getValue().log2() < 20),
        curve.form() + " is not a sum of species with small whole coefficients");
    form = new int[linear.variables()];
    Arrays.setAll(form, i -> linear.slope(i).numerator().intValueExact());
    knots = curve.knots().stream().mapToDouble(Long::doubleValue).toArray();
    slopes = curve.slopes().stream().mapToDouble(Double::doubleValue).toArray();
    Refusal.wellFormed(
        knots.length > 0
            && knots.length == slopes.length
            && knots[0] == 0
            && knots[last()] < DriftFunction.FAR
            && IntStream.range(0, last()).allMatch(k -> knots[k] < knots[k + 1])
            && Arrays.stream(slopes).allMatch(slope -> Math.abs(slope) < 1e100),
        "the knots of a curve do not rise from 0, each with a finite slope");
    Refusal.unless(finalSlope() >= 0, () -> "the curve of " + curve.form() + " falls without end");
    values = new Rational[knots.length];
    values[0] = Rational.ZERO;
    Rational depth = Rational.ZERO;
    for (int k = 0; k < last(); k++) {
      values[k + 1] = from(k, (long) knots[k + 1]);
      depth = depth.max(least(k).negate());
    }
    for (int k = 0; k < values.length; k++) {
      values[k] = values[k].add(depth);
    }
  }

  private int last() {
    return knots.length - 1;
  }

  double finalSlope() {
    return slopes[last()];
  }

  double lastKnot() {
    return knots[last()];
  }

  /** Returns a lower bound on the values from a knot to the next. */
  private Rational least(int k) {
    double slope = Math.min(0, Math.min(slopes[k], slopes[k + 1]));
    return values[k].add(Rational.from(slope).multiply(Rational.from(knots[k + 1] - knots[k])));
  }

  private Rational from(int k, long u) {
    long steps = u - (long) knots[k];
    Rational slope = Rational.from(slopes[k]);
    if (k < last()) {
      Rational rise = Rational.from(slopes[k + 1]).subtract(slope);
      slope =
          slope.add(rise.multiply(Rational.of(steps - 1, 2 * (long) (knots[k + 1] - knots[k]))));
    }
    return values[k].add(slope.multiply(Rational.of(steps)));
  }

  /** Returns the exact value at a state, raised by a constant so that it is never negative. */
  Rational at(int[] state) {
    return known.computeIfAbsent(of(state), u -> from(interval((double) u), u));
  }

  /** Returns a σ ≥ 0 with {@link #at} ≥ σ·ℓ − allowance everywhere. */
  double steepness(Rational allowance) {
    double steepness = finalSlope();
    for (int k = 0; k < last(); k++) {
      steepness =
          Math.min(
              steepness, least(k).add(allowance).divide(Rational.from(knots[k + 1])).roundDown());
    }
    return steepness;
  }

  int coefficient(int species) {
    return form[species];
  }

  /** Returns the form's value at a state, or its change in a jump. */
  long of(int[] counts) {
    long sum = 0;
    for (int i = 0; i < form.length; i++) {
      sum = Math.addExact(sum, (long) form[i] * counts[i]);
    }
    return sum;
  }

  /** Returns the form's value. Where that is rounded, it is far beyond the last knot. */
  double of(double[] counts) {
    double sum = 0;
    for (int i = 0; i < form.length; i++) {
      sum += form[i] == 0 ? 0 : form[i] * counts[i];
    }
    return sum;
  }

  /** Returns an upper bound on |φ(u + jump) − φ(u)|. */
  double greatestChange(long jump) {
    return Rounding.multiplyUp(
        (double) Math.abs(jump), Arrays.stream(slopes).map(Math::abs).max().orElseThrow());
  }

  /** Returns an upper bound on φ(u + jump) − φ(u) for u in a range. */
  double changeAbove(double from, double to, long jump) {
    int sign = Long.signum(jump);
    long length = Math.abs(jump);
    double first = (double) Math.min(0, jump);
    if (length > SHORT_JUMP) {
      return Rounding.multiplyUp(
          (double) length, slopeAbove(from + first, to + first + (double) (length - 1), sign));
    }
    double sum = 0;
    for (int step = 0; step < length; step++) {
      sum = Rounding.addUp(sum, slopeAbove(from + first + step, to + first + step, sign));
    }
    return sum;
  }

  /** The slope is monotone between knots, so its extremes are at knots or at the ends. */
  private double slopeAbove(double from, double to, int sign) {
    int k = interval(from);
    double most = between(k, from, sign);
    while (k < last() && knots[k + 1] <= to) {
      most = Math.max(most, sign * slopes[++k]);
    }
    return from == to ? most : Math.max(most, between(k, to, sign));
  }

  private double between(int k, double u, int sign) {
    if (k == last() || u <= knots[k]) {
      return sign * slopes[k];
    }
    double rise = Rounding.addUp(sign * slopes[k + 1], -sign * slopes[k]);
    return Rounding.addUp(
        sign * slopes[k],
        Rounding.divideUp(Rounding.multiplyUp(rise, u - knots[k]), knots[k + 1] - knots[k]));
  }

  /** Returns the last knot that is not above a value, or else the first. */
  private int interval(double u) {
    int found = Arrays.binarySearch(knots, u);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
