package org.cmebounds.testkit;

import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/**
 * Generators of networks with known laws. Half of the networks are stiff: the rate constants of one
 * network then lie up to twelve orders of magnitude apart. A parameter {@code @ForAll KnownNetwork}
 * draws from {@link #all()}. Networks do not shrink.
 */
public final class KnownNetworks {
  private KnownNetworks() {}

  /**
   * Returns a mixture of {@link #birthDeath()}, {@link #complexBalanced()}, {@link #finite()} and
   * {@link #bursty()}. The complex-balanced ones cost most, and are the fewest.
   */
  public static Arbitrary<KnownNetwork> all() {
    return Arbitraries.frequencyOf(
        Tuple.of(3, birthDeath()),
        Tuple.of(1, complexBalanced()),
        Tuple.of(2, finite()),
        Tuple.of(2, bursty()));
  }

  /**
   * Returns birth-death chains with polynomial and Hill rates. Some step by two, die out, have
   * several closed classes, or have their pace set by a switch.
   */
  public static Arbitrary<KnownNetwork> birthDeath() {
    return of("birth-death", SkipFreeNetworks::birthDeath);
  }

  /**
   * Returns open complex-balanced networks of two or three species, with mass-action or saturating
   * kinetics. In some, a change of time makes the species dependent.
   */
  public static Arbitrary<KnownNetwork> complexBalanced() {
    return of("complex-balanced", ComplexBalanced::draw);
  }

  /**
   * Returns networks of up to four species that reach at most 60 states. Some have transient states
   * or several closed classes.
   */
  public static Arbitrary<KnownNetwork> finite() {
    return of("finite", FiniteNetworks::draw);
  }

  /**
   * Returns networks with geometric or tabulated bursts, whose frequency may depend on the count,
   * on a switch or on a messenger.
   */
  public static Arbitrary<KnownNetwork> bursty() {
    return of("bursty", SkipFreeNetworks::bursty);
  }

  /** Returns complex-balanced networks of two species, with means of up to 400. None is stiff. */
  public static Arbitrary<KnownNetwork> largeCounts() {
    return of("large counts", random -> ComplexBalanced.largeCounts(random.mild()));
  }

  /**
   * Returns networks of two species with two modes. Both matter, and a path from one seldom finds
   * the other. None is stiff.
   */
  public static Arbitrary<KnownNetwork> farModes() {
    return of("far modes", random -> FarModes.draw(random.mild()));
  }

  /**
   * Returns complex-balanced networks in which a complex of other species does not decay. None is
   * stiff.
   */
  public static Arbitrary<KnownNetwork> protectedComplexes() {
    return of("protected complex", random -> ComplexBalanced.protectedComplexes(random.mild()));
  }

  /**
   * Returns the Antimony text of networks that have no stationary distribution, though a small
   * change would give them one. They have the species A and B, and at times C.
   */
  public static Arbitrary<String> unstable() {
    return Arbitraries.randomValue(
        random ->
            new KnownNetwork("unstable", NearMisses.draw(new RandomChoices(random))).toString());
  }

  private static Arbitrary<KnownNetwork> of(
      String kind, Function<RandomChoices, NetworkPlan> family) {
    return Arbitraries.randomValue(
        random -> new KnownNetwork(kind, family.apply(new RandomChoices(random))));
  }
}
