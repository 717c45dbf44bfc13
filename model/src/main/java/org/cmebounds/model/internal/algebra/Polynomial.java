package org.cmebounds.model.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial with rational coefficients in a fixed number of variables. */
public final class Polynomial {
  private final int variables;
  private final Map<Monomial, Rational> terms;

  private Polynomial(int variables, Map<Monomial, Rational> terms) {
    terms.values().removeIf(Rational::isZero);
    this.variables = variables;
    this.terms = Collections.unmodifiableMap(terms);
  }

  public static Polynomial of(int variables, Map<Monomial, Rational> terms) {
    return new Polynomial(variables, new HashMap<>(terms));
  }

  public static Polynomial of(Monomial monomial) {
    return of(monomial.variables(), Map.of(monomial, Rational.ONE));
  }

  public static Polynomial constant(int variables, Rational value) {
    return of(variables, Map.of(Monomial.one(variables), value));
  }

  public static Polynomial constant(int variables, long value) {
    return constant(variables, Rational.of(value));
  }

  public static Polynomial variable(int variables, int index) {
    return of(Monomial.one(variables).with(index, 1));
  }

  public int variables() {
    return variables;
  }

  /** Returns the non-zero coefficients. */
  public Map<Monomial, Rational> terms() {
    return terms;
  }

  public Rational coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  public Rational constantTerm() {
    return coefficient(Monomial.one(variables));
  }

  /** Returns the coefficient of the greatest monomial of a non-zero polynomial. */
  public Rational leadingCoefficient() {
    return coefficient(Collections.max(terms.keySet()));
  }

  /** Returns the coefficient of the first power of a variable alone. */
  public Rational slope(int variable) {
    return coefficient(Monomial.one(variables).with(variable, 1));
  }

  /** Returns the sum of the terms whose monomials pass a test. */
  public Polynomial part(Predicate<Monomial> test) {
    Map<Monomial, Rational> kept = new HashMap<>(terms);
    kept.keySet().removeIf(test.negate());
    return new Polynomial(variables, kept);
  }

  /** Returns the polynomial in the other variables that multiplies a power of one. */
  public Polynomial coefficientOf(int variable, int power) {
    return part(monomial -> monomial.exponent(variable) == power).substitute(variable, 1);
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  public boolean isConstant() {
    return degree() == 0;
  }

  /** Returns the total degree, which is 0 for the zero polynomial. */
  public int degree() {
    int degree = 0;
    for (Monomial monomial : terms.keySet()) {
      degree = Math.max(degree, monomial.degree());
    }
    return degree;
  }

  public int degreeIn(int variable) {
    int degree = 0;
    for (Monomial monomial : terms.keySet()) {
      degree = Math.max(degree, monomial.exponent(variable));
    }
    return degree;
  }

  public boolean hasNoNegativeCoefficient() {
    return terms.values().stream().allMatch(c -> c.signum() > 0);
  }

  public Polynomial add(Polynomial other) {
    Map<Monomial, Rational> sum = new HashMap<>(terms);
    other.terms.forEach((monomial, c) -> sum.merge(monomial, c, Rational::add));
    return new Polynomial(variables, sum);
  }

  public Polynomial add(Rational value) {
    return add(constant(variables, value));
  }

  public Polynomial subtract(Polynomial other) {
    return add(other.negate());
  }

  public Polynomial negate() {
    Map<Monomial, Rational> negated = new HashMap<>(terms);
    negated.replaceAll((monomial, c) -> c.negate());
    return new Polynomial(variables, negated);
  }

  /**
   * Returns this without the signs of its coefficients: at least |p| where no variable is negative.
   */
  public Polynomial absolute() {
    Map<Monomial, Rational> sizes = new HashMap<>(terms);
    sizes.replaceAll((monomial, c) -> c.abs());
    return new Polynomial(variables, sizes);
  }

  public Polynomial multiply(Rational factor) {
    Map<Monomial, Rational> scaled = new HashMap<>(terms);
    scaled.replaceAll((monomial, c) -> c.multiply(factor));
    return new Polynomial(variables, scaled);
  }

  public Polynomial multiply(Polynomial other) {
    Map<Monomial, Rational> product = new HashMap<>();
    terms.forEach(
        (a, c) ->
            other.terms.forEach(
                (b, d) -> product.merge(a.multiply(b), c.multiply(d), Rational::add)));
    return new Polynomial(variables, product);
  }

  public Polynomial pow(int exponent) {
    Polynomial power = constant(variables, 1);
    for (int i = 0; i < exponent; i++) {
      power = power.multiply(this);
    }
    return power;
  }

  /** Returns the quotient by a polynomial that divides this one. */
  public Polynomial divideExactly(Polynomial divisor) {
    if (divisor.isConstant()) {
      return multiply(Rational.ONE.divide(divisor.constantTerm()));
    }
    Monomial lead = Collections.max(divisor.terms.keySet());
    Polynomial quotient = constant(variables, 0);
    for (Polynomial rest = this; !rest.isZero(); ) {
      Monomial top = Collections.max(rest.terms.keySet());
      if (!lead.divides(top)) {
        throw new ArithmeticException("not a divisor");
      }
      Polynomial term =
          of(top.divide(lead)).multiply(rest.coefficient(top).divide(divisor.coefficient(lead)));
      quotient = quotient.add(term);
      rest = rest.subtract(term.multiply(divisor));
    }
    return quotient;
  }

  /** Returns the positive number by which this is a multiple of {@link #primitive}. */
  public Rational content() {
    BigInteger gcd = BigInteger.ZERO;
    BigInteger lcm = BigInteger.ONE;
    for (Rational c : terms.values()) {
      gcd = gcd.gcd(c.numerator());
      lcm = lcm.divide(lcm.gcd(c.denominator())).multiply(c.denominator());
    }
    return isZero() ? Rational.ONE : Rational.of(gcd, lcm);
  }

  /** Returns the positive multiple whose coefficients are integers with no common factor. */
  public Polynomial primitive() {
    return multiply(Rational.ONE.divide(content()));
  }

  /** Returns p(x + amount·e), where e is the unit vector of the variable. */
  public Polynomial shift(int variable, long amount) {
    return amount == 0 ? this : shift(variable, power -> Rational.of(amount).pow(power));
  }

  /** Returns E p(x + G·e), given the raw moments E G^k of a random amount G. */
  public Polynomial shift(int variable, IntFunction<Rational> moment) {
    List<Rational> moments = IntStream.rangeClosed(0, degreeIn(variable)).mapToObj(moment).toList();
    Map<Monomial, Rational> shifted = new HashMap<>();
    terms.forEach(
        (monomial, c) -> {
          int power = monomial.exponent(variable);
          BigInteger binomial = BigInteger.ONE;
          for (int k = 0; k <= power; k++) {
            shifted.merge(
                monomial.with(variable, power - k),
                c.multiply(moments.get(k).multiply(Rational.of(binomial))),
                Rational::add);
            binomial =
                binomial
                    .multiply(BigInteger.valueOf((long) power - k))
                    .divide(BigInteger.valueOf(k + 1L));
          }
        });
    return new Polynomial(variables, shifted);
  }

  /** Returns this polynomial with one variable replaced by a number. */
  public Polynomial substitute(int variable, long value) {
    return substitute(variable, constant(variables, value));
  }

  /** Returns this polynomial with one variable replaced by a polynomial. */
  public Polynomial substitute(int variable, Polynomial value) {
    int degree = degreeIn(variable);
    if (degree == 0) {
      return this;
    }
    List<Polynomial> powers =
        Stream.iterate(constant(variables, 1), value::multiply).limit(degree + 1L).toList();
    Map<Monomial, Rational> result = new HashMap<>();
    terms.forEach(
        (monomial, c) -> {
          Monomial rest = monomial.with(variable, 0);
          powers
              .get(monomial.exponent(variable))
              .terms
              .forEach((b, d) -> result.merge(rest.multiply(b), c.multiply(d), Rational::add));
        });
    return new Polynomial(variables, result);
  }

  /**
   * Returns this polynomial in the listed variables, where −1 lists a new one. They must include
   * all that it depends on.
   */
  public Polynomial select(int[] listed) {
    Map<Monomial, Rational> selected = new HashMap<>();
    terms.forEach(
        (monomial, c) -> {
          Monomial kept = monomial.select(listed);
          if (kept.degree() != monomial.degree()) {
            throw new IllegalArgumentException("a variable that is used is not listed");
          }
          selected.put(kept, c);
        });
    return new Polynomial(listed.length, selected);
  }

  public Rational at(long[] point) {
    Rational sum = Rational.ZERO;
    for (Map.Entry<Monomial, Rational> term : terms.entrySet()) {
      sum = sum.add(term.getValue().multiply(Rational.of(term.getKey().at(point))));
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  /** Returns exact text that the model reader accepts. */
  public String format(List<String> names) {
    List<Monomial> order = new ArrayList<>(terms.keySet());
    order.sort(Comparator.reverseOrder());
    StringBuilder text = new StringBuilder();
    for (Monomial monomial : order) {
      Rational c = coefficient(monomial);
      if (text.length() > 0) {
        text.append(c.signum() < 0 ? " - " : " + ");
      } else if (c.signum() < 0) {
        text.append('-');
      }
      if (monomial.degree() == 0) {
        text.append(c.abs());
      } else {
        text.append(c.abs().equals(Rational.ONE) ? "" : c.abs() + "*")
            .append(monomial.format(names));
      }
    }
    return isZero() ? "0" : text.toString();
  }

  @Override
  public String toString() {
    return format(IntStream.range(0, variables).mapToObj(i -> "x" + i).toList());
  }
}
