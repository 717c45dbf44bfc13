package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.Network;
import org.cmebounds.model.internal.algebra.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks whose stationary law has a closed form. */
class KnownLawsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 12, 2000})
  void aFiniteChainIsBinomialWithNoTail(int total) {
    Network network = Models.parse("A -> B; A\nB -> A; B\nA = " + total);
    DistributionBounds law = Models.CME.distribution(network, Models.DEFAULTS);
    assertThat(law.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(law.states()).isEqualTo(total + 1);
    assertThat(law.tail()).isZero();
    Rational probability = Rational.ONE.scalb(-total);
    for (int a = 0; a <= total; a++) {
      assertThat(law.probability(List.of(a, total - a)).lower())
          .isLessThanOrEqualTo(probability.roundDown());
      assertThat(law.probability(List.of(a, total - a)).upper())
          .isGreaterThanOrEqualTo(probability.roundUp());
      probability = probability.multiply(Rational.of(total - a, a + 1));
    }
    assertThat(
            Models.CME
                .moments(network, List.of("variance(A)"), Models.DEFAULTS)
                .bounds()
                .get(0)
                .interval())
        .isEqualTo(new Interval(total / 4.0, total / 4.0));
  }

  @Test
  void aChainThatOnlyItsSearchShowsFiniteIsCertified() {
    // Growth stops at A + B = 3, which no single count shows, and far beyond it the chain explodes.
    Network network = Models.parse("-> A; (3-A-B)^2\n-> B; (3-A-B)^2\nA -> ; A\nB -> ; B\nA = 0");
    DistributionBounds law = Models.CME.distribution(network, Models.DEFAULTS);
    assertThat(law.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(law.states()).isEqualTo(10);
    // A + B is a birth-death chain with weights 1, 18, 72 and 48.
    Models.assertHolds(law.probability(List.of(0, 0)), 1.0 / 139, 1e-15);
  }

  @Test
  void conservationInequalitiesBoundANonlinearFiniteChain() {
    Network network = Models.parse("2 A -> B; A*(A-1)/100\nB -> 2 A; B\nA = 100");
    double[] weights = new double[51];
    Arrays.setAll(
        weights, b -> b == 0 ? 1 : weights[b - 1] * (102.0 - 2 * b) * (101 - 2 * b) / 100 / b);
    double mean =
        IntStream.range(0, 51).mapToDouble(b -> b * weights[b]).sum()
            / Arrays.stream(weights).sum();
    Interval bounds =
        Models.CME.moments(network, List.of("B"), Models.DEFAULTS).bounds().get(0).interval();
    Models.assertHolds(bounds, mean, 1e-13);
    assertThat(bounds.width()).isLessThan(1e-6 * mean);
  }

  /**
   * With bursts G at rate k and unit decay, the mean is k·E G and the variance k·(E G² + E G)/2.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          geometric(5) X                    | 10 | 60
          table(1: 1/2, 4: 1/2) X           | 5  | 11
          X + geometric(1) X + geometric(2) X | 8  | 28
          """)
  void burstsHaveTheirMomentsInBothEngines(String product, double mean, double variance) {
    Network network = Models.parse("-> " + product + "; 2\nX -> ; X");
    List<String> quantities = List.of("X", "variance(X)");
    for (List<Bound> bounds :
        List.of(
            Models.CME.moments(network, quantities, Models.DEFAULTS).bounds(),
            Models.CME.average(network, quantities, Models.DEFAULTS).bounds())) {
      Models.assertHolds(bounds.get(0).interval(), mean, 0);
      Models.assertHolds(bounds.get(1).interval(), variance, 0);
      assertThat(bounds)
          .allMatch(bound -> bound.interval().width() <= 1e-6 * bound.interval().upper());
    }
  }

  @Test
  void aBurstThatStartsOutsideCanLandInside() {
    // Each messenger ends in one burst, so the protein's mean is k·b and its covariance with M is
    // 0.
    Network network = Models.parse("-> M; 2\nM -> geometric(3) P; M\nP -> ; P");
    for (Options options :
        List.of(Models.DEFAULTS, Models.DEFAULTS.withWeight("6*M + P").withLevel("50"))) {
      List<Bound> bounds =
          Models.CME.average(network, List.of("P", "covariance(M, P)", "P == 0"), options).bounds();
      Models.assertHolds(bounds.get(0).interval(), 6, 0);
      Models.assertHolds(bounds.get(1).interval(), 0, 0);
      Models.assertHolds(bounds.get(2).interval(), 1.0 / 16, 0);
      assertThat(bounds.get(2).interval().lower()).isPositive();
    }
  }

  @Test
  void averagesOfEveryKindOnAPoissonLaw() {
    Map<String, Double> truths =
        Map.of(
            "1/(1+X)",
            -Math.expm1(-4) / 4,
            "-X^2",
            -20.0,
            "3 - X",
            -1.0,
            "1 <= X < 3",
            12 * Math.exp(-4),
            "X*(X >= 2)",
            4 - 4 * Math.exp(-4),
            "cv(X)",
            0.5,
            "skewness(X)",
            0.5,
            "covariance(X, X^2)",
            36.0,
            "X^3/(X+1)",
            17 + Math.expm1(-4) / 4);
    AverageBounds result =
        Models.CME.average(
            Models.parse("-> X; 4\nX -> ; X"), List.copyOf(truths.keySet()), Models.DEFAULTS);
    assertThat(result.targetReached()).isTrue();
    result
        .bounds()
        .forEach(bound -> Models.assertHolds(bound.interval(), truths.get(bound.of()), 1e-15));
  }

  @Test
  void aSideThatTheWeightCannotDominateIsInfinite() {
    Options markov =
        Models.DEFAULTS
            .withFormulation(Formulation.DIRECT)
            .withWeight("X^2")
            .withLevel("400")
            .withMomentBound("20");
    List<Bound> bounds =
        Models.CME
            .average(Models.parse("-> X; 4\nX -> ; X"), List.of("X", "X^3", "-X^3"), markov)
            .bounds();
    Models.assertHolds(bounds.get(0).interval(), 4, 0);
    assertThat(bounds.get(0).interval().upper()).isFinite();
    assertThat(bounds.get(1).interval().lower()).isBetween(100.0, 116.0);
    assertThat(bounds.get(1).interval().upper()).isInfinite();
    assertThat(bounds.get(2).interval().lower()).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X -> 2 X; X\nX -> ; 2*X\nX = 5",
        "-> S; 10\nS + X -> 2 X; S*X/10\nX -> ; X\nS -> ; S/2\nX = 3"
      })
  void anExtinctSpeciesHasMeanExactlyZeroAndNoCv(String model) {
    AverageBounds result =
        Models.CME.average(
            Models.parse(model), List.of("X", "variance(X)", "cv(X)"), Models.DEFAULTS);
    assertThat(result.bounds().stream().map(Bound::interval))
        .containsExactly(new Interval(0, 0), new Interval(0, 0), Interval.ALL);
    assertThat(result.targetReached()).isTrue();
    assertThat(result.notes()).containsExactly("cv(X) is undefined: it divides by zero");
  }

  @Test
  void severalHillTermsGetMomentsOfTheirOwn() {
    Network network =
        Models.parse(
            "-> A; 2/(1+A^2)\nA -> ; A\n-> B; 2/(1+B^2)\nB -> ; B\n-> C; 2/(1+C^2)\nC -> ; C");
    // The species are independent birth-death chains.
    double[] weights = new double[30];
    Arrays.setAll(weights, x -> x == 0 ? 1 : weights[x - 1] * 2 / (1 + Math.pow(x - 1, 2)) / x);
    double mean =
        IntStream.range(0, 30).mapToDouble(x -> x * weights[x]).sum()
            / Arrays.stream(weights).sum();
    // With one denominator this order would have 220 moments, and with four it has 188.
    List<Bound> bounds =
        Models.CME
            .moments(network, List.of("A", "A*B", "2/(1+C^2)"), Models.DEFAULTS.withOrder(9))
            .bounds();
    Models.assertHolds(bounds.get(0).interval(), mean, 1e-14);
    Models.assertHolds(bounds.get(1).interval(), mean * mean, 1e-14);
    Models.assertHolds(bounds.get(2).interval(), mean, 1e-14);
    assertThat(bounds).allMatch(bound -> bound.interval().width() < 0.5);
  }

  @Test
  void aFalseMomentBoundIsRefuted() {
    Options options = Models.DEFAULTS.withWeight("X").withLevel("50").withMomentBound("3");
    assertThatThrownBy(() -> Models.CME.distribution(Models.parse("-> X; 4\nX -> ; X"), options))
        .isInstanceOf(ContradictionException.class)
        .hasMessageContaining("at most 3");
  }

  @Test
  void aDistributionFarBeyondTheLimitIsRefusedBeforeAnySolve() {
    DistributionBounds law =
        Models.CME.distribution(
            Models.parse("-> A; 900\nA -> B; A\nB -> C; B\nC -> ; C"),
            Models.DEFAULTS.withMaxStates(1_000_000));
    assertThat(law.targetReached()).isFalse();
    assertThat(law.states()).isZero();
    assertThat(law.notes()).singleElement().asString().contains("far more than the limit");
    assertThat(law.probability(List.of(900, 900, 900))).isEqualTo(new Interval(0, 1));
  }

  @Test
  void resultsCarryTheNotesOfTheReader() {
    Network network = Models.parse("-> A; 2\nA -> B; 3*A - B\nB -> ; B");
    assertThat(Models.CME.moments(network, List.of("A"), Models.DEFAULTS).notes())
        .isNotEmpty()
        .isEqualTo(network.notes());
  }

  @Test
  void poissonWithMean10000() {
    DistributionBounds law =
        Models.CME.distribution(Models.parse("-> X; 10000\nX -> ; X"), Models.DEFAULTS);
    assertThat(law.error()).isLessThanOrEqualTo(1e-6);
    // Stirling's series gives the mode.
    Models.assertHolds(
        law.probability(List.of(10_000)),
        Math.exp(-1 / 12e4 + 1 / 360e12) / Math.sqrt(2e4 * Math.PI),
        1e-14);
    assertThat(law.probability(List.of(0)).upper()).isPositive();
  }
}
