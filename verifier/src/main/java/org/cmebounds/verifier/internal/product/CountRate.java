package org.cmebounds.verifier.internal.product;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/** The factor θ(n) that a count n brings to a rate. It is 0 at 0, and positive above. */
public final class CountRate {
  private final Piecewise function;
  private final long max;
  private final Region counts;
  private final Function<int[], Interval> compiled;

  /** Takes a function of one species, or throws {@link Refusal}. */
  CountRate(Model model, int species, Piecewise theta) {
    String name = model.network().species().get(species);
    Refusal.unless(
        IntStream.range(0, theta.variables()).noneMatch(i -> i != species && theta.dependsOn(i))
            && theta.pieces().stream()
                .flatMap(piece -> piece.guards().stream())
                .allMatch(guard -> guard.function().isPolynomial()),
        () -> "the kinetics of " + name + " have another species, or a quotient in a condition");
    function = theta.select(new int[] {species});
    max = model.network().space().max(species);
    counts = Region.of(StateSpace.all(1), model.deadline()).where(0, 1, max);
    compiled = function.compile();
    Refusal.unless(
        exactly(0).isZero() && hasSign(counts, f -> f, Region::provePositive),
        () -> "the kinetics of " + name + " are not shown to be zero at 0 and positive above");
  }

  /** Returns whether θ(n) = n. */
  public boolean isMassAction() {
    return function
        .asRational()
        .equals(Optional.of(RationalFunction.of(Polynomial.variable(1, 0))));
  }

  /** Returns the greatest count of the species, or {@link StateSpace#UNBOUNDED}. */
  public long max() {
    return max;
  }

  public Interval at(int count) {
    return compiled.apply(new int[] {count});
  }

  Rational exactly(int count) {
    return function.compileExactly().apply(new int[] {count});
  }

  /** Tries to prove that θ is at least a number at all counts above one. */
  boolean staysAbove(Rational floor, int count) {
    return hasSign(
        counts.where(0, count + 1L, max),
        f -> f.subtract(RationalFunction.constant(1, floor)),
        Region::proveNonNegative);
  }

  /** Tries to prove that θ is at most a number at all counts up to one. */
  boolean staysBelow(Rational ceiling, int count) {
    return hasSign(
        counts.where(0, 1, count),
        RationalFunction.constant(1, ceiling)::subtract,
        Region::proveNonNegative);
  }

  private boolean hasSign(
      Region region,
      UnaryOperator<RationalFunction> claim,
      BiFunction<Region, Polynomial, Verdict> proof) {
    for (Piecewise.Piece piece : function.pieces()) {
      Region part = region.where(piece.guards());
      RationalFunction f = claim.apply(piece.value());
      int sign = part.sign(f.denominator());
      if (sign == 0 || !proof.apply(part, f.numerator().multiply(Rational.of(sign))).proved()) {
        return false;
      }
    }
    return true;
  }
}
