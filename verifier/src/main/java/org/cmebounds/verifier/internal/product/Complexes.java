package org.cmebounds.verifier.internal.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.verifier.internal.symbolic.Limits;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * A network as reactions between complexes, which are vectors of counts. A reaction from y has the
 * rate κ·Π θᵢ(xᵢ)⋯θᵢ(xᵢ − yᵢ + 1), so it can fire just where x ≥ y.
 */
public final class Complexes {
  /** A reaction between two of the {@link #complexes}, by their indices, and its κ. */
  public record Reaction(int from, int to, Rational constant) {}

  private final Model model;
  private final List<Piecewise> thetas;
  private final List<CountRate> kinetics;
  private final List<List<Integer>> complexes;
  private final List<Reaction> reactions = new ArrayList<>();

  /** Takes θ for each species, and throws {@link Refusal} unless each rate has that form. */
  public Complexes(Model model, List<Piecewise> thetas) {
    this.model = model;
    this.thetas = thetas;
    List<Channel> channels = model.network().channels();
    List<List<Integer>> reactants = channels.stream().map(this::reactants).toList();
    complexes = reactants.stream().distinct().toList();
    int[] products = new int[channels.size()];
    Arrays.setAll(products, j -> product(channels.get(j), reactants.get(j)));
    kinetics =
        IntStream.range(0, thetas.size())
            .mapToObj(i -> new CountRate(model, i, thetas.get(i)))
            .toList();
    for (int j = 0; j < channels.size(); j++) {
      reactions.add(
          new Reaction(
              complexes.indexOf(reactants.get(j)),
              products[j],
              constant(channels.get(j), reactants.get(j))));
    }
  }

  private static Piecewise rate(Channel channel) {
    return channel
        .rate()
        .asPiecewise()
        .filter(unused -> channel.bursts().isEmpty())
        .orElseThrow(() -> Refusal.of(channel.name() + " has a burst or an irrational rate"));
  }

  private Polynomial count(int species) {
    return Polynomial.variable(thetas.size(), species);
  }

  private boolean isMassAction(int species) {
    return thetas
        .get(species)
        .asRational()
        .equals(Optional.of(RationalFunction.of(count(species))));
  }

  /** Only a species under mass action may be taken more than once. */
  private List<Integer> reactants(Channel channel) {
    Piecewise rate = rate(channel);
    IntUnaryOperator degree =
        i ->
            rate.pieces().stream().mapToInt(p -> p.value().numerator().degreeIn(i)).max().orElse(0);
    return IntStream.range(0, thetas.size())
        .mapToObj(i -> !rate.dependsOn(i) ? 0 : isMassAction(i) ? degree.applyAsInt(i) : 1)
        .toList();
  }

  private int product(Channel channel, List<Integer> reactants) {
    int index =
        complexes.indexOf(
            IntStream.range(0, reactants.size())
                .mapToObj(i -> Math.addExact(reactants.get(i), channel.change()[i]))
                .toList());
    Refusal.unless(index >= 0, () -> "no reaction takes what " + channel.name() + " makes");
    return index;
  }

  private Rational constant(Channel channel, List<Integer> reactants) {
    Piecewise form = Piecewise.constant(thetas.size(), 1);
    for (int i = 0; i < reactants.size(); i++) {
      for (int taken = 0; taken < reactants.get(i); taken++) {
        Piecewise next =
            taken == 0
                ? thetas.get(i)
                : Piecewise.of(RationalFunction.of(count(i).shift(i, -taken)));
        form = form.combine(next, RationalFunction::multiply);
      }
    }
    int[] least = reactants.stream().mapToInt(Integer::intValue).toArray();
    Piecewise rate = rate(channel);
    Rational constant =
        rate.compileExactly().apply(least).divide(form.compileExactly().apply(least));
    Refusal.unless(
        constant.signum() > 0
            && rate.combine(form, (a, b) -> a.subtract(b.multiply(constant))).pieces().stream()
                .allMatch(this::vanishes),
        () -> "the rate of " + channel.name() + " is no multiple of its reactants' kinetics");
    return constant;
  }

  private boolean vanishes(Piecewise.Piece piece) {
    Polynomial top = piece.value().numerator();
    Region part = model.everywhere().where(piece.guards());
    return top.isZero()
        || (part.decideNonNegative(top).proved() && part.decideNonNegative(top.negate()).proved());
  }

  public List<CountRate> kinetics() {
    return kinetics;
  }

  public List<List<Integer>> complexes() {
    return complexes;
  }

  public List<Reaction> reactions() {
    return List.copyOf(reactions);
  }

  /** Returns what a reaction adds to each count. */
  public int[] change(Reaction reaction) {
    List<Integer> from = complexes.get(reaction.from());
    List<Integer> to = complexes.get(reaction.to());
    return IntStream.range(0, from.size()).map(i -> to.get(i) - from.get(i)).toArray();
  }

  /**
   * Proves that at a point c as much flows into each complex as out of it. Each flow is divided by
   * c^y for that complex y, which leaves fractions even where c is irrational.
   *
   * @param powers c to the power of the root, for each species
   */
  void requireBalanced(List<Rational> powers, int root) {
    Rational[] surplus = new Rational[complexes.size()];
    Arrays.fill(surplus, Rational.ZERO);
    for (Reaction reaction : reactions) {
      model.deadline().check();
      int[] change = change(reaction);
      Rational power = Rational.ONE;
      for (int i = 0; i < change.length; i++) {
        Limits.checkPower(powers.get(i), change[i]);
        power = power.multiply(powers.get(i).pow(-change[i]));
      }
      Rational ratio = Roots.exact(power, root).orElseThrow(Complexes::unbalanced);
      surplus[reaction.to()] = surplus[reaction.to()].add(reaction.constant().multiply(ratio));
      surplus[reaction.from()] = surplus[reaction.from()].subtract(reaction.constant());
    }
    if (!Arrays.stream(surplus).allMatch(Rational::isZero)) {
      throw unbalanced();
    }
  }

  private static Refusal unbalanced() {
    return Refusal.of("the flows into and out of a complex are not shown to balance");
  }
}
