package org.cmebounds.verifier.internal;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.file.Document;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Stability;
import org.cmebounds.verifier.internal.truncation.Part;
import org.junit.jupiter.api.Test;

/** What is not shown cannot be claimed. */
class ClaimsTest {
  private static final Lyapunov ALL_MOMENTS = new Lyapunov("X", true, 0, 0);

  /** Claims one class of a chain that has two, with a truncation that has no state. */
  private static void claimOneClass(Optional<Boolean> unique, OptionalInt atMost) {
    Part.Witnesses none =
        new Part.Witnesses(
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            List.of());
    Part part = new Part("0", "0", States.of(List.of()), List.of(), List.of(), Optional.of(none));
    Claims.Distribution anything =
        new Claims.Distribution(List.of("X"), ONE, ONE, ONE, unique, List.of(), Optional.empty());
    Fixtures.verify(
        new Document<>(
            Document.FORMAT,
            2,
            List.of("=> X; X != 1", "X => ; X*(X != 2)"),
            Assumptions.NONE,
            new Claims(
                List.of(),
                Optional.empty(),
                Optional.of(new Claims.Classes(1, atMost, List.of(anything))),
                Optional.empty()),
            new Document.Witnesses<>(
                Optional.empty(),
                Optional.empty(),
                Optional.of(ALL_MOMENTS),
                List.of(),
                List.of(part))));
  }

  @Test
  void oneCaseMayHoldSeveralClasses() {
    assertThatCode(() -> claimOneClass(Optional.empty(), OptionalInt.empty()))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> claimOneClass(Optional.of(true), OptionalInt.empty()))
        .hasMessageContaining("uniqueness");
    assertThatThrownBy(() -> claimOneClass(Optional.empty(), OptionalInt.of(1)))
        .hasMessageContaining("greatest number");
  }

  /** A burst that gives back one molecule on average has no drift, but it fattens the tail. */
  @Test
  void aJumpWithoutDriftCountsAgainstTheMargin() {
    Model noisy = KnownChain.model("=> X; 1", "X => ; X", "X => geometric(1) X; X^3");
    assertThatThrownBy(() -> Stability.check(noisy, ALL_MOMENTS))
        .hasMessageContaining("QV has a margin");
  }

  @Test
  void aRateWithNoRationalBoundShowsNoDrift() {
    Model steep = KnownChain.model("=> X; exp(X)", "X => ; X");
    assertThatThrownBy(() -> Stability.check(steep, ALL_MOMENTS))
        .hasMessageContaining("no rational bound");
  }

  @Test
  void aBoundThatIsNoNumberSaysNothing() {
    double[] lower = {Double.NaN, 0.25, -1};
    double[] upper = {Double.NaN, 1, 0.5};
    LawBounds law = new LawBounds(new States(3, new int[] {0, 1, 2}), lower, upper, 1, false);
    assertThat(law.cell(0).lower()).isZero();
    assertThat(law.cell(0).upper()).isBetween(0.75, 0.750001);
    assertThat(law.cell(2)).isEqualTo(new Interval(0, 0.5));
  }

  @Test
  void noAssumptionIsLostOrLeftUnsaid() {
    Assumptions existence = new Assumptions(true, 0, List.of());
    Assumptions others =
        Assumptions.ofMoments(1).and(Assumptions.of(new Assumptions.Limit("X", "3")));
    assertThat(others.existence()).isFalse();
    for (Assumptions all : List.of(existence.and(others), others.and(existence))) {
      assertThat(all.statements())
          .containsExactly(
              "a stationary distribution exists",
              "every stationary distribution has finite moments up to order 1",
              "under every stationary distribution the average of X is at most 3");
    }
    assertThat(Assumptions.NONE.statements()).isEmpty();
  }
}
