package org.cmebounds.stability.internal.spline;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * The knots of one form: geometric from 0 to far beyond the likely values, and even among those.
 *
 * @param at the knots, from 0 up
 * @param mean about the mean of the form
 * @param deviation about its standard deviation, and at least 1
 * @param most its greatest value, or infinity
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Knots(int[] form, double[] at, double mean, double deviation, double most) {
  private static final double[] DEVIATIONS = {0, 0.7, 1.4, 2.2, 3.2, 4.5, 6};
  private static final double REACH = 64;

  /**
   * Places the knots by some likely states.
   *
   * @param fine whether the likely values matter, and not only those far out
   */
  static Knots of(int[] form, StateSpace space, List<int[]> likely, boolean fine) {
    double[] values = likely.stream().mapToDouble(x -> (double) Forms.dot(form, x)).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double deviation =
        Math.sqrt(
            1 + Arrays.stream(values).map(u -> (u - mean) * (u - mean)).average().orElseThrow());
    double top = Arrays.stream(values).max().orElseThrow() + 3 * deviation;
    double most =
        IntStream.range(0, form.length)
            .filter(i -> form[i] > 0)
            .mapToDouble(
                i ->
                    space.max(i) == StateSpace.UNBOUNDED
                        ? Double.POSITIVE_INFINITY
                        : (double) form[i] * (double) space.max(i))
            .sum();
    double last = Math.min(most, Math.ceil(REACH * top));
    NavigableSet<Double> knots =
        new TreeSet<>(List.of(0.0, Math.min(last, Math.max(0, most - 1)), last));
    for (int k = 0; fine && k < DEVIATIONS.length; k++) {
      knots.add(Math.rint(mean + DEVIATIONS[k] * deviation));
      knots.add(Math.rint(mean - DEVIATIONS[k] * deviation) + 0.0);
    }
    for (double u = 1;
        u < last;
        u = Math.max(u + 1, Math.floor(u * (fine && u < 3 * top ? 1.6 : 2.5)))) {
      if (knots
          .subSet(u - 0.1 * Math.min(u, 3 * deviation), u + 0.1 * Math.min(u, 3 * deviation))
          .isEmpty()) {
        knots.add(u);
      }
    }
    return new Knots(
        form,
        knots.stream().mapToDouble(u -> u).filter(u -> u >= 0 && u <= last).toArray(),
        mean,
        deviation,
        most);
  }

  int size() {
    return at.length;
  }

  double last() {
    return at[at.length - 1];
  }

  /** Returns the last knot that is not above a value, or else the first. */
  int interval(double u) {
    int found = Arrays.binarySearch(at, u);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Returns the distance between the knots around a value. Beyond the last it is geometric. */
  double spacing(double u) {
    int k = interval(u);
    return k + 1 < at.length ? at[k + 1] - at[k] : 3 * u + 1;
  }

  double of(double[] point) {
    double sum = 0;
    for (int i = 0; i < form.length; i++) {
      sum += form[i] * point[i];
    }
    return sum;
  }

  /** Adds a multiple of the slope at a value to a row, whose entries go with the knots' slopes. */
  void addSlope(double[] row, int offset, double u, double factor) {
    int k = interval(u);
    double share = k + 1 < at.length ? Math.max(0, u - at[k]) / (at[k + 1] - at[k]) : 0;
    row[offset + k] += factor * (1 - share);
    if (share > 0) {
      row[offset + k + 1] += factor * share;
    }
  }
}
