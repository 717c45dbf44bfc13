package org.cmebounds.verifier.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;

/** A species influences another if it is in the rate of a reaction that changes the other. */
public final class Influence {
  private final List<BitSet> sources = new ArrayList<>();

  public Influence(ReactionNetwork network) {
    int n = network.species().size();
    IntStream.range(0, n).forEach(i -> sources.add(new BitSet()));
    for (Channel channel : network.channels()) {
      BitSet read = where(n, channel.rate()::dependsOn);
      IntStream.range(0, n).filter(channel::changes).forEach(i -> sources.get(i).or(read));
    }
  }

  /** Returns those of so many species that pass a test. */
  public static BitSet where(int species, IntPredicate test) {
    BitSet set = new BitSet();
    IntStream.range(0, species).filter(test).forEach(set::set);
    return set;
  }

  /** Returns the least set that holds some species, and that no other species influences. */
  public BitSet closure(BitSet species) {
    BitSet closed = new BitSet();
    for (BitSet fresh = species; !fresh.isEmpty(); ) {
      closed.or(fresh);
      BitSet next = new BitSet();
      fresh.stream().mapToObj(sources::get).forEach(next::or);
      next.andNot(closed);
      fresh = next;
    }
    return closed;
  }

  /** Returns the same for one species. */
  public BitSet closure(int species) {
    return closure(where(sources.size(), i -> i == species));
  }
}
