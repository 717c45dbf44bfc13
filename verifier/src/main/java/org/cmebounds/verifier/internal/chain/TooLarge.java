package org.cmebounds.verifier.internal.chain;

import java.util.Locale;

/** Says that a truncation exceeds a limit on states or memory. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What the states, their jumps and their bounds take beside any factors. */
  private static final double BYTES_PER_STATE = 350;

  private static final double BYTES_PER_JUMP = 50;
  private static final double USABLE_SHARE = 0.8;

  private final boolean memory;

  /** Says that the states are too many. */
  public TooLarge(String message) {
    this(message, false);
  }

  private TooLarge(String message, boolean memory) {
    super(message);
    this.memory = memory;
  }

  /** Says that a truncation needs more than some states. */
  public static TooLarge beyond(int maxStates) {
    return new TooLarge("the truncation has more than the limit of " + maxStates + " states");
  }

  /** Returns whether the limit is that of the heap. */
  public boolean isMemory() {
    return memory;
  }

  /** Returns whether the heap can hold a truncation and so many doubles of factors. */
  public static boolean fits(int states, long jumps, double doubles) {
    return heap(states, jumps, doubles) <= (double) Runtime.getRuntime().maxMemory();
  }

  /** Refuses, before the memory is taken, a truncation that the heap cannot hold. */
  public static void check(int states, long jumps, double doubles) {
    if (!fits(states, jumps, doubles)) {
      throw new TooLarge(
          String.format(
              Locale.ROOT,
              "a truncation of %d states needs a heap of at least %.2f GiB, and this one has %.2f"
                  + " GiB",
              states,
              heap(states, jumps, doubles) / 0x1p30,
              (double) Runtime.getRuntime().maxMemory() / 0x1p30),
          true);
    }
  }

  private static double heap(int states, long jumps, double doubles) {
    return (BYTES_PER_STATE * states + BYTES_PER_JUMP * (double) jumps + Double.BYTES * doubles)
        / USABLE_SHARE;
  }
}
