package org.cmebounds.verifier.internal.product;

import java.math.BigInteger;
import java.util.Optional;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Rational;

/** Roots of positive fractions. */
final class Roots {
  private static final int BITS = 64;

  private Roots() {}

  /** Returns a root, if it is a fraction. */
  static Optional<Rational> exact(Rational value, int root) {
    return Optional.of(
            Rational.of(floor(value.numerator(), root), floor(value.denominator(), root)))
        .filter(candidate -> candidate.pow(root).equals(value));
  }

  /** Returns doubles on both sides of a root. */
  static Interval enclose(Rational value, int root) {
    int shift = BITS - value.log2() / root;
    BigInteger below = floor(value.scalb(shift * root).floor(), root);
    return new Interval(
        Rational.dyadic(below, -shift).roundDown(),
        Rational.dyadic(below.add(BigInteger.ONE), -shift).roundUp());
  }

  /** Newton's method falls to the whole part of the root of a positive number, from above. */
  private static BigInteger floor(BigInteger value, int root) {
    BigInteger x = BigInteger.ONE.shiftLeft(value.bitLength() / root + 1);
    while (true) {
      BigInteger next =
          x.multiply(BigInteger.valueOf(root - 1L))
              .add(value.divide(x.pow(root - 1)))
              .divide(BigInteger.valueOf(root));
      if (next.compareTo(x) >= 0) {
        return x;
      }
      x = next;
    }
  }
}
