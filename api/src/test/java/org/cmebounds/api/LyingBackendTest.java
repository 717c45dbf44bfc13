package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cmebounds.model.Interval;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.Tally;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A backend that lies costs tightness. It never causes a false bound, a refusal or a crash. */
@Campaign
class LyingBackendTest {
  private static final List<Liar.Lie> LIES = List.of(Liar.Lie.values());

  private int turn;

  /** The lies take turns, so that a short run tells each of them. */
  @Provide
  Arbitrary<Liar> liars() {
    return Arbitraries.randomValue(
        random ->
            new Liar(LIES.get(turn++ % LIES.size()), random.nextLong(), random.nextBoolean()));
  }

  @Property(tries = 40)
  void sdp(@ForAll KnownNetwork known, @ForAll("liars") Liar liar, @ForAll Random random) {
    AtomicBoolean lied = new AtomicBoolean();
    Audit audit = new Audit(liar.analyses(() -> lied.set(true)), known);
    Interval bounds =
        audit
            .moments(
                List.of(Request.pick(random, known.momentQuantities())),
                Request.relaxation(known, random))
            .bounds()
            .get(0)
            .interval();
    Tally.count("lied to", lied.get(), 0.5);
    if (lied.get()) {
      Tally.count("finite all the same", Double.isFinite(bounds.width()), 0.1);
    }
  }

  @Property(tries = 40)
  void lp(@ForAll KnownNetwork known, @ForAll("liars") Liar liar, @ForAll Random random) {
    AtomicBoolean lied = new AtomicBoolean();
    Audit audit = new Audit(liar.analyses(() -> lied.set(true)), known);
    Request request =
        (random.nextInt(4) == 0 ? Request.byHand(known, random) : Request.sharp(known, random))
            .direct();
    DistributionBounds law = audit.marginal(Request.some(random, known.species(), 3), request);
    audit.average(Request.some(random, known.quantities(), 2), request);
    Tally.count("lied to", lied.get(), 0.7);
    if (lied.get()) {
      Tally.count("informative all the same", law.error() < 1, 0.05);
    }
  }

  /** A multiplier of the wrong sign would turn the room in the moment bound into a gain. */
  @ParameterizedTest
  @EnumSource
  void everyLieMeetsALooseMomentBound(Liar.Lie lie) {
    Options options =
        Models.DEFAULTS
            .withFormulation(Formulation.DIRECT)
            .withWeight("X")
            .withLevel("12")
            .withMomentBound("50");
    DistributionBounds law =
        new Liar(lie, 0, true)
            .analyses(() -> {})
            .distribution(Models.parse("-> X; 4\nX -> ; X"), options);
    assertThat(law.probabilities()).hasSize(12);
    law.probabilities()
        .forEach(
            (state, bounds) -> Models.assertHolds(bounds, Models.poisson(4, state.get(0)), 1e-14));
  }
}
