package org.cmebounds.analysis.internal.run;

import java.time.Duration;
import java.util.function.Consumer;
import org.cmebounds.model.internal.Deadline;
import org.jspecify.annotations.Nullable;

/** What the user has asked of an analysis. It is not changed once it is handed on. */
public final class Settings {
  private static final double DEFAULT_TOLERANCE = 1e-6;

  /** The default limit on states follows the heap, of which a state takes about this much. */
  private static final double BYTES_PER_STATE = 2500;

  private static final double LEAST_MAX_STATES = 1e6;

  public @Nullable Double tolerance;
  public @Nullable Integer order;
  public @Nullable String weight;
  public @Nullable String level;
  public @Nullable String momentBound;
  public @Nullable String lyapunov;
  public Duration timeLimit = Deadline.NEVER.remaining();
  public Method method = Method.AUTO;
  public boolean direct;
  public int maxStates =
      (int)
          Math.min(
              1e9, Math.max(LEAST_MAX_STATES, Runtime.getRuntime().maxMemory() / BYTES_PER_STATE));
  public boolean certificate;
  public Consumer<String> progress = step -> {};

  /** Returns the tolerance, or else the default. */
  public double target() {
    return tolerance == null ? DEFAULT_TOLERANCE : tolerance;
  }

  /** Returns whether the user has said anything of the truncation or the Lyapunov function. */
  public boolean isByHand() {
    return weight != null || level != null || momentBound != null || lyapunov != null || direct;
  }

  /** Returns a changed copy. */
  public Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.tolerance = tolerance;
    copy.order = order;
    copy.weight = weight;
    copy.level = level;
    copy.momentBound = momentBound;
    copy.lyapunov = lyapunov;
    copy.timeLimit = timeLimit;
    copy.method = method;
    copy.direct = direct;
    copy.maxStates = maxStates;
    copy.certificate = certificate;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
