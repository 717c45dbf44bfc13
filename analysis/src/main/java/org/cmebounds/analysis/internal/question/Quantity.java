package org.cmebounds.analysis.internal.question;

import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Ranges;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.moments.internal.Hierarchy;

/** A statistic that was asked for, on the states that an analysis covers. */
record Quantity(Statistic statistic, StateSpace space) {
  private static final int CENTRE_DIGITS = 9;

  /** Parses quantities. None stands for the mean, variance and CV of each species. */
  static List<Quantity> parseAll(ReactionNetwork network, List<String> texts) {
    return Statistic.parseAll(network, texts).stream()
        .map(s -> new Quantity(s, network.space()))
        .toList();
  }

  String text() {
    return statistic.text();
  }

  Statistic.Kind kind() {
    return statistic.kind();
  }

  List<Piecewise> arguments() {
    return statistic.arguments();
  }

  /** Returns text that means this quantity in a certificate: its own, or else one written out. */
  String claim(ReactionNetwork network) {
    return network.vocabulary().claim(text());
  }

  /** Returns the functions whose averages this is made of, before they are centred. */
  List<Piecewise> ingredients() {
    return statistic.averaged(Collections.nCopies(arguments().size(), Rational.ZERO));
  }

  /** Returns the least order of a hierarchy that has all the ingredients, if any has. */
  OptionalInt leastOrder(Hierarchy hierarchy) {
    List<OptionalInt> orders = ingredients().stream().map(hierarchy::leastOrder).toList();
    return orders.contains(OptionalInt.empty())
        ? OptionalInt.empty()
        : orders.stream().mapToInt(OptionalInt::orElseThrow).max();
  }

  /** Returns numbers near the means of the arguments, about which higher moments are taken. */
  List<Rational> centres(Function<Piecewise, Interval> averages) {
    return kind() == Statistic.Kind.MEAN
        ? List.of()
        : arguments().stream().map(f -> centre(average(f, averages))).toList();
  }

  private static Rational centre(Interval mean) {
    return Intervals.isFinite(mean)
        ? Rational.rounded(
            mean.lower() / 2 + mean.upper() / 2, CENTRE_DIGITS, RoundingMode.HALF_EVEN)
        : Rational.ZERO;
  }

  /** Returns how fast the ingredients can grow. */
  int degree() {
    return ingredients().stream()
        .flatMap(f -> f.pieces().stream())
        .mapToInt(
            piece -> piece.value().numerator().degree() - piece.value().denominator().degree())
        .reduce(0, Math::max);
  }

  /** Returns bounds from bounds on averages. */
  Interval bound(Function<Piecewise, Interval> averages) {
    return bound(centres(averages), averages);
  }

  Interval bound(List<Rational> centres, Function<Piecewise, Interval> averages) {
    return statistic.bounds(
        centres, statistic.averaged(centres).stream().map(f -> average(f, averages)).toList());
  }

  private Interval average(Piecewise f, Function<Piecewise, Interval> averages) {
    return Intervals.intersect(averages.apply(f), Ranges.of(f, space));
  }

  /** Returns whether this is provably a quotient by zero. */
  boolean isUndefined(List<Rational> centres, Function<Piecewise, Interval> averages) {
    Statistic.Kind divisor =
        kind() == Statistic.Kind.CV ? Statistic.Kind.MEAN : Statistic.Kind.VARIANCE;
    return (kind() == Statistic.Kind.CV || kind() == Statistic.Kind.SKEWNESS)
        && new Quantity(new Statistic(text(), divisor, arguments()), space)
            .bound(centres, averages)
            .equals(Intervals.point(0));
  }

  /** Returns the relative width, or the plain width of bounds that leave the sign open. */
  static double gap(Interval bounds) {
    return bounds.lower() < 0 && bounds.upper() > 0
        ? bounds.width()
        : Intervals.relativeWidth(bounds);
  }
}
