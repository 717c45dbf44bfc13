package org.cmebounds.truncation.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Barriers;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * What the graph of a chain alone proves: which classes are closed, and which nodes have no mass.
 */
final class Communication {
  private final Chain chain;
  private final int[][] successors;
  private final int[][] predecessors;
  private final int[] stack;
  private final BitSet fromStart;
  private final BitSet possible;
  private final BitSet escaping;
  private final List<Integer> roots = new ArrayList<>();
  private final List<Integer> trappingSpecies = new ArrayList<>();
  private final BitSet dead = new BitSet();
  private final BitSet feeding = new BitSet();

  /** The start is a node, or −1 if it lies outside or if every state counts. */
  Communication(Chain chain, int start, ReactionNetwork network) {
    this.chain = chain;
    stack = new int[chain.graph().size()];
    successors = chain.graph().successors();
    predecessors = chain.graph().predecessors();
    BitSet origins = new BitSet();
    if (network.space().start().isEmpty()) {
      origins.set(0, chain.states());
    } else if (start >= 0) {
      origins.set(start);
    }
    fromStart = closure(origins, successors);
    origins.or(chain.entries());
    possible = closure(origins, successors);
    BitSet leaving = new BitSet();
    chain.exits().forEach(exit -> leaving.set(exit.node()));
    escaping = closure(leaving, predecessors);
    BitSet trapped = (BitSet) possible.clone();
    trapped.andNot(escaping);
    findClosedClasses(trapped);
    for (int species = 0; species < network.species().size(); species++) {
      dropLeadingToFace(network, species);
    }
  }

  /**
   * Takes the bottom components of the trapped nodes. A search backward that has not met a node yet
   * starts anew there, and the last such start reaches only nodes that lead back to it.
   */
  private void findClosedClasses(BitSet trapped) {
    Deque<Integer> starts = new ArrayDeque<>();
    BitSet seen = new BitSet();
    trapped.stream()
        .forEach(
            node -> {
              if (!seen.get(node)) {
                starts.push(node);
                spread(seen, node, predecessors);
              }
            });
    BitSet members = new BitSet();
    for (int node : starts) {
      if (!feeding.get(node)) {
        roots.add(node);
        spread(feeding, node, predecessors);
        spread(members, node, successors);
      }
    }
    Collections.sort(roots);
    dead.or(feeding);
    dead.andNot(members);
  }

  /** A state that can reach a count of zero from which the species never returns is transient. */
  private void dropLeadingToFace(ReactionNetwork network, int species) {
    StateSpace space = network.space();
    long least = space.align(species, space.min(species));
    if (new Barriers(network.moves(), species, space.origin()[species], space.step(species))
            .ceiling(least)
        != least) {
      return;
    }
    trappingSpecies.add(species);
    BitSet face = new BitSet();
    IntStream.range(0, chain.states())
        .filter(node -> chain.point(node)[species] == least)
        .forEach(face::set);
    BitSet doomed = closure(face, predecessors).get(0, chain.states());
    doomed.andNot(face);
    dead.or(closure(doomed, predecessors));
  }

  /** Returns the states that may have mass and are in no closed class. */
  BitSet rest() {
    BitSet rest = possible.get(0, chain.states());
    rest.andNot(dead);
    rest.andNot(feeding);
    return rest;
  }

  /** Returns the species that never leave their least count once they reach it. */
  List<Integer> trappingSpecies() {
    return trappingSpecies;
  }

  /** Returns the states that the start reaches, if it provably reaches no others. */
  Optional<BitSet> finiteReach() {
    return fromStart.isEmpty() || fromStart.intersects(escaping)
        ? Optional.empty()
        : Optional.of(fromStart.get(0, chain.states()));
  }

  /** Returns one node of each closed class inside the truncation that is not proved unreachable. */
  int[] roots() {
    return roots.stream().mapToInt(root -> root).toArray();
  }

  /** Returns whether the start provably reaches a node. Without a start, every state counts. */
  boolean isReached(int node) {
    return fromStart.get(node);
  }

  /** Returns whether some path from outside the truncation may lead to a closed class inside. */
  boolean classesCanBeEntered() {
    return feeding.intersects(chain.entries());
  }

  /** Returns the entry nodes that may have mass and are in no closed class. */
  int[] entries() {
    BitSet entries = chain.entries();
    entries.andNot(dead);
    entries.andNot(feeding);
    return entries.stream().toArray();
  }

  BitSet reachableFrom(IntStream nodes) {
    BitSet reached = new BitSet();
    nodes.forEach(node -> spread(reached, node, successors));
    return reached;
  }

  private BitSet closure(BitSet nodes, int[][] edges) {
    BitSet reached = new BitSet();
    nodes.stream().forEach(node -> spread(reached, node, edges));
    return reached;
  }

  private void spread(BitSet reached, int from, int[][] edges) {
    int open = reached.get(from) ? 0 : 1;
    stack[0] = from;
    reached.set(from);
    while (open > 0) {
      for (int next : edges[stack[--open]]) {
        if (!reached.get(next)) {
          reached.set(next);
          stack[open++] = next;
        }
      }
    }
  }
}
