package org.cmebounds.analysis.internal.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cmebounds.analysis.internal.plan.SimplexShape;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.simulation.internal.Scatter;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.truncation.internal.shape.Flows;
import org.cmebounds.truncation.internal.shape.Shaper;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Grows a truncation that follows the distribution, around the core of a drift. */
final class ShapedGrowth {
  /** The first truncation takes at most this share of the limit on states, beside the core. */
  private static final int FIRST_SHARE = 4;

  private final Run run;
  private final Model part;
  private final Rounds rounds;

  ShapedGrowth(Run run, Model part, Rounds rounds) {
    this.run = run;
    this.part = part;
    this.rounds = rounds;
  }

  /**
   * Returns false if no core is within the limit on states. The simplex is the last resort for one.
   *
   * @param degree how fast the functions to be averaged grow
   */
  boolean grow(SimplexShape simplex, int degree) {
    ShortRun path = ShortRun.thorough(part.network(), part.deadline());
    ShortRun pilot = path.thinned();
    Scatter scatter = Scatter.ofWideSpecies(pilot, part.network().space());
    Optional<Core> found = new CoreSearch(run, part, pilot, scatter).find(simplex, degree);
    if (found.isEmpty()) {
      return false;
    }
    Core core = found.get();
    int most = run.settings().maxStates;
    Shaper shaper =
        new Shaper(
            part, core.states(), new Scatter(pilot, part.network().space().independent())::length);
    States states =
        shaper.first(path.states(), Math.min(most / FIRST_SHARE, most - core.states().size()));
    rounds.suggest(pilot.states().get(pilot.states().size() / 2));
    while (true) {
      boolean atLimit = states.size() >= most;
      List<Flows> flows = new ArrayList<>();
      Truncation truncation = Truncation.of(core.sublevel(), states);
      if (rounds.isLast(
          new Rounds.Attempt(truncation, Optional.of(core.drift()), Optional.empty(), atLimit),
          solver -> solver.flows(core.states()).ifPresent(flows::add))) {
        return true;
      }
      if (atLimit) {
        throw TooLarge.beyond(most);
      }
      States last = states;
      states =
          flows.isEmpty()
              ? shaper.wider(truncation.chain(), most)
              : shaper.next(states, flows.get(0), rounds.error(), run.settings().target(), most);
      if (states.size() == last.size() && states.union(last).size() == last.size()) {
        run.notes()
            .miss(
                Stop.NO_PROGRESS,
                "no probability leaves the truncation, yet the bounds do not close; if the network"
                    + " may have several closed classes, use 'classes'");
        return true;
      }
    }
  }
}
