package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.testkit.NetworkPlan.Reaction;
import org.cmebounds.testkit.SkipFreeChain.Birth;
import org.cmebounds.testkit.SkipFreeChain.Rate;

/**
 * Draws a species A that activates itself steeply, and a Poisson species B. Each turns into the
 * other at a rate of its own death times the other's birth. That is in detailed balance under the
 * product of their laws.
 */
final class FarModes {
  private static final int HILL = 4;

  private FarModes() {}

  static NetworkPlan draw(RandomChoices random) {
    int basal = random.between(2, 6);
    int induced = random.between(80, 140);
    int odds = random.between(-5, 5);
    int threshold =
        IntStream.range(induced / 5, induced / 2)
            .boxed()
            .min(Comparator.comparingDouble(k -> Math.abs(logOdds(basal, induced, k) - odds)))
            .orElseThrow();
    Rate leak = constant(basal);
    Rate feedback =
        new Rate(
            BigDecimal.valueOf(induced),
            CountFunction.rising(HILL, (int) Math.pow(threshold, HILL)));
    Rate arrival = constant(random.between(1, 2));
    String birth = "(" + leak.text(0) + " + " + feedback.text(0) + ")";
    List<Reaction> reactions = new ArrayList<>();
    addPair(reactions, random, new Reaction("-> A", birth), new Reaction("A ->", "A"));
    addPair(reactions, random, new Reaction("-> B", arrival.text(1)), new Reaction("B ->", "B"));
    addPair(
        reactions,
        random,
        new Reaction("A -> B", "A*" + arrival.text(1)),
        new Reaction("B -> A", "B*" + birth));
    NetworkPlan plan =
        new NetworkPlan(
            2,
            reactions,
            List.of(random.oneIn(2) ? basal : basal + induced, 0),
            () ->
                List.of(Measure.product(List.of(weights(0, leak, feedback), weights(1, arrival)))));
    return random.oneIn(8) ? plan.entangled() : plan;
  }

  private static Rate constant(int rate) {
    return new Rate(BigDecimal.valueOf(rate), CountFunction.ONE);
  }

  private static void addPair(
      List<Reaction> reactions, RandomChoices random, Reaction forth, Reaction back) {
    String pace = random.rate().toString();
    reactions.add(forth.times(pace));
    reactions.add(back.times(pace));
  }

  private static Weights weights(int species, Rate... births) {
    return new SkipFreeChain(
            1,
            List.of(births).stream().map(rate -> new Birth(rate, StepSize.step(1))).toList(),
            List.of(new Rate(BigDecimal.ONE, CountFunction.power(1))))
        .weights(species, 0);
  }

  /** Returns about the log of the mass above a threshold, over that below it. */
  private static double logOdds(int basal, int induced, int threshold) {
    double[] mass = new double[2];
    double weight = 1;
    for (int count = 0; count < 2 * induced; count++) {
      mass[count < threshold ? 0 : 1] += weight;
      weight *= (basal + induced / (1 + Math.pow((double) threshold / count, HILL))) / (count + 1);
    }
    return Math.log(mass[1] / mass[0]);
  }
}
