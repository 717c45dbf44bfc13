package org.cmebounds.verifier.internal.symbolic;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Lyapunov;

/**
 * What a Foster-Lyapunov function proves.
 *
 * @param stable whether each closed set of states has a stationary distribution
 * @param finiteMoments the order up to which every stationary distribution has finite moments
 */
public record Stability(boolean stable, int finiteMoments) {
  public static final Stability UNKNOWN = new Stability(false, 0);

  private static final Rational SMALL = DriftFunction.SMALL;

  public static Stability check(Model model, Lyapunov witness) {
    if (witness.spline().isPresent()) {
      // Then QUᵏ ≤ −kσUᵏ⁻¹ far out, for every k.
      SplineDrift drift = new SplineDrift(SplineFunction.check(model, witness.spline().get()));
      model.require(drift.farOut(SMALL.roundUp()), "QV is negative");
      return new Stability(true, Integer.MAX_VALUE);
    }
    if (witness.identity().isPresent()) {
      return byIdentity(model, witness, witness.identity().get());
    }
    DriftFunction function = DriftFunction.check(model, witness.function(), 1);
    requireFarOut(model, function::drift, model.constant(1), "QV is negative");
    if (witness.allMoments()) {
      Polynomial v = model.polynomial(witness.function());
      Refusal.unless(
          v.degree() <= 1 || model.network().space().unbounded().length == 0,
          () -> "a margin gives all moments only for a linear V");
      Function<Channel, Polynomial> padded =
          channel -> {
            Polynomial change = channel.increment(v);
            boolean random = channel.bursts().stream().anyMatch(b -> v.degreeIn(b.species()) > 0);
            return random || !change.isZero() ? change.add(SMALL) : change;
          };
      requireFarOut(
          model,
          far -> new DriftBound(model.network(), far).weigh(padded),
          model.constant(1),
          "QV has a margin");
      return new Stability(true, Integer.MAX_VALUE);
    }
    if (witness.order() > 0) {
      requireFarOut(
          model,
          DriftFunction.of(
                  model, model.power(model.polynomial(witness.function()), witness.power()))
              ::drift,
          model.power(DriftFunction.total(model), witness.order()),
          "the drift of the power of V dominates the moments");
    }
    return new Stability(true, Math.max(0, witness.order()));
  }

  private static Stability byIdentity(Model model, Lyapunov witness, Identity identity) {
    IdentityDrift v = new IdentityDrift(model, identity, model.polynomial(witness.function()));
    v.requireGrowth();
    Refusal.wellFormed(witness.order() >= 0, "an order is negative");
    Refusal.unless(
        LeadingForm.grows(model, model.network().space().reduce(v.excess()), witness.order()),
        () -> "it is not shown that QV dominates the moments");
    return new Stability(true, witness.order());
  }

  private static void requireFarOut(
      Model model,
      Function<Region, Optional<List<DriftBound.Part>>> drift,
      Polynomial margin,
      String what) {
    for (int species : model.network().space().unbounded()) {
      Region far = model.everywhere().where(species, DriftFunction.FAR, StateSpace.UNBOUNDED);
      new Outside(model, far, Region::proveNonNegative)
          .requireBelow(drift.apply(far), margin.multiply(SMALL), what);
    }
  }

  /**
   * Returns what is left to assume of what some bounds rest on.
   *
   * @param exists whether a stationary distribution was found in another way
   */
  public Assumptions leaves(Assumptions needed, boolean exists) {
    return new Assumptions(
        !stable && !exists,
        needed.finiteMoments() > finiteMoments ? needed.finiteMoments() : 0,
        needed.averages());
  }
}
