package org.cmebounds.verifier.internal.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.formula.Envelopes;
import org.cmebounds.model.internal.formula.Formula;
import org.cmebounds.model.internal.formula.Term;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * What the form of their reactions shows of species that are left out.
 *
 * <p>A species y <em>follows</em> some others if it is made at rates of at most a polynomial g in
 * them, and removed at a rate of at least σy far out. Then Qyᵏ ≤ C·gᵏ − ε·yᵏ + C, so it has the
 * moments that g has.
 */
final class Followers {
  /** The order of the moments of a species that is not known to be stable. */
  static final int UNSETTLED = -1;

  private static final long FAR = 1L << 40;

  /** Any positive constant would serve. */
  private static final Rational SMALL = Rational.ONE.scalb(-128);

  /** A polynomial of some degree in some species is above all rates that raise a follower. */
  private record Supply(BitSet species, int degree) {}

  private final ReactionNetwork network;
  private final Map<Integer, Optional<Supply>> supplies = new HashMap<>();
  private final Deadline deadline;

  Followers(ReactionNetwork network, Deadline deadline) {
    this.network = network;
    this.deadline = deadline;
  }

  /** Raises the order of finite moments of each species that follows others. */
  void settle(int[] orders, BitSet species) {
    for (boolean raised = true; raised; ) {
      raised = false;
      for (int i : species.stream().filter(i -> orders[i] < Integer.MAX_VALUE).toArray()) {
        int order =
            supplies.computeIfAbsent(i, this::supply).map(s -> order(s, orders)).orElse(UNSETTLED);
        if (order > Math.max(0, orders[i])) {
          orders[i] = order;
          raised = true;
        }
      }
    }
  }

  private static int order(Supply supply, int[] orders) {
    int least = supply.species().stream().map(i -> orders[i]).min().orElse(Integer.MAX_VALUE);
    return least == Integer.MAX_VALUE ? least : least / supply.degree();
  }

  private Optional<Supply> supply(int species) {
    BitSet sources = new BitSet();
    int degree = 0;
    boolean removed = false;
    for (Channel channel : network.channels()) {
      if (raises(channel, species)) {
        Local local = local(channel, species);
        for (Formula.Piece piece : local.rate.pieces()) {
          Optional<Polynomial> top = local.above(piece);
          if (top.isEmpty()) {
            return Optional.empty();
          }
          degree = Math.max(degree, top.get().degree());
          IntStream.range(0, local.species.length)
              .filter(k -> top.get().degreeIn(k) > 0)
              .forEach(k -> sources.set(local.species[k]));
        }
      } else if (channel.change()[species] < 0 && !removed) {
        removed = local(channel, species).exceeds(FAR, 1);
      }
    }
    return removed ? Optional.of(new Supply(sources, degree)) : Optional.empty();
  }

  private static boolean raises(Channel channel, int species) {
    return channel.change()[species] > 0
        || channel.bursts().stream().anyMatch(burst -> burst.species() == species);
  }

  /**
   * Returns whether some species can all be brought to 0 from any state, with no change in the
   * others. Each must have a reaction that takes one molecule whenever there is one, and that
   * otherwise only makes species which are already known to drain.
   */
  boolean drain(BitSet species) {
    BitSet drained = new BitSet();
    for (int before = -1; before < drained.cardinality(); ) {
      before = drained.cardinality();
      for (int i : species.stream().filter(i -> !drained.get(i)).toArray()) {
        drained.set(i, network.channels().stream().anyMatch(c -> drains(c, i, drained)));
      }
    }
    return drained.equals(species);
  }

  private boolean drains(Channel channel, int species, BitSet drained) {
    return channel.change()[species] == -1
        && channel.bursts().isEmpty()
        && IntStream.range(0, network.species().size())
            .allMatch(i -> i == species || drained.get(i) || !channel.changes(i))
        && local(channel, species).exceeds(1, 0);
  }

  private Local local(Channel channel, int subject) {
    int[] species =
        IntStream.range(0, network.species().size())
            .filter(i -> i == subject || channel.rate().dependsOn(i))
            .toArray();
    return new Local(
        channel.rate().select(species), species, Arrays.binarySearch(species, subject));
  }

  /** A rate on all counts of its own species and one more, so that proofs have few variables. */
  private final class Local {
    private final Formula rate;
    private final int[] species;
    private final int subject;
    private final Region everywhere;

    Local(Formula rate, int[] species, int subject) {
      this.rate = rate;
      this.species = species;
      this.subject = subject;
      this.everywhere = Region.of(StateSpace.all(species.length), deadline);
    }

    private Envelopes on(Region region) {
      return new Envelopes(region, new int[species.length], state -> {});
    }

    /** Tries to prove that the rate is at least σ times a power of the subject, from a count up. */
    boolean exceeds(long count, int power) {
      Polynomial floor = Polynomial.variable(species.length, subject).pow(power).multiply(SMALL);
      return on(everywhere.where(subject, count, StateSpace.UNBOUNDED))
          .nonNegative(rate.combine(Formula.of(floor), Term::subtract));
    }

    /**
     * Returns a polynomial whose size is above some multiple of a piece. A numerator serves, as a
     * denominator that is not zero is at least some constant in size, on the integers.
     */
    Optional<Polynomial> above(Formula.Piece piece) {
      Optional<RationalFunction> plain = piece.value().asRational();
      if (plain.filter(RationalFunction::isPolynomial).isPresent()) {
        return plain.map(RationalFunction::numerator);
      }
      Envelopes part = on(everywhere).where(piece.guards());
      return part.ceiling(piece.value())
          .map(unused -> Polynomial.constant(species.length, 1))
          .or(() -> plain.or(() -> part.upper(piece.value())).map(RationalFunction::numerator));
    }
  }
}
