package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rational;

/** Vanishing linear forms in exact echelon form. Each is solved for its first moment, the pivot. */
final class Echelon {
  private final Predicate<Moment> kept;
  private final Comparator<Moment> order;
  private final NavigableMap<Moment, NavigableMap<Moment, BigInteger>> rows;

  /** Eliminates the moments that are not kept, and then those of highest degree. */
  Echelon(List<LinearForm> equations, Predicate<Moment> kept, Deadline deadline) {
    this.kept = kept;
    order =
        Comparator.<Moment>comparingInt(
                m -> m.isTag() ? 2 : m.equals(Moment.UNIT) || kept.test(m) ? 1 : 0)
            .thenComparing(Comparator.reverseOrder());
    rows = new TreeMap<>(order);
    for (LinearForm equation : equations) {
      NavigableMap<Moment, BigInteger> row = integers(equation, denominator(equation));
      while (!row.isEmpty() && rows.containsKey(row.firstKey())) {
        deadline.check();
        cancel(row, row.firstKey());
        BigInteger content = row.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        row.replaceAll((moment, c) -> c.divide(content));
      }
      if (!row.isEmpty() && !row.firstKey().isTag()) {
        if (row.firstKey().equals(Moment.UNIT)) {
          throw new Contradiction("the moment equations have no solution");
        }
        if (row.firstEntry().getValue().signum() < 0) {
          row.replaceAll((moment, c) -> c.negate());
        }
        rows.put(row.firstKey(), row);
      }
    }
  }

  /**
   * Returns the rows by pivot, in the order of elimination. Each pivot's coefficient is positive.
   */
  NavigableMap<Moment, NavigableMap<Moment, BigInteger>> rows() {
    return rows;
  }

  /** Returns the same elimination of the same equations with their tags. */
  Echelon retraced(List<LinearForm> tagged) {
    return new Echelon(tagged, kept, Deadline.NEVER);
  }

  /** A linear form over a positive denominator, in which no pivot is left. */
  record Remainder(Map<Moment, BigInteger> numerators, BigInteger denominator) {
    Rational constant() {
      return Rational.of(numerators.getOrDefault(Moment.UNIT, BigInteger.ZERO), denominator);
    }

    /** Returns whether the form is at least its constant, as every moment is non-negative. */
    boolean isAtLeastConstant(Predicate<Moment> among) {
      return numerators.entrySet().stream()
          .allMatch(
              e ->
                  e.getKey().equals(Moment.UNIT)
                      || !among.test(e.getKey())
                      || e.getValue().signum() > 0);
    }
  }

  /** Returns a form that has the same value wherever the equations hold. */
  Remainder reduce(LinearForm form) {
    BigInteger denominator = denominator(form);
    NavigableMap<Moment, BigInteger> rest = integers(form, denominator);
    for (Moment pivot : rows.keySet()) {
      if (rest.containsKey(pivot)) {
        denominator = denominator.multiply(cancel(rest, pivot));
      }
    }
    return new Remainder(rest, denominator);
  }

  /** Removes a pivot from the target, and returns the positive factor by which that scaled it. */
  private BigInteger cancel(Map<Moment, BigInteger> target, Moment pivot) {
    NavigableMap<Moment, BigInteger> row = Objects.requireNonNull(rows.get(pivot));
    BigInteger lead = row.firstEntry().getValue();
    BigInteger entry = Objects.requireNonNull(target.get(pivot));
    BigInteger common = lead.gcd(entry);
    BigInteger scale = lead.divide(common);
    BigInteger multiple = entry.divide(common).negate();
    target.replaceAll((moment, c) -> c.multiply(scale));
    row.forEach((moment, c) -> target.merge(moment, c.multiply(multiple), BigInteger::add));
    target.values().removeIf(c -> c.signum() == 0);
    return scale;
  }

  private static BigInteger denominator(LinearForm form) {
    return form.terms().values().stream()
        .map(Rational::denominator)
        .distinct()
        .reduce(BigInteger.ONE, (a, b) -> a.multiply(Rational.of(a, b).denominator()));
  }

  private NavigableMap<Moment, BigInteger> integers(LinearForm form, BigInteger denominator) {
    NavigableMap<Moment, BigInteger> row = new TreeMap<>(order);
    form.terms()
        .forEach(
            (moment, c) ->
                row.put(moment, c.numerator().multiply(denominator.divide(c.denominator()))));
    return row;
  }
}
