package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Identity;

/**
 * Writes proofs as polynomial identities that need no elimination to check. The multiples of the
 * equations that a proof uses are the coefficients of the function H.
 */
final class Identities {
  private final ReactionNetwork network;
  private final Layers layers;
  private final int order;
  private final Map<Echelon, Echelon> retraced = new HashMap<>();

  Identities(ReactionNetwork network, Layers layers, int order) {
    this.network = network;
    this.layers = layers;
    this.order = order;
  }

  synchronized Identity of(LinearForm objective, Proved proved) {
    Echelon equations =
        retraced.computeIfAbsent(
            proved.equations(),
            plain ->
                plain.rows().isEmpty()
                    ? plain
                    : plain.retraced(MomentEquations.tagged(network, layers, order)));
    Echelon.Remainder remainder =
        equations.reduce(SumOfSquares.subtract(objective, proved.squares()));
    // With one family the verifier sees the signs of the remainder for itself.
    SortedMap<Moment, BigInteger> terms = new TreeMap<>(remainder.numerators());
    terms.keySet().removeIf(m -> layers.families() == 1 && m.layer() >= 0);
    BigInteger common = terms.values().stream().reduce(remainder.denominator(), BigInteger::gcd);
    terms.replaceAll((moment, c) -> c.divide(common));
    BigInteger scale = remainder.denominator().divide(common);
    Modes modes = layers.modes();
    return new Identity(
        text(network.generator().denominator()),
        scale,
        terms.getOrDefault(Moment.UNIT, BigInteger.ZERO),
        modes.discrete().stream().map(network.species()::get).toList(),
        IntStream.range(0, modes.count())
            .mapToObj(mode -> mode(mode, terms, scale, proved.squares()))
            .toList());
  }

  private Identity.Mode mode(
      int mode, SortedMap<Moment, BigInteger> terms, BigInteger scale, List<SumOfSquares> sums) {
    Map<String, BigInteger> function = new LinkedHashMap<>();
    List<Identity.Squares> squares = new ArrayList<>();
    for (SumOfSquares sum : sums) {
      LocalisingMatrix matrix = sum.matrix();
      if (layers.modeOf(matrix.layer()) == mode) {
        squares.add(
            new Identity.Squares(
                scale,
                sum.exponent(),
                multipliers(matrix.layer(), matrix.multiplier()),
                matrix.rows().stream().map(row -> row.format(network.species())).toList(),
                sum.coefficients()));
      }
    }
    terms.forEach(
        (moment, c) -> {
          if (moment.equals(Moment.tag(mode, moment.monomial()))) {
            function.put(moment.monomial().format(network.species()), c.negate());
          } else if (moment.layer() >= 0 && layers.modeOf(moment.layer()) == mode) {
            squares.add(
                new Identity.Squares(
                    c,
                    0,
                    multipliers(moment.layer(), Polynomial.of(moment.monomial())),
                    List.of("1"),
                    new BigInteger[][] {{BigInteger.ONE}}));
          }
        });
    return new Identity.Mode(layers.modes().counts(mode), function, squares);
  }

  /** Returns factors whose product is g over the layer's denominator, times the common one. */
  private List<String> multipliers(int layer, Polynomial g) {
    Polynomial cofactor =
        network.generator().denominator().divideExactly(layers.denominator(layer));
    return Stream.concat(factors(layers.modeOf(layer), g).stream(), Stream.of(cofactor))
        .map(this::text)
        .filter(text -> !text.equals("1"))
        .toList();
  }

  /**
   * Finds the end of a range that a multiplier came from, as its sign is plain only before species
   * are eliminated.
   */
  private List<Polynomial> factors(int mode, Polynomial g) {
    Modes modes = layers.modes();
    int n = g.variables();
    List<Polynomial> partners =
        Stream.concat(
                Stream.of(Polynomial.constant(n, 1)),
                Arrays.stream(modes.variables()).mapToObj(i -> Polynomial.variable(n, i)))
            .toList();
    for (Polynomial range :
        g.hasNoNegativeCoefficient() ? List.<Polynomial>of() : modes.ranges().toList()) {
      for (Polynomial partner : partners) {
        Polynomial product = modes.restrict(mode, range).multiply(partner);
        if (product.primitive().equals(g)) {
          return List.of(range.multiply(Rational.ONE.divide(product.content())), partner);
        }
      }
    }
    return List.of(g);
  }

  private String text(Polynomial p) {
    return p.format(network.species());
  }
}
