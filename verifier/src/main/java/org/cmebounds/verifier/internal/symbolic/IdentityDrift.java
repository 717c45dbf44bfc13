package org.cmebounds.verifier.internal.symbolic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Burst;
import org.cmebounds.model.internal.witness.Identity;

/**
 * The function of an identity as a drift function. An identity for an upper bound ⟨w⟩ ≤ c shows QV
 * ≤ c − w at every state, for V = H/scale.
 */
public final class IdentityDrift implements TailFunction {
  private final Model model;
  private final int[] species;
  private final Map<List<Integer>, Polynomial> modes = new HashMap<>();
  private final Polynomial excess;
  private final Assumptions moments;

  /** Checks the identity that bounds the average of a polynomial from above. */
  public IdentityDrift(Model model, Identity identity, Polynomial bounded) {
    this.model = model;
    Refusal.wellFormed(identity.cuts().isEmpty(), "a drift needs a plain identity");
    IdentityCheck.Bound bound =
        IdentityCheck.lowerBound(model, identity, RationalFunction.of(bounded.negate()));
    excess = bounded.add(bound.value());
    moments = bound.premises();
    species = identity.modeSpecies().stream().mapToInt(model::species).toArray();
    Rational scale = Rational.of(BigInteger.ONE, identity.scale());
    for (Identity.Mode mode : identity.modes()) {
      modes.put(mode.counts(), IdentityParts.function(model, mode).multiply(scale));
    }
  }

  /** Returns w − c, which is at most −QV. */
  public Polynomial excess() {
    return excess;
  }

  /** Returns what ⟨QV⟩ = 0 rests on, if V is not known to be bounded below. */
  public Assumptions moments() {
    return moments;
  }

  /** Requires V to tend to infinity. The identity has shown that the modes cover the states. */
  void requireGrowth() {
    modes.forEach(
        (counts, function) -> {
          Refusal.wellFormed(counts.size() == species.length, "a mode has the wrong length");
          Polynomial v = model.network().space().reduce(function);
          for (int k = 0; k < species.length; k++) {
            v = v.substitute(species[k], counts.get(k));
          }
          Refusal.unless(
              LeadingForm.grows(model, v, 1), () -> "it is not shown that V tends to infinity");
        });
  }

  @Override
  public Function<int[], Rational> after(List<Burst> pending) {
    return compiled(pending, Evaluator::exactly);
  }

  @Override
  public Function<int[], double[]> splitAfter(List<Burst> pending) {
    return compiled(pending, Evaluator::split);
  }

  /** A species that comes in bursts has no maximum, so no burst changes the mode. */
  private <T> Function<int[], T> compiled(
      List<Burst> pending, BiFunction<Evaluator, int[], T> evaluation) {
    Map<List<Integer>, Evaluator> expected = new HashMap<>();
    modes.forEach(
        (counts, v) -> {
          Polynomial average = v;
          for (Burst burst : pending) {
            average = burst.average(average);
          }
          expected.put(counts, Evaluator.of(average));
        });
    Evaluator zero = Evaluator.of(model.constant(0));
    return state ->
        evaluation.apply(
            expected.getOrDefault(Arrays.stream(species).mapToObj(i -> state[i]).toList(), zero),
            state);
  }
}
