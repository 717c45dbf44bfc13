package org.cmebounds.analysis.internal.reduction;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmebounds.analysis.internal.run.Engines;
import org.cmebounds.analysis.internal.run.Method;
import org.cmebounds.analysis.internal.run.Problem;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.reduction.Influence;
import org.cmebounds.verifier.internal.reduction.MomentEquation;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.reduction.ReductionWitness;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;

/** Starts a run on the smallest network that is found to answer a question. */
public final class Reducer {
  private static final int MAX_NAMED = 6;

  private Reducer() {}

  /** A truncation or a Lyapunov function that is given by hand is one of the whole network. */
  public static Run start(
      ReactionNetwork network, Question question, Settings settings, Engines engines) {
    Problem whole = Problem.of(network, settings);
    boolean manyTotals = network.initialState().isEmpty() && !network.conservationLaws().isEmpty();
    try {
      if (!settings.isByHand() && !manyTotals) {
        return reduced(whole, question, engines);
      }
    } catch (Deadline.Passed e) {
      whole.progress("no time is left to reduce the network");
    }
    return Run.start(whole, engines);
  }

  /**
   * Takes the fewest species. If their equations need moments that are not proved finite, it goes
   * back to all that influence the question, provided that these are proved stable.
   */
  private static Run reduced(Problem whole, Question question, Engines engines) {
    List<Polynomial> walls = WallSearch.find(whole.network(), whole.deadline());
    List<Selection> found = Selection.shrinking(whole.network(), question, whole.deadline());
    Selection all =
        new Selection(Influence.where(whole.network().species().size(), i -> true), List.of());
    Function<Stream<Selection>, Run> firstOf =
        selections ->
            selections
                .distinct()
                .filter(selection -> !walls.isEmpty() || !selection.equals(all))
                .flatMap(selection -> check(whole, walls, selection).stream())
                .findFirst()
                .map(reduction -> settled(whole.reducedBy(reduction), question, engines, walls))
                .orElseGet(() -> begin(whole, question, engines));
    Run fewest = firstOf.apply(Stream.of(found.get(found.size() - 1), found.get(0), all));
    Stability proved = fewest.stability().proved();
    if (!proved.stable()
        || fewest.problem().reduction().stream().allMatch(r -> r.unprovedMoments(proved) == 0)) {
      return fewest;
    }
    Run verbatim = firstOf.apply(Stream.of(found.get(0), all));
    return verbatim.stability().proved().stable() ? verbatim : fewest;
  }

  private static Run settled(
      Problem problem, Question question, Engines engines, List<Polynomial> walls) {
    Reduction reduction = problem.reduction().orElseThrow();
    Run run = begin(problem, question, engines);
    Settling.prove(run, reduction);
    explain(run, reduction, walls);
    return run;
  }

  /** Takes a product law where a truncation would be large, or would have no proof of stability. */
  private static Run begin(Problem problem, Question question, Engines engines) {
    Optional<ProductSearch> search =
        question
            .accuracy()
            .filter(any -> problem.settings().method == Method.AUTO)
            .flatMap(any -> ProductSearch.of(problem));
    if (search.isEmpty() || problem.settings().method == Method.RELAXATION) {
      return Run.start(problem, engines);
    }
    Question.Accuracy accuracy = question.accuracy().orElseThrow();
    Optional<Run> usual =
        search.get().states() > accuracy.small().applyAsDouble(problem.network())
            ? Optional.empty()
            : Optional.of(Run.start(problem, engines));
    return usual
        .filter(run -> run.stability().proved().stable())
        .or(
            () ->
                search.get().solve(accuracy).map(law -> Run.start(problem.solvedBy(law), engines)))
        .or(() -> usual)
        .orElseGet(() -> Run.start(problem, engines));
  }

  /** Returns nothing if the kept species need the others for their ranges or their rates' signs. */
  private static Optional<Reduction> check(
      Problem whole, List<Polynomial> walls, Selection selection) {
    List<String> names = whole.network().species();
    ReductionWitness steps =
        new ReductionWitness(
            walls.stream().map(wall -> wall.format(names)).toList(),
            selection.kept().stream().mapToObj(names::get).toList(),
            selection.equations(),
            List.of());
    try {
      return Optional.of(Reduction.check(whole.network(), steps, whole.deadline()))
          .filter(Reduction::keepsRanges);
    } catch (ModelException | Refusal noChainOfItsOwn) {
      return Optional.empty();
    }
  }

  private static void explain(Run run, Reduction reduction, List<Polynomial> walls) {
    List<String> names = reduction.whole().species();
    if (!walls.isEmpty()) {
      run.notes()
          .add(
              "the conditions in the rates keep "
                  + few(walls.stream().map(wall -> inequality(wall, names)).toList()));
    }
    for (MomentEquation equation : reduction.equations()) {
      run.notes()
          .add(
              "by the moment equations, the mean of "
                  + equation.of().format(names)
                  + " is that of "
                  + equation.rewritten().format(names));
    }
    List<String> leftOut = reduction.leftOut();
    if (!leftOut.isEmpty()) {
      run.notes()
          .add(
              few(leftOut)
                  + " cannot influence "
                  + few(run.network().species())
                  + ", and "
                  + (leftOut.size() == 1 ? "is" : "are")
                  + " left out");
    }
    BitSet unsettled = reduction.unsettled(run.stability().proved());
    if (run.stability().proved().stable() && !unsettled.isEmpty()) {
      run.notes()
          .add(
              "the chain of "
                  + few(run.network().species())
                  + " alone is stable, and its bounds assume nothing of the rest; stability is not"
                  + " proved for "
                  + few(unsettled.stream().mapToObj(names::get).toList()));
    }
  }

  private static String inequality(Polynomial wall, List<String> names) {
    return wall.negate().add(wall.constantTerm()).format(names) + " <= " + wall.constantTerm();
  }

  private static String few(List<String> items) {
    return items.size() <= MAX_NAMED
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, MAX_NAMED - 1))
            + " and "
            + (items.size() - MAX_NAMED + 1)
            + " more";
  }
}
