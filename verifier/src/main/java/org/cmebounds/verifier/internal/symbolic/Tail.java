package org.cmebounds.verifier.internal.symbolic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.DriftBound;

/**
 * A function φ with ⟨φ⟩ ≤ budget, and φ ≥ floor outside a truncation. It is −QV, or the weight, or
 * 0.
 *
 * @param v the V of a drift, and otherwise 0
 * @param weight the weight if that is φ, and otherwise 0
 * @param parts upper bounds on −φ that cover the outside
 * @param premises what the budget rests on
 */
public record Tail(
    Outside outside,
    TailFunction v,
    RationalFunction weight,
    Rational floor,
    Rational budget,
    List<DriftBound.Part> parts,
    Assumptions premises) {

  public static Tail none(Outside outside) {
    RationalFunction zero = RationalFunction.of(outside.model().constant(0));
    return markov(outside, zero, Rational.ZERO, Rational.ZERO, Assumptions.NONE);
  }

  /** Checks a witness, for states outside at which the weight is at least the level. */
  public static Tail check(Outside outside, TailWitness witness, String weight, String level) {
    Refusal.wellFormed(
        Stream.of(witness.drift(), witness.markov(), witness.spline(), witness.moment())
                .filter(Optional::isPresent)
                .count()
            == 1,
        "a tail must be of one kind");
    return Refusal.in(
        "the tail",
        () ->
            witness
                .drift()
                .map(drift -> drift(outside, drift))
                .or(() -> witness.spline().map(spline -> spline(outside, spline)))
                .or(() -> witness.moment().map(moment -> moment(outside, moment, weight, level)))
                .orElseGet(() -> markov(outside, witness.markov().orElseThrow(), weight, level)));
  }

  /** Outside the core, −QUᵏ ≥ k·floor·Uᵏ⁻¹. */
  private static Tail spline(Outside outside, TailWitness.OfSpline witness) {
    Model model = outside.model();
    Refusal.unless(
        witness.floor() > 0 && witness.floor() <= Double.MAX_VALUE && witness.power() > 0,
        () -> "the floor or the power is not positive");
    for (int[] state : outside.core(witness.function(), witness.floor())) {
      Refusal.unless(
          outside.excludes(state),
          () -> "the drift is not shown to be negative at " + model.describe(state));
    }
    SplineFunction v = SplineFunction.check(model, witness.function());
    Polynomial least =
        model
            .power(v.below(witness.power()), witness.power() - 1)
            .multiply(Rational.from(witness.floor()).multiply(Rational.of(witness.power())));
    return ofDrift(
        outside, v.power(witness.power()), least, least.constantTerm(), Assumptions.NONE);
  }

  /** The weight is not negative, and at least the level outside. */
  private static Tail moment(
      Outside outside, TailWitness.OfMoment witness, String weight, String level) {
    Model model = outside.model();
    IdentityDrift v = outside.function(witness, weight);
    Polynomial bounded = model.power(model.polynomial(weight), witness.power());
    Polynomial least = model.constant(1).multiply(model.number(level).max(Rational.ZERO));
    Rational floor =
        v.excess().subtract(bounded).add(model.power(least, witness.power())).constantTerm();
    return ofDrift(outside, v, v.excess(), floor, witness.grows() ? Assumptions.NONE : v.moments());
  }

  /** Returns the tail −QV, which is at least a polynomial outside. */
  private static Tail ofDrift(
      Outside outside, TailFunction v, Polynomial least, Rational floor, Assumptions premises) {
    Model model = outside.model();
    return new Tail(
        outside,
        v,
        RationalFunction.of(model.constant(0)),
        floor,
        Rational.ZERO,
        List.of(new DriftBound.Part(model.everywhere(), least.negate(), model.constant(1))),
        premises);
  }

  private static Tail markov(
      Outside outside, TailWitness.Markov witness, String weight, String level) {
    Model model = outside.model();
    RationalFunction w = model.function(weight);
    Rational bound = model.number(witness.atMost());
    Assumptions premises = Assumptions.of(new Assumptions.Limit(weight, witness.atMost()));
    if (witness.identity().isPresent()) {
      IdentityCheck.Bound proved =
          IdentityCheck.lowerBound(model, witness.identity().get(), w.negate());
      Refusal.unless(
          proved.value().negate().compareTo(bound) <= 0,
          () -> "the identity does not give the bound on the weight");
      premises = proved.premises();
    }
    return markov(outside, w, model.number(level), bound, premises);
  }

  private static Tail markov(
      Outside outside, RationalFunction w, Rational level, Rational bound, Assumptions premises) {
    DriftBound.Part negated =
        new DriftBound.Part(
            outside.region(),
            w.numerator().multiply(w.denominator()).negate(),
            w.denominator().pow(2));
    Model model = outside.model();
    return new Tail(
        outside,
        DriftFunction.of(model, model.constant(0)),
        w,
        level,
        bound,
        List.of(negated),
        premises);
  }

  /** As V is bounded below and QV above, ⟨QV⟩ ≥ 0. */
  private static Tail drift(Outside outside, TailWitness.Drift witness) {
    Model model = outside.model();
    DriftFunction v = outside.function(witness.function(), witness.power());
    Rational floor = model.number(witness.floor());
    Refusal.unless(floor.signum() >= 0, () -> "the floor is negative");
    List<DriftBound.Part> parts =
        outside.requireBelow(
            outside.drift(v),
            model.constant(1).multiply(floor),
            "the drift is below -" + floor + " outside");
    return new Tail(
        outside,
        v,
        RationalFunction.of(model.constant(0)),
        floor,
        Rational.ZERO,
        parts,
        Assumptions.NONE);
  }

  /** Requires f + slack + share·φ ≥ 0 outside. */
  public void requireDomination(Piecewise f, Rational share, Rational slack) {
    Refusal.unless(share.signum() >= 0, () -> "the share is negative");
    for (DriftBound.Part part : share.isZero() ? none(outside).parts : parts) {
      for (Piecewise.Piece piece : f.pieces()) {
        Polynomial bottom = piece.value().denominator();
        Rational sign = Rational.of(outside.sign(part.region(), piece.guards(), bottom));
        Refusal.unless(!sign.isZero(), () -> "the function may divide by zero outside");
        Polynomial excess =
            piece
                .value()
                .numerator()
                .add(bottom.multiply(slack))
                .multiply(part.bottom())
                .subtract(part.top().multiply(bottom).multiply(share));
        outside
            .model()
            .require(
                outside.prove(part.region(), piece.guards(), excess.multiply(sign)),
                "the tail dominates the function outside");
      }
    }
  }
}
