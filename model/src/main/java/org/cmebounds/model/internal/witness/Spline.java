package org.cmebounds.model.internal.witness;

import java.util.List;

/**
 * A function V = Σ φ(ℓ), with one curve φ for each of some linear forms ℓ of the counts.
 *
 * @param padding a number η &gt; 0. In the drift of V, a jump of V by Δ counts as Δ + ηΔ², which
 *     makes that drift bound those of the powers of V too.
 */
public record Spline(List<Curve> curves, double padding) {
  /**
   * A curve with φ(0) = 0. Its slope φ(u + 1) − φ(u) is linear between the knots, and constant
   * beyond the last.
   *
   * @param form has whole coefficients, none of them negative
   */
  public record Curve(String form, List<Long> knots, List<Double> slopes) {}
}
