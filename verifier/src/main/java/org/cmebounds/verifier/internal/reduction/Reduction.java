package org.cmebounds.verifier.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Vocabulary;
import org.cmebounds.model.internal.read.Subnetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;

/**
 * A checked step from a whole network to a smaller one. Under each stationary distribution of the
 * whole, the kept species have one of the smaller, so its bounds hold for the whole. Existence and
 * uniqueness do not carry back by themselves.
 */
public final class Reduction {
  private final ReactionNetwork given;
  private final Model whole;
  private final ReductionWitness steps;
  private final List<Polynomial> walls;
  private final ReactionNetwork walled;
  private final Influence influence;
  private final List<MomentEquation> equations;
  private final BitSet kept;
  private final BitSet leftOut;
  private final ReactionNetwork network;
  private final Followers followers;
  private final List<ReductionWitness.Block> blocks = new ArrayList<>();

  /** For each species, the order of the moments that its range or a block shows to be finite. */
  private final int[] orders;

  private final boolean drains;

  private Reduction(ReactionNetwork given, ReductionWitness steps, Deadline deadline) {
    this.given = given;
    this.whole = Model.of(given, deadline);
    this.steps = steps;
    int n = given.species().size();
    walls = steps.walls().stream().map(whole::polynomial).toList();
    walled = within(given, walls);
    influence = new Influence(given);
    equations =
        steps.equations().stream()
            .map(
                e ->
                    MomentEquation.of(
                        given, whole.polynomial(e.of()), whole.polynomial(e.function())))
            .toList();
    kept = indices(steps.kept());
    leftOut = Influence.where(n, i -> !kept.get(i));
    network = chainOf(kept, equations);
    orders =
        IntStream.range(0, n)
            .map(
                i ->
                    walled.space().max(i) == StateSpace.UNBOUNDED
                        ? Followers.UNSETTLED
                        : Integer.MAX_VALUE)
            .toArray();
    followers = new Followers(walled, deadline);
    // The followers are all looked at now, so that no later step can meet the deadline.
    followers.settle(orders.clone(), leftOut);
    drains = followers.drain(leftOut);
  }

  /** Checks the steps of a witness, or throws {@link Refusal}. */
  public static Reduction check(ReactionNetwork whole, ReductionWitness steps, Deadline deadline) {
    return Refusal.in(
        "the reduction",
        () -> {
          Reduction reduction = new Reduction(whole, steps, deadline);
          steps.blocks().forEach(reduction::accept);
          return reduction;
        });
  }

  private ReactionNetwork within(ReactionNetwork chain, List<Polynomial> forms) {
    ConditionWalls proof = new ConditionWalls(chain, whole.deadline());
    forms.forEach(proof::accept);
    return proof.network();
  }

  private BitSet indices(List<String> names) {
    BitSet species = new BitSet();
    names.forEach(name -> species.set(whole.species(name)));
    Refusal.wellFormed(!species.isEmpty(), "a list of species is empty");
    return species;
  }

  /** Returns the chain of some species, or throws {@link Refusal} if another influences them. */
  public ReactionNetwork chainOf(BitSet species) {
    return chainOf(species, List.of());
  }

  private ReactionNetwork chainOf(BitSet species, List<MomentEquation> rewriting) {
    List<String> names = walled.species();
    BitSet others = influence.closure(species);
    others.andNot(species);
    Refusal.unless(
        others.isEmpty(),
        () -> names.get(others.nextSetBit(0)) + " is left out, but influences what is kept");
    Vocabulary vocabulary = new KeptVocabulary(walled.vocabulary(), names, species, rewriting);
    if (species.cardinality() == names.size()) {
      return walled.with(vocabulary);
    }
    int[] chosen = species.stream().toArray();
    return within(
        Subnetwork.of(walled, chosen, vocabulary),
        walls.stream()
            .filter(
                wall ->
                    IntStream.range(0, names.size())
                        .allMatch(i -> species.get(i) || wall.degreeIn(i) == 0))
            .map(wall -> wall.select(chosen))
            .toList());
  }

  /** Checks a block and adds it, or throws {@link Refusal}. */
  public void accept(ReductionWitness.Block block) {
    BitSet species = indices(block.species());
    Model chain = Model.of(chainOf(species), whole.deadline());
    Refusal.wellFormed(
        block.lyapunov().isPresent() != block.product().isPresent(),
        "a block needs either a Lyapunov function or a product law");
    block.product().ifPresent(law -> ProductLaw.check(chain, law));
    Stability proved =
        block.lyapunov().map(v -> Stability.check(chain, v)).orElse(ProductLaw.STABILITY);
    species.stream().forEach(i -> orders[i] = Math.max(orders[i], proved.finiteMoments()));
    blocks.add(block);
  }

  /** Returns the whole network, as it was given. */
  public ReactionNetwork whole() {
    return given;
  }

  /** Returns whether the smaller network knows every bound that the whole has on a kept count. */
  public boolean keepsRanges() {
    int[] chosen = kept.stream().toArray();
    return IntStream.range(0, chosen.length)
        .allMatch(k -> network.space().max(k) <= walled.space().max(chosen[k]));
  }

  /** Returns the smaller network, which reads text as the whole one does. */
  public ReactionNetwork network() {
    return network;
  }

  public List<MomentEquation> equations() {
    return equations;
  }

  /** Returns the names of the species that are left out. */
  public List<String> leftOut() {
    return leftOut.stream().mapToObj(walled.species()::get).toList();
  }

  public ReductionWitness witness() {
    return new ReductionWitness(
        steps.walls(), steps.kept(), steps.equations(), List.copyOf(blocks));
  }

  private int[] orders(Stability ofKept) {
    int[] known = orders.clone();
    kept.stream().forEach(i -> known[i] = Math.max(known[i], ofKept.finiteMoments()));
    followers.settle(known, leftOut);
    return known;
  }

  /** Returns the species that might run away, even if the kept ones do not. */
  public BitSet unsettled(Stability ofKept) {
    int[] known = orders(ofKept);
    return Influence.where(known.length, i -> known[i] == Followers.UNSETTLED);
  }

  /** Returns the order of the moments that the equations need and that are not proved, or 0. */
  public int unprovedMoments(Stability ofKept) {
    int[] known = orders(ofKept);
    return equations.stream()
        .filter(e -> e.species().stream().anyMatch(i -> known[i] < e.order()))
        .mapToInt(MomentEquation::order)
        .reduce(0, Math::max);
  }

  /** Returns what is left to assume of the whole network, given that of the smaller one. */
  public Assumptions assumptions(Assumptions smaller, Stability ofKept) {
    return smaller.and(
        new Assumptions(!unsettled(ofKept).isEmpty(), unprovedMoments(ofKept), List.of()));
  }

  /** Returns whether the whole network has one stationary distribution, if the smaller decides. */
  public Optional<Boolean> unique(Optional<Boolean> smaller, Stability ofKept) {
    return smaller.filter(one -> one ? drains : unsettled(ofKept).isEmpty());
  }
}
