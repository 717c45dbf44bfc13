package org.cmebounds.truncation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.truncation.internal.elimination.TooLarge;

/** The set {x : w(x) &lt; r} of a state space, for a weight w that is proved non-negative. */
public final class Sublevel {
  private static final int MAX_COUNT = 1 << 30;
  private static final int MAX_VISITS_PER_STATE = 200;

  private final StateSpace space;
  private final RationalFunction weight;
  private final Rational level;
  private final Region everywhere;

  /** Has the sign of w − r. */
  private final Polynomial excess;

  private Sublevel(
      StateSpace space,
      RationalFunction weight,
      Rational level,
      Region everywhere,
      Polynomial excess) {
    this.space = space;
    this.weight = weight;
    this.level = level;
    this.everywhere = everywhere;
    this.excess = excess;
  }

  /**
   * Returns the set, or throws {@link ModelException} if the weight may be negative or undefined.
   */
  public static Sublevel of(
      StateSpace space, RationalFunction weight, Rational level, Deadline deadline) {
    Region unhurried = Region.of(space, Deadline.NEVER);
    Rational sign = Rational.of(unhurried.sign(weight.denominator()));
    if (sign.isZero() || !unhurried.proveNonNegative(weight.numerator().multiply(sign)).proved()) {
      throw new ModelException(
          "the weight must be defined and non-negative at every state; use one such as (A+B)^6");
    }
    if (level.signum() <= 0) {
      throw new ModelException("the level must be positive");
    }
    return new Sublevel(
        space,
        weight,
        level,
        Region.of(space, deadline),
        weight.numerator().subtract(weight.denominator().multiply(level)).multiply(sign));
  }

  public RationalFunction weight() {
    return weight;
  }

  public Rational level() {
    return level;
  }

  /** Returns the states that are left out. */
  public Region outside() {
    return everywhere.where(excess);
  }

  /** Returns whether the set is the whole of a finite state space. */
  boolean isEverything() {
    return excess.isConstant() && excess.constantTerm().signum() < 0;
  }

  /** Returns every state of the set, whether or not a path inside the set leads to it. */
  List<int[]> enumerate(int maxStates, Deadline deadline) {
    Evaluator sign = Evaluator.of(excess);
    Predicate<int[]> inside = state -> sign.signum(state) < 0;
    boolean monotone = isMonotone();
    int[] limits = new int[space.species()];
    Arrays.fill(limits, extent());
    for (int i = 0; i < limits.length; i++) {
      if (space.max(i) != StateSpace.UNBOUNDED) {
        if (space.max(i) > MAX_COUNT) {
          throw new TooLarge("a count can exceed " + MAX_COUNT);
        }
        limits[i] = (int) space.max(i);
      }
    }
    List<int[]> states = new ArrayList<>();
    long[] visits = {0};
    boolean whole =
        space.forEach(
            limits,
            monotone ? inside : state -> true,
            state -> {
              if (++visits[0] % 4096 == 0) {
                deadline.check();
              }
              if (monotone || inside.test(state)) {
                states.add(state);
              }
              return states.size() <= maxStates
                  && visits[0] <= Math.max(1L << 24, (long) MAX_VISITS_PER_STATE * maxStates);
            });
    if (!whole) {
      throw new TooLarge("the truncation has more than the limit of " + maxStates + " states");
    }
    return states;
  }

  private boolean isMonotone() {
    return excess.add(excess.constantTerm().negate()).hasNoNegativeCoefficient();
  }

  private boolean growsWithEverySpecies() {
    return isMonotone()
        && Arrays.stream(space.unbounded())
            .allMatch(
                i ->
                    excess.terms().keySet().stream()
                        .anyMatch(term -> term.degree() > 0 && term.exponent(i) == term.degree()));
  }

  /** Returns a count that no unbounded species reaches within the set. */
  private int extent() {
    for (long count = 16; count <= MAX_COUNT; count *= 2) {
      if (everywhere.proveBeyond(count, excess).proved()) {
        return (int) count;
      }
    }
    if (growsWithEverySpecies()) {
      // The level may be one that the analysis chose, so this is a limit and no bad input.
      throw new TooLarge("the truncation reaches counts above " + MAX_COUNT);
    }
    throw new ModelException(
        "the states with a weight below the level are not provably finite, or reach counts above "
            + MAX_COUNT
            + "; make the weight grow with every unbounded species, or lower the level");
  }
}
