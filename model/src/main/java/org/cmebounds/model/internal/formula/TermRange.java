package org.cmebounds.model.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.algebra.Rounding;

/**
 * A term compiled for interval arithmetic on boxes.
 *
 * <p>Its function is a product of factors and their reciprocals, and is enclosed twice: as it
 * stands, and with the top power of each positive variable taken out of each factor. The second way
 * is exact for x²/(1 + x²), and stays finite where x has no upper end.
 */
final class TermRange {
  private static final Interval ONE = Intervals.point(1);
  private static final int BITS = 64;

  /** A polynomial with integer coefficients, which multiplies or divides. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Factor(
      boolean divides,
      int[] variables,
      int[] degrees,
      Interval[] coefficients,
      int[][] exponents) {}

  /** An atom, with its argument and the ends of its exponent. */
  private record Inner(Atom.Kind kind, TermRange argument, Interval exponent) {}

  private final int species;
  private final List<Inner> atoms;
  private final List<Factor> factors = new ArrayList<>();
  private final Interval scale;
  private final boolean plain;

  /** For each variable, its degree in the numerator less that in the denominator. */
  private final int[] growth;

  TermRange(Term term) {
    species = term.species();
    atoms = term.atoms().stream().map(TermRange::inner).toList();
    RationalFunction f = term.function();
    scale = Intervals.of(split(f.numerator(), false).divide(split(f.denominator(), true)));
    growth = new int[f.variables()];
    Arrays.setAll(growth, i -> f.numerator().degreeIn(i) - f.denominator().degreeIn(i));
    plain = f.isPolynomial() && (f.numerator().degree() <= 1 || f.numerator().terms().size() == 1);
  }

  private static Inner inner(Atom atom) {
    Enclosure exponent = atom.exponent(BITS);
    return new Inner(
        atom.kind(),
        new TermRange(atom.argument()),
        new Interval(exponent.lower().roundDown(), exponent.upper().roundUp()));
  }

  /** Adds the factors of p that are in one variable, and the rest. Returns the constant left. */
  private Rational split(Polynomial p, boolean divides) {
    Polynomial rest = p;
    for (int i = 0; i < p.variables(); i++) {
      if (rest.degreeIn(i) > 0) {
        Polynomial others = rest.coefficientOf(i, rest.degreeIn(i));
        Monomial lead = Collections.max(others.terms().keySet());
        int variable = i;
        Polynomial own =
            rest.part(m -> m.with(variable, 0).equals(lead))
                .divideExactly(Polynomial.of(lead).multiply(others.coefficient(lead)));
        if (own.multiply(others).equals(rest)) {
          factors.add(factor(own.primitive(), divides));
          rest = others.multiply(own.content());
        }
      }
    }
    if (rest.isConstant()) {
      return rest.constantTerm();
    }
    factors.add(factor(rest.primitive(), divides));
    return rest.content();
  }

  private static Factor factor(Polynomial p, boolean divides) {
    int[] used = IntStream.range(0, p.variables()).filter(i -> p.degreeIn(i) > 0).toArray();
    List<Monomial> monomials = p.terms().keySet().stream().sorted().toList();
    return new Factor(
        divides,
        used,
        Arrays.stream(used).map(p::degreeIn).toArray(),
        monomials.stream().map(m -> Intervals.of(p.coefficient(m))).toArray(Interval[]::new),
        monomials.stream()
            .map(m -> Arrays.stream(used).map(m::exponent).toArray())
            .toArray(int[][]::new));
  }

  Interval on(double[] counts, double[] most) {
    double[] lower = atoms.isEmpty() ? counts : Arrays.copyOf(counts, growth.length);
    double[] upper = atoms.isEmpty() ? most : Arrays.copyOf(most, growth.length);
    for (int k = 0; k < atoms.size(); k++) {
      Interval value = apply(atoms.get(k), atoms.get(k).argument.on(counts, most));
      lower[species + k] = value.lower();
      upper[species + k] = value.upper();
    }
    Interval direct = product(lower, upper, false);
    if (plain) {
      return direct;
    }
    Interval scaled = product(lower, upper, true);
    double least = Math.max(direct.lower(), scaled.lower());
    double greatest = Math.min(direct.upper(), scaled.upper());
    return least <= greatest ? new Interval(least, greatest) : Interval.ALL;
  }

  private Interval product(double[] lower, double[] upper, boolean scaled) {
    Interval product = scale;
    for (Factor factor : factors) {
      double least = 0;
      double greatest = 0;
      for (int t = 0; t < factor.coefficients.length; t++) {
        Interval term = factor.coefficients[t];
        for (int k = 0; k < factor.variables.length; k++) {
          int i = factor.variables[k];
          int shift = scaled && lower[i] > 0 ? factor.degrees[k] : 0;
          term = timesPower(term, lower[i], upper[i], factor.exponents[t][k] - shift);
        }
        least = Rounding.addDown(least, term.lower());
        greatest = Rounding.addUp(greatest, term.upper());
      }
      product =
          factor.divides
              ? timesPower(product, least, greatest, -1)
              : times(product, least, greatest);
    }
    for (int i = 0; scaled && i < growth.length; i++) {
      product = timesPower(product, lower[i], upper[i], lower[i] > 0 ? growth[i] : 0);
    }
    return product;
  }

  private static Interval timesPower(Interval a, double lower, double upper, int exponent) {
    if (exponent == 0) {
      return a;
    }
    Interval power = ONE;
    for (int k = 0; k < Math.abs(exponent); k++) {
      power = times(power, lower, upper);
    }
    if (exponent > 0) {
      return times(a, power.lower(), power.upper());
    }
    if (power.contains(0)) {
      return Interval.ALL;
    }
    return times(a, -reciprocalUp(-power.upper()), reciprocalUp(power.lower()));
  }

  private static double reciprocalUp(double value) {
    return Double.isInfinite(value) || Math.abs(value) == 1 ? 1 / value : Math.nextUp(1 / value);
  }

  private static Interval times(Interval a, double lower, double upper) {
    if (a.lower() >= 0 && lower >= 0) {
      return new Interval(-productUp(-a.lower(), lower), productUp(a.upper(), upper));
    }
    return new Interval(
        -greatest(-a.upper(), -a.lower(), lower, upper),
        greatest(a.lower(), a.upper(), lower, upper));
  }

  private static double greatest(double a, double b, double c, double d) {
    return Math.max(
        Math.max(productUp(a, c), productUp(a, d)), Math.max(productUp(b, c), productUp(b, d)));
  }

  /** Small whole numbers stay exact, so that x(x − 1) is 0 at 1. */
  private static double productUp(double a, double b) {
    double product = a * b;
    return Math.abs(product) < 0x1p53 && a == Math.rint(a) && b == Math.rint(b)
        ? product
        : Rounding.multiplyUp(a, b);
  }

  /** The Java specification has each of these functions within one unit in the last place. */
  private static Interval apply(Inner atom, Interval x) {
    double least = Math.max(0, x.lower());
    double most = Math.max(0, x.upper());
    return switch (atom.kind) {
      case EXP ->
          new Interval(
              Math.max(0, below(StrictMath.exp(x.lower()))), above(StrictMath.exp(x.upper())));
      case LOG -> new Interval(below(StrictMath.log(least)), above(StrictMath.log(most)));
      case ROOT ->
          new Interval(
              Math.max(
                  0,
                  below(
                      StrictMath.pow(
                          least, least < 1 ? atom.exponent.upper() : atom.exponent.lower()))),
              most == 0
                  ? 0
                  : above(
                      StrictMath.pow(
                          most, most < 1 ? atom.exponent.lower() : atom.exponent.upper())));
      case PI -> new Interval(below(Math.PI), above(Math.PI));
    };
  }

  /** Two steps cover that unit where it halves at a power of two. */
  private static double above(double value) {
    return Math.nextUp(Math.nextUp(value));
  }

  private static double below(double value) {
    return -above(-value);
  }
}
