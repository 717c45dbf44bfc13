package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.cmebounds.model.Interval;
import org.cmebounds.model.Network;

/** On mild birth-death chains, every step up in order or level must tighten the bounds. */
class BirthDeathTest {
  private static final int COUNTS = 400;

  /** Births at a + b·x/(k + x), and deaths at x + c·x(x − 1)/10. */
  record Chain(int a, int b, int k, int c) {
    Network network() {
      return Models.parse(
          "-> X; " + a + "/2 + " + b + "*X/(" + k + " + X)\nX -> ; X + " + c + "*X*(X-1)/10");
    }

    double[] law() {
      MathContext context = new MathContext(50);
      List<BigDecimal> gamma = new ArrayList<>(List.of(BigDecimal.ONE));
      for (long x = 0; x < COUNTS; x++) {
        BigDecimal top = BigDecimal.valueOf(10 * (a * (k + x) + 2 * x * b));
        BigDecimal bottom = BigDecimal.valueOf(2 * (k + x) * (x + 1) * (10 + c * x));
        gamma.add(gamma.get((int) x).multiply(top).divide(bottom, context));
      }
      BigDecimal total = gamma.stream().reduce(BigDecimal.ZERO, (s, g) -> s.add(g, context));
      return gamma.stream().mapToDouble(g -> g.divide(total, context).doubleValue()).toArray();
    }

    double moment(int power) {
      double[] law = law();
      return IntStream.range(0, COUNTS).mapToDouble(x -> Math.pow(x, power) * law[x]).sum();
    }
  }

  @Provide
  Arbitrary<Chain> chains() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 30),
            Arbitraries.integers().between(0, 20),
            Arbitraries.integers().between(1, 9),
            Arbitraries.integers().between(0, 5))
        .as(Chain::new);
  }

  @Property(seed = "10", tries = 40)
  void momentBoundsHoldTheTruthAndTightenWithTheOrder(
      @ForAll("chains") Chain chain, @ForAll @IntRange(min = 1, max = 2) int power) {
    double previous = Double.POSITIVE_INFINITY;
    for (int order = 4; order <= 10; order += 3) {
      MomentBounds result =
          Models.CME.moments(
              chain.network(), List.of("X^" + power), Models.DEFAULTS.withOrder(order));
      Interval bounds = result.bounds().get(0).interval();
      assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
      Models.assertHolds(bounds, chain.moment(power), 1e-15);
      assertThat(bounds.width()).isFinite().isLessThanOrEqualTo(previous);
      previous = bounds.width();
    }
  }

  @Property(seed = "11", tries = 40)
  void distributionBoundsHoldTheTruthAndTightenWithTheLevel(
      @ForAll("chains") Chain chain, @ForAll Formulation formulation) {
    double[] law = chain.law();
    Options options =
        Models.DEFAULTS
            .withFormulation(formulation)
            .withWeight("X^2")
            .withMomentBound(Double.toString(1.01 * chain.moment(2)));
    double previous = 1;
    for (int reach = 2; reach <= 4; reach++) {
      DistributionBounds result =
          Models.CME.distribution(
              chain.network(),
              options.withLevel(Double.toString(reach * reach * (chain.moment(2) + 1))));
      IntStream.range(0, COUNTS)
          .forEach(x -> Models.assertHolds(result.probability(List.of(x)), law[x], 1e-15));
      // At the rounding floor a larger truncation has nothing left to gain.
      assertThat(result.error()).isLessThan(Math.max(previous, 1e-11));
      assertThat(result.unique()).contains(true);
      previous = result.error();
    }
  }
}
