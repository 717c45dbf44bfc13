package org.cmebounds.verifier.internal.truncation;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;

/** Bounds the set on which a quadratic is negative, by completing its squares. */
final class Ellipsoid {
  private Ellipsoid() {}

  /**
   * Returns the part of a space in a box around that set, if the quadratic bounds each unbounded
   * species below a count.
   */
  static Optional<StateSpace> around(StateSpace space, Polynomial quadratic, long limit) {
    StateSpace box = space;
    for (int i = 0; i < space.species() && quadratic.degree() == 2; i++) {
      Optional<Polynomial> least = leastGiven(quadratic, i);
      if (least.isPresent()) {
        Polynomial q = least.get();
        long vertex =
            q.slope(i)
                .divide(q.coefficientOf(i, 2).constantTerm().scalb(1))
                .negate()
                .floor()
                .max(BigInteger.valueOf(-1))
                .min(BigInteger.valueOf(limit))
                .longValueExact();
        long from = Math.max(space.min(i), firstOutside(q, i, vertex, -1) + 1);
        long to = Math.min(space.max(i), firstOutside(q, i, vertex + 1, limit + 1) - 1);
        box = to < limit && from <= to ? box.restrict(i, from, to) : box;
      }
    }
    return Optional.of(box)
        .filter(b -> quadratic.degree() == 2)
        .filter(b -> IntStream.range(0, b.species()).allMatch(i -> b.max(i) < limit));
  }

  /** Subtracts squares until one species is left, which must then have a positive square. */
  private static Optional<Polynomial> leastGiven(Polynomial quadratic, int species) {
    Polynomial q = quadratic;
    for (int j = 0; j < q.variables(); j++) {
      Rational square = q.coefficientOf(j, 2).constantTerm();
      if ((j == species || q.degreeIn(j) > 0) && square.signum() <= 0) {
        return Optional.empty();
      }
      if (j != species && q.degreeIn(j) > 0) {
        q =
            q.coefficientOf(j, 0)
                .subtract(
                    q.coefficientOf(j, 1).pow(2).multiply(Rational.ONE.divide(square.scalb(2))));
      }
    }
    return Optional.of(q).filter(p -> p.coefficientOf(species, 2).constantTerm().signum() > 0);
  }

  /** Returns the first count, from the vertex toward an end, at which q ≥ 0, or else that end. */
  private static long firstOutside(Polynomial q, int species, long from, long end) {
    long sign = Long.signum(end - from);
    long inside = from - sign;
    long outside = end;
    while (Math.abs(outside - inside) > 1) {
      long middle = inside + (outside - inside) / 2;
      if (q.substitute(species, middle).constantTerm().signum() >= 0) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }
}
