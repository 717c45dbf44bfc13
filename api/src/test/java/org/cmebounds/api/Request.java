package org.cmebounds.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cmebounds.testkit.KnownNetwork;

/** Options that were drawn at random, with the flags that say the same on the command line. */
record Request(Options options, String flags) {
  /** Keeps one network cheap. A result that hits the limit is loose, and must still be true. */
  private static final int MAX_STATES = 2000;

  private static final Request PLAIN =
      new Request(Models.DEFAULTS.withMaxStates(MAX_STATES), "--max-states " + MAX_STATES);

  static Request tolerance(double tolerance) {
    return PLAIN.and(PLAIN.options.withTolerance(tolerance), "--tolerance " + tolerance);
  }

  static Request order(int order) {
    return PLAIN.and(PLAIN.options.withOrder(order), "--order " + order);
  }

  /** Draws a tolerance, at times one so small that only rounding is left. */
  static Request automatic(KnownNetwork known, Random random) {
    boolean cheap =
        dimension(known) == 1 || known.kind().equals("finite") || random.nextInt(20) == 0;
    return tolerance(
        pick(
            random,
            cheap
                ? List.of(1e-2, 1e-6, 1e-9, 1e-15)
                : dimension(known) == 2 ? List.of(1e-2, 1e-4, 1e-6) : List.of(1e-2)));
  }

  /** Draws an order that is cheap for the network. */
  static Request relaxation(KnownNetwork known, Random random) {
    return order(
        switch (dimension(known)) {
          case 1 -> random.nextInt(4, 11);
          case 2 -> random.nextInt(3, 6);
          default -> 3;
        });
  }

  /** Draws a small truncation, which often leaves out much of the mass. */
  static Request byHand(KnownNetwork known, Random random) {
    int radius = radius(known, random);
    String sum =
        known.species().stream()
            .map(name -> random.nextInt(1, 3) + "*" + name)
            .collect(Collectors.joining(" + "));
    return switch (random.nextInt(4)) {
      case 0 -> relaxation(known, random).truncation(sum, 2 * radius);
      case 1 -> relaxation(known, random).truncation("(" + sum + " - 2)^2", 4 * radius * radius);
      case 2 -> aroundTheMean(known, random);
      default -> sharp(known, random);
    };
  }

  /** Draws a truncation that leaves out low counts too, so that bursts enter it from below. */
  static Request aroundTheMean(KnownNetwork known, Random random) {
    int centre = known.laws().get(0).value("A").orElseThrow().upper().intValue() + 2;
    int radius = Math.min(centre, 2 * radius(known, random));
    return relaxation(known, random)
        .truncation(squares(known).replace("A", "(A - " + centre + ")"), radius * radius);
  }

  private static String squares(KnownNetwork known) {
    return String.join("^2 + ", known.species()) + "^2";
  }

  /** Draws a small truncation whose moment bound is the truth, with no room to spare. */
  static Request sharp(KnownNetwork known, Random random) {
    String weight = squares(known);
    String bound =
        known.laws().stream()
            .map(law -> law.value(weight).orElseThrow().upper())
            .reduce(new BigDecimal("1e-100"), BigDecimal::max)
            .round(new MathContext(25, RoundingMode.CEILING))
            .toString();
    int radius = radius(known, random);
    Request request = PLAIN.truncation(weight, radius * radius);
    return request.and(request.options.withMomentBound(bound), "--moment-bound " + bound);
  }

  private static int radius(KnownNetwork known, Random random) {
    return random.nextInt(2, List.of(40, 11, 6).get(dimension(known) - 1));
  }

  private static int dimension(KnownNetwork known) {
    return Math.min(3, known.species().size() - known.network().conservationLaws().size());
  }

  private Request truncation(String weight, int level) {
    return and(
        options.withWeight(weight).withLevel(Integer.toString(level)),
        "--weight '" + weight + "' --level " + level);
  }

  Request direct() {
    return and(options.withFormulation(Formulation.DIRECT), "--formulation direct");
  }

  private Request and(Options changed, String flag) {
    return new Request(changed, flags + " " + flag);
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Draws up to this many of the choices, and at least one, in a random order. */
  static <T> List<T> some(Random random, List<T> choices, int most) {
    List<T> shuffled = new ArrayList<>(choices);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, random.nextInt(1, Math.min(most, choices.size()) + 1));
  }
}
