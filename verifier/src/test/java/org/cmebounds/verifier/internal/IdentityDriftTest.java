package org.cmebounds.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Stability;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Sublevel;
import org.junit.jupiter.api.Test;

/** The function of an identity as a drift, and the ellipsoid that holds its core. */
class IdentityDriftTest {
  private static final Model ONE = KnownChain.model("=> X; 1", "X => ; X");
  private static final Model PAIR = KnownChain.model("=> X; 1", "X => ; X", "=> Y; 1", "Y => ; Y");

  /** Returns the claim that QH ≤ −constant − scale·w, with no squares. */
  private static Identity identity(int scale, int constant, Map<String, Integer> h) {
    Map<String, BigInteger> function =
        h.keySet().stream().collect(Collectors.toMap(m -> m, m -> BigInteger.valueOf(h.get(m))));
    return new Identity(
        "1",
        BigInteger.valueOf(scale),
        BigInteger.valueOf(constant),
        List.of(),
        List.of(new Identity.Mode(List.of(), function, List.of(), Optional.empty())));
  }

  private static Tail tail(Model model, String w, int level, Identity identity, boolean grows) {
    return Tail.check(
        Sublevel.of(model, w, "" + level).outside(),
        TailWitness.of(new TailWitness.OfMoment(identity, 1, grows)),
        w,
        "" + level);
  }

  /** Q(X² − X) = 2 − 2(X − 1)². */
  @Test
  void theTailIsTheWeightLessItsBound() {
    Map<String, Integer> h = Map.of("X^2", 1, "X", -1);
    Tail tail = tail(ONE, "(X - 1)^2", 9, identity(2, -2, h), true);
    assertThat(tail.floor()).isEqualTo(Rational.of(8));
    assertThat(tail.premises()).isEqualTo(Assumptions.NONE);
    Function<int[], Rational> v = tail.v().after(List.of());
    for (int x = 0; x < 9; x++) {
      assertThat(v.apply(new int[] {x})).isEqualTo(Rational.of(x * (x - 1L), 2));
      assertThat(tail.parts().get(0).top().at(new long[] {x})).isEqualTo(Rational.of(x * (2L - x)));
    }
    assertThatThrownBy(() -> tail(ONE, "(X - 1)^2", 9, identity(2, -1, h), true))
        .hasMessageContaining("negative coefficient");
  }

  /** This chain is transient, and Q(−X) = −1 − X. */
  @Test
  void aFunctionThatFallsProvesNothingWithoutMoments() {
    Model growing = KnownChain.model("=> X; 1 + 2*X", "X => ; X");
    Identity falling = identity(1, 1, Map.of("X", -1));
    assertThatThrownBy(() -> Stability.check(growing, Lyapunov.of("X", 1, falling)))
        .hasMessageContaining("V tends to infinity");
    assertThatThrownBy(() -> tail(growing, "X", 5, falling, true))
        .hasMessageContaining("V tends to infinity");
    assertThat(tail(growing, "X", 5, falling, false).premises().finiteMoments()).isEqualTo(2);
  }

  /** aX² + bXY + Y² is positive on the orthant just if a > 0, and b ≥ 0 or b² < 4a. */
  @Test
  void aQuadraticFormServesJustIfItIsPositiveInEveryDirection() {
    for (int a : new int[] {-1, 0, 1, 2, 4}) {
      for (int b = -5; b <= 1; b++) {
        String minusDrift =
            "(%d)*(2*X^2 - 3*X - 1) + (%d)*(2*X*Y - X - Y) + 2*Y^2 - 3*Y - 1".formatted(a, b);
        Lyapunov witness =
            Lyapunov.of(minusDrift, 2, identity(1, 0, Map.of("X^2", a, "X*Y", b, "Y^2", 1)));
        if (a > 0 && (b >= 0 || b * b < 4 * a)) {
          assertThat(Stability.check(PAIR, witness)).isEqualTo(new Stability(true, 2));
        } else {
          assertThatThrownBy(() -> Stability.check(PAIR, witness))
              .hasMessageContaining("V tends to infinity");
        }
      }
    }
  }

  @Test
  void anIdentityGivesNoMomentsBeyondItsWeight() {
    Identity mean = identity(1, -1, Map.of("X", 1));
    assertThat(Stability.check(ONE, Lyapunov.of("X", 1, mean))).isEqualTo(new Stability(true, 1));
    assertThatThrownBy(() -> Stability.check(ONE, Lyapunov.of("X", 2, mean)))
        .hasMessageContaining("dominates the moments");
  }

  @Test
  void aLocalIdentityIsNoDrift() {
    Identity plain = identity(1, -1, Map.of("X", 1));
    Identity local =
        new Identity(
            "1", plain.scale(), plain.constant(), List.of(), plain.modes(), Optional.of(List.of()));
    assertThatThrownBy(() -> Stability.check(ONE, Lyapunov.of("X", 1, local)))
        .hasMessageContaining("plain identity");
    assertThatThrownBy(() -> tail(ONE, "X", 5, local, false))
        .hasMessageContaining("plain identity");
  }

  @Test
  void anEllipsoidHasAllItsStates() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      int tilt = random.nextInt(-2, 3);
      int a = random.nextInt(-9, 40);
      int b = random.nextInt(-9, 40);
      int level = random.nextInt(0, 200);
      String weight = "(2*X - (%d)*Y - (%d))^2 + (3*Y - (%d))^2".formatted(tilt, a, b);
      List<String> inside =
          IntStream.range(0, 60 * 60)
              .mapToObj(i -> new int[] {i / 60, i % 60})
              .filter(
                  s -> Math.pow(2 * s[0] - tilt * s[1] - a, 2) + Math.pow(3 * s[1] - b, 2) < level)
              .map(Arrays::toString)
              .toList();
      assertThat(
              Sublevel.of(PAIR, weight, "" + level).enumerate(1000).stream().map(Arrays::toString))
          .as("%s < %s", weight, level)
          .containsExactlyElementsOf(inside);
    }
  }
}
