package org.cmebounds.model.internal.witness;

import java.util.Optional;

/**
 * A function V that tends to infinity and has a negative drift at large counts.
 *
 * @param function V, unless it is a spline or the function of an identity. With an identity this is
 *     the polynomial whose average that bounds.
 * @param allMoments whether V is linear and its drift has the margin that makes all moments finite
 * @param order otherwise the order up to which moments are finite, or 0
 * @param power the power of V whose drift shows that
 */
public record Lyapunov(
    String function,
    boolean allMoments,
    int order,
    int power,
    Optional<Spline> spline,
    Optional<Identity> identity) {

  public Lyapunov(String function, boolean allMoments, int order, int power) {
    this(function, allMoments, order, power, Optional.empty(), Optional.empty());
  }

  /** A spline makes all moments finite. */
  public static Lyapunov of(Spline spline) {
    return new Lyapunov("0", false, 0, 0, Optional.of(spline), Optional.empty());
  }

  /** The identity bounds the average of a polynomial, and so the moments up to an order. */
  public static Lyapunov of(String bounded, int order, Identity identity) {
    return new Lyapunov(bounded, false, order, 0, Optional.empty(), Optional.of(identity));
  }
}
