package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmebounds.api.AverageMethod.RELAXATION;
import static org.cmebounds.api.AverageMethod.TRUNCATION;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.DEFAULTS;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.parse;

import java.time.Duration;
import java.util.List;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;

/** Which method answers an average, and what is left of an answer at a limit. */
class AverageMethodTest {
  private static final Options PROVED = DEFAULTS.withCertificate();
  private static final Network POISSON = parse("-> X; 5\nX -> ; X\nX = 0");

  /** Its protein has the mean 10⁶ and the variance 10⁶·(1 + 100/1.1). */
  private static final Network GENE =
      parse("-> M; 1000\nM -> ; M\nM -> M + P; 100*M\nP -> ; P/10\nM = 1000; P = 1000000");

  /** A and B are independent and Poisson(3), since each reaction is in detailed balance. */
  private static final Network PAIR =
      parse("-> A; 3\nA -> ; A\nA -> B; A\nB -> A; B\nA = 0; B = 0");

  private static Interval bound(AverageBounds result, int index) {
    return result.bounds().get(index).interval();
  }

  @Test
  void aSmallTruncationIsSolvedAndNothingElse() {
    AverageBounds result = CME.average(POISSON, List.of("X^2"), DEFAULTS);
    assertThat(result.methods()).containsExactly(TRUNCATION);
    assertThat(result.notes()).noneMatch(note -> note.contains("relaxation"));
    assertHolds(bound(result, 0), 30, 0);
  }

  @Test
  void aLargeLinearNetworkNeedsNoTruncation() {
    AverageBounds result = verified(CME.average(GENE, List.of("variance(P)"), PROVED));
    assertThat(result.methods()).containsExactly(RELAXATION);
    assertThat(result.states()).isZero();
    assertThat(result.targetReached()).isTrue();
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(result.notes()).anyMatch(note -> note.contains("relaxation of order 2"));
    assertHolds(bound(result, 0), 1e6 * (1 + 100 / 1.1), 1e-14);
  }

  @Test
  void eachQuantityTakesTheMethodThatBoundsIt() {
    AverageBounds result =
        verified(
            CME.average(PAIR, List.of("covariance(A, B)", "A == B"), PROVED.withMaxStates(150)));
    assertThat(result.methods()).containsExactly(RELAXATION, TRUNCATION);
    assertThat(bound(result, 0).width()).isLessThan(1e-12);
    assertHolds(bound(result, 0), 0, 0);
    double same = 0;
    for (int k = 0; k < 40; k++) {
      same += Math.pow(Models.poisson(3, k), 2);
    }
    assertHolds(bound(result, 1), same, 1e-13);
    assertThat(bound(result, 1).width()).isLessThan(0.1);
  }

  @Test
  void theMethodCanBeChosen() {
    AverageBounds relaxed =
        verified(CME.average(POISSON, List.of("X^2"), PROVED.withMethod(RELAXATION)));
    assertThat(relaxed.methods()).containsExactly(RELAXATION);
    assertThat(bound(relaxed, 0)).isEqualTo(new Interval(30, 30));
    AverageBounds truncated =
        CME.average(POISSON, List.of("X^2"), DEFAULTS.withMethod(TRUNCATION).withMaxStates(8));
    assertThat(truncated.stopReason()).contains(StopReason.STATE_LIMIT);
    assertThat(CME.average(POISSON, List.of("X^2"), DEFAULTS.withMaxStates(8)).targetReached())
        .isTrue();
  }

  @Test
  void aTruncationByHandMeansThatTruncation() {
    Options byHand = DEFAULTS.withWeight("X").withLevel("9");
    AverageBounds result = CME.average(POISSON, List.of("X^2"), byHand);
    assertThat(result.methods()).containsExactly(TRUNCATION);
    assertThat(result.states()).isEqualTo(9);
    assertThatThrownBy(() -> CME.average(POISSON, List.of("X"), byHand.withMethod(RELAXATION)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("belong to a truncation");
  }

  /** The tail of this law falls like x^−3.5, so no relaxation above order 1 has its moments. */
  @Test
  void momentsThatAreNotProvedFiniteAreNotAssumedForANarrowerInterval() {
    Network heavy = parse("-> X; X^2 + 1\nX -> ; X^2 + 3.5*X\nX = 0");
    AverageBounds result =
        verified(
            CME.average(heavy, List.of("X == 0"), PROVED.withMaxStates(6).withTolerance(1e-9)));
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(result.targetReached()).isFalse();
  }

  @Test
  void anOrderThatIsCutShortFallsBackToALowerOne() {
    Options interrupted =
        PROVED
            .withOrder(14)
            .withTimeLimit(Duration.ofHours(1))
            .withProgress(
                step -> {
                  if (step.equals("order 14")) {
                    Thread.currentThread().interrupt();
                  }
                });
    MomentBounds result;
    try {
      result = CME.moments(PAIR, List.of("A*B"), interrupted);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(verified(result).stopReason()).contains(StopReason.TIME_LIMIT);
    assertThat(result.byOrder().lastKey()).isLessThan(14);
    assertThat(result.bounds().get(0).interval()).isEqualTo(new Interval(9, 9));
  }
}
