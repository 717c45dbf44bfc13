package org.cmebounds.truncation.internal.elimination;

import java.util.Arrays;
import java.util.BitSet;
import org.cmebounds.verifier.internal.chain.States;

/** Numbers states in the order in which they are added. */
public final class StateIndex {
  private final int width;
  private int[] counts;
  private int[] slots = new int[1 << 10];
  private int size;

  public StateIndex(int width) {
    this.width = width;
    this.counts = new int[width * slots.length / 2];
  }

  public int size() {
    return size;
  }

  public int[] get(int index) {
    return Arrays.copyOfRange(counts, index * width, (index + 1) * width);
  }

  /** Returns the number of a state, or −1. */
  public int indexOf(int[] state) {
    return slots[slot(state, 0)] - 1;
  }

  /** Returns the number of a state, which is added if it is new. */
  public int add(int[] state) {
    int slot = slot(state, 0);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    System.arraycopy(state, 0, counts, size * width, width);
    slots[slot] = ++size;
    if (2 * size == slots.length) {
      slots = new int[2 * slots.length];
      counts = Arrays.copyOf(counts, Math.multiplyExact(width, slots.length / 2));
      for (int index = 0; index < size; index++) {
        slots[slot(counts, index * width)] = index + 1;
      }
    }
    return size - 1;
  }

  private int slot(int[] array, int from) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (hash + array[from + i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    int slot = (int) (hash >>> 20) & (slots.length - 1);
    while (slots[slot] > 0
        && !Arrays.equals(
            counts, (slots[slot] - 1) * width, slots[slot] * width, array, from, from + width)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Returns some of the states in order, by a stable sort on each species from the last. */
  public States sorted(BitSet chosen) {
    int[] order = chosen.stream().toArray();
    long[] keys = new long[order.length];
    for (int i = width - 1; i >= 0; i--) {
      int[] before = order.clone();
      int species = i;
      Arrays.setAll(keys, k -> (long) counts[before[k] * width + species] << 32 | k);
      Arrays.parallelSort(keys);
      Arrays.setAll(order, k -> before[(int) keys[k]]);
    }
    int[] flat = new int[order.length * width];
    Arrays.setAll(flat, k -> counts[order[k / width] * width + k % width]);
    return new States(order.length, flat);
  }
}
