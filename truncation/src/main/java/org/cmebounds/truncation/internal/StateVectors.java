package org.cmebounds.truncation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.witness.Part;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * Proposes vectors below and above the probabilities of the states, whose residuals have the right
 * signs.
 */
final class StateVectors {
  private StateVectors() {}

  static Part.Vectors of(Excursions excursions, Duals duals, List<TailBound> bounds) {
    int z = excursions.anchor;
    MathContext context = excursions.context();
    Function<Rational, Piecewise> constant =
        value -> Piecewise.of(RationalFunction.constant(excursions.chain.point(z).length, value));
    BigDecimal[] exits = excursions.rateTo(RateGraph.EXIT);
    Duals.Proposal atAnchor =
        duals
            .lowerBound(
                excursions.byNode(node -> node == z ? BigDecimal.ONE : BigDecimal.ZERO),
                constant.apply(Rational.ZERO),
                bounds)
            .orElseThrow();
    Duals.Proposal outflow =
        duals
            .lowerBound(
                excursions.byNode(node -> exits[node].negate()),
                constant.apply(Rational.ZERO),
                bounds)
            .orElseThrow();
    Duals.Proposal outside =
        duals
            .lowerBound(
                excursions.byNode(node -> BigDecimal.ZERO), constant.apply(Rational.of(-1)), bounds)
            .orElseThrow();

    BigDecimal least = atAnchor.bound().max(BigDecimal.ZERO);
    List<BigDecimal> lower =
        shifted(excursions, least, node -> BigDecimal.ZERO, BigDecimal.ONE.negate());
    BigDecimal others =
        lower.stream()
            .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, context))
            .subtract(lower.get(z), context);
    BigDecimal greatest =
        BigDecimal.ONE
            .subtract(others, context)
            .add(excursions.margin(BigDecimal.valueOf(lower.size())), context);
    BitSet entered = excursions.chain.enteredThroughBursts();
    BigDecimal flux = outflow.bound().negate().max(BigDecimal.ZERO);
    List<BigDecimal> upper =
        shifted(
            excursions,
            greatest,
            node -> node < excursions.chain.states() && entered.get(node) ? flux : BigDecimal.ZERO,
            BigDecimal.ONE);
    return new Part.Vectors(z, atAnchor.dual(), outside.dual(), outflow.dual(), lower, upper);
  }

  /**
   * Returns the measure with a value at the anchor and an inflow elsewhere, moved by a margin in a
   * direction.
   */
  private static List<BigDecimal> shifted(
      Excursions excursions,
      BigDecimal atAnchor,
      IntFunction<BigDecimal> inflow,
      BigDecimal direction) {
    int z = excursions.anchor;
    BigDecimal[] plain =
        excursions.occupation(
            excursions.byNode(
                node ->
                    node == z ? atAnchor.multiply(excursions.totalRate(z)) : inflow.apply(node)));
    BigDecimal[] margins = excursions.margins(plain);
    margins[z] = BigDecimal.ZERO;
    BigDecimal[] shift = excursions.occupation(margins);
    return excursions.table(
        x ->
            x == z
                ? atAnchor
                : plain[x]
                    .add(direction.multiply(shift[x]), excursions.context())
                    .max(BigDecimal.ZERO));
  }
}
