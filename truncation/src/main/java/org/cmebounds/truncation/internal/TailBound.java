package org.cmebounds.truncation.internal;

import java.util.Optional;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.network.ReactionNetwork;

/**
 * An inequality that limits Σ π(x)·h(x) over the states outside a truncation, for some h ≥ 0 there.
 */
public sealed interface TailBound {
  /** Markov's inequality: ⟨w⟩ ≤ c for the truncation's own weight, so h = w. */
  record Moment(Rational bound) implements TailBound {}

  /**
   * The drift of a norm-like V with −QV ≥ h ≥ 1/scale outside, where h = −QV if the rates are
   * rational. As QV is then bounded above, ⟨QV⟩ ≥ 0, and the sum of π·h outside is at most the sum
   * of π·QV inside.
   */
  final class Drift implements TailBound {
    private final Polynomial base;
    private final int power;
    private final Polynomial function;
    private final Domination domination;
    private final Rational scale;

    private Drift(Polynomial base, int power, Domination domination, Rational scale) {
      this.base = base;
      this.power = power;
      this.function = base.pow(power);
      this.domination = domination;
      this.scale = scale;
    }

    /**
     * Returns the bound if the drift of V, which the caller has proved norm-like, is negative
     * outside.
     */
    public static Optional<Drift> prove(
        ReactionNetwork network, Sublevel sublevel, Polynomial function) {
      return prove(network, sublevel, function, 1);
    }

    /** Returns the same for a power of such a function. */
    public static Optional<Drift> prove(
        ReactionNetwork network, Sublevel sublevel, Polynomial base, int power) {
      Polynomial function = base.pow(power);
      Piecewise one = Piecewise.of(RationalFunction.constant(function.variables(), Rational.ONE));
      return new DriftBound(network, sublevel.outside())
          .drift(function)
          .map(Domination::byNegated)
          .flatMap(
              domination ->
                  domination.constant(one).map(scale -> new Drift(base, power, domination, scale)));
    }

    public Polynomial function() {
      return function;
    }

    Polynomial base() {
      return base;
    }

    int power() {
      return power;
    }

    /** Returns whether a multiple of h provably exceeds f outside. */
    public boolean dominates(Piecewise f) {
      return domination.constant(f).isPresent();
    }

    Domination domination() {
      return domination;
    }

    Rational scale() {
      return scale;
    }
  }
}
