package org.cmebounds.analysis.internal.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.reduction.Question;
import org.cmebounds.analysis.internal.run.Method;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.product.ProductLaw;

/** Answers a question from a product law, where a run has one. */
public final class ProductAnalysis {
  /** Below this size a truncation is quick, and shows how its bounds close. */
  private static final double SMALL = 20_000;

  /** A joint law has as many cells as its truncation has states, so it gains less. */
  private static final double SMALL_JOINT = 1_000_000;

  private ProductAnalysis() {}

  /** Returns how well a product law bounds some quantities. */
  public static Question.Accuracy ofAverages(List<String> texts) {
    return new Question.Accuracy(
        network -> SMALL, (network, cover) -> gap(Quantity.parseAll(network, texts), cover));
  }

  /** Returns the same for the marginals of some lists of ids. */
  public static Question.Accuracy ofMarginals(List<List<String>> ids) {
    return new Question.Accuracy(
        network ->
            ids.stream().anyMatch(each -> each.size() > 1 && each.containsAll(network.species()))
                ? SMALL_JOINT
                : SMALL,
        (network, cover) ->
            ids.stream()
                .mapToDouble(each -> cover.law(Partition.of(Marginal.of(network, each))).error())
                .map(error -> error < 1 ? error : Double.POSITIVE_INFINITY)
                .reduce(0, Math::max));
  }

  private static Function<Piecewise, Interval> averages(Cover cover) {
    return f -> cover.average(0, f);
  }

  private static double gap(List<Quantity> quantities, Cover cover) {
    Function<Piecewise, Interval> averages = averages(cover);
    return quantities.stream()
        .filter(q -> !q.isUndefined(q.centres(averages), averages))
        .mapToDouble(q -> Quantity.gap(q.bound(averages)))
        .reduce(0, Math::max);
  }

  static AverageAnalysis.Answer averages(Run run, ProductLaw law, List<Quantity> quantities) {
    Function<Piecewise, Interval> averages = averages(law.cover());
    List<Map.Entry<String, Interval>> bounds = new ArrayList<>();
    List<Claims.Bound> claims = new ArrayList<>();
    for (Quantity quantity : quantities) {
      List<Rational> centres = quantity.centres(averages);
      Interval found = quantity.bound(centres, averages);
      bounds.add(Map.entry(quantity.text(), found));
      claims.add(
          ClaimWriter.bound(
              quantity.claim(run.network()),
              found,
              centres,
              Collections.nCopies(quantity.statistic().averaged(centres).size(), 0)));
      if (quantity.isUndefined(centres, averages)) {
        run.notes().add(quantity.text() + " is undefined: it divides by zero");
      }
    }
    conclude(run, law.states(), gap(quantities, law.cover()));
    return new AverageAnalysis.Answer(
        run.summary(() -> ClaimWriter.ofBounds(claims), List.of(), List::of),
        bounds,
        Set.of(Method.TRUNCATION),
        law.states());
  }

  static List<Distribution> marginals(Run run, ProductLaw law, List<Marginal> marginals) {
    List<LawBounds> found = marginals.stream().map(each -> law.law(Partition.of(each))).toList();
    conclude(run, law.states(), found.stream().mapToDouble(LawBounds::error).reduce(0, Math::max));
    Optional<Boolean> unique = run.premises().unique(Optional.of(true));
    return IntStream.range(0, found.size())
        .mapToObj(
            k ->
                new Distribution(
                    run.summary(
                        () -> ClaimWriter.ofDistribution(marginals.get(k), found.get(k), unique),
                        List.of(),
                        List::of),
                    found.get(k),
                    unique,
                    law.states(),
                    "a product law"))
        .toList();
  }

  private static void conclude(Run run, int states, double error) {
    run.notes().add("the network is complex balanced, so its law is a product, and that is summed");
    run.notes().solved(states, error);
    if (error > run.settings().target()) {
      run.notes()
          .miss(Stop.NO_PROGRESS, "the tolerance is below the rounding error of this computation");
    }
  }
}
