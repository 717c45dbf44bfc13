package org.cmebounds.analysis.internal.growth;

import java.math.RoundingMode;
import java.util.Optional;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.moments.internal.MomentEngine;
import org.cmebounds.moments.internal.ReferenceMeasure;
import org.cmebounds.simulation.internal.Scatter;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Sublevel;

/**
 * Bounds the average of w, the squared distance from the mean, by relaxations of rising order. The
 * identity for ⟨w⟩ ≤ c has a function whose drift is negative wherever w &gt; c.
 */
final class IdentitySearch {
  /** The core reaches this factor beyond the bound. */
  private static final double HEADROOM = 1.3;

  /** No higher order is tried once the bound is within this factor of the pilot's average. */
  private static final double CLOSE = 1.5;

  private static final double PROGRESS = 0.8;

  /** An order with no bound counts as one failure, and an order with no progress as two. */
  private static final int MAX_FAILURES = 4;

  /** While the bounds are falling, a relaxation may be so many times larger than was asked. */
  private static final double ON_COURSE = 1.5;

  private static final double BLUR = 1e-3;

  /** A witness, whose drift is negative where the weight is at least about the level. */
  record Found(TailWitness.OfMoment witness, Polynomial weight, double level) {
    Sublevel sublevel(Model part) {
      return Sublevel.of(
          part,
          weight.format(part.network().species()),
          Rational.rounded(level, 2, RoundingMode.CEILING).toString());
    }
  }

  private final Run run;
  private final ReactionNetwork network;
  private final ShortRun pilot;
  private final Polynomial weight;
  private final int power;
  private int order;
  private int failures;
  private double least = Double.POSITIVE_INFINITY;

  /** A power of w is taken that dominates functions of some degree. */
  IdentitySearch(Run run, Model part, ShortRun pilot, Scatter scatter, int degree) {
    this.run = run;
    this.network = part.network();
    this.pilot = pilot;
    this.weight = scatter.squaredDistance(network.species().size());
    this.power = Math.max(1, (degree + 1) / 2);
  }

  /** Goes on with the relaxations up to some size, and returns the best if it is new. */
  Optional<Found> upTo(double size) {
    if (!network.isRational() || weight.isZero()) {
      return Optional.empty();
    }
    RationalFunction bounded = RationalFunction.of(weight.pow(power));
    ReferenceMeasure reference = new ReferenceMeasure(pilot.states(), pilot.weights(), BLUR);
    double close = CLOSE * Math.max(1, pilot.mean(Evaluator.of(bounded)::nearly));
    Optional<Found> best = Optional.empty();
    for (order = Math.max(order, MomentEngine.leastOrder(network, bounded).orElseThrow());
        least > close
            && failures < MAX_FAILURES
            && MomentEngine.size(network, order)
                <= (best.isPresent() && failures < 2 ? ON_COURSE * size : size);
        order += 2) {
      boolean grows = !run.stability().coversMoments(order + 1);
      Optional<Identity> identity =
          run.engines()
              .moments()
              .relaxation(network, order, reference, run.deadline())
              .witness(bounded.negate());
      double bound =
          identity
              .map(i -> -Rational.of(i.constant(), i.scale()).approximate())
              .orElse(Double.POSITIVE_INFINITY);
      failures += bound < PROGRESS * least ? 0 : identity.isPresent() ? 2 : 1;
      if (bound < least) {
        least = bound;
        best =
            Optional.of(
                new Found(
                    new TailWitness.OfMoment(identity.orElseThrow(), power, grows),
                    weight,
                    Math.pow(HEADROOM * Math.max(1, bound), 1.0 / power)));
      }
    }
    return best;
  }
}
