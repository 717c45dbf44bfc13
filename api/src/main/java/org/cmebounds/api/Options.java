package org.cmebounds.api;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.cmebounds.analysis.internal.run.Method;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.model.ModelException;

/**
 * The settings of an analysis. It is immutable: each {@code with} method returns a changed copy. An
 * analysis ignores the settings that do not concern it. Expressions are written as in a model file,
 * and may use its names.
 */
public final class Options {
  final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /**
   * Returns a tolerance of 1e-6, a limit of a million states, and everything else left to the
   * analysis.
   */
  public static Options defaults() {
    return new Options(new Settings());
  }

  /**
   * Sets the target: the total-variation error of a distribution, or the relative width of a bound.
   */
  public Options withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 1, "the tolerance must be between 0 and 1");
    return with(copy -> copy.tolerance = tolerance);
  }

  /**
   * Fixes the order of the moment relaxation, also where it gives the moment bound of a truncation.
   */
  public Options withOrder(int order) {
    require(order >= 1 && order <= 200, "the order must be from 1 to 200");
    return with(copy -> copy.order = order);
  }

  /**
   * Fixes the weight w of the truncation {w &lt; r}: a non-negative rational function that tends to
   * infinity.
   */
  public Options withWeight(String expression) {
    return with(copy -> copy.weight = Objects.requireNonNull(expression));
  }

  /**
   * Fixes the level r, in place of a tolerance. Without a weight, w is the sum of the unbounded
   * species.
   */
  public Options withLevel(String expression) {
    return with(copy -> copy.level = Objects.requireNonNull(expression));
  }

  /** Supplies c with ⟨w⟩ ≤ c for the given weight. Results are conditional on it. */
  public Options withMomentBound(String expression) {
    return with(copy -> copy.momentBound = Objects.requireNonNull(expression));
  }

  /**
   * Supplies a Lyapunov function to check, in place of the search: a polynomial, or one with cases.
   */
  public Options withLyapunovFunction(String expression) {
    return with(copy -> copy.lyapunov = Objects.requireNonNull(expression));
  }

  /**
   * Chooses the method of {@code average}. A weight, a level, a moment bound or the direct
   * formulation means the truncation.
   */
  public Options withMethod(AverageMethod method) {
    return with(copy -> copy.method = Method.valueOf(method.name()));
  }

  /** Chooses how a truncation's linear programs are posed. */
  public Options withFormulation(Formulation formulation) {
    return with(copy -> copy.direct = Objects.requireNonNull(formulation) == Formulation.DIRECT);
  }

  /** Ends the analysis after this long, with the best bounds so far. An interrupt does the same. */
  public Options withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit cannot be negative");
    return with(copy -> copy.timeLimit = limit);
  }

  /** Ends the growth of a truncation at this size, with the best bounds so far. */
  public Options withMaxStates(int maxStates) {
    require(maxStates >= 1, "the limit on states must be at least 1");
    return with(copy -> copy.maxStates = maxStates);
  }

  /**
   * Asks {@code moments}, {@code distribution}, {@code marginal}, {@code average}, {@code classes}
   * and {@code likelihood} for a {@link Certificate}, which writes down the proof of their bounds.
   */
  public Options withCertificate() {
    return with(copy -> copy.certificate = true);
  }

  /** Sets a listener that gets a line of text as each step begins. */
  public Options withProgress(Consumer<String> listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener));
  }

  /** Returns these settings for an analysis that writes no certificate. */
  Options plain() {
    return with(copy -> copy.certificate = false);
  }

  private Options with(Consumer<Settings> change) {
    return new Options(settings.with(change));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new ModelException(message);
    }
  }
}
