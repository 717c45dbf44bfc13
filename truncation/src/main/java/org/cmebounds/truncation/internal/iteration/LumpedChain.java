package org.cmebounds.truncation.internal.iteration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.Elimination;
import org.cmebounds.truncation.internal.elimination.RateGraph;
import org.cmebounds.verifier.internal.chain.Table;

/**
 * A chain whose nodes are lumped into blocks, few enough to be eliminated. It removes the smooth
 * part of an error, at which an iteration is slowest. Nodes are paired along their fastest jumps,
 * again and again, so the blocks follow a fast reaction in whatever direction it goes.
 */
public final class LumpedChain {
  private static final int MAX_BLOCKS = 20_000;

  /** The elimination may take this many multiplications for each edge of the whole chain. */
  private static final double WORK_PER_EDGE = 300;

  /** A block that is flat inside is stiffer than the smooth function that it stands for. */
  private static final double BOOST = 1.3;

  private static final int JUMPS = 20;
  private static final double LAZINESS = 0.3;

  /** The block of each node, or −1 for one that is stopped. */
  private final int[] blockOf;

  private final double[] weights;
  private final int blocks;
  private final Elimination elimination;

  private LumpedChain(int[] blockOf, double[] weights, int blocks, Elimination elimination) {
    this.weights = weights;
    this.blockOf = blockOf;
    this.blocks = blocks;
    this.elimination = elimination;
  }

  /** Returns the finest lumping that is cheap. */
  public static LumpedChain of(RateGraph graph, BitSet stops, Deadline deadline) {
    int[] blockOf = IntStream.range(0, graph.size()).toArray();
    double[] weights = settled(graph);
    RateGraph coarse = graph;
    for (BitSet left = stops; ; left = new BitSet()) {
      deadline.check();
      int[] pairOf = pairs(coarse, left);
      int before = coarse.size();
      coarse = lumped(coarse, pairOf, before == graph.size() ? x -> weights[x] : x -> 1);
      Arrays.setAll(blockOf, x -> blockOf[x] < 0 ? -1 : pairOf[blockOf[x]]);
      if (coarse.size() <= MAX_BLOCKS || coarse.size() == before) {
        Elimination elimination = Elimination.of(coarse, deadline);
        if (coarse.size() == before
            || elimination.work() <= WORK_PER_EDGE * graph.target().length) {
          return new LumpedChain(blockOf, weights, coarse.size(), elimination);
        }
      }
    }
  }

  /**
   * Returns where an even measure is after some jumps, if it stays where it would leave. That is
   * about the stationary law along the fastest reactions, which is all that a block needs to know.
   */
  private static double[] settled(RateGraph graph) {
    double[] totals = new double[graph.size()];
    Arrays.setAll(
        totals, x -> Arrays.stream(graph.rate(), graph.start()[x], graph.start()[x + 1]).sum());
    double[] flux = totals.clone();
    for (int jump = 0; jump < JUMPS; jump++) {
      double[] next = new double[flux.length];
      for (int node = 0; node < flux.length; node++) {
        double moving = (1 - LAZINESS) * flux[node] / totals[node];
        next[node] += LAZINESS * flux[node];
        for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
          next[graph.target()[e] == RateGraph.EXIT ? node : graph.target()[e]] +=
              moving * graph.rate()[e];
        }
      }
      flux = next;
    }
    double[] last = flux;
    return IntStream.range(0, last.length).mapToDouble(x -> last[x] / totals[x]).toArray();
  }

  /**
   * Pairs each node with the free neighbour that it trades most with, unless that is far too
   * little.
   */
  private static int[] pairs(RateGraph graph, BitSet stops) {
    int[] pairOf = new int[graph.size()];
    Arrays.fill(pairOf, -1);
    int count = 0;
    for (int node = 0; node < pairOf.length; node++) {
      if (pairOf[node] < 0 && !stops.get(node)) {
        int free = -1;
        int any = -1;
        double mostFree = 0;
        double most = 0;
        for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
          int other = graph.target()[e];
          if (other != RateGraph.EXIT) {
            double trade = graph.rate()[e] + rate(graph, other, node);
            if (trade > most) {
              most = trade;
              any = other;
            }
            if (trade > mostFree && pairOf[other] < 0) {
              mostFree = trade;
              free = other;
            }
          }
        }
        if (any >= 0 && mostFree < most / 4) {
          pairOf[node] = pairOf[any];
        } else {
          pairOf[node] = count;
          pairOf[free < 0 ? node : free] = count++;
        }
      }
    }
    return pairOf;
  }

  private static double rate(RateGraph graph, int from, int to) {
    double rate = 0;
    for (int e = graph.start()[from]; e < graph.start()[from + 1]; e++) {
      rate += graph.target()[e] == to ? graph.rate()[e] : 0;
    }
    return rate;
  }

  private static RateGraph lumped(RateGraph graph, int[] blockOf, IntToDoubleFunction weight) {
    int blocks = 1 + Arrays.stream(blockOf).max().orElse(-1);
    int[] first = new int[blocks];
    int[] next = new int[blockOf.length];
    Arrays.fill(first, -1);
    for (int node = 0; node < next.length; node++) {
      if (blockOf[node] >= 0) {
        next[node] = first[blockOf[node]];
        first[blockOf[node]] = node;
      }
    }
    int[] start = new int[blocks + 1];
    IntStream.Builder targets = IntStream.builder();
    DoubleStream.Builder rates = DoubleStream.builder();
    // The exit has the place before the first block.
    double[] row = new double[blocks + 1];
    int[] used = new int[blocks + 1];
    for (int block = 0; block < blocks; block++) {
      int count = 0;
      for (int node = first[block]; node >= 0; node = next[node]) {
        for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
          int to =
              graph.target()[e] == RateGraph.EXIT ? RateGraph.EXIT : blockOf[graph.target()[e]];
          if (to != block) {
            if (row[to + 1] == 0) {
              used[count++] = to;
            }
            row[to + 1] +=
                Math.max(Double.MIN_NORMAL, weight.applyAsDouble(node) * graph.rate()[e]);
          }
        }
      }
      for (int k = 0; k < count; k++) {
        targets.add(used[k]);
        rates.add(row[used[k] + 1]);
        row[used[k] + 1] = 0;
      }
      start[block + 1] = start[block] + count;
    }
    return new RateGraph(
        start,
        targets.build().toArray(),
        rates.build().toArray(),
        new double[start[blocks]],
        block -> graph.position().apply(first[block]));
  }

  /** Writes about A⁻¹r, or else rA⁻¹, as far as the blocks can tell. */
  void solve(double[] r, boolean fromLeft, double[] x) {
    double[] side = new double[blocks];
    for (int node = 0; node < r.length; node++) {
      if (blockOf[node] >= 0) {
        side[blockOf[node]] += fromLeft ? r[node] : weights[node] * r[node];
      }
    }
    double[] coarse = elimination.solve(Table.of(side), fromLeft).high();
    for (int node = 0; node < r.length; node++) {
      x[node] =
          blockOf[node] < 0 ? 0 : BOOST * coarse[blockOf[node]] * (fromLeft ? weights[node] : 1);
    }
  }
}
