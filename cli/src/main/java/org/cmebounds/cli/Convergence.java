package org.cmebounds.cli;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cmebounds.api.ContradictionException;
import org.cmebounds.api.Guarantee;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.cli.Chart.Point;
import org.cmebounds.model.ModelException;

/**
 * The error against the size of the truncation.
 *
 * @param solved the errors of the analysis itself
 * @param smaller those of truncations that were solved only to be drawn
 */
record Convergence(SortedMap<Integer, Double> solved, SortedMap<Integer, Double> smaller) {
  private static final int ENOUGH_POINTS = 4;
  private static final int CHEAP_STATES = 20_000;
  private static final int FIFTHS = 5;

  Convergence(SortedMap<Integer, Double> solved) {
    this(solved, Collections.emptySortedMap());
  }

  /**
   * Adds smaller truncations where that is cheap. An analysis often meets its tolerance with the
   * first, and one point shows no trend.
   */
  <R extends Result> Convergence filled(
      R result,
      Supplier<Options> options,
      Function<Options, R> analysis,
      Function<R, SortedMap<Integer, Double>> errors) {
    if (!isDrawn()
        || solved.size() >= ENOUGH_POINTS
        || solved.lastKey() > CHEAP_STATES
        || result.guarantee() != Guarantee.CERTIFIED) {
      return this;
    }
    double tolerance = Math.max(1e-12, Math.min(1e-6, Collections.min(solved.values())));
    SortedMap<Integer, Double> found = new TreeMap<>();
    for (int fifths = 1; fifths < FIFTHS; fifths++) {
      int states = Math.max(1, solved.firstKey() * fifths / FIFTHS);
      try {
        R other = analysis.apply(options.get().withMaxStates(states).withTolerance(tolerance));
        if (other.guarantee() == Guarantee.CERTIFIED) {
          found.putAll(errors.apply(other));
        }
      } catch (ModelException | ContradictionException e) {
        // The analysis may have needed options of its own, such as a weight. Its result stands.
        break;
      }
    }
    return new Convergence(solved, found);
  }

  private boolean isDrawn() {
    return solved.values().stream().anyMatch(error -> error > 0 && Double.isFinite(error));
  }

  /** Returns the figure, unless no error can be drawn. */
  List<Figure> figures(String label, String meaning) {
    if (!isDrawn()) {
      return List.of();
    }
    Chart chart = new Chart(Axis.counts("states").from(0), Axis.log(label));
    BoundFigures.curve(chart, "this analysis", points(solved));
    chart.hollowPoints("smaller truncations", points(smaller));
    return List.of(
        new Figure(
            "Error against the size of the truncation",
            meaning
                + ", for each truncation that was solved. Rounding sets a floor, which rises slowly"
                + " with the size."
                + (smaller.isEmpty()
                    ? ""
                    : " The smaller ones were chosen automatically and solved for this figure"
                        + " alone."),
            chart));
  }

  private static List<Point> points(SortedMap<Integer, Double> errors) {
    return errors.entrySet().stream().map(e -> new Point(e.getKey(), e.getValue())).toList();
  }
}
