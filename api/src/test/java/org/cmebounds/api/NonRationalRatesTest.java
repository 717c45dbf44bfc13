package org.cmebounds.api;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.DEFAULTS;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.parse;
import static org.cmebounds.api.PublishedModelsTest.assertAverage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.ModelReader;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonRationalRatesTest {
  private record Chain(
      String birth, DoubleUnaryOperator up, String death, DoubleUnaryOperator down) {
    Network network() {
      return parse("-> X; " + birth + "\nX -> ; " + death);
    }
  }

  static Stream<Chain> chains() {
    return Stream.of(
        new Chain(
            "1 + 40*X^2.5/(20^2.5 + X^2.5)",
            x -> 1 + 40 * pow(x, 2.5) / (pow(20, 2.5) + pow(x, 2.5)),
            "ln(2)*X",
            x -> log(2) * x),
        new Chain("10", x -> 10, "sqrt(X)", Math::sqrt),
        new Chain("20*exp(-X/10)", x -> 20 * exp(-x / 10), "X", x -> x),
        new Chain("30*0.9^X", x -> 30 * pow(0.9, x), "X/10", x -> x / 10),
        new Chain("30", x -> 30, "exp(X/3) - 1", x -> Math.expm1(x / 3)),
        new Chain("3", x -> 3, "ln(1 + X)", Math::log1p),
        new Chain(
            "8",
            x -> 8,
            "10*X/(1 + X)/(1 + exp((50 - X)/5))",
            x -> 10 * x / (1 + x) / (1 + exp((50 - x) / 5))),
        new Chain("8", x -> 8, "min(X, 10)", x -> min(x, 10)),
        new Chain("max(0, 50.5 - X)", x -> Math.max(0, 50.5 - x), "X", x -> x),
        new Chain("piecewise(20, X < 10, 2)", x -> x < 10 ? 20 : 2, "X", x -> x),
        new Chain("1 + min(X^1.5, 20)", x -> 1 + min(pow(x, 1.5), 20), "X", x -> x),
        new Chain("1 + 30*tanh(X/10)", x -> 1 + 30 * Math.tanh(x / 10), "X^1.5", x -> pow(x, 1.5)));
  }

  /** A loose tolerance leaves a large tail, which only the envelopes account for. */
  @ParameterizedTest
  @MethodSource("chains")
  void birthDeathChainsHaveTheirProductLaw(Chain chain) {
    Network network = chain.network();
    double[] law = ProductLaw.of(chain.up(), chain.down(), 1000);
    for (double tolerance : new double[] {0.3, 1e-8}) {
      DistributionBounds result = CME.distribution(network, DEFAULTS.withTolerance(tolerance));
      assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
      assertThat(result.error()).isLessThanOrEqualTo(tolerance);
      for (int x = 0; x < law.length; x++) {
        assertHolds(result.probability(List.of(x)), law[x], 1e-11);
      }
    }
    assertAverage(network, "X", ProductLaw.mean(chain.up(), chain.down(), 1000));
  }

  @Test
  void queuesInTandemAreIndependent() {
    Network network = parse("-> X; 5\nX -> Y; min(X, 8)\nY -> ; 2*sqrt(Y)");
    double first = ProductLaw.mean(x -> 5, x -> min(x, 8), 500);
    double second = ProductLaw.mean(y -> 5, y -> 2 * Math.sqrt(y), 500);
    assertAverage(network, "X*Y", first * second);
  }

  @Test
  void burstsAtAnIrrationalRateAreNegativeBinomial() {
    Network network = parse("-> geometric(3) X; pi\nX -> ; X");
    assertAverage(network, "variance(X)", Math.PI * 3 * 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-> X; 11\nX -> ; min(X, 10)",
        "-> X; 1 + X^1.01/1000\nX -> ; X*piecewise(1, X < 50, 0.001)",
        "-> X; exp(X/1000)\nX -> ; X",
        "-> X; 1\nX -> ; X*exp(-X/100)",
        "-> X; 1 + X*ln(2)\nX -> ; 0.693147180559945*X"
      })
  void anUnstableChainGetsNoProof(String text) {
    assertThat(CME.stability(parse(text), DEFAULTS).proof()).isEmpty();
  }

  @Test
  void aToleranceBelowTheRoundingOfDoublesIsReached() {
    Network network = parse("-> X; 300*sqrt(2)\nX -> ; sqrt(2)*X");
    Interval mean =
        CME.average(network, List.of("X"), DEFAULTS.withTolerance(1e-12))
            .bounds()
            .get(0)
            .interval();
    assertThat(mean.contains(300)).isTrue();
    assertThat(mean.width()).isLessThanOrEqualTo(300e-12);
  }

  @Test
  void constantsStandInForManyDifferentDenominators() {
    Network ring =
        parse(
            IntStream.range(0, 16)
                .mapToObj(
                    i -> "-> X" + i + "; 5/(1 + X" + (i + 1) % 16 + "^2)\nX" + i + " -> ; X" + i)
                .collect(Collectors.joining("\n")));
    assertThat(CME.stability(ring, DEFAULTS).finiteMoments()).isEqualTo(Integer.MAX_VALUE);
    Interval mean =
        CME.moments(ring, List.of("X0"), DEFAULTS.withOrder(1)).bounds().get(0).interval();
    // The mean is that of a rate which is at most 5.
    assertThat(mean.upper()).isLessThan(5.001);
  }

  @Test
  void aWeightByHandNeedsNoRelaxation() {
    Network network = parse("-> X; 3\nX -> ; ln(2)*X");
    DistributionBounds result =
        CME.distribution(network, DEFAULTS.withWeight("X^2").withLevel("900"));
    assertThat(result.error()).isLessThan(1e-6);
    assertHolds(result.probability(List.of(4)), Models.poisson(3 / log(2), 4), 1e-12);
  }

  @Test
  void momentsPointToAverage() {
    assertThatThrownBy(
            () -> CME.moments(parse("J: -> X; 1/(1 + X^2.5)\nX -> ; X"), List.of(), DEFAULTS))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("rate of J", "'average'")
        .hasMessageNotContaining("--round-constants");
  }

  @Test
  void momentsTakeRoundedConstants() {
    String text = "-> X; 3\nX -> ; ln(2)*X";
    Network rounded = ModelReader.create().withRoundedConstants(3).parse(text);
    assertHolds(
        CME.moments(rounded, List.of("X"), DEFAULTS).bounds().get(0).interval(), 3 / 0.693, 1e-15);
  }
}
