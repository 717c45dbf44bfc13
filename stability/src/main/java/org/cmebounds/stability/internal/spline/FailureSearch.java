package org.cmebounds.stability.internal.spline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.verifier.internal.symbolic.Box;
import org.cmebounds.verifier.internal.symbolic.SplineDrift;

/** Looks for cells between the knots in which the drift of a spline fails, the largest first. */
final class FailureSearch {
  static final int NEW_POINTS = 400;
  private static final int MAX_BOXES = 150_000;

  /** A point in each of the largest such cells. */
  final List<SplineBasis.Row> failing = new ArrayList<>();

  /** Points in large boxes that were still open at the limit. */
  final List<SplineBasis.Row> tight = new ArrayList<>();

  private final int[] axes;
  private double volume;

  /** The axes are the independent species. An open box counts as large above some volume. */
  FailureSearch(
      SplineDrift drift, double floor, Points points, int[] axes, double large, Deadline deadline) {
    this.axes = axes;
    Queue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.volume(axes)));
    open.add(drift.near());
    Set<List<Integer>> cells = new HashSet<>();
    int boxes = 0;
    for (; !open.isEmpty() && boxes < MAX_BOXES; boxes++) {
      deadline.check();
      Box box = open.poll();
      if (drift.above(box) <= -floor) {
        continue;
      }
      double[] middle = IntStream.range(0, box.lower().length).mapToDouble(box::middle).toArray();
      if (!points.isCell(box) || drift.above(Box.of(middle)) <= -floor) {
        open.addAll(drift.halves(box));
        continue;
      }
      volume += box.volume(axes);
      if (failing.size() < NEW_POINTS && cells.add(points.cell(middle))) {
        points.row(worst(drift, box, middle), box.volume(axes)).ifPresent(failing::add);
      } else if (failing.size() == NEW_POINTS && volume > Integer.MAX_VALUE) {
        break;
      }
    }
    if (boxes == MAX_BOXES) {
      open.stream()
          .filter(box -> box.volume(axes) > large)
          .filter(box -> cells.add(points.cell(box.lower())))
          .limit(NEW_POINTS)
          .forEach(box -> points.row(box.lower(), box.volume(axes)).ifPresent(tight::add));
    }
    volume += open.stream().mapToDouble(box -> box.volume(axes)).sum();
  }

  /** Moves a point to the sides of its box where the drift is greater. */
  private double[] worst(SplineDrift drift, Box box, double[] middle) {
    Box worst = Box.of(middle);
    for (int i : axes) {
      worst =
          Stream.of(
                  worst,
                  worst.with(i, box.lower()[i], box.lower()[i]),
                  worst.with(i, box.upper()[i], box.upper()[i]))
              .max(Comparator.comparingDouble(drift::above))
              .orElseThrow();
    }
    return worst.lower();
  }

  /** Returns the volume of the failing cells, with that of the open boxes. */
  double volume() {
    return volume;
  }
}
