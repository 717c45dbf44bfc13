package org.cmebounds.analysis.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.verifier.internal.product.CountRate;
import org.cmebounds.verifier.internal.product.Totals;

/**
 * Moves a balancing point to where independent counts would meet the totals on average, so that the
 * likely states are at the peaks of the weights. It minimises a convex function by Newton's method.
 */
final class Centring {
  private static final int MAX_STEPS = 400;
  private static final double LONGEST_STEP = 4;
  private static final double CLOSE = 1e-4;

  private final List<CountRate> kinetics;
  private final List<Totals.Total> totals;
  private final double[] logs;

  private Centring(List<CountRate> kinetics, List<Totals.Total> totals, BalancingPoint point) {
    this.kinetics = kinetics;
    this.totals = totals;
    this.logs = IntStream.range(0, kinetics.size()).mapToDouble(point::log).toArray();
  }

  static BalancingPoint centre(
      BalancingPoint point,
      List<CountRate> kinetics,
      List<Totals.Total> totals,
      Deadline deadline) {
    double[] tilts =
        totals.isEmpty() ? new double[0] : new Centring(kinetics, totals, point).solve(deadline);
    BalancingPoint centred = point;
    for (int l = 0; l < tilts.length; l++) {
      centred = centred.tilted(totals.get(l), tilts[l]);
    }
    return centred;
  }

  private double[] solve(Deadline deadline) {
    double[] tilts = new double[totals.size()];
    double[][] system = system(tilts);
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] direction = newton(system);
      double gain = 0;
      for (int l = 0; l < tilts.length; l++) {
        gain += direction[l] * system[l][tilts.length];
      }
      if (!(gain > CLOSE)) {
        break;
      }
      double length =
          Math.min(1, LONGEST_STEP / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
      double[] from = tilts;
      double before = objective(system);
      do {
        deadline.check();
        double share = length;
        tilts =
            IntStream.range(0, from.length)
                .mapToDouble(l -> from[l] + share * direction[l])
                .toArray();
        system = system(tilts);
        length /= 2;
      } while (!(objective(system) <= before) && ++steps < MAX_STEPS);
    }
    return tilts;
  }

  private static double objective(double[][] system) {
    return system[system.length - 1][0];
  }

  /**
   * Returns each row of the Hessian with its entry of the negative gradient, and then the value.
   */
  private double[][] system(double[] tilts) {
    int m = tilts.length;
    double[][] system = new double[m + 1][m + 1];
    for (int l = 0; l < m; l++) {
      system[l][m] = (double) totals.get(l).value();
      system[m][0] -= tilts[l] * system[l][m];
    }
    for (int i = 0; i < logs.length; i++) {
      int species = i;
      double[] weight =
          totals.stream().mapToDouble(total -> (double) total.weights()[species]).toArray();
      if (Arrays.stream(weight).anyMatch(w -> w != 0)) {
        double log = logs[i] + IntStream.range(0, m).mapToDouble(l -> tilts[l] * weight[l]).sum();
        RoughCount count =
            RoughCount.moments(kinetics.get(i), log)
                .orElse(new RoughCount(0, 0, Double.POSITIVE_INFINITY, 0, 0));
        system[m][0] += count.logSum();
        for (int l = 0; l < m; l++) {
          system[l][m] -= weight[l] * count.mean();
          for (int k = 0; k < m; k++) {
            system[l][k] += weight[l] * weight[k] * count.variance();
          }
        }
      }
    }
    return system;
  }

  /** A small ridge keeps the matrix positive definite, so the elimination needs no pivoting. */
  private static double[] newton(double[][] system) {
    int m = system.length - 1;
    double[][] rows = Arrays.stream(system, 0, m).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, m).forEach(l -> rows[l][l] += 1e-12 * rows[l][l] + 1e-9);
    for (int l = 0; l < m; l++) {
      for (int k = 0; k < m; k++) {
        double factor = k == l ? 0 : rows[k][l] / rows[l][l];
        for (int column = l; column <= m; column++) {
          rows[k][column] -= factor * rows[l][column];
        }
      }
    }
    return IntStream.range(0, m).mapToDouble(l -> rows[l][m] / rows[l][l]).toArray();
  }
}
