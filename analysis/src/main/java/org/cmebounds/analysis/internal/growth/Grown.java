package org.cmebounds.analysis.internal.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.truncation.Sublevel;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** The best truncation of each closed part of the states, and the cases that they leave. */
public record Grown(Cover cover, List<Truncation> truncations) {
  /** Grows a truncation for each part. One that a limit leaves no time for is empty. */
  public static Grown toward(Run run, Goal goal) {
    if (run.settings().certificate && run.settings().direct) {
      throw new ModelException(
          "a certificate holds the witnesses of the reduced formulation; do not ask for the direct"
              + " one");
    }
    boolean stable = run.stability().proved().stable();
    List<List<Case>> cases = new ArrayList<>();
    List<Truncation> truncations = new ArrayList<>();
    for (Model part : run.problem().parts()) {
      Rounds.Solved best = TruncationGrowth.run(run, part, goal).orElseGet(() -> nothing(part));
      cases.add(best.cases());
      truncations.add(best.truncation());
      run.premises().need(best.truncation().premises());
      goal.finish(new Cover(List.of(best.cases()), stable));
    }
    Cover cover = new Cover(cases, stable);
    if (cover.cases().isEmpty()) {
      throw new Contradiction("no distribution meets the balance equations and the tail bound");
    }
    if (cover.atLeast() > 0) {
      run.premises().foundOne();
    }
    return new Grown(cover, truncations);
  }

  private static Rounds.Solved nothing(Model part) {
    Truncation empty =
        Truncation.of(
            Sublevel.of(Model.of(part.network(), Deadline.NEVER), "0", "0"), States.of(List.of()));
    return new Rounds.Solved(
        empty, List.copyOf(empty.cases()), new Goal.Progress(1, 1, Optional.empty()));
  }

  /** Returns why bounds on all stationary distributions cannot be expected to close. */
  public static Optional<String> severalDistributions(Cover cover, Truncation truncation) {
    if (cover.atLeast() < 2 && cover.parts().size() < 2 && truncation.classes().size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        "the network "
            + (cover.atLeast() > 1 ? "has" : "may have")
            + " more than one stationary distribution, and these bounds cover them all; use"
            + " 'classes' to bound each"
            + (truncation.outside().model().network().initialState().isEmpty()
                ? ", or give an initial state"
                : ""));
  }

  /** Reports the error of all parts together, which each of them may have met alone. */
  public void conclude(Run run, double error) {
    if (truncations.size() > 1 && cover.cases().size() > 1 && error > run.settings().target()) {
      String note = severalDistributions(cover, truncations.get(0)).orElseThrow();
      if (run.settings().level != null && run.settings().tolerance == null) {
        run.notes().add(note);
      } else {
        run.notes().miss(Stop.NO_PROGRESS, note);
      }
    }
  }

  public int states() {
    return truncations.stream().mapToInt(truncation -> truncation.chain().states().size()).sum();
  }

  /** Returns the truncations in words. */
  public String describe() {
    return truncations.stream().map(Grown::describe).distinct().collect(Collectors.joining("; "));
  }

  private static String describe(Truncation truncation) {
    Sublevel sublevel = truncation.sublevel();
    return truncation.isComplete()
        ? "a finite chain"
        : !truncation.isSublevel()
            ? "shaped to the distribution"
            : sublevel.level().isZero()
                ? "none"
                : sublevel.weight().format(truncation.outside().model().network().species())
                    + " < "
                    + sublevel.level();
  }

  /** Returns the summary of a result that makes some claims, with the averages that they use. */
  public Summary summary(Run run, Supplier<Claims> claims, List<Piecewise> averages) {
    return run.summary(
        claims, List.of(), () -> truncations.stream().map(t -> t.witnesses(averages)).toList());
  }
}
