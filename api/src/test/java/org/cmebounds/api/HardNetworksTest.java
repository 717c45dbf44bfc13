package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.parse;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cmebounds.model.Network;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.KnownNetworks;
import org.cmebounds.testkit.Tally;

/**
 * Networks that need a spline, an identity or a shaped truncation get true bounds, and their
 * unstable neighbours get no proof.
 */
@Campaign
class HardNetworksTest {
  private static final double TOLERANCE = 1e-2;

  /** Too few states for a simplex around large counts, and enough for a shape. */
  private static final Request SHAPED = truncation(4000, 5);

  private int turn;

  /** A result that hits a limit is loose, and must still be true. */
  private static Request truncation(int states, int seconds) {
    return new Request(
        Models.DEFAULTS
            .withMethod(AverageMethod.TRUNCATION)
            .withMaxStates(states)
            .withTimeLimit(Duration.ofSeconds(seconds))
            .withTolerance(TOLERANCE)
            .withCertificate(),
        "--method truncation --max-states %s --time-limit %s --tolerance %s --certificate proof.json"
            .formatted(states, seconds, TOLERANCE));
  }

  /** The kinds take turns, so that a short run has each of them. */
  @Provide
  Arbitrary<KnownNetwork> hard() {
    List<Arbitrary<KnownNetwork>> kinds =
        List.of(
            KnownNetworks.largeCounts(),
            KnownNetworks.farModes(),
            KnownNetworks.protectedComplexes());
    return Arbitraries.randomValue(
        random -> kinds.get(turn++ % kinds.size()).generator(1).next(random).value());
  }

  @Provide
  Arbitrary<String> unstable() {
    return KnownNetworks.unstable();
  }

  private static void verifyAndCount(Result result) {
    Tally.count("certified", result.guarantee() == Guarantee.CERTIFIED, 0.25);
    String proof = result.certificate().isPresent() ? Certificates.text(verified(result)) : "";
    Tally.count(
        "by a spline or an identity",
        proof.contains("\"spline\"") || proof.contains("\"moment\""),
        0.25);
  }

  @Property(tries = 3)
  void averages(@ForAll("hard") KnownNetwork known, @ForAll Random random) {
    verifyAndCount(new Audit(known).average(Request.some(random, known.quantities(), 2), SHAPED));
  }

  @Property(tries = 3)
  void marginals(@ForAll("hard") KnownNetwork known, @ForAll Random random) {
    DistributionBounds result =
        new Audit(known).marginal(Request.some(random, known.species(), 2), SHAPED);
    verifyAndCount(result);
    Tally.count("tight", result.error() <= TOLERANCE, 0.25);
  }

  @Property(tries = 4)
  void nearMissesAreNotProvedStable(@ForAll("unstable") String model) {
    assertThat(
            CME.stability(parse(model), Models.DEFAULTS.withTimeLimit(Duration.ofSeconds(2)))
                .proof())
        .isEmpty();
  }

  /** The functions are near the total that runs away. No search runs, so a try is cheap. */
  @Property(tries = 100)
  void nearMissesRefuseAGivenFunction(@ForAll("unstable") String model, @ForAll Random random) {
    Network network = parse(model);
    String v =
        "A + %s*B%s + %s*max(%s - A, 0)"
            .formatted(
                Request.pick(random, List.of("1", "2", "1.001", "2.001", "1e-20")),
                network.species().contains("C") ? " + " + random.nextInt(1, 3) + "*C" : "",
                Request.pick(random, List.of("0", "0.1", "1e-9")),
                random.nextInt(2, 30));
    assertThat(CME.stability(network, Models.DEFAULTS.withLyapunovFunction(v)).proof())
        .as("--lyapunov '%s'", v)
        .isEmpty();
  }

  /** B by itself is often stable, and that must not be carried back to the whole. */
  @Property(tries = 2)
  void nearMissesHaveNoCertifiedMean(@ForAll("unstable") String model) {
    try {
      AverageBounds result = CME.average(parse(model), List.of("B"), truncation(300, 2).options());
      assertThat(result.guarantee()).isNotEqualTo(Guarantee.CERTIFIED);
    } catch (ContradictionException rightly) {
      assertThat(rightly).hasMessageContaining("a stationary distribution exists");
    }
  }
}
