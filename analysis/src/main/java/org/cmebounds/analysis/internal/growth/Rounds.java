package org.cmebounds.analysis.internal.growth;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.DirectFormulation;
import org.cmebounds.truncation.internal.ReducedFormulation;
import org.cmebounds.truncation.internal.RoughLaw;
import org.cmebounds.truncation.internal.TruncationSolver;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Truncation;
import org.jspecify.annotations.Nullable;

/** Analyses the truncations of one closed part in turn, keeps the best, and says when to stop. */
final class Rounds {
  private static final double VANISHING_TAIL = 1e-250;

  /** A truncation, with the bounds that were asked of its cases. */
  record Solved(Truncation truncation, List<Case> cases, Goal.Progress progress) {}

  /**
   * A truncation to analyse.
   *
   * @param moment a bound on the average of its weight
   * @param atLimit whether no larger one can follow
   */
  record Attempt(
      Truncation truncation,
      Optional<Drift> drift,
      Optional<TailWitness.Markov> moment,
      boolean atLimit) {}

  private final Run run;
  private final Settings options;
  private final Goal goal;
  private @Nullable Solved best;
  private Optional<RoughLaw> estimate = Optional.empty();
  private List<int[]> modes = List.of();
  private int states;
  private double error = 1;

  Rounds(Run run, Goal goal) {
    this.run = run;
    this.options = run.settings();
    this.goal = goal;
  }

  /** Has the next solve look for its anchor at a state, unless an earlier one has found better. */
  void suggest(int[] likely) {
    modes = modes.isEmpty() ? List.of(likely) : modes;
  }

  Optional<Solved> best() {
    return Optional.ofNullable(best);
  }

  /** Returns the law that the last truncation gave. */
  Optional<RoughLaw> estimate() {
    return estimate;
  }

  /** Returns the size of the last truncation. */
  int states() {
    return states;
  }

  /** Returns its error. */
  double error() {
    return error;
  }

  /**
   * Analyses one truncation, and returns whether to stop.
   *
   * @param onward is shown the solver if another truncation is to follow
   */
  boolean isLast(Attempt attempt, Consumer<TruncationSolver> onward) {
    Truncation truncation = attempt.truncation;
    Goal.Progress before = best == null ? null : best.progress();
    states = truncation.chain().states().size();
    run.problem()
        .progress(
            states
                + " states"
                + (before == null || before.error() >= 1
                    ? ""
                    : String.format(Locale.ROOT, ", error %.1e so far", before.error())));
    boolean rare = goal.needsRareStates();
    try (TruncationSolver solver = formulate(truncation, attempt)) {
      List<Case> cases = solver.cases();
      Goal.Progress progress =
          cases.isEmpty()
              ? new Goal.Progress(0, 0, Optional.empty())
              : goal.assess(
                  new Cover(List.of(cases), run.stability().proved().stable()), truncation, solver);
      error = progress.error();
      run.notes().solved(states, error);
      boolean better =
          before == null
              || error <= before.error()
              || before.error() >= 1
              || truncation.isComplete();
      best = better ? new Solved(truncation, cases, progress) : best;
      if (rare == goal.needsRareStates()) {
        boolean bounded =
            run.usesDrift() || attempt.drift.isPresent() || attempt.moment.isPresent();
        boolean last = error <= options.target() || stops(progress, before, truncation, bounded);
        if (better && (last || attempt.atLimit)) {
          sharpen(solver);
        }
        if (last) {
          solver.notes().forEach(run.notes()::add);
        } else if (!attempt.atLimit) {
          estimate = Optional.of(solver.estimate());
          modes = estimate.orElseThrow().modes();
          onward.accept(solver);
        }
        return last;
      }
    }
    return isLast(
        new Attempt(truncation.afresh(), attempt.drift, attempt.moment, attempt.atLimit), onward);
  }

  /**
   * The tolerance is on the lower bounds, so it stays met if no time is left for the upper ones.
   */
  private void sharpen(TruncationSolver solver) {
    try {
      solver.sharpen();
    } catch (Deadline.Passed e) {
      if (error > options.target()) {
        throw e;
      }
      run.notes().add("no time was left to tighten the upper bounds");
    }
  }

  private TruncationSolver formulate(Truncation truncation, Attempt attempt) {
    if (!truncation.isComplete()) {
      attempt.drift.ifPresent(drift -> accept(truncation, drift.tail()));
      attempt.moment.ifPresent(
          markov -> accept(truncation, new TailWitness(Optional.empty(), Optional.of(markov))));
    }
    return options.direct
        ? new DirectFormulation(
            truncation,
            truncation.tails().stream().map(Tail::budget).findFirst(),
            run.engines().linear().get())
        : new ReducedFormulation(
            truncation,
            attempt.drift.flatMap(Drift::polynomial),
            new ReducedFormulation.Request(
                options.target(), goal.needsRareStates(), options.level != null, modes));
  }

  private boolean hasDrift(Truncation truncation) {
    return run.usesDrift() || truncation.tails().stream().anyMatch(tail -> tail.weight().isZero());
  }

  private void accept(Truncation truncation, TailWitness tail) {
    try {
      truncation.acceptTail(tail);
    } catch (Refusal refusal) {
      run.notes().add("a witness failed its check, so a bound is looser: " + refusal.getMessage());
    }
  }

  /**
   * Returns whether to stop short of the tolerance, and says why.
   *
   * @param bounded whether some truncation can have a tail
   */
  private boolean stops(
      Goal.Progress progress,
      Goal.@Nullable Progress before,
      Truncation truncation,
      boolean bounded) {
    run.deadline().check();
    if (options.level != null && options.tolerance == null) {
      progress.obstacle().ifPresent(run.notes()::add);
      if (progress.tail() >= 1) {
        run.notes()
            .add(
                "nothing limits the probability outside this truncation; raise the level, or use a"
                    + " weight that grows faster");
      }
      return true;
    }
    Optional<String> reason = obstacle(progress, before, truncation, bounded);
    reason.ifPresent(note -> run.notes().miss(Stop.NO_PROGRESS, note));
    return reason.isPresent();
  }

  private Optional<String> obstacle(
      Goal.Progress attempt,
      Goal.@Nullable Progress before,
      Truncation truncation,
      boolean bounded) {
    if (attempt.obstacle().isPresent() && attempt.tail() <= options.target()) {
      return attempt.obstacle();
    }
    if (options.level != null) {
      return Optional.of("the tolerance is not met at the given level");
    }

    if (!truncation.isComplete() && !bounded) {
      return Optional.of(
          "nothing limits the probability outside a truncation: "
              + (run.mayShape()
                  ? "no drift was found whose core is within the limit on states"
                  : run.stability().proved().stable()
                      ? "the direct formulation needs a moment bound; give one with a weight, or"
                          + " use the reduced formulation"
                      : "there is no stability proof and no moment bound; the chain may be"
                          + " unstable"));
    }
    boolean stalled =
        before != null
            && attempt.error() >= 0.9 * before.error()
            && attempt.tail() < attempt.error() / 100;
    if (attempt.error() < 1e-3 && (stalled || truncation.isComplete())) {
      return Optional.of("the tolerance is below the rounding error of this computation");
    }
    if (truncation.isComplete()
        || (stalled && (attempt.tail() < VANISHING_TAIL || !hasDrift(truncation)))) {
      return Optional.of(
          "a larger truncation does not close the bounds; if the network may have several closed"
              + " classes, use 'classes'");
    }
    return Optional.empty();
  }
}
