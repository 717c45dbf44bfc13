package org.cmebounds.analysis.internal.reduction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.formula.Formula;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;

/**
 * Looks for a polynomial H such that f + QH is free of some species. It takes the equation of each
 * monomial in f that has one of them, then those of the monomials that these bring in, and solves.
 */
final class EquationSearch {
  private static final int MAX_MONOMIALS = 400;

  /** A polynomial H, and the terms of QH that have an unwanted species. */
  private record Row(Polynomial function, Polynomial drift) {
    Row without(Monomial monomial, Row pivot) {
      Rational factor = drift.coefficient(monomial).divide(pivot.drift.coefficient(monomial));
      return factor.isZero()
          ? this
          : new Row(
              function.subtract(pivot.function.multiply(factor)),
              drift.subtract(pivot.drift.multiply(factor)));
    }
  }

  private final ReactionNetwork network;
  private final BitSet unwanted;
  private final Deadline deadline;

  /** Each row is free of the pivots before it. */
  private final Map<Monomial, Row> pivots = new LinkedHashMap<>();

  private EquationSearch(ReactionNetwork network, BitSet unwanted, Deadline deadline) {
    this.network = network;
    this.unwanted = unwanted;
    this.deadline = deadline;
  }

  static Optional<Polynomial> find(
      ReactionNetwork network, Polynomial f, BitSet unwanted, Deadline deadline) {
    return new EquationSearch(network, unwanted, deadline).solve(f);
  }

  private Optional<Polynomial> solve(Polynomial f) {
    Row rest = new Row(Polynomial.constant(f.variables(), 0), f.part(this::isUnwanted));
    Set<Monomial> seen = new HashSet<>(rest.drift().terms().keySet());
    Deque<Monomial> open = new ArrayDeque<>(new TreeSet<>(seen));
    while (!rest.drift().isZero() && !open.isEmpty() && seen.size() <= MAX_MONOMIALS) {
      deadline.check();
      Optional<Row> row = row(open.remove());
      if (row.isPresent()) {
        // A higher degree means that the equations do not close.
        new TreeSet<>(row.get().drift().terms().keySet())
            .stream().filter(m -> m.degree() <= f.degree() + 1 && seen.add(m)).forEach(open::add);
        Row fresh = reduced(row.get());
        if (!fresh.drift().isZero()) {
          pivots.put(Collections.max(fresh.drift().terms().keySet()), fresh);
          rest = reduced(rest);
        }
      }
    }
    return rest.drift().isZero() ? Optional.of(rest.function()) : Optional.empty();
  }

  private Row reduced(Row row) {
    Row rest = row;
    for (Map.Entry<Monomial, Row> pivot : pivots.entrySet()) {
      rest = rest.without(pivot.getKey(), pivot.getValue());
    }
    return rest;
  }

  private boolean isUnwanted(Monomial monomial) {
    return unwanted.stream().anyMatch(i -> monomial.exponent(i) > 0);
  }

  /** Returns nothing if an unwanted species meets a rate that is no polynomial. */
  private Optional<Row> row(Monomial monomial) {
    Polynomial function = Polynomial.of(monomial);
    Polynomial drift = Polynomial.constant(monomial.variables(), 0);
    int[] used =
        IntStream.range(0, monomial.variables()).filter(i -> monomial.exponent(i) > 0).toArray();
    for (Channel channel : network.channels()) {
      if (Arrays.stream(used).anyMatch(channel::changes)) {
        Polynomial increment = channel.increment(function);
        Formula rate = channel.rate();
        Optional<RationalFunction> plain = rate.asRational().filter(RationalFunction::isPolynomial);
        if (plain.isPresent()) {
          drift = drift.add(plain.get().numerator().multiply(increment).part(this::isUnwanted));
        } else if (rate.asPiecewise().isEmpty()
            || unwanted.stream().anyMatch(i -> rate.dependsOn(i) || increment.degreeIn(i) > 0)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Row(function, drift));
  }
}
