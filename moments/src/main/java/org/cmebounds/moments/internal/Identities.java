package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Cell;
import org.cmebounds.model.internal.witness.Identity;

/**
 * Writes proofs as polynomial identities that need no elimination to check. The multiples of the
 * equations that a proof uses are the coefficients of the function H.
 */
final class Identities {
  private final ReactionNetwork network;
  private final Layers layers;
  private final Modes modes;
  private final boolean local;
  private final MomentEquations equations;
  private final Map<Echelon, Echelon> retraced = new HashMap<>();

  Identities(ReactionNetwork network, Layers layers, MomentEquations equations) {
    this.network = network;
    this.layers = layers;
    this.modes = layers.modes();
    this.local = layers instanceof LocalLayers;
    this.equations = equations;
  }

  private Echelon.Remainder remainder(LinearForm objective, Proved proved) {
    return retraced(proved.equations()).reduce(SumOfSquares.subtract(objective, proved.squares()));
  }

  private synchronized Echelon retraced(Echelon plain) {
    return retraced.computeIfAbsent(
        plain, key -> key.rows().isEmpty() ? key : key.retraced(equations.tagged()));
  }

  /** Returns the coefficients of H, by their tags. */
  Map<Moment, Rational> function(LinearForm objective, Proved proved) {
    Echelon.Remainder remainder = remainder(objective, proved);
    Map<Moment, Rational> function = new HashMap<>();
    remainder
        .numerators()
        .forEach((tag, c) -> function.put(tag, Rational.of(c.negate(), remainder.denominator())));
    function.keySet().removeIf(moment -> !moment.isTag());
    return function;
  }

  /** The reserve has been taken off the objective already. */
  Identity of(LinearForm objective, Proved proved, LinearForm reserve) {
    Echelon.Remainder remainder = remainder(objective, proved);
    // The verifier sees the signs of a polynomial remainder for itself.
    int seen = local || layers.count() == modes.count() ? modes.count() : 0;
    SortedMap<Moment, BigInteger> terms = new TreeMap<>(remainder.numerators());
    terms.keySet().removeIf(m -> m.layer() >= 0 && m.layer() < seen);
    BigInteger common = terms.values().stream().reduce(remainder.denominator(), BigInteger::gcd);
    terms.replaceAll((moment, c) -> c.divide(common));
    BigInteger scale = remainder.denominator().divide(common);
    return new Identity(
        local ? "1" : text(network.generator().denominator()),
        scale,
        terms.getOrDefault(Moment.UNIT, BigInteger.ZERO),
        modes.discrete().stream().map(network.species()::get).toList(),
        IntStream.range(0, modes.count())
            .mapToObj(mode -> mode(mode, terms, scale, proved.squares(), reserve))
            .toList(),
        local ? Optional.of(modes.cuts()) : Optional.empty());
  }

  private Identity.Mode mode(
      int mode,
      SortedMap<Moment, BigInteger> terms,
      BigInteger scale,
      List<SumOfSquares> sums,
      LinearForm reserve) {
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
                sum.coefficients(),
                over(matrix.layer())));
      }
    }
    terms.forEach(
        (moment, c) -> {
          if (moment.equals(Moment.tag(modes.patch(mode), moment.monomial()))) {
            function.put(moment.monomial().format(network.species()), c.negate());
          } else if (moment.layer() >= 0 && layers.modeOf(moment.layer()) == mode) {
            squares.add(single(moment, c, 0));
          }
        });
    List<Identity.Squares> spare =
        new TreeMap<>(reserve.terms())
            .entrySet().stream()
                .filter(term -> layers.modeOf(term.getKey().layer()) == mode)
                .map(term -> single(term.getKey(), scale, term.getValue().log2()))
                .toList();
    return new Identity.Mode(
        modes.counts(mode), function, squares, Optional.of(spare).filter(all -> !all.isEmpty()));
  }

  /** Returns a multiple of one moment's own function. */
  private Identity.Squares single(Moment moment, BigInteger weight, int exponent) {
    return new Identity.Squares(
        weight,
        exponent,
        multipliers(moment.layer(), Polynomial.of(moment.monomial())),
        List.of("1"),
        new BigInteger[][] {{BigInteger.ONE}},
        over(moment.layer()));
  }

  private Optional<String> over(int layer) {
    return local && layer >= modes.count()
        ? Optional.of(text(layers.denominator(layer)))
        : Optional.empty();
  }

  /** Returns factors whose product is g, times what the layer lacks of any common denominator. */
  private List<String> multipliers(int layer, Polynomial g) {
    Stream<Polynomial> cofactor =
        local
            ? Stream.of()
            : Stream.of(network.generator().denominator().divideExactly(layers.denominator(layer)));
    return Stream.concat(factors(layers.modeOf(layer), g).stream(), cofactor)
        .map(this::text)
        .filter(text -> !text.equals("1"))
        .toList();
  }

  /**
   * Finds the end of a range that a multiplier came from, as its sign is plain only before species
   * are eliminated.
   */
  private List<Polynomial> factors(int mode, Polynomial g) {
    Cell cell = modes.cell(mode);
    int n = g.variables();
    List<Polynomial> partners =
        Stream.concat(
                Stream.of(Polynomial.constant(n, 1)),
                Arrays.stream(modes.variables(mode)).mapToObj(i -> Polynomial.variable(n, i)))
            .toList();
    for (Polynomial range :
        g.hasNoNegativeCoefficient() ? List.<Polynomial>of() : modes.ranges(cell).toList()) {
      for (Polynomial partner : partners) {
        Polynomial product = cell.restrict(range).multiply(partner);
        if (product.primitive().equals(g)) {
          return List.of(
              range.multiply(Rational.ONE.divide(product.content())), cell.inCounts(partner));
        }
      }
    }
    return List.of(cell.inCounts(g));
  }

  private String text(Polynomial p) {
    return p.format(network.species());
  }
}
