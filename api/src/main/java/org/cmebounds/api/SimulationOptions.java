package org.cmebounds.api;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a simulation. It is immutable: each {@code with} method returns a changed copy.
 */
public final class SimulationOptions {
  private static final int MIN_JUMPS = 1000;

  final long seed;
  final @Nullable Long jumps;
  final Duration timeLimit;
  final Consumer<String> progress;

  private SimulationOptions(
      long seed, @Nullable Long jumps, Duration timeLimit, Consumer<String> progress) {
    this.seed = seed;
    this.jumps = jumps;
    this.timeLimit = timeLimit;
    this.progress = progress;
  }

  /**
   * Returns the seed 1, and a path of about a million jumps that is doubled, up to five times,
   * while it is too short for its standard errors.
   */
  public static SimulationOptions defaults() {
    return new SimulationOptions(1, null, Deadline.NEVER.remaining(), step -> {});
  }

  /** Sets the seed. The same seed gives the same path. */
  public SimulationOptions withSeed(long seed) {
    return new SimulationOptions(seed, jumps, timeLimit, progress);
  }

  /** Fixes the length of the path, which is at least 1,000 jumps. */
  public SimulationOptions withJumps(long jumps) {
    if (jumps < MIN_JUMPS) {
      throw new ModelException("a simulation needs at least " + MIN_JUMPS + " jumps");
    }
    return new SimulationOptions(seed, jumps, timeLimit, progress);
  }

  /** Ends the path after this long, with the estimates so far. An interrupt does the same. */
  public SimulationOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new ModelException("the time limit cannot be negative");
    }
    return new SimulationOptions(seed, jumps, limit, progress);
  }

  /** Sets a listener that gets a line of text now and then. */
  public SimulationOptions withProgress(Consumer<String> listener) {
    return new SimulationOptions(seed, jumps, timeLimit, Objects.requireNonNull(listener));
  }
}
