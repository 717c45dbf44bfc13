package org.cmebounds.stability.internal.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.formula.BoxEvaluator;
import org.cmebounds.model.internal.formula.Formula;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.symbolic.Box;

/**
 * Seeded points at every scale of the counts, each with the number of states that it stands for.
 */
final class Points {
  /** A stretch between knots among the likely values is drawn so many times as often. */
  private static final double LIKELY = 3;

  private static final double NEAR = 6.5;
  private static final int OCTAVES = 12;
  private static final int FARTHEST_BITS = 48;

  private final SplineBasis basis;
  private final StateSpace space;
  private final int[] axes;
  private final List<BoxEvaluator> counts;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The first curves of the basis are those of the independent species. */
  Points(SplineBasis basis, StateSpace space) {
    this.basis = basis;
    this.space = space;
    this.axes = space.independent();
    this.counts =
        IntStream.range(0, space.species())
            .mapToObj(i -> space.reduce(Polynomial.variable(space.species(), i)))
            .map(count -> new BoxEvaluator(Formula.of(count)))
            .toList();
  }

  /** Returns some points anywhere. */
  List<SplineBasis.Row> anywhere(int number) {
    return draw(number, k -> -1);
  }

  /** Returns some points at each of which an unbounded species is beyond all knots. */
  List<SplineBasis.Row> farOut(int number) {
    int[] unbounded =
        IntStream.range(0, axes.length)
            .filter(k -> space.max(axes[k]) == StateSpace.UNBOUNDED)
            .toArray();
    return unbounded.length == 0 ? List.of() : draw(number, k -> unbounded[k % unbounded.length]);
  }

  private List<SplineBasis.Row> draw(int number, IntUnaryOperator farAxis) {
    List<SplineBasis.Row> rows = new ArrayList<>();
    for (int attempt = 0; rows.size() < number && attempt < 20 * number; attempt++) {
      double[] point = new double[space.species()];
      double volume = 1.0 / number;
      for (int k = 0; k < axes.length; k++) {
        volume *= k == farAxis.applyAsInt(attempt) ? beyond(k, point) : within(k, point);
      }
      row(point, volume).ifPresent(rows::add);
    }
    return rows;
  }

  private double beyond(int k, double[] point) {
    double least = 4 * basis.curves.stream().mapToDouble(Knots::last).max().orElseThrow();
    point[axes[k]] =
        Math.floor(
            least
                * Math.pow(
                    Math.scalb(1.0, FARTHEST_BITS) / least, Math.pow(random.nextDouble(), 2)));
    return point[axes[k]];
  }

  /** Draws one count, and returns the reciprocal of its chance. */
  private double within(int k, double[] point) {
    Knots knots = basis.curves.get(k);
    double[] odds = new double[knots.size()];
    Arrays.setAll(
        odds,
        m ->
            m == 0 || Math.abs(knots.at()[m] - knots.mean()) < NEAR * knots.deviation()
                ? LIKELY
                : 1);
    double total = Arrays.stream(odds).sum();
    int m = 0;
    for (double rest = random.nextDouble() * total; m + 1 < odds.length && rest >= odds[m]; ) {
      rest -= odds[m++];
    }
    double from = knots.at()[m];
    double width =
        m + 1 < odds.length
            ? knots.at()[m + 1] - from
            : Math.min(knots.most() + 1 - from, from * Math.scalb(1.0, random.nextInt(12)));
    point[axes[k]] = from + Math.floor(random.nextDouble() * width);
    return width * total / odds[m];
  }

  /**
   * Returns the drift at about the state with the independent counts of a point, if there is one.
   */
  Optional<SplineBasis.Row> row(double[] independent, double volume) {
    double[] aligned = independent.clone();
    Arrays.stream(axes).forEach(i -> aligned[i] = (double) space.align(i, (long) independent[i]));
    double[] point =
        counts.stream().mapToDouble(c -> Math.rint(c.on(aligned, aligned).upper())).toArray();
    long[] state = Arrays.stream(point).mapToLong(count -> (long) count).toArray();
    return IntStream.range(0, state.length)
                .allMatch(i -> state[i] >= space.min(i) && state[i] <= space.max(i))
            && space.walls().stream().allMatch(wall -> wall.at(state).signum() >= 0)
        ? basis.row(point, volume)
        : Optional.empty();
  }

  /** Returns whether a box is no wider than the knots are apart. */
  boolean isCell(Box box) {
    return IntStream.range(0, axes.length)
        .allMatch(
            k ->
                box.upper()[axes[k]] - box.lower()[axes[k]]
                    < basis.curves.get(k).spacing(box.lower()[axes[k]]));
  }

  /** Returns the knots that a point lies between. Beyond them, many octaves count as one. */
  List<Integer> cell(double[] point) {
    return basis.curves.stream()
        .map(
            knots ->
                knots.interval(knots.of(point))
                    + Math.max(0, Math.getExponent(knots.of(point) / (1 + knots.last())) / OCTAVES))
        .toList();
  }

  /** Returns how many deviations a point is from the means. */
  double distance(double[] point) {
    return IntStream.range(0, axes.length)
        .mapToDouble(
            k ->
                Math.abs(point[axes[k]] - basis.curves.get(k).mean())
                    / basis.curves.get(k).deviation())
        .max()
        .orElse(0);
  }

  /** Returns about the number of likely states. */
  double bulk() {
    return basis.curves.stream()
        .limit(axes.length)
        .mapToDouble(knots -> Math.min(knots.most() + 1, 4 * knots.deviation()))
        .reduce(1, (a, b) -> a * b);
  }
}
