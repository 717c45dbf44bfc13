package org.cmebounds.model.internal.network;

import java.util.List;
import java.util.function.Supplier;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.formula.FormulaEvaluator;
import org.cmebounds.model.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** The rate of a channel, compiled for states of its network's space. It is not thread-safe. */
public final class Propensity {

  private final String name;
  private final List<String> species;
  private final FormulaEvaluator enclosed;
  private final @Nullable Evaluator rational;

  Propensity(Channel channel, List<String> species) {
    this.name = channel.name();
    this.species = species;
    this.enclosed = new FormulaEvaluator(channel.rate());
    this.rational = channel.rate().asRational().map(Evaluator::of).orElse(null);
  }

  /**
   * Returns the rate to within {@link Evaluator#ROUNDINGS} roundings, so 0 only for 0. Returns NaN
   * if it is outside the range of normal doubles.
   */
  public double nearly(int[] state) {
    return rational != null
        ? rational.nearly(state)
        : explained(state, () -> enclosed.nearly(state));
  }

  /** Returns the rate exactly if it is a rational function, and else to a relative 2^−bits. */
  public Rational closely(int[] state, int bits) {
    return rational != null
        ? rational.exactly(state)
        : explained(state, () -> enclosed.enclose(state, bits).lower());
  }

  /** Returns an estimate for simulation, which is 0 where the rate is. */
  double roughly(int[] state) {
    return rational != null
        ? rational.nearly(state)
        : explained(state, () -> enclosed.roughly(state));
  }

  /** Returns false only if the rate is exactly zero. */
  public boolean mayFire(int[] state) {
    return rational != null ? rational.signum(state) != 0 : nearly(state) != 0;
  }

  private <T> T explained(int[] state, Supplier<T> evaluation) {
    try {
      return evaluation.get();
    } catch (ArithmeticException e) {
      throw new ModelException(
          "cannot evaluate the rate of "
              + name
              + " at "
              + ReactionNetwork.describe(species, StateSpace.widen(state))
              + ": "
              + e.getMessage()
              + "; simplify the rate");
    }
  }
}
