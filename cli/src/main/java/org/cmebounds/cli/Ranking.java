package org.cmebounds.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares the log-likelihoods of the points of a sweep, by their bounds alone. */
final class Ranking {
  private final Map<Integer, StoredBounds> bounds = new LinkedHashMap<>();
  private @Nullable Integer best;
  private @Nullable BigDecimal bar;

  Ranking(List<SweepPoint> points) {
    for (SweepPoint point : points) {
      StoredBounds own = StoredBounds.byQuantity(point.result()).get(LikelihoodView.NAME);
      if (own != null) {
        bounds.put(point.index(), own);
        if (own.lower() instanceof BigDecimal lower && (bar == null || lower.compareTo(bar) > 0)) {
          best = point.index();
          bar = lower;
        }
      }
    }
  }

  /** Returns the point with the greatest lower bound, unless none is finite. */
  Optional<Integer> best() {
    return Optional.ofNullable(best);
  }

  /** Returns by how much a point is at least worse than the best, if it provably is worse. */
  Optional<Number> deficit(int index) {
    StoredBounds own = bounds.get(index);
    if (own == null || bar == null) {
      return Optional.empty();
    }
    if (own.upper() instanceof BigDecimal upper) {
      return upper.compareTo(bar) < 0
          ? Optional.of(bar.subtract(upper).round(new MathContext(6, RoundingMode.FLOOR)))
          : Optional.empty();
    }
    return own.upper().doubleValue() < 0 ? Optional.of(Double.POSITIVE_INFINITY) : Optional.empty();
  }

  String verdict(int index) {
    if (best().equals(Optional.of(index))) {
      return "best";
    }
    return deficit(index)
        .map(
            by -> by instanceof BigDecimal ? "worse by at least " + Outward.text(by) : "impossible")
        .orElse("not ruled out");
  }

  /** Returns the outcome in a sentence. */
  String summary(Grid grid, int points) {
    if (best == null) {
      return "No point has a finite lower bound, so none is provably worse than another.";
    }
    long worse = bounds.keySet().stream().filter(index -> deficit(index).isPresent()).count();
    return "The greatest lower bound is at "
        + grid.describe(best)
        + ". Provably worse: "
        + worse
        + " of the other "
        + (points - 1)
        + " points.";
  }
}
