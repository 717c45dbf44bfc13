package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmebounds.api.Certificates.refused;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.DEFAULTS;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.parse;
import static org.cmebounds.api.Models.poisson;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Species that are left out, means that are rewritten, and ceilings from conditions. */
class ReductionTest {
  private static final Options PROVING = DEFAULTS.withCertificate();
  private static final String SOURCE = "=> X; 3\nX => ; X\n";
  private static final String CASCADE = SOURCE + "=> Y; 4*X\nY => ; 2*Y\n=> Z; 500*Y\nZ => ; Z\n";
  private static final String EXISTS = "a stationary distribution exists";

  private static AverageBounds average(String model, String of) {
    return verified(CME.average(parse(model), List.of(of), PROVING));
  }

  private static DistributionBounds marginal(String model, String of) {
    return verified(CME.marginal(parse(model), List.of(of), PROVING));
  }

  private static void assertCertified(AverageBounds result, double value) {
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(result.targetReached()).isTrue();
    assertHolds(result.bounds().get(0).interval(), value, 1e-14);
  }

  private static ObjectNode reduction(ObjectNode file) {
    return file.withObject("/witnesses/reduction");
  }

  @Test
  void oneOfNinetyIndependentSpecies() {
    Network network =
        parse(
            IntStream.rangeClosed(1, 90)
                .mapToObj(
                    i -> "=> X" + i + "; " + i + "\nX" + i + " => ; X" + i + "\nX" + i + " = 0")
                .collect(Collectors.joining("\n")));
    DistributionBounds law = CME.marginal(network, List.of("X45"), DEFAULTS);
    assertThat(law.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(law.unique()).contains(true);
    assertThat(law.error()).isLessThan(1e-6);
    assertHolds(law.probability(List.of(40)), poisson(45, 40), 1e-12);
    assertThat(law.notes()).anyMatch(note -> note.contains("more cannot influence X45"));
  }

  @Test
  void everyAnalysisLeavesOutWhatIsDownstream() {
    Network network = parse(CASCADE);
    AverageBounds variance = average(CASCADE, "variance(X)");
    assertCertified(variance, 3);
    MomentBounds moments = verified(CME.moments(network, List.of("X^2"), PROVING));
    assertHolds(moments.bounds().get(0).interval(), 12, 0);
    LikelihoodBounds likelihood =
        verified(CME.likelihood(network, List.of(Map.of("X", 2)), PROVING));
    assertHolds(likelihood.logLikelihood(), Math.log(poisson(3, 2)), 1e-14);
    DistributionBounds law = marginal(CASCADE, "X");
    assertHolds(law.probability(List.of(2)), poisson(3, 2), 1e-14);
    for (Result result : List.of(variance, moments, likelihood, law)) {
      assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
      assertThat(result.notes()).contains("Y, Z cannot influence X, and are left out");
    }
  }

  @Test
  void aSpeciesInAConditionMatters() {
    // X is made only while the switch is on, which it is a quarter of the time.
    String model = "=> G; (G == 0)\nG => ; 3*G\n=> X; 8*(G > 0)\nX => ; X\nG = 0; X = 0";
    assertCertified(average(model, "X"), 2);
    assertThat(refused(marginal(model, "X"), file -> reduction(file).putArray("kept").add("X")))
        .contains("G is left out, but influences what is kept");
  }

  @Test
  void aClaimOnASpeciesThatIsLeftOutIsRefused() {
    assertThat(
            refused(
                average(CASCADE, "X"), file -> file.withObject("/claims/bounds/0").put("of", "Y")))
        .contains("depends on Y, which is left out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=> Y; 1 + 2*Y\nY => ; Y",
        "=> Y; 1 + Y\nY => ; Y",
        "=> Y; X\nY => ; 2*Y/(1 + Y)",
        "=> Y; 1 + W\nY => ; Y\n=> W; 2*Y\nW => ; W"
      })
  void anUnstableRestLeavesExistenceAssumed(String rest) {
    AverageBounds result =
        verified(
            CME.average(
                parse(SOURCE + rest), List.of("X"), PROVING.withTimeLimit(Duration.ofSeconds(8))));
    assertThat(result.assumptions()).containsExactly(EXISTS);
    assertHolds(result.bounds().get(0).interval(), 3, 0);
    assertThat(refused(result, file -> file.withObject("/assumptions").put("existence", false)))
        .contains("nothing shows that a stationary distribution exists");
  }

  @Test
  void aRestWithFeedbackGetsALyapunovFunctionOfItsOwn() {
    AverageBounds result = average(SOURCE + "=> Y; 1 + W\nY => ; 3*Y\n=> W; 2*Y\nW => ; W", "X");
    assertCertified(result, 3);
    assertThat(refused(result, file -> reduction(file).putArray("blocks")))
        .contains("nothing shows that a stationary distribution exists");
  }

  @Test
  void aRestOfQueuesIsStableByItsProductLaw() {
    AverageBounds result = average("=> A; 1\nA => B; 2*(A > 0)\nB => ; 1.25*(B > 0)", "A");
    assertCertified(result, 1);
    assertThat(result.notes()).contains("B cannot influence A, and is left out");
    assertThat(refused(result, file -> file.withArray("model").add("=> B; 1"))).contains("balance");
  }

  @Test
  void uniquenessIsThatOfTheWholeNetwork() {
    String pairs = SOURCE + "=> 2 Y; 1\n2 Y => ; Y*(Y - 1)\n";
    assertThat(marginal(pairs, "X").unique()).contains(false);
    assertThat(marginal(pairs + "X = 0; Y = 0", "X").unique()).contains(true);
    DistributionBounds open = marginal(pairs + "=> W; 1 + 2*W\nW => ; W", "X");
    assertThat(open.unique()).isEmpty();
    assertThat(refused(open, file -> file.withObject("/claims/distribution").put("unique", true)))
        .contains("uniqueness");
  }

  @Test
  void aTruncationGivenByHandIsOfTheWholeNetwork() {
    Network network = parse(SOURCE + "=> Y; 1\nY => ; Y");
    DistributionBounds law =
        CME.marginal(network, List.of("X"), DEFAULTS.withWeight("X + Y").withLevel("20"));
    assertThat(law.states()).isEqualTo(20 * 21 / 2);
    assertThat(law.notes()).noneMatch(note -> note.contains("left out"));
  }

  @Test
  void aMeanIsRewrittenUpTheCascade() {
    AverageBounds result = average(CASCADE, "Z");
    assertCertified(result, 3000);
    assertThat(result.notes()).contains("by the moment equations, the mean of Z is that of 1000*X");
    assertThat(Certificates.text(result)).contains("\"of\": \"Z\",");
    assertThat(
            refused(
                result, file -> reduction(file).withObject("/equations/0").put("function", "Z")))
        .contains("depends on Y");
  }

  @Test
  void aSecondMomentIsRewrittenToo() {
    // Y has the mean 6 and the Fano factor 1 + 4/(1 + 2).
    AverageBounds result = average(CASCADE, "Y^2");
    assertCertified(result, 36 + 14);
    assertThat(result.notes()).contains("Y, Z cannot influence X, and are left out");
  }

  @Test
  void aReporterOfARationalRate() {
    // For a Poisson count with the mean m, 1/(1 + X) has the mean (1 − exp(−m))/m.
    assertCertified(average(SOURCE + "=> P; 3e6/(1 + X)\nP => ; P", "P"), 1e6 * (1 - Math.exp(-3)));
  }

  @Test
  void anEquationNeedsFiniteMoments() {
    // P's equation gives the mean −3, which is absurd: it has no stationary distribution.
    AverageBounds stable = average(SOURCE + "=> P; X\nP => ; P", "P");
    assertThat(
            refused(
                stable,
                file -> {
                  file.withArray("model").add("=> P; 2*P");
                  reduction(file).withObject("/equations/0").put("function", "-P");
                  file.withObject("/assumptions").put("existence", true);
                  file.withObject("/claims").putArray("bounds");
                }))
        .contains("nothing shows that moments of order 1 are finite");
  }

  @Test
  void aSpeciesThatCannotChangeStandsAlone() {
    assertCertified(average(SOURCE + "W => 2 W; W\nX = 0; W = 0", "W"), 0);
  }

  @Test
  void aConditionCapsAQueue() {
    // The weights are 2^n for n up to 10.
    AverageBounds result = average("=> Q; 2*(Q < 10)\nQ => ; (Q > 0)\nQ = 0", "Q");
    assertCertified(result, (9 * 2048 + 2) / 2047.0);
    assertThat(result.notes()).contains("the conditions in the rates keep Q <= 10");
    for (String wall : List.of("9 - Q", "Q - 1", "100 - Q^2")) {
      assertThat(refused(result, file -> reduction(file).putArray("walls").add(wall)))
          .contains("is never negative");
    }
  }

  @Test
  void aConditionCapsASum() {
    // All ten states with A + B <= 3 are equally likely.
    AverageBounds result =
        average("=> A; (A + B < 3)\nA => B; (A > 0)\nB => ; (B > 0)\nA = 0; B = 0", "B");
    assertCertified(result, 1);
    assertThat(result.notes()).anyMatch(note -> note.contains("A + B <= 3"));
  }

  @Test
  void aJumpMayOvershootItsCondition() {
    DistributionBounds law = marginal("=> 3 X; (X < 1)\nX => ; (X > 0)\nX = 0", "X");
    assertThat(law.notes()).contains("the conditions in the rates keep X <= 3");
    assertHolds(law.probability(List.of(3)), 0.25, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=> X; 3*(X < 2)\n=> X; 3*(X >= 2)",
        "=> X; piecewise(3, X < 2, 3 + 1e-30)",
        "=> X; 3*(X < 2 || Y >= 0)\n=> Y; 1\nY => ; Y\nY = 0"
      })
  void aConditionThatDoesNotBoundIsNoWall(String births) {
    DistributionBounds law = marginal(births + "\nX => ; X\nX = 0", "X");
    assertThat(law.notes()).noneMatch(note -> note.contains("the conditions"));
    assertHolds(law.probability(List.of(6)), poisson(3, 6), 1e-14);
  }
}
