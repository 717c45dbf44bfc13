package org.cmebounds.model.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates of a network's rates, for work that proves nothing. It is not thread-safe. */
public final class RoughRates {
  /** Each rate remembers so many values, by the counts that it depends on. */
  private static final int SLOT_BITS = 12;

  private final List<Propensity> propensities;
  private final int[][] used;
  private final long[][] keys;
  private final double[][] values;

  public RoughRates(ReactionNetwork network) {
    propensities = network.propensities();
    used =
        network.channels().stream()
            .map(c -> IntStream.range(0, c.change().length).filter(c.rate()::dependsOn).toArray())
            .toArray(int[][]::new);
    keys = new long[used.length][];
    values = new double[used.length][];
    Arrays.setAll(keys, j -> new long[used[j].length == 0 ? 1 : 1 << SLOT_BITS]);
    Arrays.setAll(values, j -> new double[keys[j].length]);
  }

  /** Returns about the rate of a channel at a state, which is 0 where the rate is. */
  public double at(int channel, int[] state) {
    long key = 1;
    for (int i : used[channel]) {
      key = key * 0x9E3779B97F4A7C15L + state[i];
    }
    int slot = (int) (key + (key >>> 40)) & (keys[channel].length - 1);
    if (keys[channel][slot] != key) {
      values[channel][slot] = propensities.get(channel).roughly(state);
      keys[channel][slot] = key;
    }
    return values[channel][slot];
  }
}
