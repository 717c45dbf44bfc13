package org.cmebounds.truncation.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.cmebounds.model.internal.network.Burst;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.RoughRates;
import org.cmebounds.truncation.internal.elimination.StateIndex;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.symbolic.Model;

/**
 * Spreads a set of states outward from some seeds, the most urgent first, as in Dijkstra's method.
 * An <em>urgency</em> is the logarithm of the flux through a state over the flux that can be
 * neglected, and each step lowers it by its cost.
 */
final class Flood {
  private static final int MAX_COUNT = 1 << 30;

  /** A way to move, where a channel may fire. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Step(int channel, int[] change) {}

  private record Candidate(int state, double urgency) {}

  private final StateIndex index;
  private final BitSet chosen = new BitSet();
  private final Queue<Candidate> open =
      new PriorityQueue<>((a, b) -> Double.compare(b.urgency, a.urgency));
  private double[] urgencies = new double[0];
  private int size;

  Flood(int species) {
    index = new StateIndex(species);
  }

  /** Returns the steps of a network. A burst steps one molecule at a time. */
  static List<Step> steps(ReactionNetwork network) {
    List<Step> steps = new ArrayList<>();
    for (int j = 0; j < network.channels().size(); j++) {
      Channel channel = network.channels().get(j);
      steps.add(new Step(j, channel.change()));
      for (Burst burst : channel.bursts()) {
        int[] more = channel.change().clone();
        more[burst.species()]++;
        steps.add(new Step(j, more));
      }
    }
    return steps;
  }

  int size() {
    return size;
  }

  /** Takes a state into the set, without spreading from it. */
  void keep(int[] state) {
    choose(index.add(state));
  }

  private void choose(int state) {
    size += chosen.get(state) ? 0 : 1;
    chosen.set(state);
  }

  boolean has(int[] state) {
    int found = index.indexOf(state);
    return found >= 0 && chosen.get(found);
  }

  void seed(int[] state, double urgency) {
    int found = index.add(state);
    if (found >= urgencies.length) {
      int known = urgencies.length;
      urgencies = Arrays.copyOf(urgencies, 2 * index.size());
      Arrays.fill(urgencies, known, urgencies.length, Double.NEGATIVE_INFINITY);
    }
    if (!chosen.get(found) && urgency > urgencies[found]) {
      urgencies[found] = urgency;
      open.add(new Candidate(found, urgency));
    }
  }

  /** Spreads until no state is urgent and the set has a least size, or else until a greatest. */
  void spread(Model model, List<Step> steps, double[] costs, int least, int most) {
    RoughRates rates = new RoughRates(model.network());
    while (!open.isEmpty() && size < most && (size < least || open.element().urgency > 0)) {
      Candidate next = open.remove();
      if (chosen.get(next.state)) {
        continue;
      }
      choose(next.state);
      if (size % 4096 == 0) {
        model.deadline().check();
      }
      int[] state = index.get(next.state);
      int[] moved = new int[state.length];
      for (int k = 0; k < costs.length; k++) {
        if (rates.at(steps.get(k).channel, state) > 0 && move(state, steps.get(k).change, moved)) {
          seed(moved, next.urgency - costs[k]);
        }
      }
    }
  }

  /** Writes the sum of a state and a change, and returns whether that is in range. */
  static boolean move(int[] state, int[] change, int[] moved) {
    boolean inRange = true;
    for (int i = 0; i < state.length; i++) {
      moved[i] = state[i] + change[i];
      inRange &= moved[i] >= 0 && moved[i] <= MAX_COUNT;
    }
    return inRange;
  }

  States states() {
    return index.sorted(chosen);
  }
}
