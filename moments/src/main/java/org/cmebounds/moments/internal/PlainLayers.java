package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.Generator;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Region;

/**
 * The layers of a plain relaxation, whose matrices have all the variables.
 *
 * <p>The paper writes all rates over one denominator s, whose degree adds up over the Hill terms.
 * Where it is cheaper, each distinct denominator s_k has its own moments ⟨x^α/s_k⟩ instead, tied to
 * the plain ones by ⟨x^α· s_k/s_k⟩ = ⟨x^α⟩. An order d means the same in both: plain moments up to
 * degree d − deg s.
 */
final class PlainLayers implements Layers {
  /** Up to this size the one denominator is kept, as it gives the tighter bounds. */
  private static final double SMALL_SIZE = 100;

  /** A propensity, as a numerator over the denominator of a family. */
  private record Shared(int family, Polynomial numerator) {}

  private final Modes modes;
  private final List<Polynomial> denominators;
  private final List<Shared> rates;
  private final int[] savings;
  private final List<Group> whole;

  private PlainLayers(
      Modes modes, Polynomial common, List<Polynomial> denominators, List<Shared> rates) {
    this.modes = modes;
    this.denominators = denominators;
    this.rates = rates;
    this.whole = List.of(Group.of(modes.variables()));
    this.savings =
        denominators.stream()
            .mapToInt(s -> Math.max(0, modes.degree(common) - modes.degree(s)))
            .toArray();
  }

  /** Returns the smaller of the two layouts at an order. */
  static PlainLayers of(ReactionNetwork network, int order) {
    Modes modes = Modes.of(network.space());
    Generator generator = network.generator();
    Polynomial s = generator.denominator();
    PlainLayers common =
        new PlainLayers(
            modes,
            s,
            List.of(s),
            generator.numerators().stream().map(b -> new Shared(0, b)).toList());
    if (s.isConstant() || common.size(order) <= SMALL_SIZE || modes.variables().length < 3) {
      return common;
    }
    List<Polynomial> denominators = new ArrayList<>(List.of(Polynomial.constant(s.variables(), 1)));
    List<Shared> rates = new ArrayList<>();
    for (Polynomial numerator : generator.numerators()) {
      RationalFunction rate = RationalFunction.of(numerator, s);
      Rational sign =
          Rational.of(Region.of(network.space(), Deadline.NEVER).sign(rate.denominator()));
      if (sign.isZero()) {
        return common;
      }
      Polynomial positive = rate.denominator().multiply(sign);
      if (!denominators.contains(positive)) {
        denominators.add(positive);
      }
      rates.add(new Shared(denominators.indexOf(positive), rate.numerator().multiply(sign)));
    }
    PlainLayers split = new PlainLayers(modes, s, denominators, rates);
    return split.size(order) < common.size(order) ? split : common;
  }

  @Override
  public Modes modes() {
    return modes;
  }

  private int families() {
    return denominators.size();
  }

  @Override
  public int count() {
    return families() * modes.count();
  }

  private int layer(int family, int mode) {
    return family * modes.count() + mode;
  }

  @Override
  public int modeOf(int layer) {
    return layer % modes.count();
  }

  @Override
  public Polynomial denominator(int layer) {
    return denominators.get(layer / modes.count());
  }

  @Override
  public int degree(int layer, int order) {
    return order - savings[layer / modes.count()];
  }

  @Override
  public List<Group> groups(int layer) {
    return whole;
  }

  @Override
  public Rate rate(int channel, int mode) {
    Shared rate = rates.get(channel);
    return new Rate(
        layer(rate.family(), mode),
        new Fraction(
            modes.restrict(mode, rate.numerator()),
            modes.restrict(mode, denominators.get(rate.family())),
            Polynomial.constant(modes.space().species(), 0)));
  }

  /** Returns those with |α| ≤ order − deg b + 1, whose equations need moments of order + 1. */
  @Override
  public Set<Monomial> tests(int patch, int order) {
    int spare =
        rates.stream()
            .mapToInt(
                rate -> degree(layer(rate.family(), 0), order) - modes.degree(rate.numerator()))
            .min()
            .orElse(order);
    return new TreeSet<>(Monomial.upTo(modes.space().species(), modes.variables(), spare + 1));
  }

  @Override
  public Optional<LinearForm> form(Piecewise f) {
    return f.asRational().flatMap(this::form);
  }

  /** Returns ⟨f⟩, if it is a combination of the moments of one family. */
  private Optional<LinearForm> form(RationalFunction f) {
    for (int family = 0; family < families(); family++) {
      RationalFunction product = f.multiply(RationalFunction.of(denominators.get(family)));
      if (product.isPolynomial()) {
        LinearForm form = new LinearForm();
        for (int mode = 0; mode < modes.count(); mode++) {
          form.add(layer(family, mode), modes.restrict(mode, product.numerator()));
        }
        return Optional.of(form);
      }
    }
    return Optional.empty();
  }

  @Override
  public double size(int order) {
    return IntStream.range(0, count())
        .mapToDouble(layer -> Group.monomials(modes.variables().length, degree(layer, order)))
        .sum();
  }
}
