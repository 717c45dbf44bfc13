package org.cmebounds.truncation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Part;
import org.cmebounds.model.internal.witness.Sides;

/**
 * Divides a truncation into its closed classes and the rest, and proposes the witnesses of each for
 * a certificate.
 */
public final class PartWitness {
  /** The verifier's arithmetic has this many digits more than the longest table. */
  private static final int GUARD_DIGITS = 8;

  /** A function to be averaged, with the tail bounds that may dominate it. */
  public record Average(Piecewise function, List<TailBound> bounds) {}

  /**
   * What is wanted.
   *
   * @param probabilities whether the states are to be bounded
   * @param thorough whether to take far more digits than the tolerance should need
   */
  public record Request(
      List<Average> averages, boolean probabilities, double tolerance, boolean thorough) {}

  private final Truncation truncation;
  private final List<TailBound> bounds;
  private final TailChoices tails;
  private final Request request;
  private int digits = 20;

  private PartWitness(
      Truncation truncation, List<TailBound> bounds, TailChoices tails, Request request) {
    this.truncation = truncation;
    this.bounds = bounds;
    this.tails = tails;
    this.request = request;
  }

  /**
   * Returns the witnesses.
   *
   * @param bounds the bounds on the mass outside
   * @param weightProof what proves the one on the average of the weight, unless that is assumed
   */
  public static Part of(
      Truncation truncation,
      List<TailBound> bounds,
      Optional<Identity> weightProof,
      Request request) {
    return new PartWitness(truncation, bounds, new TailChoices(truncation, weightProof), request)
        .part();
  }

  /** Returns the witnesses of an empty truncation, which prove nothing of so many averages. */
  public static Part nothing(int averages) {
    return new Part(
        "0",
        "0",
        1,
        List.of(),
        List.of(),
        List.of(),
        Optional.of(unbounded(averages, Optional.empty())));
  }

  private static Part.Case unbounded(int averages, Optional<Part.Dual> impossible) {
    return new Part.Case(
        List.of(),
        impossible,
        Optional.empty(),
        Collections.nCopies(averages, new Sides<>(Optional.empty(), Optional.empty())));
  }

  private Part part() {
    Communication communication = truncation.communication();
    int n = truncation.states().size();
    BitSet excluded = new BitSet();
    excluded.set(0, n);
    List<Part.Case> classes = new ArrayList<>();
    for (int root : communication.roots()) {
      BitSet members = communication.reachableFrom(IntStream.of(root)).get(0, n);
      classes.add(witnesses(members, true));
      excluded.andNot(members);
    }
    BitSet others = communication.rest();
    Optional<Part.Case> rest =
        truncation.isComplete()
            ? Optional.empty()
            : Optional.of(others.isEmpty() ? onlyOutside() : witnesses(others, false));
    excluded.andNot(others);
    Sublevel sublevel = truncation.sublevel();
    return new Part(
        sublevel.weight().format(truncation.network().species()),
        sublevel.level().toString(),
        digits + GUARD_DIGITS,
        tails.witnesses(),
        select(excluded),
        classes,
        rest);
  }

  /** No distribution lies wholly outside if φ exceeds its budget there. */
  private Part.Case onlyOutside() {
    return unbounded(
        request.averages().size(),
        bounds.stream()
            .map(Optional::of)
            .filter(bound -> tails.floor(bound).compareTo(tails.budget(bound)) > 0)
            .findFirst()
            .map(
                bound ->
                    new Part.Dual(
                        tails.index(bound), BigDecimal.ONE, "0", "0", BigDecimal.ZERO, List.of())));
  }

  private Part.Case witnesses(BitSet members, boolean closed) {
    List<int[]> states = select(members);
    Chain chain =
        new Chain(
            truncation.network(),
            new States(states),
            point -> !closed && truncation.isOutside(point),
            truncation.deadline());
    Excursions excursions =
        Excursions.of(
            chain,
            anchor(members, closed),
            request.tolerance(),
            truncation.fillsIn(),
            request.thorough(),
            truncation.deadline());
    digits = Math.max(digits, excursions.digits());
    Duals duals = new Duals(excursions, closed ? Optional.empty() : Optional.of(tails));
    Optional<Part.Dual> impossible = closed ? Optional.empty() : duals.impossibility(bounds);
    if (impossible.isPresent()) {
      return new Part.Case(states, impossible, Optional.empty(), List.of());
    }
    return new Part.Case(
        states,
        Optional.empty(),
        request.probabilities()
            ? Optional.of(StateVectors.of(excursions, duals, bounds))
            : Optional.empty(),
        request.averages().stream().map(average -> sides(average, excursions, duals)).toList());
  }

  private static Sides<Part.Dual> sides(Average average, Excursions excursions, Duals duals) {
    Function<int[], Rational> exact = average.function().compileExactly();
    BigDecimal[] values =
        excursions.byState(x -> excursions.decimal(exact.apply(excursions.chain.point(x))));
    return new Sides<>(
        duals.lowerBound(values, average.function(), average.bounds()).map(Duals.Proposal::dual),
        duals
            .lowerBound(
                excursions.byNode(node -> values[node].negate()),
                average.function().map(RationalFunction::negate),
                average.bounds())
            .map(Duals.Proposal::dual));
  }

  /** Returns the place among some states of the likeliest one. */
  private int anchor(BitSet members, boolean closed) {
    if (members.cardinality() == 1) {
      return 0;
    }
    int[] states = members.stream().toArray();
    double[] estimate =
        closed && !truncation.fillsIn()
            ? truncation.rays().blend(new int[] {classOf(members)})
            : truncation.estimate();
    return IntStream.range(0, states.length)
        .reduce(0, (a, b) -> estimate[states[b]] > estimate[states[a]] ? b : a);
  }

  private int classOf(BitSet members) {
    int[] roots = truncation.communication().roots();
    return IntStream.range(0, roots.length)
        .filter(k -> members.get(roots[k]))
        .findFirst()
        .orElseThrow();
  }

  private List<int[]> select(BitSet members) {
    return members.stream().mapToObj(truncation.states()::get).toList();
  }
}
