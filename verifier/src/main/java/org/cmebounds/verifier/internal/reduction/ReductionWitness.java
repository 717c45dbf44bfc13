package org.cmebounds.verifier.internal.reduction;

import java.util.List;
import java.util.Optional;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.verifier.internal.product.ProductWitness;

/**
 * The steps from a model to the network that all other witnesses are about.
 *
 * @param walls linear forms that are not negative at any reachable state, in the order of proof
 * @param kept the species that stay
 * @param equations rewrite the means that depend on other species
 * @param blocks show that species which do not stay are stable
 */
public record ReductionWitness(
    List<String> walls, List<String> kept, List<Equation> equations, List<Block> blocks) {

  /** Says that the mean of a polynomial f is that of f + QH, for the polynomial H of a function. */
  public record Equation(String of, String function) {}

  /** Species that make a chain by themselves, and a Lyapunov function or its product law. */
  public record Block(
      List<String> species, Optional<Lyapunov> lyapunov, Optional<ProductWitness> product) {}
}
