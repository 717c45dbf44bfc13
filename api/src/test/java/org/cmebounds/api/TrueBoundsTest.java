package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.testkit.Campaign;
import org.cmebounds.testkit.KnownNetwork;
import org.cmebounds.testkit.KnownNetworks;
import org.cmebounds.testkit.Tally;

/** Every claim of every analysis holds for the known laws, and most are certified and tight. */
@Campaign
class TrueBoundsTest {
  private static final double ROUNDING_FLOOR = 1e-9;

  private static void countCertified(Result result) {
    Tally.count("certified", result.guarantee() == Guarantee.CERTIFIED, 0.85);
  }

  private static boolean areWithin(List<Bound> bounds, double gap) {
    return bounds.stream().allMatch(bound -> gap(bound.interval()) <= gap);
  }

  private static double target(Request request) {
    return Math.max(ROUNDING_FLOOR, request.options().settings.target());
  }

  @Property(tries = 40)
  void moments(@ForAll KnownNetwork known, @ForAll Random random) {
    Audit audit = new Audit(known);
    List<String> quantities = List.of("A", Request.pick(random, known.momentQuantities()));
    MomentBounds result = audit.moments(quantities, Request.relaxation(known, random));
    countCertified(result);
    if (audit.isUnique()) {
      Tally.count("mean within 10 %", areWithin(result.bounds().subList(0, 1), 0.1), 0.5);
    }
  }

  @Property(tries = 30)
  void relaxationsOfConditionsAndQuotients(@ForAll KnownNetwork known, @ForAll Random random) {
    List<String> others =
        known.quantities().stream().filter(q -> !known.momentQuantities().contains(q)).toList();
    try {
      MomentBounds result =
          new Audit(known).moments(List.of(Request.pick(random, others)), Request.order(3));
      Tally.count("has a relaxation", true, 0.5);
      Tally.count("within 50 %", areWithin(result.bounds(), 0.5), 0.3);
    } catch (ModelException e) {
      assertThat(e).hasMessageContaining("no relaxation has");
      Tally.count("has a relaxation", false, 0.5);
    }
  }

  @Property(tries = 60)
  void distributions(@ForAll KnownNetwork known, @ForAll Random random) {
    countTight(new Audit(known), known.species(), Request.automatic(known, random));
  }

  @Property(tries = 40)
  void marginals(@ForAll KnownNetwork known, @ForAll Random random) {
    countTight(
        new Audit(known),
        Request.some(random, known.species(), 2),
        Request.automatic(known, random));
  }

  private static void countTight(Audit audit, List<String> species, Request request) {
    DistributionBounds result = audit.marginal(species, request);
    countCertified(result);
    if (audit.isUnique()) {
      Tally.count("tight", result.error() <= target(request), 0.8);
    }
  }

  @Property(tries = 40)
  void averages(@ForAll KnownNetwork known, @ForAll Random random) {
    Audit audit = new Audit(known);
    Request request = Request.automatic(known, random);
    AverageBounds result = audit.average(Request.some(random, known.quantities(), 3), request);
    countCertified(result);
    if (audit.isUnique()) {
      Tally.count("tight", areWithin(result.bounds(), target(request)), 0.8);
    }
  }

  @Property(tries = 40)
  void classes(@ForAll KnownNetwork known, @ForAll Random random) {
    Request request =
        random.nextInt(4) == 0 ? Request.byHand(known, random) : Request.automatic(known, random);
    ClassBounds result =
        new Audit(known).classes(Request.some(random, known.species(), 3), request);
    Tally.count("counted exactly", result.atMost().equals(OptionalInt.of(result.atLeast())), 0.7);
    Tally.count(
        "tight", result.classes().stream().allMatch(law -> law.error() <= target(request)), 0.6);
  }

  @Property(tries = 60)
  void truncationsThatAreTooSmall(@ForAll KnownNetwork known, @ForAll Random random) {
    Audit audit = new Audit(known);
    Request request = Request.byHand(known, random);
    request = random.nextInt(4) == 0 ? request.direct() : request;
    DistributionBounds result = audit.marginal(Request.some(random, known.species(), 3), request);
    audit.average(Request.some(random, known.quantities(), 3), request);
    Tally.count("informative", result.error() < 0.5, 0.4);
    Tally.count("with a tail that matters", result.tail() > 1e-6, 0.2);
  }

  @Provide
  Arbitrary<KnownNetwork> bursty() {
    return KnownNetworks.bursty();
  }

  @Property(tries = 20)
  void burstsThatEnterFromBelow(@ForAll("bursty") KnownNetwork known, @ForAll Random random) {
    Request request = Request.aroundTheMean(known, random);
    DistributionBounds result =
        new Audit(known)
            .marginal(known.species(), random.nextBoolean() ? request.direct() : request);
    Tally.count("informative", result.error() < 1, 0.15);
  }

  private static double gap(Interval bounds) {
    return bounds.lower() < 0 && bounds.upper() > 0
        ? bounds.width()
        : Intervals.relativeWidth(bounds);
  }
}
