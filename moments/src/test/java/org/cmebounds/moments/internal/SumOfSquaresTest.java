package org.cmebounds.moments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.junit.jupiter.api.Test;

/** The exact check is all that stands between a dual point and a bound. */
class SumOfSquaresTest {
  private static final List<Monomial> ROWS = List.of(Monomial.of(0), Monomial.of(1));

  /** Returns what (a + bx)² proves of ⟨x² − 4x⟩, whose least value is −4, given only ⟨1⟩ = 1. */
  private static Optional<Rational> prove(long a, long b, int exponent) {
    LinearForm mass =
        new LinearForm().add(moment(0), Rational.ONE).add(Moment.UNIT, Rational.of(-1));
    LinearForm objective =
        new LinearForm().add(moment(2), Rational.ONE).add(moment(1), Rational.of(-4));
    SumOfSquares square =
        new SumOfSquares(
            new LocalisingMatrix(0, Polynomial.constant(1, 1), ROWS),
            new BigInteger[][] {{BigInteger.valueOf(a)}, {BigInteger.valueOf(b)}},
            exponent);
    return SumOfSquares.prove(
        objective, List.of(square), new Echelon(List.of(mass), moment -> true, Deadline.NEVER));
  }

  private static Moment moment(int power) {
    return new Moment(0, Monomial.of(power));
  }

  @Test
  void aFeasibleDualPointProvesItsValue() {
    assertThat(prove(-2, 1, 0)).contains(Rational.of(-4));
    assertThat(prove(-3, 1, 0)).contains(Rational.of(-9));
  }

  @Test
  void aDualPointThatMissesByLessThanARoundingProvesNothing() {
    long one = 1L << 60;
    assertThat(prove(-2 * one, one, -120)).contains(Rational.of(-4));
    assertThat(prove(-2 * one + 1, one, -120)).isEmpty();
    assertThat(prove(-2 * one, one + 1, -120)).isEmpty();
  }
}
