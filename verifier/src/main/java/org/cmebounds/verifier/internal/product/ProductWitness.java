package org.cmebounds.verifier.internal.product;

import java.util.List;

/**
 * The law that is proportional to Π cᵢ^xᵢ / (θᵢ(1)⋯θᵢ(xᵢ)).
 *
 * @param factors one for each species
 * @param root which root of its {@code point} each c is
 */
public record ProductWitness(List<Factor> factors, int root) {
  /**
   * The factor of one species.
   *
   * @param kinetics θ, as an expression in that species
   * @param from the least count that is summed; those outside are bounded together
   * @param to the greatest
   */
  public record Factor(String kinetics, String point, int from, int to) {}
}
