package org.cmebounds.model.internal.network;

import java.util.List;
import java.util.SplittableRandom;

/** A seeded sample path by Gillespie's direct method. It proves nothing. */
public final class Trajectory {
  private static final int MAX_COUNT = 1 << 30;

  private final List<Channel> channels;
  private final RoughRates evaluators;
  private final double[] rates;
  private final SplittableRandom random;
  private final int[] state;
  private boolean escaped;

  public Trajectory(ReactionNetwork network, int[] start, long seed) {
    this.channels = network.channels();
    this.evaluators = new RoughRates(network);
    this.rates = new double[channels.size()];
    this.random = new SplittableRandom(seed);
    this.state = start.clone();
  }

  /** Goes on from another state. */
  public void moveTo(int[] other) {
    System.arraycopy(other, 0, state, 0, state.length);
  }

  /** Returns the present counts, which change with each jump and are for reading only. */
  public int[] state() {
    return state;
  }

  /** Returns whether the numbers have outgrown their range. */
  public boolean hasEscaped() {
    return escaped;
  }

  public int count(int species) {
    return state[species];
  }

  /**
   * Makes one jump, and returns the mean time for which the chain stays in the state that it left.
   * Returns infinity if nothing can fire, and NaN if the numbers have outgrown their range.
   */
  public double jump() {
    double total = 0;
    int last = -1;
    for (int j = 0; j < rates.length; j++) {
      rates[j] = evaluators.at(j, state);
      total += rates[j];
      last = rates[j] > 0 ? j : last;
    }
    if (total == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (!Double.isFinite(total)) {
      escaped = true;
      return Double.NaN;
    }
    double rest = random.nextDouble() * total;
    int chosen = 0;
    while (chosen < last && rest >= rates[chosen]) {
      rest -= rates[chosen++];
    }
    escaped = !fire(channels.get(chosen));
    return escaped ? Double.NaN : 1 / total;
  }

  private boolean fire(Channel channel) {
    for (int i = 0; i < state.length; i++) {
      if ((long) state[i] + channel.change()[i] > MAX_COUNT) {
        return false;
      }
      state[i] += channel.change()[i];
    }
    for (Burst burst : channel.bursts()) {
      double size =
          Math.floor(Math.log1p(-random.nextDouble()) / Math.log1p(-burst.stop().approximate()));
      if (!(state[burst.species()] + size <= MAX_COUNT)) {
        return false;
      }
      state[burst.species()] += (int) size;
    }
    return true;
  }
}
