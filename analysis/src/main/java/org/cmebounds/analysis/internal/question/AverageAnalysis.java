package org.cmebounds.analysis.internal.question;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.growth.Grown;
import org.cmebounds.analysis.internal.run.Method;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.network.Exploration;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * Bounds quantities by relaxations, a truncation or both. A small truncation goes first. Otherwise
 * small relaxations do, then the truncation, and then larger relaxations.
 */
public final class AverageAnalysis {
  private static final int SMALL_TRUNCATION = 10_000;

  /** A truncation that went first makes way for the small relaxations at this size. */
  private static final int LARGE_TRUNCATION = 50_000;

  /**
   * The share of the remaining time that relaxations get before a truncation, and keep for after.
   */
  private static final double SHARE = 0.3;

  /** With so many times the limit on states, no time need be left for a truncation. */
  private static final double HOPELESS = 1e5;

  /** The error below which a truncation counts as converging. */
  private static final double CONVERGING = 0.1;

  /** The bounds in the order asked, the methods that gave them, and the size of the truncation. */
  public record Answer(
      Summary summary, List<Map.Entry<String, Interval>> bounds, Set<Method> methods, int states) {}

  private final Run run;
  private final Findings findings;
  private final Ladder ladder;
  private List<Quantity> defined;
  private Optional<Grown> grown = Optional.empty();
  private boolean relaxed;
  private boolean refuted;

  private AverageAnalysis(Run run, List<Quantity> quantities) {
    this.run = run;
    this.findings = new Findings(run, quantities);
    this.ladder = new Ladder(run, findings);
    this.defined = quantities;
  }

  public static Answer run(Run run, List<String> texts) {
    Settings options = run.settings();
    List<Quantity> quantities = Quantity.parseAll(run.network(), texts);
    Optional<ProductLaw> product = run.problem().product();
    if (product.isPresent()) {
      return ProductAnalysis.averages(run, product.get(), quantities);
    }
    boolean byHand =
        options.weight != null
            || options.level != null
            || options.momentBound != null
            || options.direct;
    if (options.method == Method.RELAXATION) {
      if (byHand) {
        throw new ModelException(
            "a weight, a level, a moment bound and the direct formulation belong to a truncation;"
                + " leave them out, or do not ask for the relaxation");
      }
      MomentAnalysis.Answer answer =
          new MomentAnalysis(run, quantities, "the truncation")
              .answer(options.order == null || options.tolerance != null);
      return new Answer(answer.summary(), answer.bounds(), Set.of(Method.RELAXATION), 0);
    }
    AverageAnalysis analysis = new AverageAnalysis(run, quantities);
    if (byHand || options.method == Method.TRUNCATION) {
      analysis.truncate((states, error) -> {});
    } else {
      analysis.choose();
    }
    return analysis.answer();
  }

  private void choose() {
    run.problem().requireBoundedFamily();
    Deadline deadline = run.deadline();
    try {
      if (!isSmall()) {
        relaxBriefly();
      }
      if (!relaxed || !isTight()) {
        deadline.holdBack(!relaxed || isPromising() ? SHARE : 0);
        truncate(this::watch);
        deadline.release();
      }
      if (!isTight() && grown.filter(AverageAnalysis::isFinal).isEmpty()) {
        relax(Ladder.Effort.full(run), this::isHarmless, deadline);
        assumeIfInfinite();
      }
    } catch (Deadline.Passed e) {
      run.notes().missTimeLimit();
    } catch (Contradiction contradiction) {
      findings.needPremises();
      throw contradiction;
    } finally {
      deadline.release();
    }
    if (isTight()) {
      run.notes().reachTarget();
    } else if (run.notes().targetReached()) {
      run.notes().miss(Stop.NO_PROGRESS, "the bounds are wider than the tolerance");
    }
  }

  /** A finite chain counts as small where only its truncation could show that it is stable. */
  private boolean isSmall() {
    return ladder.pilot().states() <= Math.min(SMALL_TRUNCATION, run.settings().maxStates)
        || (!run.stability().proved().stable()
            && run.network()
                .space()
                .start()
                .filter(start -> new Exploration(run.network().channels(), start).isComplete())
                .isPresent());
  }

  /** Returns whether no relaxation could add to a truncation. */
  private static boolean isFinal(Grown grown) {
    return grown.cover().atLeast() > 1
        || grown.truncations().stream().allMatch(Truncation::isComplete);
  }

  private void truncate(TruncatedAverages.Watcher watcher) {
    TruncatedAverages averages = new TruncatedAverages(run, findings, watcher);
    Grown best = averages.grow();
    List<Quantity> undefined = averages.undefined(best);
    defined = defined.stream().filter(quantity -> !undefined.contains(quantity)).toList();
    grown = Optional.of(best);
  }

  /** Gives a truncation all the time, once it does better than the relaxations may. */
  private void watch(int states, double error) {
    if (!relaxed && states > LARGE_TRUNCATION && error > CONVERGING) {
      relaxBriefly();
    }
    double known =
        defined.stream().mapToDouble(q -> Quantity.gap(findings.best(q))).reduce(0, Math::max);
    if (error < Math.min(CONVERGING, known) || (relaxed && !isPromising())) {
      run.deadline().release();
    }
  }

  private void relaxBriefly() {
    relaxed = true;
    try {
      boolean alone = ladder.pilot().states() > HOPELESS * run.settings().maxStates;
      relax(Ladder.Effort.BRIEF, this::isHarmless, run.deadline().share(alone ? 1 : SHARE));
    } catch (Deadline.Passed e) {
      run.problem().progress("leaving the relaxations for later");
    }
  }

  private boolean isPromising() {
    return !refuted && ladder.next(Ladder.Effort.CLOSING, this::isHarmless).isPresent();
  }

  /** Returns whether a relaxation would leave a result certified that is so without it. */
  private boolean isHarmless(Ladder.Step step) {
    boolean conditional =
        !run.stability().proved().stable()
            && (grown.isEmpty() || !run.premises().assumptions().statements().isEmpty());
    return conditional || ladder.isProved(step);
  }

  /** A finite interval is worth an assumption. Nothing less is. */
  private void assumeIfInfinite() {
    long infinite = infinite();
    if (infinite > 0 && run.stability().proved().stable()) {
      try {
        relax(Ladder.Effort.MODEST, step -> infinite() > 0, run.deadline());
      } finally {
        if (infinite() == infinite) {
          findings.forget(CheckedRelaxation::assumes);
        }
      }
    }
  }

  private long infinite() {
    return defined.stream().filter(q -> !Intervals.isFinite(findings.best(q))).count();
  }

  private void relax(Ladder.Effort effort, Predicate<Ladder.Step> allowed, Deadline deadline) {
    Integer order = run.settings().order;
    Optional<Ladder.Step> step = Optional.empty();
    try {
      while (!refuted && !isTight()) {
        step =
            order == null
                ? ladder.next(effort, allowed)
                : ladder
                    .fixed(order)
                    .filter(one -> ladder.byOrder().isEmpty() && one.size() <= Ladder.MAX_SIZE)
                    .filter(allowed);
        if (step.isEmpty()) {
          return;
        }
        ladder.solve(step.get(), deadline);
      }
    } catch (Contradiction contradiction) {
      if (run.stability().proved().stable() && step.filter(ladder::isProved).isPresent()) {
        throw contradiction;
      }
      // Moments that were not proved finite are not, and bounds that assume them say nothing.
      findings.forget(CheckedRelaxation::assumes);
      refuted = true;
    } catch (OutOfMemoryError e) {
      run.notes().add("the heap is too small for a larger relaxation");
      refuted = true;
    }
  }

  private boolean isTight() {
    return defined.stream().allMatch(findings::isTight);
  }

  private Answer answer() {
    findings.needPremises();
    List<Findings.Finding> sources = findings.sources();
    String relaxations =
        sources.stream()
            .flatMap(source -> source.relaxation().stream())
            .map(CheckedRelaxation::name)
            .distinct()
            .collect(Collectors.joining(" and "));
    int states = grown.map(Grown::states).orElse(0);
    Set<Method> methods = EnumSet.noneOf(Method.class);
    if (states > 0 && sources.stream().anyMatch(source -> source.relaxation().isEmpty())) {
      methods.add(Method.TRUNCATION);
    }
    if (!relaxations.isEmpty()) {
      run.notes()
          .add(
              "the bounds come from "
                  + (methods.isEmpty() ? "" : "the truncation and from ")
                  + "the moment relaxation of "
                  + relaxations);
      methods.add(Method.RELAXATION);
    }
    Findings.Written written = findings.write();
    Summary summary =
        run.summary(
            () -> ClaimWriter.ofBounds(written.claims()),
            relaxations.isEmpty() ? List.of() : written.identities(),
            () ->
                grown.stream()
                    .flatMap(best -> best.truncations().stream())
                    .map(truncation -> truncation.witnesses(written.averaged()))
                    .toList());
    return new Answer(summary, findings.bounds(), methods, states);
  }
}
