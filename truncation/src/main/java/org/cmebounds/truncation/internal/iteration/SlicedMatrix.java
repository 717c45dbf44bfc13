package org.cmebounds.truncation.internal.iteration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * A matrix D − R, for a diagonal D and non-negative off-diagonal rates R, in slices of rows that go
 * to different cores. Each slice has an incomplete factorisation that changes only its diagonal.
 */
final class SlicedMatrix {
  private static final int ROWS_PER_SLICE = 50_000;
  private static final int MAX_SLICES = 16;

  /** A row lists its columns in other slices, then those below the diagonal, then those above. */
  private static final int GROUPS = 3;

  private final int slices;
  private final int sliceSize;
  private final double[] diagonal;
  private final double[] inversePivots;
  private final int[] start;
  private final int[] column;
  private final double[] rate;

  /** Work on the rows from one index up to another, which gives a number. */
  interface Slice {
    double run(int from, int to);
  }

  private interface Entry {
    void accept(int group, int column, double value);
  }

  /** Takes the rates of a graph, or their transpose. */
  SlicedMatrix(RateGraph graph, boolean transposed) {
    int n = graph.size();
    slices = Math.min(MAX_SLICES, Integer.highestOneBit(1 + n / ROWS_PER_SLICE));
    sliceSize = n / slices + 1;
    start = new int[GROUPS * n + 1];
    forEachRate(graph, transposed, (group, col, value) -> start[group + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    column = new int[start[GROUPS * n]];
    rate = new double[column.length];
    int[] next = start.clone();
    forEachRate(
        graph,
        transposed,
        (group, col, value) -> {
          column[next[group]] = col;
          rate[next[group]++] = value;
        });
    diagonal = new double[n];
    inversePivots = new double[n];
    for (int row = 0; row < n; row++) {
      for (int e = graph.start()[row]; e < graph.start()[row + 1]; e++) {
        diagonal[row] += graph.rate()[e];
      }
      double pivot = diagonal[row];
      for (int e = start[GROUPS * row + 1]; e < start[GROUPS * row + 2]; e++) {
        int above = GROUPS * column[e] + 2;
        for (int back = start[above]; back < start[above + 1]; back++) {
          pivot -= column[back] == row ? rate[e] * rate[back] * inversePivots[column[e]] : 0;
        }
      }
      inversePivots[row] = 1 / (pivot > 0 ? pivot : diagonal[row]);
    }
  }

  private void forEachRate(RateGraph graph, boolean transposed, Entry entry) {
    for (int node = 0; node < graph.size(); node++) {
      for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
        int target = graph.target()[e];
        if (target != RateGraph.EXIT) {
          int row = transposed ? target : node;
          int col = transposed ? node : target;
          int group = row / sliceSize != col / sliceSize ? 0 : col < row ? 1 : 2;
          entry.accept(GROUPS * row + group, col, graph.rate()[e]);
        }
      }
    }
  }

  /** Does some work on all slices at once, and returns what each gave. */
  DoubleStream onSlices(Slice work) {
    return Arrays.stream(
        IntStream.range(0, slices)
            .parallel()
            .mapToDouble(
                k -> work.run(k * sliceSize, Math.min(diagonal.length, (k + 1) * sliceSize)))
            .toArray());
  }

  /** Writes Ax, and returns its product with another vector. */
  double multiply(double[] x, double[] product, double[] other) {
    return onSlices(
            (from, to) -> {
              double dot = 0;
              for (int row = from; row < to; row++) {
                product[row] = diagonal[row] * x[row] - sum(x, GROUPS * row, GROUPS);
                dot += product[row] * other[row];
              }
              return dot;
            })
        .sum();
  }

  /** Writes a better solution of Ax = r than a guess, by the incomplete factors. */
  void smooth(double[] r, double[] guess, double[] x) {
    onSlices(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double rest = r[row] - diagonal[row] * guess[row] + sum(guess, GROUPS * row, GROUPS);
            x[row] = (rest + sum(x, GROUPS * row + 1, 1)) * inversePivots[row];
          }
          for (int row = to - 1; row >= from; row--) {
            x[row] += sum(x, GROUPS * row + 2, 1) * inversePivots[row];
          }
          for (int row = from; row < to; row++) {
            x[row] += guess[row];
          }
          return 0;
        });
  }

  private double sum(double[] x, int group, int groups) {
    double sum = 0;
    for (int e = start[group], end = start[group + groups]; e < end; e++) {
      sum += rate[e] * x[column[e]];
    }
    return sum;
  }
}
