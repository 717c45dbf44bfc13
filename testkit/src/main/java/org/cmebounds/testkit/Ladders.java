package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cmebounds.testkit.Design.Reaction;
import org.cmebounds.testkit.Ladder.Birth;
import org.cmebounds.testkit.Ladder.Rate;

/** Draws networks in which the species A is a {@link Ladder}, alone or with companions. */
final class Ladders {
  /** No death that is drawn has rate zero above this count. */
  private static final int HIGHEST_FLOOR = 2;

  /** The share of the main death that births of its own degree may offset together. */
  private static final double MAX_LOAD = 0.6;

  private Ladders() {}

  static Design birthDeath(Dice dice) {
    int stride = dice.oneIn(5) ? 2 : 1;
    Ladder ladder = draw(dice, stride, () -> Burst.step(stride));
    return dice.oneIn(6) ? switched(dice, ladder) : alone(dice, ladder);
  }

  static Design bursty(Dice dice) {
    Ladder ladder = draw(dice, 1, () -> burst(dice));
    return switch (dice.between(0, 5)) {
      case 0 -> switched(dice, ladder);
      case 1 -> translated(dice, burst(dice));
      default -> alone(dice, ladder);
    };
  }

  private static Burst burst(Dice dice) {
    return dice.oneIn(3)
        ? Burst.table(dice.between(0, 2), dice.between(3, 6), dice.between(1, 6))
        : Burst.geometric(dice.between(1, 25), dice.oneIn(4));
  }

  /**
   * Draws rates whose terms are comparable at one count, so that the law may have several peaks.
   */
  private static Ladder draw(Dice dice, int stride, Supplier<Burst> bursts) {
    Shape main = death(dice, stride);
    BigDecimal unit = dice.rate();
    double scale = dice.pick(List.of(0.3, 2.0, 5.0, 10.0, 20.0));
    List<Rate> deaths = new ArrayList<>(List.of(new Rate(unit, main)));
    if (dice.oneIn(2)) {
      Shape shape = death(dice, stride);
      BigDecimal size = dice.upTo(Math.pow(scale, main.degree() - shape.degree()));
      deaths.add(new Rate(unit.multiply(size).multiply(dice.weakening()), shape));
    }
    List<Birth> births = new ArrayList<>();
    int count = dice.between(1, 3);
    while (births.size() < count) {
      Shape shape = births.isEmpty() && !dice.oneIn(6) ? Shape.ONE : birth(dice);
      Burst burst = bursts.get();
      int gap = main.degree() - shape.degree();
      if (gap >= 0) {
        double limit = gap == 0 ? MAX_LOAD / count : Math.pow(scale, gap);
        BigDecimal size = dice.upTo(limit / Math.max(1, burst.mean())).multiply(dice.weakening());
        births.add(new Birth(new Rate(unit.multiply(size), shape), burst));
      }
    }
    return new Ladder(stride, births, deaths);
  }

  private static Shape death(Dice dice, int stride) {
    return stride == 2
        ? Shape.falling(dice.between(2, 3))
        : dice.pick(
            List.of(
                Shape.power(1),
                Shape.power(1),
                Shape.power(1),
                Shape.power(2),
                Shape.falling(2),
                Shape.falling(3),
                Shape.rising(1, dice.between(1, 9))));
  }

  private static Shape birth(Dice dice) {
    return dice.pick(
        List.of(
            Shape.power(1),
            Shape.falling(2),
            Shape.rising(dice.between(1, 2), dice.between(1, 30)),
            Shape.repressing(dice.between(1, 2), dice.between(1, 30))));
  }

  private static List<Reaction> reactions(Ladder ladder) {
    List<Reaction> reactions = new ArrayList<>();
    for (Birth birth : ladder.births()) {
      reactions.add(new Reaction("-> " + products(birth.burst()), birth.rate().text(0)));
    }
    for (Rate death : ladder.deaths()) {
      reactions.add(new Reaction(Design.complex(List.of(ladder.stride())) + " ->", death.text(0)));
    }
    return reactions;
  }

  private static String products(Burst burst) {
    return burst.template().replace("#", "A");
  }

  private static boolean isFloor(Ladder ladder, int count) {
    return !ladder.falls(count) && (!ladder.rises(count) || ladder.falls(count + ladder.stride()));
  }

  /** Returns the floor of the class in which a start ends. */
  private static int floorFrom(Ladder ladder, int start) {
    int count = start;
    while (!isFloor(ladder, count)) {
      count += ladder.falls(count) ? -ladder.stride() : ladder.stride();
    }
    return count;
  }

  /** Draws a start from which something happens. */
  private static int start(Dice dice, Ladder ladder) {
    int count = dice.between(0, 8);
    return ladder.rises(count) || ladder.falls(count) ? count : HIGHEST_FLOOR + 1;
  }

  private static Design alone(Dice dice, Ladder ladder) {
    List<Integer> start = dice.oneIn(2) ? List.of(start(dice, ladder)) : List.of();
    List<Integer> floors =
        start.isEmpty()
            ? IntStream.rangeClosed(0, HIGHEST_FLOOR)
                .filter(x -> isFloor(ladder, x))
                .boxed()
                .toList()
            : List.of(floorFrom(ladder, start.get(0)));
    return new Design(
        1,
        reactions(ladder),
        start,
        () -> floors.stream().map(x -> Measure.product(List.of(ladder.weights(0, x)))).toList());
  }

  /**
   * Adds a switch B ⇄ C that sets the pace of all of A's reactions, and so leaves its law alone.
   */
  private static Design switched(Dice dice, Ladder ladder) {
    BigDecimal on = dice.rate();
    BigDecimal off = dice.rate();
    String pace = dice.pick(List.of("B", "(1 + 3*B)"));
    List<Reaction> reactions = new ArrayList<>();
    reactions(ladder).forEach(reaction -> reactions.add(reaction.times(pace)));
    reactions.add(new Reaction("C -> B", on + "*C"));
    reactions.add(new Reaction("B -> C", off + "*B"));
    Weights positions =
        new Weights(
            List.of(1, 2),
            Map.of(List.of(1, 0), Truth.of(on), List.of(0, 1), Truth.of(off)),
            Truth.ZERO);
    int start = start(dice, ladder);
    Design design =
        new Design(
            3,
            reactions,
            List.of(start, 0, 1),
            () ->
                List.of(
                    Measure.product(
                        List.of(ladder.weights(0, floorFrom(ladder, start)), positions))));
    return dice.oneIn(3) ? design.entangled() : design;
  }

  /**
   * Lets each messenger B end in one burst of A. B is reversible, so its past departures are a
   * Poisson process that is independent of its present count (Burke's theorem).
   */
  private static Design translated(Dice dice, Burst burst) {
    BigDecimal decay = dice.rate();
    BigDecimal frequency = decay.multiply(dice.upTo(3 / Math.max(1, burst.mean())));
    Rate arrival = new Rate(frequency, Shape.ONE);
    Rate departure =
        new Rate(frequency.multiply(dice.upTo(5)).divide(dice.weakening()), Shape.power(1));
    Rate removal = new Rate(decay, Shape.power(1));
    Ladder protein = new Ladder(1, List.of(new Birth(arrival, burst)), List.of(removal));
    Ladder messenger =
        new Ladder(1, List.of(new Birth(arrival, Burst.step(1))), List.of(departure));
    return new Design(
        2,
        List.of(
            new Reaction("-> B", arrival.text(1)),
            new Reaction("B -> " + products(burst), departure.text(1)),
            new Reaction("A ->", removal.text(0))),
        dice.oneIn(2) ? List.of(dice.between(0, 5), dice.between(0, 2)) : List.of(),
        () -> List.of(Measure.product(List.of(protein.weights(0, 0), messenger.weights(1, 0)))));
  }
}
