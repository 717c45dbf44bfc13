package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmebounds.testkit.NetworkPlan.Reaction;

/**
 * Draws networks that are transient or null recurrent.
 *
 * <p>Each has a linear form T that one reaction raises by 1, one lowers by 1, and the others keep.
 * The rate up is positive and at most C·(1 + |T|), and from some T on it is at least the rate down.
 * Under a stationary law the flux from T = n to n + 1 equals the flux back, so from there on it
 * would never fall with n. Then P(T = n) ≥ c/n, which has no finite sum.
 */
final class NearMisses {
  /** Reactions that keep a total, which is at least A. */
  private record Inner(int species, String total, List<Reaction> reactions) {}

  private record Rates(String up, String down) {}

  private NearMisses() {}

  static NetworkPlan draw(RandomChoices random) {
    if (random.oneIn(8)) {
      return controller(random);
    }
    Inner inner = inner(random);
    Rates rates = random.oneIn(2) ? saturating(random, "A") : branching(random, inner.total());
    return plan(random, inner, rates, "A ->");
  }

  private static NetworkPlan plan(RandomChoices random, Inner inner, Rates rates, String lowering) {
    BigDecimal surplus =
        random.oneIn(2)
            ? BigDecimal.ZERO
            : BigDecimal.ONE.scaleByPowerOfTen(-random.between(1, 18));
    BigDecimal pace = random.rate();
    List<Reaction> reactions = new ArrayList<>();
    inner.reactions().forEach(reaction -> reactions.add(reaction.times(random.rate().toString())));
    reactions.add(
        new Reaction("-> A", "(" + rates.up() + ")*" + pace.multiply(BigDecimal.ONE.add(surplus))));
    reactions.add(new Reaction(lowering, "(" + rates.down() + ")*" + pace));
    return new NetworkPlan(
        inner.species(),
        reactions,
        random.oneIn(2)
            ? Stream.generate(() -> random.between(0, 3)).limit(inner.species()).toList()
            : List.of(),
        List::of);
  }

  private static Inner inner(RandomChoices random) {
    Reaction arrival = new Reaction("-> B", "3");
    Reaction decay = new Reaction("B ->", "B");
    return random.pick(
        List.of(
            new Inner(2, "A", List.of(arrival, decay)),
            new Inner(2, "A", List.of(new Reaction("-> B", "A/(1 + A)"), decay)),
            new Inner(
                2, "A + B", List.of(new Reaction("A -> B", "A"), new Reaction("B -> A", "B"))),
            new Inner(
                2,
                "A + 2*B",
                List.of(new Reaction("2 A -> B", "A*(A - 1)"), new Reaction("B -> 2 A", "B"))),
            new Inner(
                2,
                "A + B",
                List.of(
                    new Reaction("2 A + B -> 3 A", "A*(A - 1)*B"), new Reaction("A -> B", "A"))),
            new Inner(
                3,
                "A + C",
                List.of(
                    arrival,
                    decay,
                    new Reaction("A + B -> C", "A*B"),
                    new Reaction("C -> A + B", "C")))));
  }

  /** An integral controller, with T = A − B, whose sensor cannot reach the set point. */
  private static NetworkPlan controller(RandomChoices random) {
    Inner loop =
        new Inner(
            3,
            "A - B",
            List.of(
                new Reaction("A + B ->", "A*B"),
                new Reaction("-> C", "A"),
                new Reaction("C ->", "C")));
    return plan(random, loop, saturating(random, "C"), "-> B");
  }

  /** The rate down comes as near to the constant rate up as a species is plentiful. */
  private static Rates saturating(RandomChoices random, String species) {
    int size = random.between(1, 20);
    String down = random.pick(List.of("@*#/(@ + #)", "min(#, @)", "@*#^2/(@ + #^2)"));
    return new Rates("" + size, down.replace("@", "" + size).replace("#", species));
  }

  /** Births match the deaths everywhere, or only beyond a total that no path may ever see. */
  private static Rates branching(RandomChoices random, String total) {
    String up =
        random
            .pick(List.of("A", "A*(# > @)", "2*A*(#)/(@ + #)"))
            .replace("@", random.between(3, 9) + "e" + random.between(1, 14))
            .replace("#", total);
    return new Rates(random.upTo(10) + " + " + up, "A");
  }
}
