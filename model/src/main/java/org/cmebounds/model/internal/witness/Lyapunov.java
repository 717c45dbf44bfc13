package org.cmebounds.model.internal.witness;

/**
 * A function V that tends to infinity and has a negative drift at large counts.
 *
 * @param allMoments whether V is linear and its drift has the margin that makes all moments finite
 * @param order otherwise the order up to which moments are finite, or 0
 * @param power the power of V whose drift shows that
 */
public record Lyapunov(String function, boolean allMoments, int order, int power) {}
