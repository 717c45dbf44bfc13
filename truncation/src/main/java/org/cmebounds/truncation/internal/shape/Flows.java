package org.cmebounds.truncation.internal.shape;

import org.cmebounds.verifier.internal.chain.Chain;

/**
 * How probability moves in a solved truncation. It proves nothing. The arrays go by node.
 *
 * @param law about the stationary law
 * @param fromCore the time that chains spend before an anchor or an exit, if one starts at each
 *     state of the core
 * @param returning the chance of coming to an anchor before an exit, over that of a likely state
 * @param timeToMix about the time that this takes from a likely state, or else the longest time
 *     between passages from one anchor to another
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Flows(
    Chain chain, double[] law, double[] fromCore, double[] returning, double timeToMix) {

  /** Returns the flux of a measure through each exit. */
  double[] atExits(double[] measure) {
    return chain.exits().stream()
        .mapToDouble(exit -> Math.max(0, measure[exit.node()]) * chain.edges().rate()[exit.edge()])
        .toArray();
  }

  /** Returns the flux of a measure through a node. */
  double through(double[] measure, int node) {
    Chain.Edges edges = chain.edges();
    double total = 0;
    for (int e = edges.start()[node]; e < edges.start()[node + 1]; e++) {
      total += edges.rate()[e];
    }
    return measure[node] * total;
  }
}
