package org.cmebounds.truncation.internal.elimination;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * The rates of a finite chain, in compressed rows. Every node must be able to reach the exit.
 *
 * @param start where the edges of each node begin, and where the last ones end
 * @param target a node other than the source, or {@link #EXIT}
 * @param rate positive normal doubles, each within {@link Evaluator#ROUNDINGS} roundings of the
 *     truth
 * @param corrections on demand, what each rate lacks to be true to 2^−100, or an empty array if
 *     that is not known
 * @param position the lattice point of each node, which guides the order of elimination
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record RateGraph(
    int[] start, int[] target, double[] rate, Supplier<double[]> corrections, int[][] position) {
  public static final int EXIT = -1;

  public int size() {
    return start.length - 1;
  }

  /** Returns about the sum of a node's rates. */
  public double totalRate(int node) {
    double total = 0;
    for (int e = start[node]; e < start[node + 1]; e++) {
      total += rate[e];
    }
    return total;
  }

  /** Returns the edges of some nodes in order, with −1 for a node that has none. */
  public int[] edgesOf(int[] nodes) {
    int[] edges = new int[Arrays.stream(nodes).map(this::degreeWhenOpened).sum()];
    int next = 0;
    for (int node : nodes) {
      for (int k = 0; k < degreeWhenOpened(node); k++) {
        edges[next++] = start[node] == start[node + 1] ? -1 : start[node] + k;
      }
    }
    return edges;
  }

  private int degreeWhenOpened(int node) {
    return Math.max(1, start[node + 1] - start[node]);
  }

  /**
   * Returns the graph of some nodes, with each target renamed or sent to the exit. Its edges are
   * the {@link #edgesOf} those nodes: an absorbing one gets an edge to the exit, of rate 1.
   */
  public RateGraph opened(int[] nodes, IntUnaryOperator renamed) {
    int[] first = new int[nodes.length + 1];
    for (int i = 0; i < nodes.length; i++) {
      first[i + 1] = first[i] + degreeWhenOpened(nodes[i]);
    }
    int[] edges = edgesOf(nodes);
    return new RateGraph(
        first,
        Arrays.stream(edges)
            .map(e -> e < 0 || target[e] == EXIT ? EXIT : renamed.applyAsInt(target[e]))
            .toArray(),
        Arrays.stream(edges).mapToDouble(e -> e < 0 ? 1 : rate[e]).toArray(),
        () -> {
          double[] all = corrections.get();
          return all.length == 0
              ? all
              : Arrays.stream(edges).mapToDouble(e -> e < 0 ? 0 : all[e]).toArray();
        },
        Arrays.stream(nodes).mapToObj(node -> position[node]).toArray(int[][]::new));
  }

  /** Returns the sources of the edges into each node. */
  public int[][] predecessors() {
    int[] count = new int[size()];
    Arrays.stream(target).filter(t -> t != EXIT).forEach(t -> count[t]++);
    int[][] sources = new int[size()][];
    Arrays.setAll(sources, node -> new int[count[node]]);
    for (int node = 0; node < size(); node++) {
      for (int e = start[node]; e < start[node + 1]; e++) {
        if (target[e] != EXIT) {
          sources[target[e]][--count[target[e]]] = node;
        }
      }
    }
    return sources;
  }

  /** Returns the targets of the edges out of each node, without the exit. */
  public int[][] successors() {
    int[][] targets = new int[size()][];
    for (int node = 0; node < size(); node++) {
      int[] found = new int[start[node + 1] - start[node]];
      int count = 0;
      for (int e = start[node]; e < start[node + 1]; e++) {
        if (target[e] != EXIT) {
          found[count++] = target[e];
        }
      }
      targets[node] = Arrays.copyOf(found, count);
    }
    return targets;
  }
}
