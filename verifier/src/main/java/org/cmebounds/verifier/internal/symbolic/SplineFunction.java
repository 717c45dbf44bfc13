package org.cmebounds.verifier.internal.symbolic;

import java.util.List;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.witness.Spline;

/**
 * A spline V that tends to infinity, and its powers.
 *
 * <p>Let D = Σ a·(Δ + ηΔ²) over the reactions, with rates a and jumps Δ of V. Raise V by a constant
 * to U ≥ k/η. As η|Δ| ≤ 1/2 and eᵘ ≤ 1 + u + u² for u ≤ 1, we have (U + Δ)ᵏ ≤ Uᵏ·e^(kΔ/U) ≤ Uᵏ +
 * kUᵏ⁻¹·(Δ + ηΔ²). So QUᵏ ≤ kUᵏ⁻¹·D, and one proof that D is negative serves every power.
 */
public final class SplineFunction {
  private final Model model;
  private final List<SplineCurve> curves;
  private final double padding;

  private SplineFunction(Model model, Spline spline) {
    this.model = model;
    Limits.checkSpline(spline);
    this.curves = spline.curves().stream().map(curve -> new SplineCurve(model, curve)).toList();
    this.padding = spline.padding();
  }

  /** Checks that V tends to infinity, and that its padding is small beside its jumps. */
  public static SplineFunction check(Model model, Spline spline) {
    SplineFunction v = new SplineFunction(model, spline);
    for (int i : model.network().space().unbounded()) {
      Refusal.unless(
          v.curves.stream().anyMatch(curve -> curve.coefficient(i) > 0 && curve.finalSlope() > 0),
          () -> "the spline does not grow with " + model.network().species().get(i));
    }
    Refusal.unless(
        v.padding > 0 && v.padding <= Double.MAX_VALUE, () -> "the padding is not positive");
    for (Channel channel : model.network().channels()) {
      Refusal.unless(channel.bursts().isEmpty(), () -> "a spline cannot follow a geometric burst");
      double jump =
          v.curves.stream()
              .mapToDouble(curve -> curve.greatestChange(curve.of(channel.change())))
              .reduce(0, Rounding::addUp);
      Refusal.unless(
          Rounding.multiplyUp(jump, v.padding) <= 0.5,
          () -> "the padding is too large for " + channel.name());
    }
    return v;
  }

  Model model() {
    return model;
  }

  List<SplineCurve> curves() {
    return curves;
  }

  /** Returns an upper bound on Δ + ηΔ², given one on Δ. That rises with Δ where η|Δ| ≤ 1/2. */
  double padded(double jump) {
    return Rounding.addUp(jump, Rounding.multiplyUp(padding, Rounding.multiplyUp(jump, jump)));
  }

  private Rational base(int power) {
    return Rational.from(Rounding.divideUp(power, padding));
  }

  /** Returns Uᵏ. */
  TailFunction power(int power) {
    Rational base = base(power);
    return pending ->
        state ->
            curves.stream().map(curve -> curve.at(state)).reduce(base, Rational::add).pow(power);
  }

  /** Returns a linear function from 0 up to the U of a power. */
  Polynomial below(int power) {
    int n = model.network().species().size();
    Rational half = base(power).scalb(-1);
    Polynomial sum = Polynomial.constant(n, half);
    for (SplineCurve curve : curves) {
      Rational steepness = Rational.from(curve.steepness(half.divide(Rational.of(curves.size()))));
      for (int i = 0; i < n; i++) {
        sum =
            sum.add(
                Polynomial.variable(n, i)
                    .multiply(steepness.multiply(Rational.of(curve.coefficient(i)))));
      }
    }
    return sum;
  }
}
