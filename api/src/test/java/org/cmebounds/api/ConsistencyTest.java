package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cmebounds.model.Interval;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.Tally;

/** Different routes to the same bound agree. Each result is also held against the truth. */
@Campaign
class ConsistencyTest {
  /** Both formulations round outward, so the tighter one may still stick out by this much. */
  private static final double ROUNDING = 1e-10;

  private static final List<String> NAMES = List.of("B", "A", "mRNA", "x_1", "Z9", "time_");

  @Property(tries = 15)
  void semidefiniteAndLinearBoundsOverlap(@ForAll KnownNetwork known, @ForAll Random random) {
    Audit audit = new Audit(known);
    List<String> quantity = List.of(Request.pick(random, known.momentQuantities()));
    Interval sdp =
        audit.moments(quantity, Request.relaxation(known, random)).bounds().get(0).interval();
    Interval lp =
        audit.average(quantity, Request.automatic(known, random)).bounds().get(0).interval();
    Models.assertOverlap(sdp, lp);
    Tally.count("both finite", Double.isFinite(sdp.width() + lp.width()), 0.5);
  }

  @Property(tries = 25)
  void reducedLiesInsideDirect(@ForAll KnownNetwork known, @ForAll Random random) {
    Audit audit = new Audit(known);
    Request request = Request.sharp(known, random);
    List<String> species = Request.some(random, known.species(), 3);
    DistributionBounds reduced = audit.marginal(species, request);
    DistributionBounds direct = audit.marginal(species, request.direct());
    direct
        .probabilities()
        .forEach(
            (cell, outer) ->
                assertThat(
                        List.of(
                            reduced.probability(cell).lower(), reduced.probability(cell).upper()))
                    .as("%s at %s, inside %s, with %s", species, cell, outer, request.flags())
                    .allMatch(
                        end -> outer.lower() - ROUNDING <= end && end <= outer.upper() + ROUNDING));
    Tally.count("direct is informative", direct.error() < 0.5, 0.3);
  }

  @Property(tries = 20)
  void namesOrderAndTheUnitOfTimeDoNotMatter(@ForAll KnownNetwork known, @ForAll Random random) {
    KnownNetwork variant = variant(known, random);
    Audit before = new Audit(known);
    Audit after = new Audit(variant);

    Request tolerance = Request.automatic(known, random);
    DistributionBounds law = before.marginal(known.species(), tolerance);
    DistributionBounds same = after.marginal(variant.species(), tolerance);
    law.probabilities()
        .forEach((cell, bounds) -> Models.assertOverlap(bounds, same.probability(cell)));
    Tally.count("same guarantee", law.guarantee() == same.guarantee(), 0.85);
    Tally.count("same target", law.targetReached() == same.targetReached(), 0.85);
    Tally.count("tight", law.error() <= 1e-2, 0.7);

    Request order = Request.relaxation(known, random);
    Interval mean = mean(before, order);
    Interval again = mean(after, order);
    Models.assertOverlap(mean, again);
    Tally.count("means equally tight", isAsTight(mean, again) && isAsTight(again, mean), 0.85);
  }

  private static KnownNetwork variant(KnownNetwork known, Random random) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return known
        .renamed(names.subList(0, known.species().size()))
        .shuffled(random)
        .withRatesTimes(BigDecimal.valueOf(random.nextInt(1, 10), random.nextInt(-9, 10)));
  }

  private static Interval mean(Audit audit, Request request) {
    return audit.moments(audit.known().species().subList(0, 1), request).bounds().get(0).interval();
  }

  /** A simulation places the cuts, so widths agree only roughly. */
  private static boolean isAsTight(Interval one, Interval other) {
    return one.width() <= 2 * other.width() + 1e-6 * Math.abs(other.upper());
  }
}
