package org.cmebounds.analysis.internal.question;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cmebounds.analysis.internal.growth.Goal;
import org.cmebounds.analysis.internal.growth.Grown;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.truncation.internal.TruncationSolver;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Grows a truncation until its bounds, with those found before, meet the tolerance. */
final class TruncatedAverages implements Goal {
  /** Is told the size and the error of each truncation that misses the tolerance. */
  interface Watcher {
    void missed(int states, double error);
  }

  private final Run run;
  private final Findings findings;
  private final List<Quantity> quantities;
  private final Watcher watcher;

  /** All closed parts average the same functions, about the centres that the first has found. */
  private final Map<Quantity, List<Rational>> centres = new HashMap<>();

  TruncatedAverages(Run run, Findings findings, Watcher watcher) {
    this.run = run;
    this.findings = findings;
    this.quantities = findings.quantities();
    this.watcher = watcher;
  }

  /** Adds the bounds of the best truncation to the findings. */
  Grown grow() {
    Grown grown = Grown.toward(run, this);
    Function<Piecewise, Interval> averages = averages(grown.cover());
    grown.conclude(run, error(averages));
    for (Quantity quantity : quantities) {
      Findings.Finding finding =
          new Findings.Finding(
              quantity, bound(quantity, averages), centres(quantity, averages), Optional.empty());
      if (isUndefined(quantity, averages)) {
        findings.replace(finding);
      } else {
        findings.add(finding);
      }
    }
    return grown;
  }

  /** Returns the quantities that a truncation shows to be quotients by zero. */
  List<Quantity> undefined(Grown grown) {
    return quantities.stream().filter(q -> isUndefined(q, averages(grown.cover()))).toList();
  }

  private static Function<Piecewise, Interval> averages(Cover cover) {
    return f -> cover.average(0, f);
  }

  private List<Rational> centres(Quantity quantity, Function<Piecewise, Interval> averages) {
    return Optional.ofNullable(centres.get(quantity)).orElseGet(() -> quantity.centres(averages));
  }

  private Interval bound(Quantity quantity, Function<Piecewise, Interval> averages) {
    return quantity.bound(centres(quantity, averages), averages);
  }

  private boolean isUndefined(Quantity quantity, Function<Piecewise, Interval> averages) {
    return quantity.isUndefined(centres(quantity, averages), averages);
  }

  /** Until a quantity is settled its own width counts, as that shows how the growth is going. */
  private double error(Function<Piecewise, Interval> averages) {
    return quantities.stream()
        .filter(q -> !isUndefined(q, averages))
        .mapToDouble(q -> gap(q, bound(q, averages)))
        .reduce(0, Math::max);
  }

  private double gap(Quantity quantity, Interval own) {
    double joint = Quantity.gap(Intervals.intersect(own, findings.best(quantity)));
    return joint <= run.settings().target() ? joint : Quantity.gap(own);
  }

  @Override
  public Progress assess(Cover cover, Truncation truncation, TruncationSolver solver) {
    Function<Piecewise, Interval> averages = averages(cover);
    boolean hasDrift = truncation.tails().stream().anyMatch(tail -> tail.weight().isZero());
    Optional<String> obstacle = Optional.empty();
    for (Quantity quantity : quantities) {
      Interval bounds = bound(quantity, averages);
      if (isUndefined(quantity, averages)) {
        run.notes().add(quantity.text() + " is undefined: it divides by zero");
      } else if (obstacle.isEmpty()
          && !Intervals.isFinite(bounds)
          && gap(quantity, bounds) > run.settings().target()
          && !(hasDrift && run.stability().coversMoments(quantity.degree()))) {
        // With a drift and finite moments, a larger truncation may yet bound it.
        obstacle =
            Optional.of(
                "on a truncation, a side of "
                    + quantity.text()
                    + " is infinite: it may be undefined, or grow faster than any tail bound that"
                    + " was proved");
      }
    }
    if (error(averages) > run.settings().target()) {
      watcher.missed(truncation.chain().states().size(), error(averages));
    }
    return new Progress(
        error(averages),
        solver.tail(),
        obstacle.or(() -> Grown.severalDistributions(cover, truncation)));
  }

  @Override
  public int degree() {
    return quantities.stream().mapToInt(Quantity::degree).max().orElseThrow();
  }

  @Override
  public void finish(Cover cover) {
    if (!cover.cases().isEmpty()) {
      quantities.forEach(q -> centres.putIfAbsent(q, q.centres(averages(cover))));
    }
  }
}
