package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.testkit.NetworkPlan.Reaction;
import org.cmebounds.testkit.SkipFreeChain.Birth;
import org.cmebounds.testkit.SkipFreeChain.Rate;

/**
 * Draws networks that are unions of cycles of complexes. A reaction that takes ν of a species has
 * the factor θ(x)…θ(x − ν + 1)/c^ν, times its cycle's flux. Every cycle is then balanced by itself
 * under the product of the laws c^x/(θ(1)…θ(x)), which are Poisson laws for mass action.
 */
final class ComplexBalanced {
  private ComplexBalanced() {}

  static NetworkPlan draw(RandomChoices random) {
    int species = random.oneIn(8) ? 3 : 2;
    List<Rate> kinetics = Stream.generate(() -> kinetics(random, species)).limit(species).toList();
    return plan(random, kinetics, cycles(random, species));
  }

  /** Draws two species: both have tens of molecules, or one has hundreds and the other a few. */
  static NetworkPlan largeCounts(RandomChoices random) {
    List<Rate> kinetics =
        random.oneIn(2)
            ? List.of(poisson(random.between(25, 50)), poisson(random.between(25, 50)))
            : List.of(poisson(random.between(100, 400)), poisson(random.between(1, 3)));
    return plan(random, kinetics, cycles(random, 2));
  }

  /** Draws networks whose last species is made from the others, and leaves only through them. */
  static NetworkPlan protectedComplexes(RandomChoices random) {
    if (random.oneIn(8)) {
      List<Integer> none = List.of(0, 0, 0);
      return plan(
          random,
          Stream.generate(() -> poisson(random.between(1, 2))).limit(3).toList(),
          List.of(
              List.of(none, List.of(1, 0, 0)),
              List.of(none, List.of(0, 1, 0)),
              List.of(List.of(1, 1, 0), List.of(0, 0, 1))));
    }
    List<List<Integer>> binding =
        random.pick(
            List.of(
                List.of(List.of(2, 0), List.of(0, 1)),
                List.of(List.of(3, 0), List.of(0, 1)),
                List.of(List.of(2, 0), List.of(1, 1)),
                List.of(List.of(2, 0), List.of(1, 1), List.of(0, 2))));
    return plan(
        random,
        List.of(poisson(random.between(1, 10)), poisson(random.between(1, 10))),
        List.of(List.of(List.of(0, 0), List.of(1, 0)), binding));
  }

  private static Rate poisson(int mean) {
    return new Rate(BigDecimal.valueOf(mean), CountFunction.power(1));
  }

  /** The cycles must make the chain irreducible. */
  private static NetworkPlan plan(
      RandomChoices random, List<Rate> kinetics, List<List<List<Integer>>> cycles) {
    int species = kinetics.size();
    List<Reaction> reactions = new ArrayList<>();
    for (List<List<Integer>> cycle : cycles) {
      BigDecimal flux = random.rate();
      for (int k = 0; k < cycle.size(); k++) {
        List<Integer> taken = cycle.get(k);
        List<Integer> made = cycle.get((k + 1) % cycle.size());
        reactions.add(
            new Reaction(
                NetworkPlan.complex(taken) + " -> " + NetworkPlan.complex(made),
                flux + factors(taken, kinetics)));
      }
    }
    NetworkPlan plan =
        new NetworkPlan(
            species,
            reactions,
            random.oneIn(2)
                ? Stream.generate(() -> random.between(0, 3)).limit(species).toList()
                : List.of(),
            () ->
                List.of(
                    Measure.product(
                        IntStream.range(0, species)
                            .mapToObj(i -> weights(i, kinetics.get(i)))
                            .toList())));
    return species == 2 && random.oneIn(8) ? plan.entangled() : plan;
  }

  /** Draws c and θ. */
  private static Rate kinetics(RandomChoices random, int species) {
    return species == 2 && random.oneIn(10)
        ? new Rate(random.upTo(0.4), CountFunction.rising(1, random.between(2, 4)))
        : new Rate(
            random
                .upTo(species == 2 ? 5 : 1)
                .multiply(random.oneIn(4) ? random.weakening() : BigDecimal.ONE),
            CountFunction.power(1));
  }

  private static Weights weights(int species, Rate kinetics) {
    Birth birth = new Birth(new Rate(kinetics.constant(), CountFunction.ONE), StepSize.step(1));
    return new SkipFreeChain(1, List.of(birth), List.of(new Rate(BigDecimal.ONE, kinetics.shape())))
        .weights(species, 0);
  }

  private static String factors(List<Integer> taken, List<Rate> kinetics) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < taken.size(); i++) {
      for (int k = 0; k < taken.get(i); k++) {
        Rate own = kinetics.get(i);
        text.append('*').append(own.shape().shifted(k).text(i)).append('/').append(own.constant());
      }
    }
    return text.toString();
  }

  /** Draws first-order cycles, which make the chain irreducible, and up to two of second order. */
  private static List<List<List<Integer>>> cycles(RandomChoices random, int species) {
    List<List<Integer>> singles =
        IntStream.range(-1, species).mapToObj(i -> complex(species, i, -1)).toList();
    List<List<List<Integer>>> cycles = new ArrayList<>();
    if (random.oneIn(3)) {
      cycles.add(singles);
    } else {
      singles.stream().skip(1).forEach(single -> cycles.add(List.of(singles.get(0), single)));
    }
    for (int extra = random.between(cycles.size() == 1 ? 0 : 1, 2); extra > 0; extra--) {
      // With three species a cycle keeps the number of molecules, or else proofs take many seconds.
      int least = species == 2 ? -1 : 0;
      Supplier<Integer> molecule = () -> random.between(least, species - 1);
      cycles.add(
          Stream.generate(() -> complex(species, molecule.get(), molecule.get()))
              .distinct()
              .limit(random.between(2, 3))
              .toList());
    }
    return cycles;
  }

  /** Returns the complex of two molecules, where the species −1 stands for none. */
  static List<Integer> complex(int species, int first, int second) {
    return IntStream.range(0, species)
        .mapToObj(i -> (i == first ? 1 : 0) + (i == second ? 1 : 0))
        .toList();
  }
}
