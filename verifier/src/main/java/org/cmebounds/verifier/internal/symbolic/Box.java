package org.cmebounds.verifier.internal.symbolic;

import java.util.List;

/** A range of whole counts for each species. An upper end may be infinite. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Box(double[] lower, double[] upper) {
  /** Returns this box with another range of one species. */
  public Box with(int species, double from, double to) {
    Box changed = new Box(lower.clone(), upper.clone());
    changed.lower[species] = from;
    changed.upper[species] = to;
    return changed;
  }

  public static Box of(double[] point) {
    return new Box(point, point);
  }

  /**
   * Returns a count below the upper end, unless both ends are one. A wide range is cut by ratio.
   */
  public double middle(int species) {
    double from = lower[species];
    double to = Math.min(upper[species], (double) DriftFunction.FAR);
    return Math.max(
        from, Math.floor(to > 4 * (from + 1) ? Math.sqrt((from + 1) * to) : (from + to) / 2));
  }

  /** Returns the two boxes into which the {@link #middle} of a species cuts this one. */
  public List<Box> halves(int species) {
    double middle = middle(species);
    return List.of(
        with(species, lower[species], middle), with(species, middle + 1, upper[species]));
  }

  /** Returns the number of points in the ranges of some species. */
  public double volume(int[] species) {
    double volume = 1;
    for (int i : species) {
      volume *= upper[i] - lower[i] + 1;
    }
    return volume;
  }
}
