package org.cmebounds.verifier.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.Ranges;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.model.internal.space.Reachability;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.file.Document;
import org.cmebounds.verifier.internal.format1.DecimalPart;
import org.cmebounds.verifier.internal.format1.DecimalTruncation;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.IdentityCheck;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;
import org.cmebounds.verifier.internal.truncation.Part;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * What the witnesses of a file prove about a model, whatever is claimed. Each method checks the
 * witnesses that it uses, and throws {@link Refusal} if one fails.
 */
final class Proof {
  private final Model model;
  private final List<Sides<Identity>> identities;
  private final Stability stability;
  private final Cover cover;
  private final Map<List<Object>, Interval> averages = new HashMap<>();
  private final Map<List<String>, Partition> partitions = new HashMap<>();
  private Assumptions premises = Assumptions.NONE;

  /** Checks the Lyapunov function, and that the parts cover every ergodic distribution. */
  Proof(Model model, Document.Witnesses<?> witnesses) {
    this.model = model;
    identities = witnesses.identities();
    Optional<ProductLaw> product = witnesses.product().map(law -> ProductLaw.check(model, law));
    Refusal.wellFormed(
        product.isEmpty() || (witnesses.lyapunov().isEmpty() && witnesses.parts().isEmpty()),
        "a product law takes the place of a Lyapunov function and a truncation");
    stability =
        product.isPresent()
            ? ProductLaw.STABILITY
            : Refusal.in(
                "the Lyapunov function",
                () ->
                    witnesses
                        .lyapunov()
                        .map(v -> Stability.check(model, v))
                        .orElse(Stability.UNKNOWN));
    ReactionNetwork network = model.network();
    List<?> parts = witnesses.parts();
    Refusal.wellFormed(
        parts.size() < 2
            || (network.space().start().isEmpty() && network.conservationLaws().isEmpty()),
        "this model has only one part");
    List<StateSpace> spaces =
        parts.size() < 2
            ? List.of(network.space())
            : Reachability.components(network.species().size(), network.moves());
    Refusal.unless(
        parts.size() < 2 || parts.size() == spaces.size(),
        () -> "the states fall into " + spaces.size() + " parts");
    List<List<Case>> cases = new ArrayList<>();
    for (Object part : parts) {
      Model own = model.on(spaces.get(cases.size()));
      cases.add(
          Refusal.in(
              parts.size() < 2 ? "the truncation" : "truncation " + (cases.size() + 1),
              () -> cases(own, part)));
    }
    cover = product.map(ProductLaw::cover).orElseGet(() -> new Cover(cases, stability.stable()));
    Refusal.unless(
        parts.isEmpty() || !cover.cases().isEmpty(),
        () -> "no stationary distribution meets the assumptions");
  }

  private List<Case> cases(Model own, Object part) {
    if (part instanceof DecimalPart decimal) {
      DecimalTruncation truncation = new DecimalTruncation(own, decimal);
      List<Case> cases = truncation.cases();
      premises = premises.and(truncation.premises());
      return cases;
    }
    try {
      Truncation truncation = Truncation.check(own, (Part) part);
      premises = premises.and(truncation.premises());
      return List.copyOf(truncation.cases());
    } catch (TooLarge e) {
      throw new ModelException("the certificate is past a limit of the checker: " + e.getMessage());
    }
  }

  Stability stability() {
    return stability;
  }

  Cover cover() {
    return cover;
  }

  /** Returns bounds on the quantity of a claim. */
  Interval bound(Claims.Bound claim) {
    return Refusal.in(
        "the bounds on " + claim.of(), () -> bound(model.statistic(claim.of()), claim));
  }

  private Interval bound(Statistic statistic, Claims.Bound claim) {
    List<Rational> centres = claim.centres().stream().map(model::number).toList();
    Refusal.wellFormed(
        statistic.kind() == Statistic.Kind.MEAN || centres.size() >= statistic.arguments().size(),
        claim.of() + " lacks a centre");
    List<Interval> found = new ArrayList<>();
    for (Piecewise f : statistic.averaged(centres)) {
      int index = Refusal.element(claim.averages(), found.size());
      found.add(averages.computeIfAbsent(List.of(index, f), key -> average(index, f)));
    }
    return statistic.bounds(centres, found);
  }

  private Interval average(int index, Piecewise f) {
    Interval bounds =
        Intervals.intersect(cover.average(index, f), Ranges.of(f, model.network().space()));
    if (identities.isEmpty()) {
      return bounds;
    }
    Sides<Identity> sides = Refusal.element(identities, index);
    return Intervals.intersect(
        bounds,
        Intervals.between(lowerBound(sides.lower(), f), -lowerBound(sides.upper(), f.negate())));
  }

  private double lowerBound(Optional<Identity> witness, Piecewise f) {
    if (witness.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    IdentityCheck.Bound bound = IdentityCheck.lowerBound(model, witness.get(), f);
    premises = premises.and(bound.premises());
    return bound.value().roundDown();
  }

  /** Returns the marginal of some expressions in the species. */
  Marginal marginal(List<String> expressions) {
    Refusal.wellFormed(!cover.parts().isEmpty(), "a distribution needs a truncation");
    return Marginal.parse(model.network(), expressions.stream().map(model::plain).toList());
  }

  /** Returns its law in one case, or in all. */
  LawBounds law(List<String> expressions, Function<Partition, LawBounds> lawOf) {
    Partition partition =
        partitions.computeIfAbsent(expressions, key -> Partition.of(marginal(key)));
    return Refusal.in("the probabilities", () -> lawOf.apply(partition));
  }

  /** Returns what the results so far rest on. */
  Assumptions assumptions() {
    return stability.leaves(premises, cover.atLeast() > 0);
  }
}
