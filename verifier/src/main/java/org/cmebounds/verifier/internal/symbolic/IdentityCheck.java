package org.cmebounds.verifier.internal.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Identity;

/** Checks, exactly, that scale·f ≥ constant + QH at every state. As ⟨QH⟩ = 0, that bounds ⟨f⟩. */
public final class IdentityCheck {
  private static final int MAX_RANGE = 10_000;

  private final Model model;

  private final int[] species;
  private final Polynomial denominator;
  private final Polynomial goal;
  private final Map<List<Integer>, Identity.Mode> modes = new HashMap<>();

  private int order;

  /** A lower bound, with the moments that must be finite for it. */
  public record Bound(Rational value, Assumptions premises) {}

  private IdentityCheck(Model model, Identity identity, RationalFunction f) {
    this.model = model;

    species = identity.modeSpecies().stream().mapToInt(model::species).toArray();
    identity.modes().forEach(mode -> modes.put(mode.counts(), mode));
    denominator = model.polynomial(identity.denominator());
    model.require(model.everywhere().provePositive(denominator), "the denominator is positive");
    goal =
        cleared(f)
            .multiply(Rational.of(identity.scale()))
            .subtract(denominator.multiply(Rational.of(identity.constant())));
  }

  /** Returns the lower bound on ⟨f⟩. */
  public static Bound lowerBound(Model model, Identity identity, RationalFunction f) {
    return lowerBound(model, identity, Piecewise.of(f));
  }

  /** Returns the same for a function that may have cases. */
  public static Bound lowerBound(Model model, Identity identity, Piecewise f) {
    Refusal.unless(identity.scale().signum() > 0, () -> "the scale is not positive");
    int order =
        identity.cuts().isPresent()
            ? LocalIdentityCheck.run(model, identity, f)
            : run(model, identity, f);
    return new Bound(
        Rational.of(identity.constant(), identity.scale()), Assumptions.ofMoments(order));
  }

  /** Checks a plain identity, and returns the order up to which moments must be finite. */
  private static int run(Model model, Identity identity, Piecewise f) {
    Refusal.wellFormed(f.asRational().isPresent(), "a plain identity cannot bound a condition");
    IdentityCheck check = new IdentityCheck(model, identity, f.asRational().orElseThrow());
    check.cover(model.everywhere(), List.of());
    return check.order;
  }

  /** Checks every mode that begins with some counts. One that is not listed must have no state. */
  private void cover(Region region, List<Integer> counts) {
    boolean listed =
        modes.keySet().stream()
            .anyMatch(
                key ->
                    key.size() == species.length && key.subList(0, counts.size()).equals(counts));
    if (!listed) {
      model.require(region.proveNonNegative(model.constant(-1)), "the modes cover the states");
    } else if (counts.size() == species.length) {
      check(region, Objects.requireNonNull(modes.get(counts)));
    } else {
      StateSpace space = model.network().space();
      int i = species[counts.size()];
      Refusal.wellFormed(
          space.max(i) - space.min(i) <= (long) MAX_RANGE * space.step(i),
          "a species of the modes has too many counts");
      for (long count = space.align(i, space.min(i));
          count <= space.max(i);
          count += space.step(i)) {
        cover(
            region.where(i, count, count),
            Stream.concat(counts.stream(), Stream.of(Math.toIntExact(count))).toList());
      }
    }
  }

  private void check(Region region, Identity.Mode mode) {
    Refusal.wellFormed(mode.reserve().isEmpty(), "a plain identity has no reserve");
    Polynomial h = restrict(mode, function(mode.counts()));
    Polynomial rest = restrict(mode, goal);
    for (Channel channel : model.network().channels()) {
      Optional<RationalFunction> rate = channel.rate().asRational();
      Refusal.unless(rate.isPresent(), () -> "the rate of " + channel.name() + " is not rational");
      List<Integer> after =
          IntStream.range(0, species.length)
              .mapToObj(k -> Math.addExact(mode.counts().get(k), channel.change()[species[k]]))
              .toList();
      Polynomial change = restrict(mode, channel.after(function(after))).subtract(h);
      rest = rest.subtract(restrict(mode, cleared(rate.orElseThrow())).multiply(change));
      // A denominator is a non-zero integer, so this makes the average of rate·|H| finite.
      order =
          Math.max(
              order,
              h.isZero()
                  ? 0
                  : h.degree() + restrict(mode, rate.orElseThrow().numerator()).degree());
    }
    for (Identity.Squares squares : mode.squares()) {
      Refusal.wellFormed(squares.over().isEmpty(), "a plain identity has one denominator");
      Polynomial term = restrict(mode, IdentityParts.squares(model, squares));
      for (String text : squares.multipliers()) {
        model.require(region.proveNonNegative(model.polynomial(text)), text + " >= 0");
        term = term.multiply(restrict(mode, model.polynomial(text)));
      }
      rest = rest.subtract(term);
    }
    Refusal.unless(
        rest.hasNoNegativeCoefficient(), () -> "the squares leave a negative coefficient");
  }

  /** Returns H in a mode. Where no mode is listed, it is 0. */
  private Polynomial function(List<Integer> counts) {
    return Optional.ofNullable(modes.get(counts))
        .map(mode -> IdentityParts.function(model, mode))
        .orElse(model.constant(0));
  }

  private Polynomial cleared(RationalFunction f) {
    return f.numerator().multiply(denominator.divideExactly(f.denominator()));
  }

  /** Returns a polynomial that equals p in a mode, in fewer species. */
  private Polynomial restrict(Identity.Mode mode, Polynomial p) {
    Polynomial restricted = model.network().space().reduce(p);
    for (int k = 0; k < species.length; k++) {
      restricted = restricted.substitute(species[k], mode.counts().get(k));
    }
    return restricted;
  }
}
