package org.cmebounds.truncation.internal.iteration;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.Elimination;
import org.cmebounds.truncation.internal.elimination.RateGraph;
import org.cmebounds.truncation.internal.elimination.StateIndex;
import org.cmebounds.verifier.internal.chain.Table;

/**
 * A chain whose nodes are lumped into blocks of the lattice, few enough to be eliminated. It
 * removes the smooth part of an error, at which an iteration is slowest.
 */
public final class LumpedChain {
  private static final int MAX_BLOCKS = 20_000;

  /** The elimination may take this many multiplications for each edge of the whole chain. */
  private static final double WORK_PER_EDGE = 1000;

  /** A block that is flat inside is stiffer than the smooth function that it stands for. */
  private static final double BOOST = 1.3;

  /** The block of each node, or −1 for one that is stopped. */
  private final int[] blockOf;

  private final int blocks;
  private final Supplier<Elimination> elimination;

  private LumpedChain(RateGraph graph, BitSet stops, int side, Deadline deadline) {
    StateIndex index = new StateIndex(graph.size() == 0 ? 0 : graph.position().apply(0).length);
    blockOf = new int[graph.size()];
    for (int node = 0; node < blockOf.length; node++) {
      int[] corner = graph.position().apply(node);
      Arrays.setAll(corner, i -> corner[i] / side);
      blockOf[node] = stops.get(node) ? -1 : index.add(corner);
    }
    blocks = index.size();
    elimination = Suppliers.memoize(() -> Elimination.of(lumped(graph, index), deadline));
  }

  /** Returns the finest lumping that is cheap. */
  public static LumpedChain of(RateGraph graph, BitSet stops, Deadline deadline) {
    for (int side = Math.max(2, (int) Math.cbrt((double) graph.size() / MAX_BLOCKS));
        ;
        side += 1 + side / 4) {
      deadline.check();
      LumpedChain lumped = new LumpedChain(graph, stops, side, deadline);
      if (lumped.blocks <= 1
          || (lumped.blocks <= MAX_BLOCKS
              && lumped.elimination.get().work() <= WORK_PER_EDGE * graph.target().length)) {
        return lumped;
      }
    }
  }

  private RateGraph lumped(RateGraph graph, StateIndex index) {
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
            row[to + 1] += graph.rate()[e];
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
        index::get);
  }

  /** Writes about A⁻¹r, or else rA⁻¹, as far as the blocks can tell. */
  void solve(double[] r, boolean fromLeft, double[] x) {
    double[] side = new double[blocks];
    for (int node = 0; node < r.length; node++) {
      if (blockOf[node] >= 0) {
        side[blockOf[node]] += r[node];
      }
    }
    double[] coarse = elimination.get().solve(Table.of(side), fromLeft).high();
    for (int node = 0; node < r.length; node++) {
      x[node] = blockOf[node] < 0 ? 0 : BOOST * coarse[blockOf[node]];
    }
  }
}
