package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** A set that holds the restriction to a truncation of every stationary distribution. */
public abstract sealed class Polytope permits ReducedPolytope, CyclePolytope, DirectPolytope {
  final Truncation truncation;
  private @Nullable Region support;

  Polytope(Truncation truncation) {
    this.truncation = truncation;
  }

  /** Returns a bound on the mass outside the truncation. */
  public abstract double tail();

  /** Returns bounds on the probability of each cell. */
  public abstract CellBounds cells(Partition partition);

  /** Returns whether the probability of a state is provably positive. */
  public boolean isPositiveAt(int state) {
    return minimum(
            IntStream.range(0, truncation.states().size())
                .mapToDouble(k -> k == state ? 1 : 0)
                .toArray())
        > 0;
  }

  /** Returns a lower bound on Σ π(x)·f(x) over the truncation. */
  abstract double minimum(double[] f);

  /** Returns about the point that minimises Σ π(x)·f(x), if one is found. */
  abstract Optional<double[]> minimiser(double[] f);

  /** Returns an upper bound on Σ π·h outside the truncation, for the h of a tail bound. */
  abstract double allowance(TailBound bound);

  /**
   * Returns bounds on ⟨f⟩. A side is infinite unless f, on that side of zero, is dominated outside
   * by the h of one of the tail bounds.
   */
  public Interval average(Piecewise f, List<TailBound> bounds) {
    Interval[] values = values(f);
    double lower = minimum(Arrays.stream(values).mapToDouble(Interval::lower).toArray());
    double upper = -minimum(Arrays.stream(values).mapToDouble(value -> -value.upper()).toArray());
    return Intervals.between(
        Rounding.addDown(lower, -outside(f.map(RationalFunction::negate), bounds)),
        Rounding.addUp(upper, outside(f, bounds)));
  }

  /** Returns about the point of this set with the greatest average of f. It proves nothing. */
  public Optional<double[]> maximiser(Piecewise f) {
    return minimiser(Arrays.stream(values(f)).mapToDouble(value -> -value.lower()).toArray());
  }

  /** Returns an upper bound on Σ π·f outside the truncation. */
  private double outside(Piecewise f, List<TailBound> bounds) {
    if (tail() == 0) {
      return 0;
    }
    Region region = support();
    if (f.pieces().stream()
        .allMatch(
            piece ->
                piece.value().isPolynomial()
                    && region.proveNonNegative(piece.value().numerator().negate()).proved())) {
      return 0;
    }
    Polynomial one = Polynomial.constant(f.variables(), 1);
    double best =
        isBounded(f)
            ? share(new Domination(region, one, one), f, this::tail)
            : Double.POSITIVE_INFINITY;
    for (TailBound bound : bounds) {

      Domination domination =
          bound instanceof TailBound.Drift drift
              ? drift.domination()
              : Domination.byWeight(region, truncation.sublevel().weight());
      best = Math.min(best, share(domination, f, () -> allowance(bound)));
    }
    return best;
  }

  /**
   * Returns the states outside that may have mass. If every distribution has mass at one state,
   * there is only one, and a species that is trapped at its least count in that state is so
   * everywhere.
   */
  private Region support() {
    if (support == null) {
      support = truncation.sublevel().outside();
      List<Integer> trapping = truncation.communication().trappingSpecies();
      if (!trapping.isEmpty()
          && !truncation.states().isEmpty()
          && isPositiveAt(truncation.likeliestState())) {
        StateSpace space = truncation.network().space();
        for (int species : trapping) {
          long count = truncation.states().get(truncation.likeliestState())[species];
          support =
              count == space.align(species, space.min(species))
                  ? support.where(species, count, count)
                  : support;
        }
      }
    }
    return support;
  }

  private static boolean isBounded(Piecewise f) {
    return f.pieces().stream()
        .allMatch(
            piece -> piece.value().numerator().degree() <= piece.value().denominator().degree());
  }

  private static double share(Domination domination, Piecewise f, DoubleSupplier allowance) {
    return domination
        .constant(f)
        .map(c -> Rounding.multiplyUp(c.roundUp(), Math.max(0, allowance.getAsDouble())))
        .orElse(Double.POSITIVE_INFINITY);
  }

  final Interval[] values(Piecewise f) {
    Function<int[], Interval> compiled = f.compile();
    return truncation.states().stream()
        .map(
            state -> {
              try {
                return compiled.apply(state);
              } catch (ArithmeticException pole) {
                throw new ModelException(
                    "the expression divides by zero at "
                        + ReactionNetwork.describe(
                            truncation.network().species(), StateSpace.widen(state))
                        + "; keep its denominator above zero");
              }
            })
        .toArray(Interval[]::new);
  }

  /** Returns the weight at each state, rounded down. */
  final double[] weights() {
    return Arrays.stream(values(Piecewise.of(truncation.sublevel().weight())))
        .mapToDouble(Interval::lower)
        .toArray();
  }
}
