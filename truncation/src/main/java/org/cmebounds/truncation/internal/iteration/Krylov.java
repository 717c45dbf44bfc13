package org.cmebounds.truncation.internal.iteration;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * Solves (D − R)x = b approximately, for a diagonal D and non-negative off-diagonal rates R, by
 * BiCGSTAB with an incomplete factorisation that changes only the diagonal. It proves nothing.
 */
public final class Krylov {
  private static final int MAX_RESTARTS = 12;
  private static final int MAX_ITERATIONS = 150;

  /** A solve has stalled if it misses its target by this factor. */
  private static final double STALLED = 1e3;

  private final double[] diagonal;
  private final double[] inversePivots;
  private final int[] start;

  /** Where the columns above the diagonal begin in each row. */
  private final int[] middle;

  private final int[] column;
  private final double[] rate;
  private final LumpedChain lumped;
  private final boolean transposed;
  private final Deadline deadline;
  private volatile boolean stalled;

  /** Takes the rates of a graph, or their transpose. */
  public Krylov(RateGraph graph, LumpedChain lumped, boolean transposed, Deadline deadline) {
    this.lumped = lumped;
    this.transposed = transposed;
    int n = graph.size();
    this.deadline = deadline;
    diagonal = new double[n];
    start = new int[n + 1];
    middle = new int[n];
    forEachRate(
        graph,
        transposed,
        (row, col, value) -> {
          start[row + 1]++;
          middle[row] += col < row ? 1 : 0;
        });
    Arrays.parallelPrefix(start, Integer::sum);
    Arrays.setAll(middle, row -> start[row] + middle[row]);
    column = new int[start[n]];
    rate = new double[start[n]];
    int[] below = start.clone();
    int[] above = middle.clone();
    forEachRate(
        graph,
        transposed,
        (row, col, value) -> {
          int e = col < row ? below[row]++ : above[row]++;
          column[e] = col;
          rate[e] = value;
        });
    inversePivots = new double[n];
    for (int row = 0; row < n; row++) {
      diagonal[row] = Arrays.stream(graph.rate(), graph.start()[row], graph.start()[row + 1]).sum();
      double pivot = diagonal[row];
      for (int e = start[row]; e < middle[row]; e++) {
        for (int back = middle[column[e]]; back < start[column[e] + 1]; back++) {
          pivot -= column[back] == row ? rate[e] * rate[back] * inversePivots[column[e]] : 0;
        }
      }
      inversePivots[row] = 1 / (pivot > 0 ? pivot : diagonal[row]);
    }
  }

  private interface Entry {
    void accept(int row, int column, double value);
  }

  private static void forEachRate(RateGraph graph, boolean transposed, Entry entry) {
    for (int node = 0; node < graph.size(); node++) {
      for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
        int target = graph.target()[e];
        if (target != RateGraph.EXIT) {
          entry.accept(transposed ? target : node, transposed ? node : target, graph.rate()[e]);
        }
      }
    }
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
      improve(x, residual.clone(), random.doubles(b.length).toArray(), target / 2);
      double[] next = new double[b.length];
      multiply(x, next);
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
    double[] work = new double[x.length];
    double rho = dot(shadow, r);
    for (int iteration = 0; iteration < MAX_ITERATIONS && largest(r) > target; iteration++) {
      deadline.check();
      precondition(p, step, v, work);
      double alpha = rho / dot(shadow, v);
      if (!Double.isFinite(alpha)) {
        return;
      }
      add(x, alpha, step);
      add(r, -alpha, v);
      precondition(r, step, t, work);
      double omega = dot(t, r) / dot(t, t);
      if (!Double.isFinite(omega) || omega == 0) {
        return;
      }
      add(x, omega, step);
      add(r, -omega, t);
      double previous = rho;
      rho = dot(shadow, r);
      double beta = rho / previous * alpha / omega;
      for (int i = 0; i < p.length; i++) {
        p[i] = r[i] + beta * (p[i] - omega * v[i]);
      }
    }
  }

  private void multiply(double[] x, double[] product) {
    for (int row = 0; row < x.length; row++) {
      product[row] = diagonal[row] * x[row] - sum(x, start[row], start[row + 1]);
    }
  }

  /** Writes an x with about Ax = r, from the blocks and then the incomplete factors, and Ax. */
  private void precondition(double[] r, double[] x, double[] product, double[] work) {
    lumped.solve(r, transposed, x);
    for (int row = 0; row < x.length; row++) {
      double rest = r[row] - diagonal[row] * x[row] + sum(x, start[row], start[row + 1]);
      work[row] = (rest + sum(work, start[row], middle[row])) * inversePivots[row];
    }
    for (int row = x.length - 1; row >= 0; row--) {
      work[row] += sum(work, middle[row], start[row + 1]) * inversePivots[row];
      x[row] += work[row];
    }
    multiply(x, product);
  }

  private double sum(double[] x, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += rate[e] * x[column[e]];
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
