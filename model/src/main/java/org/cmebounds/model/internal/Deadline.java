package org.cmebounds.model.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The moment at which work must stop. */
public final class Deadline {
  /** No limit. */
  public static final Deadline NEVER = new Deadline(Long.MAX_VALUE, null);

  private final long start = System.nanoTime();
  private final long nanos;
  private final @Nullable Thread owner;
  private volatile long held;

  private Deadline(long nanos, @Nullable Thread owner) {
    this.nanos = nanos;
    this.owner = owner;
  }

  /**
   * Returns the deadline that passes this long from now, or for all threads when this one is
   * interrupted.
   */
  public static Deadline after(Duration limit) {
    return new Deadline(
        limit.compareTo(NEVER.remaining()) >= 0 ? Long.MAX_VALUE : limit.toNanos(),
        Thread.currentThread());
  }

  /** Returns whether there is a limit on the time. */
  public boolean isLimited() {
    return nanos != Long.MAX_VALUE;
  }

  /** Returns the deadline that passes once a share of the remaining time is used. */
  public Deadline share(double share) {
    return isLimited()
        ? new Deadline((long) (share * (double) remaining().toNanos()), owner)
        : this;
  }

  /** Brings this deadline forward by a share of the remaining time, until {@link #release}. */
  public void holdBack(double share) {
    release();
    held = isLimited() ? (long) (share * (double) remaining().toNanos()) : 0;
  }

  public void release() {
    held = 0;
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, nanos - held - (System.nanoTime() - start)));
  }

  public boolean passed() {
    return System.nanoTime() - start >= nanos - held || (owner != null && owner.isInterrupted());
  }

  /** Throws {@link Passed} if the time is up. */
  public void check() {
    if (passed()) {
      throw new Passed();
    }
  }

  /** Unwinds to the caller that holds the best result so far. */
  public static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Passed() {
      super("the time limit was reached");
    }
  }
}
