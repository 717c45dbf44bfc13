package org.cmebounds.truncation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Part;

/**
 * The tail bounds of one truncation as witnesses, and the ways in which they can dominate a
 * function outside.
 */
final class TailChoices {
  /** Outside, f ≥ −share·φ − slack for the φ of a tail bound, or for φ = 0. */
  record Choice(Optional<TailBound> bound, Rational share, Rational slack) {}

  private final Truncation truncation;
  private final Optional<Identity> weightProof;
  private final List<TailBound> used = new ArrayList<>();
  private final Domination byOne;
  private final Domination byWeight;

  /**
   * The identity proves the bound on the average of the weight. Without it, such a bound is an
   * assumption.
   */
  TailChoices(Truncation truncation, Optional<Identity> weightProof) {
    this.truncation = truncation;
    this.weightProof = weightProof;
    Polynomial one = Polynomial.constant(truncation.network().species().size(), 1);
    byOne = new Domination(truncation.sublevel().outside(), one, one);
    byWeight = Domination.byWeight(truncation.sublevel().outside(), weight());
  }

  RationalFunction weight() {
    return truncation.sublevel().weight();
  }

  List<Choice> choices(Piecewise f, List<TailBound> bounds) {
    Piecewise negated = f.map(RationalFunction::negate);
    Optional<Rational> slack =
        Stream.concat(byOne.constant(negated).stream(), greatestConstant(negated).stream())
            .min(Comparator.naturalOrder());
    List<Choice> choices = new ArrayList<>();
    for (TailBound bound : bounds) {
      slack.ifPresent(c -> choices.add(new Choice(Optional.of(bound), Rational.ZERO, c)));
      if (slack.filter(Rational::isZero).isEmpty()) {
        (bound instanceof TailBound.Drift drift ? drift.domination() : byWeight)
            .constant(negated)
            .ifPresent(c -> choices.add(new Choice(Optional.of(bound), c, Rational.ZERO)));
      }
    }
    slack.ifPresent(c -> choices.add(new Choice(Optional.empty(), Rational.ZERO, c)));
    return choices;
  }

  private static Optional<Rational> greatestConstant(Piecewise f) {
    List<Rational> constants =
        f.pieces().stream().flatMap(piece -> piece.value().asConstant().stream()).toList();
    return constants.size() == f.pieces().size()
        ? Optional.of(Collections.max(constants))
        : Optional.empty();
  }

  /** Returns the least value of φ outside. */
  Rational floor(Optional<TailBound> bound) {
    return bound
        .map(
            b ->
                b instanceof TailBound.Drift drift
                    ? Rational.ONE.divide(drift.scale().isZero() ? Rational.ONE : drift.scale())
                    : truncation.sublevel().level())
        .orElse(Rational.ZERO);
  }

  /** Returns the greatest value of ⟨φ⟩. */
  Rational budget(Optional<TailBound> bound) {
    return bound.orElse(null) instanceof TailBound.Moment moment ? moment.bound() : Rational.ZERO;
  }

  /** Returns the place of a bound among the {@link #witnesses}. */
  OptionalInt index(Optional<TailBound> bound) {
    bound.filter(b -> !used.contains(b)).ifPresent(used::add);
    return bound.stream().mapToInt(used::indexOf).findFirst();
  }

  /** Returns the bounds that were given an index. */
  List<Part.Tail> witnesses() {
    List<String> names = truncation.network().species();
    return used.stream()
        .map(
            bound ->
                bound instanceof TailBound.Drift drift
                    ? new Part.Tail(
                        Optional.of(
                            new Part.Drift(
                                drift.base().format(names),
                                drift.power(),
                                floor(Optional.of(bound)).toString())),
                        Optional.empty())
                    : new Part.Tail(
                        Optional.empty(),
                        Optional.of(
                            new Part.Markov(budget(Optional.of(bound)).toString(), weightProof))))
        .toList();
  }
}
