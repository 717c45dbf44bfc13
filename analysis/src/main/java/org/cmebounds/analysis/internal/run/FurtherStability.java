package org.cmebounds.analysis.internal.run;

import java.util.Optional;
import java.util.function.Predicate;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.moments.internal.MomentEngine;
import org.cmebounds.moments.internal.ReferenceMeasure;
import org.cmebounds.simulation.internal.Scatter;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.stability.internal.spline.SplineSearch;
import org.cmebounds.verifier.internal.symbolic.Model;

/**
 * Looks for a proof of stability where no small polynomial is one: a spline, and then the function
 * of a moment relaxation's identity. Both need a backend.
 */
final class FurtherStability {
  private static final int SPARE_ORDERS = 3;
  private static final double MAX_SIZE = 150;

  /** The identity bounds the average of a quadratic. */
  private static final int FINITE_MOMENTS = 2;

  private static final double BLUR = 1e-3;

  private final Model model;
  private final Engines engines;
  private final ShortRun run;

  FurtherStability(Model model, Engines engines) {
    this.model = model;
    this.engines = engines;
    this.run = new ShortRun(model.network(), model.deadline());
  }

  /** Returns the first witness that passes a check. A path that runs away spares the search. */
  Optional<Lyapunov> find(Predicate<Lyapunov> check) {
    return run.hasSettled()
        ? bySpline().filter(check).or(() -> byIdentity(check))
        : Optional.empty();
  }

  private Optional<Lyapunov> bySpline() {
    return SplineSearch.suits(model.network())
        ? SplineSearch.stability(model, run.states(), engines.linear().get()).map(Lyapunov::of)
        : Optional.empty();
  }

  private Optional<Lyapunov> byIdentity(Predicate<Lyapunov> check) {
    ReactionNetwork network = model.network();
    if (!network.isRational() || network.space().unbounded().length < 2) {
      return Optional.empty();
    }
    Polynomial distance =
        new Scatter(run, network.space().unbounded()).squaredDistance(network.species().size());
    RationalFunction negated = RationalFunction.of(distance.negate());
    ReferenceMeasure reference = new ReferenceMeasure(run.states(), run.weights(), BLUR);
    int least = MomentEngine.leastOrder(network, negated).orElseThrow();
    for (int order = least;
        order <= least + SPARE_ORDERS && MomentEngine.size(network, order) <= MAX_SIZE;
        order++) {
      Optional<Lyapunov> found;
      try {
        found =
            engines
                .moments()
                .relaxation(network, order, reference, model.deadline())
                .witness(negated)
                .map(
                    identity ->
                        Lyapunov.of(distance.format(network.species()), FINITE_MOMENTS, identity));
      } catch (Contradiction noDistribution) {
        break;
      }
      if (found.filter(check).isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
