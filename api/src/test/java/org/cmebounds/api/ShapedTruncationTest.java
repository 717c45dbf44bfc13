package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.parse;

import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;

/** Truncations that follow the distribution, and the drifts that make them possible. */
class ShapedTruncationTest {
  private static final Options OPTIONS =
      Options.defaults().withMethod(AverageMethod.TRUNCATION).withTolerance(1e-4).withCertificate();

  private static final String DIMER =
      """
      => P; 10
      P => ; P
      2 P => D; P*(P - 1)/20
      D => 2 P; D
      P = 0; D = 0
      """;

  private static AverageBounds assertMean(String model, String quantity, double truth) {
    AverageBounds result = verified(CME.average(parse(model), List.of(quantity), OPTIONS));
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(result.targetReached()).isTrue();
    assertHolds(result.bounds().get(0).interval(), truth, 1e-12);
    return result;
  }

  /** A simplex from zero has 500,000 states before it reaches the mean. */
  @Test
  void largeCountsNeedNoStatesNearZero() {
    Network pair = parse("=> A; 600\nA => ; A\n=> B; 400\nB => ; B");
    DistributionBounds law = verified(CME.distribution(pair, OPTIONS));
    assertThat(law.error()).isLessThan(1e-4);
    assertThat(law.states()).isLessThan(100_000);
    for (int a = 450; a < 750; a += 15) {
      for (int b = 280; b < 520; b += 15) {
        assertHolds(law.probability(List.of(a, b)), poisson(600, a) * poisson(400, b), 1e-9);
      }
    }
  }

  private static double poisson(double mean, int count) {
    return Math.exp(
        IntStream.rangeClosed(1, count).mapToDouble(k -> Math.log(mean / k)).sum() - mean);
  }

  /** By detailed balance D is Poisson(5), whose third moment is 205. */
  @Test
  void aDimerThatDoesNotDecayIsStable() {
    assertMean(DIMER, "D^3", 205);
  }

  /** The law is a product of Poisson laws. Each binding hides a slower reaction at large counts. */
  @Test
  void aTetramerIsStable() {
    Network network = parse(DIMER + "2 D => T; D*(D - 1)/5\nT => 2 D; T\nT = 0");
    StabilityReport report = CME.stability(network, Options.defaults());
    assertThat(report.proof()).isPresent();
    assertThat(report.finiteMoments()).isEqualTo(Integer.MAX_VALUE);
  }

  /** The balance of X + Y gives the mean of X. */
  @Test
  void theBrusselatorIsStable() {
    String model = "2 X + Y => 3 X; X*(X - 1)*Y/100\nX => Y; 2*X\n=> X; 10\nX => ; X\nX = 1; Y = 1";
    assertMean(model, "X", 10);
  }

  /** The balance of Z1 − Z2 gives the mean of X. */
  @Test
  void anIntegralControllerIsStable() {
    String model =
        """
        X => ; 2*X
        Z1 => Z1 + X; Z1
        => Z1; 2
        X => X + Z2; X
        Z1 + Z2 => ; Z1*Z2
        X = 0; Z1 = 0; Z2 = 0
        """;
    assertMean(model, "X", 2);
  }

  /** A path from the start never leaves its mode, but the two species have one law. */
  @Test
  void aModeThatThePilotMissesHasItsShare() {
    String model =
        """
        => A; 120/(1 + (B/45)^3.5)
        => B; 120/(1 + (A/45)^3.5)
        A => ; A
        B => ; B
        A = 120; B = 0
        """;
    AverageBounds result = assertMean(model, "(A > B) + (A == B)/2", 0.5);
    assertThat(result.states()).isLessThan(40_000);
  }

  /** Without the decay of P, the total P + 2D only grows. */
  @Test
  void aNearMissIsNotProvedStable() {
    assertThat(
            CME.stability(parse(DIMER.replace("P => ; P", "P => ; 9*(P > 0)")), Options.defaults())
                .proof())
        .isEmpty();
  }

  @Test
  void aLyapunovFunctionMayHaveCases() {
    Options given = OPTIONS.withLyapunovFunction("40*P + 80*D + max(20 - P, 0)");
    assertThat(CME.stability(parse(DIMER), given).proof()).isPresent();
    DistributionBounds law = verified(CME.marginal(parse(DIMER), List.of("P"), given));
    assertThat(law.error()).isLessThan(1e-4);
    assertHolds(law.probability(List.of(10)), poisson(10, 10), 1e-12);
    Options wrong = OPTIONS.withLyapunovFunction("40*P + 80*D + max(20 - D, 0)");
    assertThat(CME.stability(parse(DIMER), wrong).proof()).isEmpty();
  }
}
