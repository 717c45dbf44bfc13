package org.cmebounds.truncation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.Law;
import org.cmebounds.testkit.Tally;
import org.cmebounds.testkit.Truth;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.truncation.CaseProof;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * The routes that only large or slow chains take, forced on small truncations whose tail matters:
 * iteration, wide numbers, several anchors in any places, measures in place of rays, and sets of
 * any shape.
 */
@Campaign
class RoutesTest {
  private static final List<String> QUANTITIES = List.of("A", "3*A - A^2", "(A >= 3)");

  @Property(tries = 120)
  void everyRouteHoldsTheTruth(@ForAll KnownNetwork known, @ForAll Random random) {
    Assume.that(known.laws().size() == 1);
    Law law = known.laws().get(0);
    Sample sample = sample(known, random);
    Truncation truncation = sample.truncation();
    TailSearch tails = new TailSearch(truncation, sample.drift());
    List<String> notes = new ArrayList<>();
    for (CaseProof proof : truncation.cases()) {
      CaseSearch search =
          new CaseSearch(truncation, proof, tails, route(proof.chain(), random), 1e-6, notes::add);
      if (random.nextBoolean()) {
        search.spread();
      } else {
        search.rays(2e4);
      }
      QUANTITIES.forEach(quantity -> search.average(sample.function(quantity)));
    }
    Cover cover = new Cover(List.of(List.copyOf(truncation.cases())), false);
    List<String> species = random.nextBoolean() ? known.species() : List.of("A");
    var bounds = cover.law(Partition.of(Marginal.of(sample.network(), species)));
    for (int k = 0; k < bounds.cells().size(); k++) {
      List<Integer> cell = Marginal.boxed(bounds.cells().get(k));
      assertFits(law.probability(species, cell), bounds.cell(k), cell);
    }
    for (String quantity : QUANTITIES) {
      assertFits(
          law.value(quantity).orElseThrow(), cover.average(0, sample.function(quantity)), quantity);
    }
    Tally.count("error below 0.1", bounds.error() < 0.1, 0.4);
    Tally.count("every witness passes", notes.isEmpty(), 0.7);
  }

  private static Sample sample(KnownNetwork known, Random random) {
    String squares = String.join("^2 + ", known.species()) + "^2";
    int radius = random.nextInt(3, known.species().size() == 1 ? 60 : 14);
    Sample sample = Sample.of(known.network(), squares, radius + "^2");
    if (random.nextInt(3) == 0 && !sample.truncation().isComplete()) {
      // A smaller ball, and most of the states around it.
      Sample inner = Sample.of(known.network(), squares, random.nextInt(radius) + "^2");
      States core = inner.truncation().chain().states();
      List<int[]> kept =
          sample.truncation().chain().states().stream()
              .filter(x -> core.indexOf(x) >= 0 || random.nextInt(20) > 0)
              .toList();
      sample =
          new Sample(
              Truncation.of(inner.truncation().sublevel(), States.of(kept)), Optional.empty());
    }
    if (sample.truncation().isComplete()) {
      return sample;
    }
    sample.withMomentBound(
        Rational.from(known.laws().get(0).value(squares).orElseThrow().upper()).toString());
    return random.nextInt(4) > 0 ? sample.withDrift() : sample;
  }

  private static Excursions route(Chain chain, Random random) {
    int states = chain.states().size();
    int[] anchors =
        states == 0
            ? new int[0]
            : IntStream.concat(
                    Arrays.stream(Anchoring.first(chain, List.of())),
                    random.ints(Math.max(0, random.nextInt(5) - 2), 0, states))
                .distinct()
                .toArray();
    Excursions plain = Excursions.of(chain, anchors, 1, 1e-6, Deadline.NEVER);
    return List.of(plain, plain.widened(), plain.iterating(anchors)).get(random.nextInt(3));
  }

  private static void assertFits(Truth truth, Interval bounds, Object of) {
    assertThat(truth.fits(bounds)).as("%s is %s, within %s", of, truth, bounds).isTrue();
  }
}
