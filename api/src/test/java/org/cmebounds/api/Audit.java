package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.Law;
import org.cmebounds.testkit.Truth;

/** Runs analyses of a network, and holds every claim in their results against its known laws. */
record Audit(CmeBounds cme, KnownNetwork known) {
  Audit(KnownNetwork known) {
    this(Models.CME, known);
  }

  MomentBounds moments(List<String> quantities, Request request) {
    String what = "moments " + request.flags();
    MomentBounds result =
        run(
            what + " " + quantities,
            () -> cme.moments(known.network(), quantities, request.options()));
    result.byOrder().values().forEach(bounds -> check(what, bounds, quantities));
    check(what, result.bounds(), quantities);
    return result;
  }

  AverageBounds average(List<String> quantities, Request request) {
    String what = "average " + request.flags();
    AverageBounds result =
        run(
            what + " " + quantities,
            () -> cme.average(known.network(), quantities, request.options()));
    check(what, result.bounds(), quantities);
    return result;
  }

  DistributionBounds marginal(List<String> species, Request request) {
    String what = "distribution --marginal " + String.join(",", species) + " " + request.flags();
    DistributionBounds result =
        run(what, () -> cme.marginal(known.network(), species, request.options()));
    for (Law law : known.laws()) {
      assertThat(objection(result, law)).as(what).isEmpty();
    }
    result
        .unique()
        .ifPresent(unique -> assertThat(unique).as("%s: unique", what).isEqualTo(isUnique()));
    return result;
  }

  ClassBounds classes(List<String> species, Request request) {
    String what = "classes --marginal " + String.join(",", species) + " " + request.flags();
    ClassBounds result = run(what, () -> cme.classes(known.network(), species, request.options()));
    assertThat(known.laws().size())
        .as("%s: the number of classes", what)
        .isBetween(result.atLeast(), result.atMost().orElse(Integer.MAX_VALUE));
    for (Law law : known.laws()) {
      assertThat(result.classes().stream().map(bounds -> objection(bounds, law)))
          .as("%s: every law meets the bounds of a class", what)
          .contains(Optional.empty());
    }
    for (DistributionBounds bounds : result.classes()) {
      if (bounds.notes().stream().noneMatch(note -> note.contains("not proved to exist"))) {
        assertThat(known.laws().stream().map(law -> objection(bounds, law)))
            .as("%s: a class that is said to exist does", what)
            .contains(Optional.empty());
      }
    }
    return result;
  }

  boolean isUnique() {
    return known.laws().size() == 1;
  }

  /** The network has a stationary law that meets all assumptions, so nothing may be thrown. */
  private static <R> R run(String what, Supplier<R> analysis) {
    try {
      return analysis.get();
    } catch (RuntimeException e) {
      throw new AssertionError(what + " threw " + e, e);
    }
  }

  private void check(String what, List<Bound> bounds, List<String> quantities) {
    assertThat(bounds).extracting(Bound::of).isEqualTo(quantities);
    for (Bound bound : bounds) {
      for (Law law : known.laws()) {
        law.value(bound.of())
            .ifPresent(
                truth ->
                    assertThat(truth.fits(bound.interval()))
                        .withFailMessage("%s: %s, but the truth is %s", what, bound, truth)
                        .isTrue());
      }
    }
  }

  /** Returns a claim that is false of a law: on a cell, on the tail or on either error. */
  private static Optional<String> objection(DistributionBounds bounds, Law law) {
    BigDecimal unlisted = BigDecimal.ONE;
    BigDecimal missing = BigDecimal.ONE;
    BigDecimal excess = BigDecimal.ZERO;
    for (Map.Entry<List<Integer>, Interval> cell : bounds.probabilities().entrySet()) {
      Truth truth = law.probability(bounds.species(), cell.getKey());
      if (!truth.fits(cell.getValue())) {
        return Optional.of(cell + ", but the truth is " + truth);
      }
      unlisted = unlisted.subtract(truth.upper());
      missing = missing.subtract(new BigDecimal(cell.getValue().lower()));
      excess = excess.add(new BigDecimal(cell.getValue().upper()).subtract(truth.upper()));
    }
    return Stream.of(
            understated("tail", bounds.tail(), unlisted),
            understated("error", bounds.error(), missing),
            understated("upper error", bounds.upperError(), excess.max(unlisted)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> understated(String name, double claim, BigDecimal least) {
    return Double.isInfinite(claim) || new BigDecimal(claim).compareTo(least) >= 0
        ? Optional.empty()
        : Optional.of("the " + name + " is at least " + least.doubleValue() + ", not " + claim);
  }
}
