package org.cmebounds.api;

import java.util.List;

/**
 * A steady state of the deterministic rate equations. It is an approximation, not a bound.
 *
 * @param counts the amount of each species, in the network's order
 * @param stable whether small disturbances die out, by the linearised equations
 */
public record FixedPoint(List<Double> counts, boolean stable) {
  /** Copies the counts. */
  public FixedPoint {
    counts = List.copyOf(counts);
  }
}
