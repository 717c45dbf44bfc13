package org.cmebounds.api;

/**
 * A figure from a simulation. It is not a bound.
 *
 * @param value the estimate, or NaN if the quantity is undefined on the path
 * @param standardError its standard error, or infinity if the path cannot tell it
 */
public record Estimate(double value, double standardError) {}
