package org.cmebounds.analysis.internal.reduction;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.verifier.internal.product.Complexes;
import org.cmebounds.verifier.internal.product.Totals;

/**
 * The only kind of point c at which a network's complexes can balance. Whether they do is for the
 * verifier to say.
 *
 * @param powers c to the power of the root, for each species
 */
record BalancingPoint(List<Rational> powers, int root) {
  private static final int MAX_BITS = 20_000;
  private static final int MAX_EXPONENT = 64;

  /** The equation Π cᵢ^exponentᵢ = value. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Equation(int[] exponents, Rational value) {
    Equation without(int species, Equation pivot) {
      int own = exponents[species];
      int other = pivot.exponents[species];
      if (own == 0) {
        return this;
      }
      int common = gcd(own, other);
      int[] rest = new int[exponents.length];
      Arrays.setAll(rest, i -> other / common * exponents[i] - own / common * pivot.exponents[i]);
      return new Equation(rest, value.pow(other / common).divide(pivot.value.pow(own / common)));
    }

    boolean isModest() {
      return Arrays.stream(exponents).allMatch(e -> Math.abs(e) <= MAX_EXPONENT)
          && value.numerator().bitLength() + value.denominator().bitLength() <= MAX_BITS;
    }
  }

  private static int gcd(int a, int b) {
    return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue();
  }

  /** Solves for c, and takes 1 for a species that the equations leave free. */
  static Optional<BalancingPoint> find(Complexes network, Deadline deadline) {
    Rational[] activity = activities(network, deadline);
    if (Arrays.stream(activity).anyMatch(Rational::isZero)) {
      return Optional.empty();
    }
    Map<Integer, Equation> pivots = new LinkedHashMap<>();
    for (Complexes.Reaction reaction : network.reactions()) {
      deadline.check();
      Equation rest =
          new Equation(
              network.change(reaction), activity[reaction.to()].divide(activity[reaction.from()]));
      for (Map.Entry<Integer, Equation> pivot : pivots.entrySet()) {
        rest = rest.isModest() ? rest.without(pivot.getKey(), pivot.getValue()) : rest;
      }
      Equation fresh = rest;
      if (!fresh.isModest() || !pivots.values().stream().allMatch(Equation::isModest)) {
        return Optional.empty();
      }
      IntStream.range(0, fresh.exponents.length)
          .filter(i -> fresh.exponents[i] != 0)
          .boxed()
          .min(Comparator.comparingInt(i -> Math.abs(fresh.exponents[i])))
          .ifPresent(
              species -> {
                pivots.replaceAll((other, equation) -> equation.without(species, fresh));
                pivots.put(species, fresh);
              });
    }
    int root = 1;
    for (Map.Entry<Integer, Equation> pivot : pivots.entrySet()) {
      int exponent = Math.abs(pivot.getValue().exponents[pivot.getKey()]);
      root *= exponent / gcd(root, exponent);
      if (root > MAX_EXPONENT) {
        return Optional.empty();
      }
    }
    List<Rational> powers =
        new ArrayList<>(Collections.nCopies(network.kinetics().size(), Rational.ONE));
    for (Map.Entry<Integer, Equation> pivot : pivots.entrySet()) {
      Equation equation = pivot.getValue();
      powers.set(pivot.getKey(), equation.value.pow(root / equation.exponents[pivot.getKey()]));
    }
    return Optional.of(new BalancingPoint(powers, root));
  }

  /**
   * Returns c^y for each complex y, up to a factor for each connected group of them: the stationary
   * measure of the chain on the complexes, by elimination. It has a zero if one is never remade.
   */
  private static Rational[] activities(Complexes network, Deadline deadline) {
    int size = network.complexes().size();
    Rational[][] rates = new Rational[size][size];
    Arrays.stream(rates).forEach(row -> Arrays.fill(row, Rational.ZERO));
    network
        .reactions()
        .forEach(r -> rates[r.from()][r.to()] = rates[r.from()][r.to()].add(r.constant()));
    Rational[] leaving = new Rational[size];
    for (int last = size - 1; last >= 0; last--) {
      deadline.check();
      leaving[last] = Arrays.stream(rates[last], 0, last).reduce(Rational.ZERO, Rational::add);
      for (int from = 0; from < last && !leaving[last].isZero(); from++) {
        Rational share = rates[from][last].divide(leaving[last]);
        for (int to = 0; to < last && !share.isZero(); to++) {
          rates[from][to] = rates[from][to].add(share.multiply(rates[last][to]));
        }
      }
    }
    Rational[] activity = new Rational[size];
    for (int to = 0; to < size; to++) {
      Rational inflow = Rational.ZERO;
      for (int from = 0; from < to; from++) {
        inflow = inflow.add(activity[from].multiply(rates[from][to]));
      }
      activity[to] = leaving[to].isZero() ? Rational.ONE : inflow.divide(leaving[to]);
    }
    return activity;
  }

  /** Returns about the logarithm of c. */
  double log(int species) {
    Rational power = powers.get(species);
    return (Math.log(power.scalb(-power.log2()).approximate()) + power.log2() * Math.log(2)) / root;
  }

  /**
   * Returns the point with each c times about exp(u·weight), for the weights of a conserved total.
   * That balances too, and gives the same law.
   */
  BalancingPoint tilted(Totals.Total total, double u) {
    int twos = (int) Math.floor(u / Math.log(2));
    Rational factor =
        Rational.rounded(Math.exp(u - twos * Math.log(2)), 7, RoundingMode.HALF_EVEN).scalb(twos);
    return new BalancingPoint(
        IntStream.range(0, powers.size())
            .mapToObj(i -> powers.get(i).multiply(factor.pow(root * (int) total.weights()[i])))
            .toList(),
        root);
  }
}
