package org.cmebounds.verifier.internal.symbolic;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Identity;

/** The polynomials that the parts of an identity stand for. */
final class IdentityParts {
  private IdentityParts() {}

  /** Returns H in a mode. */
  static Polynomial function(Model model, Identity.Mode mode) {
    Map<Monomial, Rational> terms = new HashMap<>();
    mode.function()
        .forEach((text, c) -> terms.merge(monomial(model, text), Rational.of(c), Rational::add));
    return Polynomial.of(model.network().species().size(), terms);
  }

  /** Returns weight · 2^exponent · bᵀLLᵀb, which is a sum of squares whatever L is. */
  static Polynomial squares(Model model, Identity.Squares squares) {
    Refusal.unless(squares.weight().signum() >= 0, () -> "a matrix is not positive semidefinite");
    Refusal.wellFormed(
        Math.abs((long) squares.exponent()) <= 1_000_000, "an exponent is too large");
    BigInteger[][] factor = squares.factor();
    List<Monomial> basis = squares.basis().stream().map(text -> monomial(model, text)).toList();
    Refusal.wellFormed(factor.length == basis.size(), "a factor does not fit its basis");
    Map<Monomial, Rational> terms = new HashMap<>();
    for (int i = 0; i < factor.length; i++) {
      for (int j = 0; j <= i; j++) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < Math.min(factor[i].length, factor[j].length); k++) {
          sum = sum.add(factor[i][k].multiply(factor[j][k]));
        }
        terms.merge(
            basis.get(i).multiply(basis.get(j)),
            Rational.of(i == j ? sum : sum.shiftLeft(1)),
            Rational::add);
      }
    }
    return Polynomial.of(model.network().species().size(), terms)
        .multiply(Rational.dyadic(squares.weight(), squares.exponent()));
  }

  private static Monomial monomial(Model model, String text) {
    Map<Monomial, Rational> terms = model.polynomial(text).terms();
    Refusal.wellFormed(
        List.copyOf(terms.values()).equals(List.of(Rational.ONE)), text + " is not a monomial");
    return terms.keySet().iterator().next();
  }
}
