package org.cmebounds.verifier.internal.truncation;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Limits;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Outside;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/** The set {x : w(x) &lt; r} of a state space, for a weight w that is proved non-negative. */
public final class Sublevel {
  private static final int MAX_COUNT = 1 << 30;
  private static final int MAX_VISITS_PER_STATE = 200;

  private final Model model;

  /** Holds the set. */
  private final StateSpace space;

  private final String weightText;
  private final RationalFunction weight;
  private final Rational level;

  /** Has the sign of w − r. */
  private final Polynomial excess;

  private final Outside outside;

  private Sublevel(Model model, String weightText, Rational level) {
    this.model = model;
    this.weightText = weightText;
    this.weight = model.function(weightText);
    this.level = level;
    Region everywhere = model.everywhere();
    Rational sign = Rational.of(everywhere.sign(weight.denominator()));
    if (sign.isZero() || !everywhere.proveNonNegative(weight.numerator().multiply(sign)).proved()) {
      throw new ModelException(
          "the weight must be defined and non-negative at every state; use one such as (A+B)^6");
    }
    excess = weight.numerator().subtract(weight.denominator().multiply(level)).multiply(sign);
    StateSpace all = model.network().space();
    space = isMonotone() ? all : Ellipsoid.around(all, excess, MAX_COUNT).orElse(all);
    outside = new Outside(model, everywhere.where(excess), Region::proveNonNegative);
  }

  /** Throws {@link ModelException} if the weight may be negative or undefined. */
  public static Sublevel of(Model model, String weight, String level) {
    return new Sublevel(model, weight, model.number(level));
  }

  public RationalFunction weight() {
    return weight;
  }

  public String weightText() {
    return weightText;
  }

  public Rational level() {
    return level;
  }

  /** Returns the states that are left out. */
  public Outside outside() {
    return outside;
  }

  /** Returns every state of the set, whether or not a path inside the set leads to it. */
  public States enumerate(int maxStates) {
    IntStream.Builder counts = IntStream.builder();
    int[] size = {0};
    Predicate<int[]> collect =
        state -> {
          Arrays.stream(state).forEach(counts);
          return ++size[0] <= maxStates;
        };
    if (!forEach(limits(), Math.max(1L << 24, (long) MAX_VISITS_PER_STATE * maxStates), collect)) {
      throw TooLarge.beyond(maxStates);
    }
    return new States(size[0], counts.build().toArray());
  }

  /** Requires each state of the set to be among some states, and returns their number. */
  int requireAmong(States states) {
    int[] limits = limits();
    Limits.checkSearch(
        isMonotone()
            ? 0
            : Arrays.stream(space.independent())
                .mapToDouble(i -> (double) Math.max(0, limits[i] - space.min(i)) / space.step(i))
                .reduce(1, (a, b) -> a * b));
    int[] size = {0};
    forEach(
        limits,
        Long.MAX_VALUE,
        state -> {
          Refusal.unless(
              states.indexOf(state) >= 0,
              () -> "the state " + model.describe(state) + " is missing");
          size[0]++;
          return true;
        });
    return size[0];
  }

  /** Returns whether the visit ran to its end, within a number of points that were looked at. */
  private boolean forEach(int[] limits, long maxVisits, Predicate<int[]> visitor) {
    Evaluator sign = Evaluator.of(excess);
    Predicate<int[]> inside = state -> sign.signum(state) < 0;
    boolean monotone = isMonotone();
    long[] visits = {0};
    return space.forEach(
        limits,
        monotone ? inside : state -> true,
        state -> {
          if (++visits[0] % 4096 == 0) {
            model.deadline().check();
          }
          return visits[0] <= maxVisits
              && (!(monotone || inside.test(state)) || visitor.test(state));
        });
  }

  /** Returns a count for each species that no state of the set exceeds. */
  private int[] limits() {
    if (excess.hasNoNegativeCoefficient()) {
      return new int[space.species()];
    }
    int extent = space.unbounded().length == 0 ? 0 : extent();
    if (IntStream.range(0, space.species())
        .anyMatch(i -> space.max(i) > MAX_COUNT && space.max(i) != StateSpace.UNBOUNDED)) {
      throw new TooLarge("a count can exceed " + MAX_COUNT);
    }
    return IntStream.range(0, space.species())
        .map(i -> space.max(i) == StateSpace.UNBOUNDED ? extent : (int) space.max(i))
        .toArray();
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
      if (model.everywhere().proveBeyond(count, excess).proved()) {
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
