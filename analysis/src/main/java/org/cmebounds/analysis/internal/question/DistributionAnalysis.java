package org.cmebounds.analysis.internal.question;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.growth.Goal;
import org.cmebounds.analysis.internal.growth.Grown;
import org.cmebounds.analysis.internal.reduction.Question;
import org.cmebounds.analysis.internal.reduction.Reducer;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.reduction.Reduction;

/**
 * Bounds the cells of some partitions from one truncation, which grows until the worst is good
 * enough.
 */
public final class DistributionAnalysis {
  /** A whole network is small if it has few free species, and few states meet the tolerance. */
  private static final int FEW_SPECIES = 6;

  private static final int FEW_STATES = 100_000;

  private DistributionAnalysis() {}

  /** Bounds the marginals of some lists of ids, each with a certificate if one is asked for. */
  public static List<Distribution> marginals(Run run, List<List<String>> ids) {
    List<Marginal> marginals = ids.stream().map(each -> Marginal.of(run.network(), each)).toList();
    Optional<ProductLaw> product = run.problem().product();
    if (product.isPresent()) {
      return ProductAnalysis.marginals(run, product.get(), marginals);
    }
    List<Partition> partitions = marginals.stream().map(Partition::of).toList();
    Grown grown = grow(run, partitions);
    List<Distribution> laws =
        IntStream.range(0, ids.size())
            .mapToObj(k -> marginal(run, grown, marginals.get(k), partitions.get(k)))
            .toList();
    Distribution first = laws.get(0);
    boolean lost = first.unique().isEmpty() && grown.cover().unique(first.law()).isPresent();
    return lost
        ? ofWhole(
                run, ids, laws.stream().mapToDouble(each -> each.law().error()).max().orElseThrow())
            .orElse(laws)
        : laws;
  }

  /** Returns the bounds with no species left out, if the network is small and they say more. */
  private static Optional<List<Distribution>> ofWhole(
      Run run, List<List<String>> ids, double error) {
    Reduction reduction = run.problem().reduction().orElseThrow();
    if (reduction.whole().space().independent().length > FEW_SPECIES
        || !reduction.unsettled(run.stability().proved()).isEmpty()) {
      return Optional.empty();
    }
    Settings small =
        run.settings()
            .with(
                copy -> {
                  copy.maxStates = Math.min(copy.maxStates, FEW_STATES);
                  copy.timeLimit = run.deadline().remaining().dividedBy(4);
                });
    ReactionNetwork whole = reduction.whole();
    try {
      return Optional.of(
              marginals(
                  Reducer.start(whole, Question.ofEverything(whole), small, run.engines()), ids))
          .filter(laws -> laws.get(0).unique().isPresent())
          .filter(
              laws ->
                  laws.stream()
                      .allMatch(each -> each.law().error() <= Math.max(error, small.target())));
    } catch (ModelException tooManyParts) {
      return Optional.empty();
    }
  }

  private static Distribution marginal(
      Run run, Grown grown, Marginal marginal, Partition partition) {
    LawBounds law = grown.cover().law(partition);
    Optional<Boolean> unique = run.premises().unique(grown.cover().unique(law));
    Supplier<Claims> claims = () -> ClaimWriter.ofDistribution(marginal, law, unique);
    return new Distribution(
        grown.summary(run, claims, List.of()), law, unique, grown.states(), grown.describe());
  }

  /** Bounds any partition, with no certificate. */
  public static Distribution partition(Run run, Partition partition) {
    Grown grown = grow(run, List.of(partition));
    LawBounds law = grown.cover().law(partition);
    return new Distribution(
        run.summary(), law, grown.cover().unique(law), grown.states(), grown.describe());
  }

  private static Grown grow(Run run, List<Partition> partitions) {
    ToDoubleFunction<Cover> error =
        cover -> partitions.stream().mapToDouble(p -> cover.law(p).error()).max().orElseThrow();
    Grown grown =
        Grown.toward(
            run,
            (cover, truncation, solver) -> {
              double worst = error.applyAsDouble(cover);
              return new Goal.Progress(
                  worst,
                  Math.min(worst, solver.tail()),
                  Grown.severalDistributions(cover, truncation));
            });
    grown.conclude(run, error.applyAsDouble(grown.cover()));
    return grown;
  }
}
