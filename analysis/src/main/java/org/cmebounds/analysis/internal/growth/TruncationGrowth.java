package org.cmebounds.analysis.internal.growth;

import java.util.Optional;
import org.cmebounds.analysis.internal.plan.Plan;
import org.cmebounds.analysis.internal.plan.Planner;
import org.cmebounds.analysis.internal.plan.SimplexShape;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.truncation.Sublevel;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * Grows the truncation of one closed part until it meets a goal, or until growing is no use. It is
 * a sublevel set while that is small or was asked for, and otherwise follows the distribution.
 */
final class TruncationGrowth {
  private static final double FIRST_LEAST_FACTOR = 1.06;
  private static final double BLIND_STRETCH = 1.5;
  private static final int MAX_SKIPPED = 10;
  private static final double SHRINK = 0.9;
  private static final int MAX_SHRINKS = 20;

  /** A simplex of more states costs more than the search for a small core. */
  private static final double MAX_SIMPLEX = 40_000;

  private final Run run;
  private final Settings options;
  private final Model part;
  private final Goal goal;
  private final Rounds rounds;
  private boolean mayShape;
  private int skipped;

  private TruncationGrowth(Run run, Model part, Goal goal) {
    this.run = run;
    this.options = run.settings();
    this.part = part;
    this.goal = goal;
    this.rounds = new Rounds(run, goal);
    this.mayShape = run.mayShape();
  }

  /** Returns the best truncation, or nothing if a limit came before the first. */
  static Optional<Rounds.Solved> run(Run run, Model part, Goal goal) {
    TruncationGrowth growth = new TruncationGrowth(run, part, goal);
    try {
      growth.grow(new Planner(run, part).first(goal.degree()));
    } catch (Deadline.Passed e) {
      run.notes().missTimeLimit();
    } catch (TooLarge e) {
      run.notes().miss(Stop.of(e), e.getMessage() + "; these are the best bounds so far");
    } catch (OutOfMemoryError e) {
      run.notes()
          .miss(
              Stop.MEMORY,
              "the heap is too small for a larger truncation; these are the best bounds so far");
    }
    return growth.rounds.best();
  }

  private void grow(Plan first) {
    double leastFactor = FIRST_LEAST_FACTOR;
    for (Plan plan = first;
        ;
        leastFactor = Math.min(SimplexShape.GROWTH, leastFactor * leastFactor)) {
      if (plan instanceof Plan.Adaptive adaptive && givesWay(adaptive.shape())) {
        mayShape = false;
        if (new ShapedGrowth(run, part, rounds).grow(adaptive.shape(), goal.degree())) {
          return;
        }
        plan =
            run.usesDrift()
                ? plan
                : new Planner(run, part).byMarkov(adaptive.shape(), goal.degree()).orElse(plan);
      }
      Sublevel sublevel = plan.sublevel(part);
      Optional<Drift> drift = DriftSearch.find(run, sublevel);
      if (run.usesDrift()
          && drift.isEmpty()
          && plan instanceof Plan.Adaptive adaptive
          && adaptive.shape().volume() < options.maxStates
          && ++skipped <= MAX_SKIPPED) {
        // No solve is worth its time until the rim has passed the states where the drift is
        // positive.
        plan = plan.grown(Optional.empty(), BLIND_STRETCH, leastFactor);
        continue;
      }
      Truncation truncation;
      try {
        truncation = Truncation.of(sublevel, options.maxStates);
      } catch (TooLarge limit) {
        finishWithin(plan, limit);
        return;
      }
      if (isLast(truncation, plan, drift, false)) {
        return;
      }
      plan = plan.grown(rounds.estimate(), stretch(), leastFactor);
    }
  }

  /** Returns whether a shaped truncation is to be tried in place of a simplex. */
  private boolean givesWay(SimplexShape shape) {
    boolean large =
        shape.dimension() > 1 && shape.volume() > Math.min(MAX_SIMPLEX, 0.99 * options.maxStates);
    return mayShape && (large || !run.usesDrift());
  }

  private boolean isLast(Truncation truncation, Plan plan, Optional<Drift> drift, boolean atLimit) {
    return rounds.isLast(
        new Rounds.Attempt(truncation, drift, plan.moment(), atLimit), solver -> {});
  }

  /**
   * Returns how much further the rim should be, if the log of the error falls a little faster than
   * linearly.
   */
  private double stretch() {
    double error = rounds.best().orElseThrow().progress().error();
    return error > 0.1
        ? BLIND_STRETCH
        : Math.min(2.5, Math.pow(Math.log(options.target() / 4) / Math.log(error), 0.85));
  }

  /**
   * Analyses about the largest truncation that the limit allows, if that is new, and reports the
   * limit.
   */
  private void finishWithin(Plan tooLarge, TooLarge limit) {
    Plan plan = tooLarge;
    for (int shrinks = 1; shrinks <= MAX_SHRINKS && options.level == null; shrinks++) {
      plan = plan.resized(Math.pow(SHRINK, shrinks));
      Sublevel sublevel = plan.sublevel(part);
      try {
        Truncation truncation = Truncation.of(sublevel, options.maxStates);
        if (truncation.chain().states().size() > rounds.states()
            && isLast(truncation, plan, DriftSearch.find(run, sublevel), true)) {
          return;
        }
        break;
      } catch (TooLarge still) {
        run.problem().progress("shrinking the truncation");
      }
    }
    throw limit;
  }
}
