package org.cmebounds.analysis.internal.question;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.Channel;

/** Bounds quantities by moment relaxations of a given or a rising order. */
public final class MomentAnalysis {
  private static final int SIZE_LIMIT = 5000;

  /** Under a time limit, relaxations of at most this share of a given one's size go before it. */
  private static final double FALLBACK = 0.35;

  /** The best bounds in the order asked, and the same after each order. */
  public record Answer(
      Summary summary,
      List<Map.Entry<String, Interval>> bounds,
      SortedMap<Integer, List<Map.Entry<String, Interval>>> byOrder) {}

  private final Run run;
  private final Settings options;
  private final Findings findings;
  private final Ladder ladder;

  private final String other;

  /** Messages give the other name to what would solve a truncation. */
  MomentAnalysis(Run run, List<Quantity> quantities, String other) {
    this.run = run;
    this.options = run.settings();
    this.findings = new Findings(run, quantities);
    this.ladder = new Ladder(run, findings);
    this.other = other;
  }

  public static Answer run(Run run, List<String> quantities) {
    return new MomentAnalysis(run, Quantity.parseAll(run.network(), quantities), "'average'")
        .answer(run.settings().tolerance != null);
  }

  private void requireRelaxations() {
    String advice = "use " + other + " instead";
    for (Channel channel : run.network().channels()) {
      if (!Fraction.suits(channel.rate())) {
        throw new ModelException(
            "the rate of "
                + channel.name()
                + " is not a rational function, which the moment equations need; "
                + advice);
      }
    }
    run.problem().requireBoundedFamily();
    for (Quantity quantity : findings.quantities()) {
      if (ladder.tracks().stream().noneMatch(track -> track.served().contains(quantity))) {
        throw new ModelException(
            "no relaxation has '"
                + quantity.text()
                + "': each denominator must keep its sign, and the conditions of the quantities and"
                + " the rates must be a few thresholds on single species; "
                + advice);
      }
    }
  }

  private Ladder.Step first() {
    Ladder.Step first =
        options.order == null
            ? ladder.tracks().stream()
                .map(track -> new Ladder.Step(track, track.first()))
                .min(Comparator.comparingDouble(Ladder.Step::size))
                .orElseThrow()
            : ladder.fixed(options.order).orElseThrow();
    if (first.size() > SIZE_LIMIT) {
      throw new ModelException(
          "the relaxation of order "
              + first.order()
              + " has more than "
              + SIZE_LIMIT
              + " moments; ask for a lower order, or use "
              + other);
    }
    return first;
  }

  /** Solves the relaxations. Without a target, to miss the tolerance is no failure. */
  Answer answer(boolean hasTarget) {
    try {
      requireRelaxations();
      Ladder.Step first = first();
      if (options.order == null) {
        climb(first, hasTarget ? Ladder.Effort.full(run) : Ladder.Effort.MODEST);
      } else {
        solveFixed(first);
      }
      conclude(hasTarget);
    } catch (Deadline.Passed e) {
      run.notes().missTimeLimit();
    } catch (OutOfMemoryError e) {
      run.notes()
          .miss(
              Stop.MEMORY,
              "the heap is too small for a larger relaxation; these are the best bounds so far");
    }
    findings.needPremises();
    Findings.Written written = findings.write();
    return new Answer(
        run.summary(() -> ClaimWriter.ofBounds(written.claims()), written.identities(), List::of),
        findings.bounds(),
        new TreeMap<>(ladder.byOrder()));
  }

  private void climb(Ladder.Step first, Ladder.Effort effort) {
    // Where higher moments are not proved finite they are often infinite, and bounds from them
    // false.
    Predicate<Ladder.Step> allowed = ladder.isProved(first) ? ladder::isProved : step -> true;
    for (Optional<Ladder.Step> step = Optional.of(first);
        step.isPresent();
        step = ladder.next(effort, allowed)) {
      solve(step.get());
    }
  }

  private void solveFixed(Ladder.Step step) {
    Track track = step.track();
    for (Quantity quantity : track.served()) {
      int least = quantity.leastOrder(track.hierarchy()).orElseThrow();
      if (least > step.order()) {
        run.notes().add(quantity.text() + " needs order " + least + " or more");
      }
    }
    run.premises().needMoments(step.finiteMoments());
    if (run.deadline().isLimited() && step.size() > Ladder.Effort.BRIEF.free()) {
      Predicate<Ladder.Step> lower =
          small ->
              small.order() < step.order()
                  && small.size() <= FALLBACK * step.size()
                  && small.finiteMoments() <= step.finiteMoments();
      ladder.climb(Ladder.Effort.MODEST, lower, run.deadline());
    }
    ladder.solveAlone(step);
  }

  private void solve(Ladder.Step step) {
    run.premises().needMoments(step.finiteMoments());
    ladder.solve(step, run.deadline());
  }

  private void conclude(boolean hasTarget) {
    if (findings.quantities().stream().allMatch(findings::isTight)
        || (!hasTarget && options.order != null)) {
      return;
    }
    String advice =
        run.stability().proved().stable() && ladder.pilot().states() <= options.maxStates
            ? "; " + other + " can close them further"
            : "";
    if (hasTarget) {
      run.notes().miss(Stop.NO_PROGRESS, "the bounds are wider than the tolerance" + advice);
    } else {
      run.notes()
          .add("the bounds are open, and a higher order would gain little or cost much" + advice);
    }
  }
}
