package org.cmebounds.model.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Vocabulary;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.text.Location;

/** The chain that some species of a network make by themselves. */
public final class Subnetwork {
  private Subnetwork() {}

  /**
   * Returns the network of some species, on a state space of its own where its rates are checked
   * anew. It throws {@link ModelException} if that check fails.
   *
   * @param kept in order; the rates of the reactions that change them must depend on no others
   */
  public static ReactionNetwork of(ReactionNetwork whole, int[] kept, Vocabulary vocabulary) {
    List<String> names = Arrays.stream(kept).mapToObj(whole.species()::get).toList();
    Location place = new Location("the chain of " + String.join(", ", names), 0, 0);
    List<Kinetics.Step> steps =
        whole.channels().stream()
            .filter(channel -> Arrays.stream(kept).anyMatch(channel::changes))
            .map(channel -> new Kinetics.Step(channel.select(kept), place, new int[kept.length]))
            .collect(Collectors.toCollection(ArrayList::new));
    Optional<int[]> start =
        whole.space().start().map(counts -> Arrays.stream(kept).map(i -> counts[i]).toArray());
    StateSpace space = new SpaceChoice(names, steps, note -> {}).checked(start);
    return new ReactionNetwork(
        names,
        steps.stream().map(Kinetics.Step::channel).toList(),
        space,
        vocabulary,
        whole.notes());
  }
}
