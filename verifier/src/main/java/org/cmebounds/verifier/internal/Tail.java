package org.cmebounds.verifier.internal;

import java.util.List;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.witness.Part;

/**
 * A function φ with ⟨φ⟩ ≤ budget and φ ≥ floor outside a truncation. It is −QV, or the weight, or
 * 0.
 *
 * @param v the V of a drift, and otherwise 0
 * @param weight the weight if that is φ, and otherwise 0
 * @param parts upper bounds on −φ that cover the outside
 */
record Tail(
    Polynomial v,
    RationalFunction weight,
    Rational floor,
    Rational budget,
    List<DriftBound.Part> parts) {
  static Tail none(Model model, Region outside) {
    return markov(
        model, outside, RationalFunction.of(model.constant(0)), Rational.ZERO, Rational.ZERO);
  }

  /** The caller has proved the bound on the average of the weight. */
  static Tail markov(
      Model model, Region outside, RationalFunction w, Rational level, Rational bound) {
    return new Tail(
        model.constant(0),
        w,
        level,
        bound,
        List.of(
            new DriftBound.Part(
                outside,
                w.numerator().multiply(w.denominator()).negate(),
                w.denominator().pow(2))));
  }

  /** As V is bounded below and QV above, ⟨QV⟩ ≥ 0. */
  static Tail drift(Model model, Region outside, Part.Drift drift) {
    Polynomial v = model.power(Stability.normLike(model, drift.function()), drift.power());
    Rational floor = model.number(drift.floor());
    Refusal.unless(floor.signum() >= 0, () -> "the floor is negative");
    return new Tail(
        v,
        RationalFunction.of(model.constant(0)),
        floor,
        Rational.ZERO,
        model.requireDrift(
            outside,
            channel -> channel.increment(v),
            model.constant(1).multiply(floor),
            "the drift is below -" + floor + " outside"));
  }

  /** Requires f + slack + share·φ ≥ 0 outside. */
  void requireDomination(Model model, Piecewise f, Rational share, Rational slack) {
    Refusal.unless(share.signum() >= 0, () -> "the share is negative");
    for (DriftBound.Part part : parts) {
      for (Piecewise.Piece piece : f.pieces()) {
        Region region = part.region().where(piece.guards());
        Polynomial bottom = piece.value().denominator();
        Rational sign = Rational.of(region.sign(bottom));
        Refusal.unless(!sign.isZero(), () -> "the function may divide by zero outside");
        Polynomial raised = piece.value().numerator().add(bottom.multiply(slack));
        Polynomial excess =
            share.isZero()
                ? raised
                : raised
                    .multiply(part.bottom())
                    .subtract(part.top().multiply(bottom).multiply(share));
        model.require(
            region.proveNonNegative(excess.multiply(sign)),
            "the tail dominates the function outside");
      }
    }
  }
}
