package org.cmebounds.stability.internal.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.formula.BoxEvaluator;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Spline;

/** The splines on some knots. The drift at a point is linear in their slopes. */
final class SplineBasis {
  /** A longer jump takes the slope at its middle throughout. */
  private static final int SHORT_JUMP = 8;

  /** A reaction that is so many times faster than another hides it. */
  private static final double MASKING = 100;

  /**
   * The drift at a point that stands for some states.
   *
   * @param net its coefficient for each of some slopes
   * @param gross the same if no two reactions cancelled
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Row(double[] point, double weight, int[] slopes, double[] net, double[] gross) {
    double at(double[] values) {
      return IntStream.range(0, slopes.length).mapToDouble(e -> net[e] * values[slopes[e]]).sum();
    }

    /**
     * Where the fastest reactions meet slopes that are 0, the others decide, and a backend cannot
     * see them. Returns the row with the fastest slowed down, if that is so.
     */
    Optional<Row> unmasked(double[] values) {
      double rest =
          IntStream.range(0, slopes.length)
              .filter(e -> values[slopes[e]] != 0)
              .mapToDouble(e -> gross[e])
              .max()
              .orElse(0);
      double[] factors =
          Arrays.stream(gross).map(size -> Math.min(1, MASKING * rest / size)).toArray();
      return rest == 0 || Arrays.stream(factors).allMatch(factor -> factor > 0.5)
          ? Optional.empty()
          : Optional.of(
              new Row(point, weight, slopes, scaled(net, factors), scaled(gross, factors)));
    }

    private static double[] scaled(double[] entries, double[] factors) {
      return IntStream.range(0, entries.length).mapToDouble(e -> entries[e] * factors[e]).toArray();
    }
  }

  final List<Knots> curves;

  /** Where the slopes of each curve begin, and where the last ones end. */
  final int[] offsets;

  private final ReactionNetwork network;
  private final List<BoxEvaluator> rates;
  private final long[][] jumps;

  SplineBasis(ReactionNetwork network, List<Knots> curves) {
    this.network = network;
    this.curves = curves;
    offsets = new int[curves.size() + 1];
    Arrays.setAll(offsets, k -> k == 0 ? 0 : offsets[k - 1] + curves.get(k - 1).size());
    rates = network.channels().stream().map(c -> new BoxEvaluator(c.rate())).toList();
    jumps =
        network.channels().stream()
            .map(c -> curves.stream().mapToLong(k -> Forms.dot(k.form(), c.change())).toArray())
            .toArray(long[][]::new);
  }

  int size() {
    return offsets[curves.size()];
  }

  double rate(int channel, double[] point) {
    return Math.max(0, rates.get(channel).on(point, point).lower());
  }

  double totalRate(double[] point) {
    return IntStream.range(0, jumps.length).mapToDouble(j -> rate(j, point)).sum();
  }

  private void addJump(double[] row, int channel, double[] point, double factor, boolean signed) {
    for (int k = 0; k < curves.size(); k++) {
      long jump = jumps[channel][k];
      double from = curves.get(k).of(point) + (double) Math.min(0, jump);
      double each = signed ? factor * Long.signum(jump) : factor;
      double length = (double) Math.abs(jump);
      if (length > SHORT_JUMP) {
        curves.get(k).addSlope(row, offsets[k], from + (length - 1) / 2, each * length);
      }
      for (int step = 0; step < length && length <= SHORT_JUMP; step++) {
        curves.get(k).addSlope(row, offsets[k], from + step, each);
      }
    }
  }

  /** Returns the drift at a point, unless a rate is out of range there. */
  Optional<Row> row(double[] point, double weight) {
    double[] net = new double[size()];
    double[] gross = new double[size()];
    for (int j = 0; j < jumps.length; j++) {
      double rate = rate(j, point);
      addJump(net, j, point, rate, true);
      addJump(gross, j, point, rate, false);
    }
    int[] used = IntStream.range(0, size()).filter(m -> gross[m] != 0).toArray();
    return Optional.of(
            new Row(
                point,
                weight,
                used,
                Arrays.stream(used).mapToDouble(m -> net[m]).toArray(),
                Arrays.stream(used).mapToDouble(m -> gross[m]).toArray()))
        .filter(row -> used.length > 0 && Arrays.stream(row.gross).sum() < 1e200);
  }

  /** Returns the sum of the rates times the squares of the jumps of a spline. */
  double spread(double[] slopes, double[] point) {
    double sum = 0;
    for (int j = 0; j < jumps.length; j++) {
      double[] row = new double[size()];
      addJump(row, j, point, 1, true);
      double jump = 0;
      for (int m = 0; m < row.length; m++) {
        jump += row[m] * slopes[m];
      }
      sum += rate(j, point) * jump * jump;
    }
    return sum;
  }

  /** Returns about the greatest jump of a spline. */
  double greatestJump(double[] slopes) {
    double[] steepest = new double[curves.size()];
    Arrays.setAll(
        steepest,
        k -> Arrays.stream(slopes, offsets[k], offsets[k + 1]).map(Math::abs).max().orElseThrow());
    return Arrays.stream(jumps)
        .mapToDouble(
            jump ->
                IntStream.range(0, jump.length)
                    .mapToDouble(k -> (double) Math.abs(jump[k]) * steepest[k])
                    .sum())
        .max()
        .orElse(0);
  }

  /** Returns the witness of some slopes, without the knots and the curves that do nothing. */
  Spline spline(double[] slopes, double padding) {
    List<Spline.Curve> written = new ArrayList<>();
    for (int k = 0; k < curves.size(); k++) {
      Knots knots = curves.get(k);
      double[] own = Arrays.copyOfRange(slopes, offsets[k], offsets[k + 1]);
      int[] kept =
          IntStream.range(0, own.length)
              .filter(
                  m ->
                      m == 0
                          || own[m] != own[m - 1]
                          || (m + 1 < own.length && own[m] != own[m + 1]))
              .toArray();
      if (kept.length > 1 || own[0] != 0) {
        written.add(
            new Spline.Curve(
                text(knots.form()),
                Arrays.stream(kept).mapToObj(m -> (long) knots.at()[m]).toList(),
                Arrays.stream(kept).mapToObj(m -> own[m]).toList()));
      }
    }
    return new Spline(written, padding);
  }

  private String text(int[] form) {
    return IntStream.range(0, form.length)
        .mapToObj(i -> Polynomial.variable(form.length, i).multiply(Rational.of(form[i])))
        .reduce(Polynomial::add)
        .orElseThrow()
        .format(network.species());
  }
}
