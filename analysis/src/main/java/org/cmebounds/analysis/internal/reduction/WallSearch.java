package org.cmebounds.analysis.internal.reduction;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.reduction.ConditionWalls;

/** Looks for ceilings that the conditions in the rates put on counts, and on sums of counts. */
final class WallSearch {
  private static final long HIGHEST = 1L << 30;

  private final ReactionNetwork network;
  private final ConditionWalls proof;

  /** For each sum of counts, the values at which a condition on it turns. */
  private final Map<Polynomial, SortedSet<Long>> sums = new LinkedHashMap<>();

  private WallSearch(ReactionNetwork network, Deadline deadline) {
    this.network = network;
    this.proof = new ConditionWalls(network, deadline);
    int n = network.species().size();
    IntStream.range(0, n).forEach(i -> sums.put(Polynomial.variable(n, i), new TreeSet<>()));
    network.channels().stream()
        .flatMap(channel -> channel.rate().pieces().stream())
        .flatMap(piece -> piece.guards().stream())
        .flatMap(guard -> guard.term().asRational().stream())
        .map(RationalFunction::numerator)
        .filter(test -> test.degree() == 1)
        .forEach(this::addSum);
  }

  private void addSum(Polynomial test) {
    Polynomial slopes = test.part(monomial -> monomial.degree() > 0);
    Polynomial sum = (slopes.hasNoNegativeCoefficient() ? slopes : slopes.negate()).primitive();
    BigInteger turn =
        test.constantTerm()
            .multiply(sum.leadingCoefficient().divide(slopes.leadingCoefficient()))
            .negate()
            .floor();
    if (turn.bitLength() < Integer.SIZE - 1) {
      // A difference may be held from either side.
      for (int sign : sum.hasNoNegativeCoefficient() ? List.of(1) : List.of(1, -1)) {
        sums.computeIfAbsent(sum.multiply(Rational.of(sign)), unused -> new TreeSet<>())
            .add(sign * turn.longValueExact());
      }
    }
  }

  /** Returns walls in the order of their proof, or none if they lower no greatest count. */
  static List<Polynomial> find(ReactionNetwork network, Deadline deadline) {
    StateSpace space = network.space();
    if (space.start().isEmpty() || space.listed().isPresent()) {
      return List.of();
    }
    WallSearch search = new WallSearch(network, deadline);
    List<Polynomial> open = new ArrayList<>(search.sums.keySet());
    open.removeIf(sum -> !search.isGuarded(sum));
    for (boolean found = true; found; ) {
      found = open.removeIf(search::cap);
    }
    StateSpace smaller = search.proof.network().space();
    return IntStream.range(0, space.species()).anyMatch(i -> smaller.max(i) < space.max(i))
        ? search.proof.walls()
        : List.of();
  }

  /** Returns whether a reaction with cases raises a sum. */
  private boolean isGuarded(Polynomial sum) {
    return network.channels().stream()
        .filter(channel -> channel.rate().pieces().size() > 1)
        .anyMatch(channel -> channel.increment(sum).constantTerm().signum() > 0);
  }

  /** Adds the lowest ceiling on a sum that is found, and returns whether there is one. */
  private boolean cap(Polynomial sum) {
    long start = sum.at(StateSpace.widen(network.space().origin())).floor().longValue();
    Optional<Long> ceiling =
        Objects.requireNonNull(sums.get(sum)).stream()
            .filter(turn -> holds(sum, turn))
            .findFirst()
            .or(() -> bisect(sum, start));
    ceiling.ifPresent(top -> proof.accept(wall(sum, top)));
    return ceiling.isPresent();
  }

  private Optional<Long> bisect(Polynomial sum, long start) {
    long holding =
        IntStream.range(0, sum.variables())
            .filter(i -> sum.equals(Polynomial.variable(sum.variables(), i)))
            .mapToLong(i -> network.space().max(i) - 1)
            .reduce(HIGHEST, Math::min);
    if (!holds(sum, holding)) {
      return Optional.empty();
    }
    for (long failing = start - 1; holding - failing > 1; ) {
      long middle = failing + (holding - failing) / 2;
      if (holds(sum, middle)) {
        holding = middle;
      } else {
        failing = middle;
      }
    }
    return Optional.of(holding);
  }

  private boolean holds(Polynomial sum, long ceiling) {
    return proof.holds(wall(sum, ceiling));
  }

  private static Polynomial wall(Polynomial sum, long ceiling) {
    return sum.negate().add(Rational.of(ceiling));
  }
}
