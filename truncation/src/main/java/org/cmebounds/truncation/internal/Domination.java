package org.cmebounds.truncation.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.Verdict;

/** Finds constants C ≥ 0 with f ≤ C·h on a region, for h = top/bottom with bottom &gt; 0 there. */
final class Domination {
  private static final int MAX_ATTEMPTS = 10;
  private static final Rational LEAP = Rational.of(64);

  /** On this region h is at least top/bottom. */
  private record Floor(Region region, Polynomial top, Polynomial bottom) {}

  private final List<Floor> floors;
  private final Map<Piecewise, Optional<Rational>> known = new HashMap<>();

  Domination(Region region, Polynomial top, Polynomial bottom) {
    this(List.of(new Floor(region, top, bottom)));
  }

  private Domination(List<Floor> floors) {
    this.floors = floors;
  }

  static Domination byWeight(Region region, RationalFunction w) {
    return new Domination(region, w.numerator().multiply(w.denominator()), w.denominator().pow(2));
  }

  /** Returns the domination by h = −g, from upper bounds on g whose regions cover that of h. */
  static Domination byNegated(List<DriftBound.Part> parts) {
    return new Domination(
        parts.stream()
            .map(part -> new Floor(part.region(), part.top().negate(), part.bottom()))
            .toList());
  }

  /** Returns a proved constant, not far above the least. It needs h ≥ 0 unless f is one piece. */
  Optional<Rational> constant(Piecewise f) {
    return known.computeIfAbsent(
        f,
        unused -> {
          Optional<Rational> greatest = Optional.of(Rational.ZERO);
          for (Floor floor : floors) {
            for (Piecewise.Piece piece : f.pieces()) {
              greatest = greatest.flatMap(least -> constant(piece, floor, least));
            }
          }
          return greatest;
        });
  }

  private Optional<Rational> constant(Piecewise.Piece piece, Floor floor, Rational least) {
    RationalFunction f = piece.value();
    Region part = floor.region().where(piece.guards());
    Rational sign = Rational.of(part.sign(f.denominator()));
    if (sign.isZero()) {
      return Optional.empty();
    }
    Polynomial supply = floor.top().multiply(f.denominator()).multiply(sign);
    Polynomial demand = floor.bottom().multiply(f.numerator()).multiply(sign);
    if (part.outgrows(demand, supply)) {
      return Optional.empty();
    }
    Rational constant = least;
    int failures = 0;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && failures < 2; attempt++) {
      Verdict verdict = part.proveNonNegative(supply.multiply(constant).subtract(demand));
      if (verdict instanceof Verdict.Refuted refuted) {
        Rational available = supply.at(refuted.state());
        if (available.signum() <= 0) {
          return Optional.empty();
        }
        // The headroom doubles each time, so that a slowly rising ratio costs few attempts.
        constant =
            Rational.ONE.scalb(demand.at(refuted.state()).divide(available).log2() + 2 + attempt);
      } else if (verdict.proved()) {
        return Optional.of(constant);
      } else {
        failures++;
        constant = constant.isZero() ? Rational.ONE : constant.multiply(LEAP);
      }
    }
    return Optional.empty();
  }
}
