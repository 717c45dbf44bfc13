package org.cmebounds.analysis.internal.question;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.growth.Goal;
import org.cmebounds.analysis.internal.growth.Grown;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.truncation.internal.TruncationSolver;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Bounds quantities from a truncation. */
public final class AverageAnalysis implements Goal {
  /** The bounds in the order asked, and the size of the truncation. */
  public record Answer(Summary summary, List<Map.Entry<String, Interval>> bounds, int states) {}

  private final Run run;
  private final List<Quantity> quantities;

  /** All closed parts average the same functions, about the centres that the first has found. */
  private final Map<Quantity, List<Rational>> centres = new HashMap<>();

  private AverageAnalysis(Run run, List<String> texts) {
    this.run = run;
    this.quantities = Quantity.parseAll(run.network(), texts);
  }

  public static Answer run(Run run, List<String> quantities) {
    Optional<ProductLaw> product = run.problem().product();
    if (product.isPresent()) {
      return ProductAnalysis.averages(
          run, product.get(), Quantity.parseAll(run.network(), quantities));
    }
    return new AverageAnalysis(run, quantities).answer();
  }

  private Answer answer() {
    Grown grown = Grown.toward(run, this);
    Function<Piecewise, Interval> averages = averages(grown.cover());
    List<Piecewise> averaged =
        quantities.stream().flatMap(q -> averaged(q, averages).stream()).distinct().toList();
    List<Map.Entry<String, Interval>> bounds =
        quantities.stream().map(q -> Map.entry(q.text(), bound(q, averages))).toList();
    grown.conclude(run, gap(averages));
    Supplier<Claims> claims =
        () ->
            ClaimWriter.ofBounds(
                quantities.stream()
                    .map(
                        q ->
                            ClaimWriter.bound(
                                q.claim(run.network()),
                                bound(q, averages),
                                centres(q, averages),
                                averaged(q, averages).stream().map(averaged::indexOf).toList()))
                    .toList());
    return new Answer(grown.summary(run, claims, averaged), bounds, grown.states());
  }

  private static Function<Piecewise, Interval> averages(Cover cover) {
    return f -> cover.average(0, f);
  }

  private List<Rational> centres(Quantity quantity, Function<Piecewise, Interval> averages) {
    return Optional.ofNullable(centres.get(quantity)).orElseGet(() -> quantity.centres(averages));
  }

  private List<Piecewise> averaged(Quantity quantity, Function<Piecewise, Interval> averages) {
    return quantity.statistic().averaged(centres(quantity, averages));
  }

  private Interval bound(Quantity quantity, Function<Piecewise, Interval> averages) {
    return quantity.bound(centres(quantity, averages), averages);
  }

  private boolean isUndefined(Quantity quantity, Function<Piecewise, Interval> averages) {
    return quantity.isUndefined(centres(quantity, averages), averages);
  }

  private double gap(Function<Piecewise, Interval> averages) {
    return quantities.stream()
        .filter(q -> !isUndefined(q, averages))
        .mapToDouble(q -> Quantity.gap(bound(q, averages)))
        .reduce(0, Math::max);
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
          && !(hasDrift && run.stability().coversMoments(quantity.degree()))) {
        // With a drift and finite moments, a larger truncation may yet bound it.
        obstacle =
            Optional.of(
                "a side of "
                    + quantity.text()
                    + " is infinite: it may be undefined, or grow faster than any tail bound that"
                    + " was proved");
      }
    }
    return new Progress(
        gap(averages),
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
