package org.cmebounds.verifier.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.read.NetworkText;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.LogLikelihood;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.file.Document;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.Limits;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * Checks that the witnesses of a certificate prove each of its claims, on no more than its
 * assumptions.
 */
public final class Verifier {
  private Verifier() {}

  /** Returns the model of a certificate, or throws {@link ModelException} if that is no model. */
  public static ReactionNetwork network(List<String> model) {
    return NetworkText.read(String.join("\n", model));
  }

  /**
   * Returns normally only if every claim is proved of the certificate's network.
   *
   * @throws Refusal if a step fails
   * @throws ModelException if the certificate is damaged, or past one of the {@link Limits}
   */
  public static void verify(ReactionNetwork network, Document<?> document, Deadline deadline) {
    Optional<Reduction> reduction =
        document.witnesses().reduction().map(steps -> Reduction.check(network, steps, deadline));
    Model model = Model.of(reduction.map(Reduction::network).orElse(network), deadline);
    Assumptions stated = document.assumptions();
    for (Assumptions.Limit limit : stated.averages()) {
      model.function(limit.of());
      model.number(limit.atMost());
    }
    Proof proof = new Proof(model, document.witnesses());
    Claims claims = document.claims();
    claims
        .bounds()
        .forEach(
            claim -> requireWithin(claim.lower(), claim.upper(), proof.bound(claim), claim::of));
    claims
        .distribution()
        .ifPresent(
            claim -> {
              LawBounds law = proof.law(claim.species(), proof.cover()::law);
              Optional<Boolean> unique = proof.cover().unique(law);
              DistributionCheck.require(
                  claim,
                  law,
                  reduction.map(r -> r.unique(unique, proof.stability())).orElse(unique));
            });
    Refusal.unless(
        claims.classes().isEmpty() || reduction.stream().allMatch(r -> r.leftOut().isEmpty()),
        () -> "the classes: they are those of the whole model, so no species may be left out");
    claims.classes().ifPresent(claim -> requireClasses(claim, proof));
    claims
        .likelihood()
        .ifPresent(claim -> requireLikelihood(claim, proof, model.network().space()));
    Assumptions needed =
        reduction
            .map(r -> r.assumptions(proof.assumptions(), proof.stability()))
            .orElseGet(proof::assumptions);
    Refusal.unless(
        stated.existence() || !needed.existence(),
        () -> "the assumptions: nothing shows that a stationary distribution exists");
    Refusal.unless(
        stated.finiteMoments() >= needed.finiteMoments(),
        () ->
            "the assumptions: nothing shows that moments of order "
                + needed.finiteMoments()
                + " are finite");
    Refusal.unless(
        stated.averages().containsAll(needed.averages()),
        () -> "the assumptions: nothing shows the bound on the average of the weight");
  }

  private static void requireClasses(Claims.Classes claim, Proof proof) {
    List<String> species = Refusal.element(claim.laws(), 0).species();
    List<Case> cases = proof.cover().cases();
    Refusal.unless(
        claim.laws().size() == cases.size(),
        () -> "the classes: the witnesses leave " + cases.size() + " cases");
    boolean allSingle = true;
    for (int k = 0; k < cases.size(); k++) {
      Refusal.wellFormed(
          claim.laws().get(k).species().equals(species), "the classes differ in their species");
      LawBounds law = proof.law(species, cases.get(k)::law);
      DistributionCheck.require(
          claim.laws().get(k), law, Optional.of(true).filter(unused -> law.single()));
      allSingle &= law.single();
    }
    int atLeast = proof.cover().atLeast();
    Refusal.unless(
        claim.atLeast() <= atLeast, () -> "the classes: only " + atLeast + " are shown to exist");
    Refusal.unless(
        claim.atMost().isEmpty() || (allSingle && claim.atMost().getAsInt() >= cases.size()),
        () -> "the classes: their greatest number is not shown");
  }

  private static void requireLikelihood(Claims.Likelihood claim, Proof proof, StateSpace space) {
    Map<List<String>, LawBounds> laws = new HashMap<>();
    Map<List<String>, Marginal> marginals = new HashMap<>();
    List<Interval> probabilities = new ArrayList<>();
    for (Claims.Observed seen : claim.observations()) {
      int[] cell = seen.probability().state();
      Refusal.wellFormed(
          seen.cells() > 0 && cell.length == seen.species().size(),
          "an observation has no cells, or the wrong length");
      LawBounds law =
          laws.computeIfAbsent(seen.species(), species -> proof.law(species, proof.cover()::law));
      Interval proved =
          LogLikelihood.probability(
              law, marginals.computeIfAbsent(seen.species(), proof::marginal), cell, space);
      DistributionCheck.require(seen.probability(), proved);
      probabilities.add(proved);
    }
    Interval proved =
        LogLikelihood.of(
            probabilities, claim.observations().stream().map(Claims.Observed::cells).toList());
    Refusal.unless(
        claim.upper().isPresent() || proved.upper() == Double.NEGATIVE_INFINITY,
        () -> shortfall("the log-likelihood", proved));
    requireWithin(claim.lower(), claim.upper(), proved, () -> "the log-likelihood");
  }

  static void requireWithin(
      Optional<BigDecimal> lower,
      Optional<BigDecimal> upper,
      Interval proved,
      Supplier<String> what) {
    Refusal.unless(
        lower.stream().allMatch(x -> isAtMost(x, proved.lower()))
            && upper.stream().allMatch(x -> isAtMost(x.negate(), -proved.upper())),
        () -> shortfall(what.get(), proved));
  }

  private static boolean isAtMost(BigDecimal claimed, double proved) {
    return Double.isFinite(proved) ? claimed.compareTo(new BigDecimal(proved)) <= 0 : proved > 0;
  }

  static String shortfall(String what, Interval proved) {
    return "the claim on "
        + what
        + ": the witnesses give only ["
        + proved.lower()
        + ", "
        + proved.upper()
        + "]";
  }
}
