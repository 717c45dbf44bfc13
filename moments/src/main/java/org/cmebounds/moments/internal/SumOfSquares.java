package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;

/**
 * The polynomial 2^exponent · g · Σ_k (Σ_j coefficients[j][k] · x^β_j)², over the multiplier g and
 * the rows β of a localising matrix. It is non-negative whatever the coefficients are.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SumOfSquares(LocalisingMatrix matrix, BigInteger[][] coefficients, int exponent) {
  /**
   * Returns a lower bound on the objective, if these squares prove one. All of it is exact, and no
   * bound on a moment comes from anywhere else: the objective minus the squares is reduced by the
   * equations, and what remains must be a constant plus non-negative multiples of moments.
   */
  static Optional<Rational> prove(
      LinearForm objective, List<SumOfSquares> squares, Echelon equations) {
    Echelon.Remainder remainder = equations.reduce(subtract(objective, squares));
    return remainder.isAtLeastConstant(moment -> true)
        ? Optional.of(remainder.constant())
        : Optional.empty();
  }

  static LinearForm subtract(LinearForm objective, List<SumOfSquares> squares) {
    LinearForm rest = objective.times(Rational.ONE);
    squares.forEach(sum -> rest.add(sum.matrix.layer(), sum.expand().negate()));
    return rest;
  }

  private Polynomial expand() {
    Fixed integers = new Fixed(0);
    List<Monomial> rows = matrix.rows();
    Map<Monomial, Rational> terms = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j <= i; j++) {
        BigInteger gram = integers.dot(coefficients[i], coefficients[j]);
        terms.merge(
            rows.get(i).multiply(rows.get(j)),
            Rational.of(i == j ? gram : gram.shiftLeft(1)),
            Rational::add);
      }
    }
    return Polynomial.of(matrix.multiplier().variables(), terms)
        .multiply(matrix.multiplier())
        .multiply(Rational.ONE.scalb(exponent));
  }
}
