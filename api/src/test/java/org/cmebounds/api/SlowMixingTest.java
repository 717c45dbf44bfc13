package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cmebounds.model.Interval;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains with modes far apart, or far from 0, still get tight certificates. */
class SlowMixingTest {
  private static final Options CERTIFY = Options.defaults().withCertificate();
  private static final MathContext DIGITS = new MathContext(50);

  /** Returns the law of a birth-death chain by detailed balance, up to a count. */
  private static List<BigDecimal> law(
      IntFunction<BigDecimal> birth, IntFunction<BigDecimal> death, int most) {
    List<BigDecimal> weights = new ArrayList<>(List.of(BigDecimal.ONE));
    for (int n = 0; n < most; n++) {
      weights.add(weights.get(n).multiply(birth.apply(n)).divide(death.apply(n + 1), DIGITS));
    }
    BigDecimal total = weights.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    return weights.stream().map(weight -> weight.divide(total, DIGITS)).toList();
  }

  private static DistributionBounds assertTight(Network network, List<BigDecimal> truth) {
    DistributionBounds law = verified(CME.distribution(network, CERTIFY));
    assertThat(law.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(law.error()).isLessThan(1e-6);
    for (int n = 0; n < truth.size(); n++) {
      Models.assertHolds(law.probability(List.of(n)), truth.get(n).doubleValue(), 1e-15);
    }
    return law;
  }

  @Test
  void aPoissonLawWithAMeanOfTenThousand() {
    assertTight(
        Models.parse("-> X; 10000\nX -> ; X"),
        law(n -> BigDecimal.valueOf(10_000), BigDecimal::valueOf, 13_000));
  }

  /** A valley is ten steps deep, so the last of these is beyond the range of doubles. */
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 40})
  void threeModesWithDeepValleys(int digitsPerStep) {
    // The weights are 1 at 0, 20 and 40, and fall by the same factor at each step away from those.
    String valley = "X < 10 || (X >= 20 && X < 30) || X >= 40";
    String hill = "(X > 10 && X <= 20) || (X > 30 && X <= 40)";
    Network network =
        Models.parse(
            "-> X; piecewise(s, %s, 1)\nX -> ; piecewise(0, X == 0, s, %s, 1)\ns = 1e-%d"
                .formatted(valley, hill, digitsPerStep));
    BigDecimal small = BigDecimal.ONE.movePointLeft(digitsPerStep);
    List<BigDecimal> truth =
        law(
            n -> n % 20 < 10 || n >= 40 ? small : BigDecimal.ONE,
            n -> (n - 1) % 20 >= 10 && n <= 40 ? small : BigDecimal.ONE,
            70);
    assertTight(network, truth);

    double mean = 0;
    for (int n = 0; n < truth.size(); n++) {
      mean += n * truth.get(n).doubleValue();
    }
    Interval bounds =
        verified(CME.average(network, List.of("X"), CERTIFY)).bounds().get(0).interval();
    Models.assertHolds(bounds, mean, 1e-14);
    assertThat(bounds.width()).isLessThan(1e-6 * mean);
  }

  /** The two genes are alike, so each wins half of the time that they are not level. */
  @Test
  void aDeepSwitchOfTwoGenes() {
    Network network =
        Models.parse("-> A; 120/(1 + (B/24)^4)\n-> B; 120/(1 + (A/24)^4)\nA -> ; A\nB -> ; B");
    DistributionBounds law =
        verified(CME.distribution(network, CERTIFY.withWeight("A + B").withLevel("290")));
    assertThat(law.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(law.error()).isLessThan(4e-9);
    law.probabilities()
        .forEach(
            (cell, bounds) ->
                Models.assertOverlap(bounds, law.probability(List.of(cell.get(1), cell.get(0)))));
  }

  @Test
  void aTimeLimitLeavesACertificateOfWhatWasProvedByThen() {
    Network network = Models.parse("-> A; 600\nA -> B; A\nB -> ; B");
    // A Lyapunov function given by hand asks for a truncation, and not for the product law.
    Options brief = CERTIFY.withLyapunovFunction("2*A + B").withTimeLimit(Duration.ofMillis(700));
    DistributionBounds law = verified(CME.marginal(network, List.of("B"), brief));
    assertThat(law.targetReached()).isFalse();
    assertThat(law.notes()).anyMatch(note -> note.contains("time"));
    Models.assertHolds(law.probability(List.of(600)), Models.poisson(600, 600), 1e-11);
  }
}
