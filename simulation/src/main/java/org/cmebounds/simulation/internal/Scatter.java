package org.cmebounds.simulation.internal;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;

/** The mean and the covariance of some species in a run, as a way to measure distances. */
public final class Scatter {
  /** Each variance is raised by this, so that a species that hardly moves has a scale too. */
  private static final double LEAST_VARIANCE = 0.5;

  private static final int DIGITS = 3;
  private static final int FEW_COUNTS = 8;

  private final int[] species;
  private final double[] means;

  /** The inverse of the covariance's Cholesky factor, which is lower triangular. */
  private final double[][] whitening;

  public Scatter(ShortRun run, int[] species) {
    int n = species.length;
    this.species = species.clone();
    means = Arrays.stream(species).mapToDouble(i -> run.mean(x -> x[i])).toArray();
    whitening = new double[n][n];
    // Gram and Schmidt's method, in the inner product that the covariance gives.
    for (int k = 0; k < n; k++) {
      double[] row = whitening[k];
      row[k] = 1;
      for (int l = 0; l < k; l++) {
        double[] earlier = whitening[l];
        double overlap = covariance(run, row, earlier);
        Arrays.setAll(row, m -> row[m] - overlap * earlier[m]);
      }
      double length = Math.sqrt(covariance(run, row, row));
      Arrays.setAll(row, m -> row[m] / length);
    }
  }

  /** Returns the scatter of the independent species that have more than a few counts. */
  public static Scatter ofWideSpecies(ShortRun run, StateSpace space) {
    return new Scatter(
        run,
        Arrays.stream(space.independent())
            .filter(i -> space.max(i) - space.min(i) > FEW_COUNTS)
            .toArray());
  }

  private double covariance(ShortRun run, double[] a, double[] b) {
    return run.mean(x -> centred(a, x) * centred(b, x))
        + LEAST_VARIANCE * IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }

  private double centred(double[] row, int[] state) {
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * (state[species[k]] - means[k]);
    }
    return sum;
  }

  /** Returns the length of a change of the counts, in standard deviations. */
  public double length(int[] change) {
    int[] none = new int[change.length];
    return Math.sqrt(
        Arrays.stream(whitening)
            .mapToDouble(row -> Math.pow(centred(row, change) - centred(row, none), 2))
            .sum());
  }

  /** Returns about the square of the distance from the mean, with short coefficients. */
  public Polynomial squaredDistance(int variables) {
    Polynomial sum = Polynomial.constant(variables, 0);
    for (double[] row : whitening) {
      Polynomial form = Polynomial.constant(variables, 0);
      for (int k = 0; k < row.length; k++) {
        Polynomial offset =
            Polynomial.variable(variables, species[k]).add(Rational.of(-Math.round(means[k])));
        form = form.add(offset.multiply(Rational.rounded(row[k], DIGITS, RoundingMode.HALF_EVEN)));
      }
      sum = sum.add(form.pow(2));
    }
    return sum;
  }

  /** Returns about the number of points within a distance of the mean. */
  public double volume(double distance) {
    int n = species.length;
    double ball = n % 2 == 0 ? 1 : 2;
    for (int k = n; k >= 2; k -= 2) {
      ball *= 2 * Math.PI / k;
    }
    return IntStream.range(0, n)
        .mapToDouble(k -> distance / whitening[k][k])
        .reduce(ball, (a, b) -> a * b);
  }
}
