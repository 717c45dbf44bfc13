package org.cmebounds.analysis.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.reduction.Influence;

/**
 * What an analysis must know of the stationary distributions.
 *
 * @param means functions of which only the average is wanted
 * @param others functions that must stay as they are
 * @param accuracy how to judge a product law, if the analysis can use one
 */
public record Question(List<Piecewise> means, List<Piecewise> others, Optional<Accuracy> accuracy) {
  private static final int FEW_SPECIES = 3;

  /**
   * When a product law is worth having, on the network that a reduction leaves.
   *
   * @param small the size up to which a truncation goes first
   * @param error the figure that the tolerance applies to, or infinity if the bounds are of no use
   */
  public record Accuracy(
      ToDoubleFunction<ReactionNetwork> small, ToDoubleBiFunction<ReactionNetwork, Cover> error) {}

  Question(List<Piecewise> means, List<Piecewise> others) {
    this(means, others, Optional.empty());
  }

  /** Returns this question for an analysis that can use a product law. */
  public Question judgedBy(Accuracy judge) {
    return new Question(means, others, Optional.of(judge));
  }

  /** Returns the question for some quantities, as {@link Statistic#parseAll} reads them. */
  public static Question ofQuantities(ReactionNetwork network, List<String> quantities) {
    List<Piecewise> means = new ArrayList<>();
    List<Piecewise> others = new ArrayList<>();
    for (Statistic statistic : Statistic.parseAll(network, quantities)) {
      (statistic.kind() == Statistic.Kind.MEAN ? means : others).addAll(statistic.arguments());
    }
    return new Question(means, others);
  }

  /**
   * Returns the question for a relaxation, which has the moment equations already. At a given
   * order, those of other species can tighten it, so a small one keeps them.
   */
  public static Question ofMoments(
      ReactionNetwork network, List<String> quantities, Settings settings) {
    boolean small =
        settings.order != null
            && network.isRational()
            && network.space().independent().length <= FEW_SPECIES;
    return small ? ofEverything(network) : ofQuantities(network, quantities).verbatim();
  }

  /** Returns the question for the distributions of some lists of species and observables. */
  public static Question ofMarginals(
      ReactionNetwork network, Collection<? extends Collection<String>> marginals) {
    return new Question(
        List.of(),
        marginals.stream()
            .distinct()
            .flatMap(names -> Marginal.of(network, List.copyOf(names)).ids().stream())
            .distinct()
            .map(id -> network.evaluate("'" + id + "'", id))
            .toList());
  }

  /** Returns the question that needs every species. */
  public static Question ofEverything(ReactionNetwork network) {
    return ofMarginals(network, List.of(network.species()));
  }

  /** Returns this question with no function that may be rewritten. */
  private Question verbatim() {
    return new Question(List.of(), Stream.concat(means.stream(), others.stream()).toList());
  }

  /** Returns those of so many species that a function depends on. */
  BitSet species(int count) {
    List<Piecewise> all = verbatim().others();
    return Influence.where(count, i -> all.stream().anyMatch(f -> f.dependsOn(i)));
  }
}
