package org.cmebounds.api;

import java.util.Arrays;
import java.util.List;
import org.cmebounds.model.internal.network.ReactionNetwork;

/** The counts of some species, as a function of the state. */
final class Projection {
  private final int[] kept;

  /** Throws {@link ModelException} unless the species are the network's, and distinct. */
  Projection(ReactionNetwork network, List<String> species) {
    var unused = new SpeciesLabelling(network, species);
    kept = species.stream().mapToInt(network.species()::indexOf).toArray();
  }

  List<Integer> of(int[] state) {
    Integer[] counts = new Integer[kept.length];
    Arrays.setAll(counts, k -> state[kept[k]]);
    return List.of(counts);
  }

  /** Orders cells lexicographically. */
  static int compare(List<Integer> a, List<Integer> b) {
    for (int k = 0; k < Math.min(a.size(), b.size()); k++) {
      if (!a.get(k).equals(b.get(k))) {
        return a.get(k).compareTo(b.get(k));
      }
    }
    return Integer.compare(a.size(), b.size());
  }
}
