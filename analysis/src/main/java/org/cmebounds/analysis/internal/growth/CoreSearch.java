package org.cmebounds.analysis.internal.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmebounds.analysis.internal.plan.SimplexShape;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.simulation.internal.Scatter;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.stability.internal.spline.SplineSearch;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Sublevel;

/**
 * Looks for a drift whose core is small, from the cheapest kind to the dearest. It stops at the
 * first core that is no larger than the set of likely states.
 */
final class CoreSearch {
  /** States within so many standard deviations of the mean are needed anyway. */
  private static final double LIKELY = 4;

  /** A core of this size costs less than any search for a better one. */
  private static final double SMALL = 20_000;

  /** The numbers of moments in the relaxations before and after the splines. */
  private static final double CHEAP_RELAXATION = 60;

  private static final double LARGE_RELAXATION = 300;

  /** Large relaxations are tried only for a core that is so many times too large. */
  private static final double TOLERABLE = 4;

  private static final double SIMPLEX_STEP = 2;

  private final Run run;
  private final Model part;
  private final ReactionNetwork network;
  private final ShortRun pilot;
  private final Scatter scatter;
  private final double enough;
  private final List<Candidate> candidates = new ArrayList<>();

  /** About the size of a core, and the way to list its states. */
  private record Candidate(double size, Supplier<Core> core) {}

  CoreSearch(Run run, Model part, ShortRun pilot, Scatter scatter) {
    this.run = run;
    this.part = part;
    this.network = part.network();
    this.pilot = pilot;
    this.scatter = scatter;
    this.enough = Math.min(run.settings().maxStates / 2.0, Math.max(SMALL, scatter.volume(LIKELY)));
  }

  /** The drift is to dominate functions of some degree. A simplex is grown from a shape. */
  Optional<Core> find(SimplexShape shape, int degree) {
    run.problem().progress("looking for a drift");
    IdentitySearch identities = new IdentitySearch(run, part, pilot, scatter, degree);
    if (run.settings().lyapunov == null) {
      bySimplex(shape, enough);
      unlessWithin(enough, () -> identities.upTo(CHEAP_RELAXATION).ifPresent(this::offer));
      unlessWithin(enough, this::byLinearOrSpline);
      unlessWithin(
          TOLERABLE * enough, () -> identities.upTo(LARGE_RELAXATION).ifPresent(this::offer));
    }
    unlessWithin(enough, () -> bySimplex(shape, most()));
    candidates.sort(Comparator.comparingDouble(Candidate::size));
    for (Candidate candidate : candidates) {
      try {
        return Optional.of(candidate.core.get());
      } catch (Refusal | ModelException | TooLarge unfit) {
        run.problem().progress("trying another drift");
      }
    }
    return Optional.empty();
  }

  private void unlessWithin(double size, Runnable search) {
    if (candidates.isEmpty() || most() > size) {
      search.run();
    }
  }

  /** Returns the greatest size that would be of use. */
  private double most() {
    return candidates.stream()
        .mapToDouble(Candidate::size)
        .reduce(run.settings().maxStates, Math::min);
  }

  private void offer(Drift drift, Sublevel sublevel) {
    try {
      States states = sublevel.enumerate((int) most());
      candidates.add(new Candidate(states.size(), () -> new Core(drift, sublevel, states)));
    } catch (TooLarge larger) {
      run.problem().progress("looking for another drift");
    }
  }

  /** No simplex will do that leaves out the mean. */
  private void bySimplex(SimplexShape around, double most) {
    SimplexShape shape = around.throughMean().resized(SIMPLEX_STEP);
    for (;
        run.usesDrift() && shape.volume() > 1 && shape.volume() <= Math.min(most, most());
        shape = shape.resized(SIMPLEX_STEP)) {
      Sublevel sublevel = shape.sublevel(part);
      Optional<Drift> drift = DriftSearch.find(run, sublevel);
      if (drift.isPresent()) {
        offer(drift.get(), sublevel);
        return;
      }
    }
  }

  /**
   * The core of a linear function reaches to the axes, and needs long ways home unless it is small.
   */
  private void byLinearOrSpline() {
    byLinear();
    unlessWithin(SMALL, this::bySpline);
  }

  private void bySpline() {
    if (!SplineSearch.suits(network)) {
      return;
    }
    offer(SplineSearch.tail(part, pilot.states(), run.engines().linear().get(), most()));
  }

  /** The states at which a linear function fails may be far fewer than any simplex around them. */
  private void byLinear() {
    offer(
        run.stability()
            .function()
            .filter(v -> v.degree() == 1 && SplineSearch.suits(network))
            .flatMap(v -> SplineSearch.linear(part, pilot.states(), v, most())));
  }

  private void offer(Optional<SplineSearch.Fit> found) {
    found.ifPresent(fit -> candidates.add(new Candidate(fit.core(), () -> core(fit))));
  }

  private Core core(SplineSearch.Fit fit) {
    Sublevel empty = Sublevel.of(part, "0", "0");
    List<int[]> states = empty.outside().core(fit.spline(), fit.floor());
    if (states.size() > run.settings().maxStates) {
      throw TooLarge.beyond(run.settings().maxStates);
    }
    TailWitness tail = TailWitness.of(new TailWitness.OfSpline(fit.spline(), 1, fit.floor()));
    return new Core(new Drift(tail, Optional.empty()), empty, States.of(states));
  }

  private void offer(IdentitySearch.Found found) {
    // Much of a large ellipsoid may lie at negative counts.
    if (scatter.volume(Math.sqrt(found.level()))
        < Math.scalb(most(), network.space().unbounded().length)) {
      try {
        Sublevel sublevel = found.sublevel(part);
        sublevel.outside().function(found.witness(), sublevel.weightText());
        offer(new Drift(TailWitness.of(found.witness()), Optional.empty()), sublevel);
      } catch (Refusal | ModelException unfit) {
        run.problem().progress("looking for another drift");
      }
    }
  }
}
