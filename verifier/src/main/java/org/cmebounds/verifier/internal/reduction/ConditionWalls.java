package org.cmebounds.verifier.internal.reduction;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.formula.Envelopes;
import org.cmebounds.model.internal.formula.Term;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Reachability;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * Linear forms that the conditions in the rates keep from falling below zero. Each is not negative
 * at the start, and each jump that could take it below zero has the rate 0 within it and the walls
 * before it. By induction on the jumps, none is negative at a reachable state.
 */
public final class ConditionWalls {
  private final ReactionNetwork network;
  private final List<Polynomial> walls = new ArrayList<>();
  private Region inside;

  public ConditionWalls(ReactionNetwork network, Deadline deadline) {
    this.network = network;
    this.inside = Region.of(network.space(), deadline);
  }

  /** Returns whether a polynomial is proved to be a further wall. */
  public boolean holds(Polynomial form) {
    if (form.degree() != 1
        || !form.terms().values().stream().allMatch(Rational::isInteger)
        || network.space().start().isEmpty()
        || form.at(StateSpace.widen(network.space().origin())).signum() < 0) {
      return false;
    }
    Region within = narrowed(inside, form);
    return network.channels().stream().allMatch(channel -> staysWithin(channel, form, within));
  }

  private boolean staysWithin(Channel channel, Polynomial form, Region within) {
    if (channel.bursts().stream().anyMatch(burst -> form.slope(burst.species()).signum() < 0)) {
      return isIdle(channel, within);
    }
    Rational change = form.at(StateSpace.widen(channel.change())).subtract(form.constantTerm());
    return change.signum() >= 0
        || isIdle(channel, narrowed(within, form.add(change).add(Rational.ONE).negate()));
  }

  private boolean isIdle(Channel channel, Region region) {
    return new Envelopes(region, network.space().origin(), state -> {})
        .nonNegative(channel.rate().map(Term::negate));
  }

  /** The sign prover does best with a bound on one species as a side of its box. */
  private static Region narrowed(Region region, Polynomial form) {
    int[] used = IntStream.range(0, form.variables()).filter(i -> form.degreeIn(i) > 0).toArray();
    Rational slope = form.slope(used[0]);
    BigInteger room = form.constantTerm().divide(slope.abs()).floor();
    if (used.length > 1 || room.bitLength() > Integer.SIZE) {
      return region.where(form);
    }
    return slope.signum() < 0
        ? region.where(used[0], 0, room.longValueExact())
        : region.where(used[0], -room.longValueExact(), StateSpace.UNBOUNDED);
  }

  /** Adds a wall, or throws {@link Refusal}. */
  public void accept(Polynomial form) {
    Refusal.unless(
        holds(form),
        () -> "it is not shown that " + form.format(network.species()) + " is never negative");
    walls.add(form);
    inside = narrowed(inside, form);
  }

  public List<Polynomial> walls() {
    return List.copyOf(walls);
  }

  /** Returns the network on the part of its space that is within the walls. */
  public ReactionNetwork network() {
    return walls.isEmpty() || network.space().listed().isPresent()
        ? network
        : network.on(Reachability.within(network.space(), network.moves(), walls));
  }
}
