package org.cmebounds.truncation.internal.iteration;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/** Solves a stopped chain by BiCGSTAB, helped by its lumped chain and by incomplete factors. */
public final class Krylov {
  private static final int MAX_RESTARTS = 12;
  private static final int MAX_ITERATIONS = 150;

  /** A solve has stalled if it misses its target by this factor. */
  private static final double STALLED = 1e3;

  private final SlicedMatrix matrix;
  private final LumpedChain lumped;
  private final boolean transposed;
  private final Deadline deadline;
  private volatile boolean stalled;

  /** Takes the rates of a graph, or their transpose. */
  public Krylov(RateGraph graph, LumpedChain lumped, boolean transposed, Deadline deadline) {
    this.matrix = new SlicedMatrix(graph, transposed);
    this.lumped = lumped;
    this.transposed = transposed;
    this.deadline = deadline;
  }

  /**
   * Returns an x whose greatest residual is at most the target, or as small as restarts could make
   * it.
   */
  public double[] solve(double[] b, double target) {
    double[] best = new double[b.length];
    double[] residual = b.clone();
    SplittableRandom random = new SplittableRandom(1);
    for (int restart = 0, failures = 0;
        restart < MAX_RESTARTS && failures < 2 && largest(residual) > target;
        restart++) {
      double[] x = best.clone();
      improve(x, residual.clone(), random.doubles(b.length).toArray(), 0.9 * target);
      double[] next = new double[b.length];
      matrix.multiply(x, next, b);
      Arrays.setAll(next, i -> b[i] - next[i]);
      failures += largest(next) < largest(residual) / 2 ? 0 : 1;
      if (largest(next) < largest(residual)) {
        best = x;
        residual = next;
      }
    }
    stalled |= largest(residual) > STALLED * target;
    return best;
  }

  /** Returns whether some solve has ended far from its target. */
  public boolean hasStalled() {
    return stalled;
  }

  private void improve(double[] x, double[] r, double[] shadow, double target) {
    double[] p = r.clone();
    double[] v = new double[x.length];
    double[] t = new double[x.length];
    double[] step = new double[x.length];
    double[] coarse = new double[x.length];
    double rho = dot(shadow, r);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      deadline.check();
      lumped.solve(p, transposed, coarse);
      matrix.smooth(p, coarse, step);
      double alpha = rho / matrix.multiply(step, v, shadow);
      if (!Double.isFinite(alpha) || advance(x, r, alpha, step, v) <= target) {
        return;
      }
      lumped.solve(r, transposed, coarse);
      matrix.smooth(r, coarse, step);
      double omega = matrix.multiply(step, t, r) / dot(t, t);
      if (!Double.isFinite(omega) || omega == 0 || advance(x, r, omega, step, t) <= target) {
        return;
      }
      double previous = rho;
      rho = dot(shadow, r);
      double beta = rho / previous * alpha / omega;
      for (int i = 0; i < p.length; i++) {
        p[i] = r[i] + beta * (p[i] - omega * v[i]);
      }
    }
  }

  /**
   * Takes a multiple of a step, whose product with the matrix is given, and returns the residual.
   */
  private double advance(double[] x, double[] r, double factor, double[] step, double[] product) {
    return matrix
        .onSlices(
            (from, to) -> {
              double largest = 0;
              for (int i = from; i < to; i++) {
                x[i] += factor * step[i];
                r[i] -= factor * product[i];
                largest = Math.abs(r[i]) > largest ? Math.abs(r[i]) : largest;
              }
              return largest;
            })
        .max()
        .orElse(0);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
