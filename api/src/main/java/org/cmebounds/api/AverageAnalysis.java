package org.cmebounds.api;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.truncation.internal.TailBound;

/** Bounds averages from a truncation, and finds the points that attain the bounds. */
final class AverageAnalysis {
  private AverageAnalysis() {}

  /** Bounds on quantities, with the centres of each and the size of the truncation. */
  record Averages(List<Bound> bounds, List<List<Rational>> centres, int states) {
    static Averages of(
        List<Quantity> quantities, Function<Piecewise, Interval> average, int states) {
      return new Averages(
          quantities.stream()
              .map(quantity -> new Bound(quantity.text(), quantity.bound(average)))
              .toList(),
          quantities.stream().map(quantity -> quantity.centres(average)).toList(),
          states);
    }
  }

  static AverageBounds run(Job job, List<Quantity> quantities) {
    Uniqueness uniqueness = new Uniqueness(job);
    int degree = quantities.stream().mapToInt(Quantity::degree).max().orElseThrow();
    Supplier<Averages> search =
        () ->
            Growth.run(
                    job,
                    job.network(),
                    degree,
                    round -> attempt(job, quantities, uniqueness, round))
                .orElseGet(() -> Averages.of(quantities, f -> Interval.ALL, 0));
    Averages found =
        job.options().certificate
            ? new TruncationCertifier(job).averages(quantities, search)
            : search.get();
    return new AverageBounds(job.standing(), found.bounds(), found.states());
  }

  private static Growth.Attempt<Averages> attempt(
      Job job, List<Quantity> quantities, Uniqueness uniqueness, Round round) {
    Map<Piecewise, Interval> known = new HashMap<>();
    Function<Piecewise, Interval> average = f -> known.computeIfAbsent(f, round::average);
    Averages found = Averages.of(quantities, average, round.truncation().states().size());
    List<Bound> bounds = found.bounds();
    double gap = 0;
    Optional<String> obstacle = Optional.empty();
    for (int k = 0; k < bounds.size(); k++) {
      Quantity quantity = quantities.get(k);
      Interval interval = bounds.get(k).interval();
      if (quantity.isUndefined(average)) {
        job.note(quantity.text() + " is undefined: it divides by zero");
      } else {
        gap = Math.max(gap, Quantity.gap(interval));
        obstacle = obstacle.or(() -> whyUnbounded(job, quantity, interval, round));
      }
    }
    return new Growth.Attempt<>(
        found,
        gap,
        round.polytope().tail(),
        obstacle.or(() -> uniqueness.obstacle(round.truncation())));
  }

  /** Says why a side stays infinite, unless a larger truncation may yet bound it. */
  private static Optional<String> whyUnbounded(
      Job job, Quantity quantity, Interval bounds, Round round) {
    boolean hasDrift = round.tailBounds().stream().anyMatch(TailBound.Drift.class::isInstance);
    if (Intervals.isFinite(bounds) || (hasDrift && job.provesMoments(quantity.degree()))) {
      return Optional.empty();
    }
    return Optional.of(
        "a side of "
            + quantity.text()
            + " is infinite: it may be undefined, or grow faster than any tail bound that was"
            + " proved");
  }

  static Map<List<Integer>, Double> optimalPoint(Job job, Piecewise f) {
    job.requireBoundedFamily();
    return Growth.<Map<List<Integer>, Double>>run(
            job,
            job.network(),
            0,
            round -> {
              Map<List<Integer>, Double> point = new LinkedHashMap<>();
              round
                  .polytope()
                  .maximiser(f)
                  .ifPresent(
                      values ->
                          IntStream.range(0, values.length)
                              .filter(k -> values[k] > 0)
                              .forEach(
                                  k ->
                                      point.put(
                                          Labelling.counts(round.truncation().states().get(k)),
                                          values[k])));
              double tail = round.polytope().tail();
              return new Growth.Attempt<>(
                  Collections.unmodifiableMap(point), tail, tail, Optional.empty());
            })
        .orElse(Map.of());
  }
}
