package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;

/**
 * The equations ⟨1⟩ = 1 and ⟨Q(1_mode · x^α)⟩ = 0, and the ties between families, as linear forms
 * that vanish.
 */
final class MomentEquations {
  private MomentEquations() {}

  /**
   * Returns those with |α| ≤ order − deg b + 1, which hold if the moments of order + 1 are finite.
   */
  static List<LinearForm> of(ReactionNetwork network, Layers layers, int order) {
    return of(network, layers, order, false);
  }

  /**
   * Returns the same with a {@link Moment#tag} in each, which shows how much of it a combination
   * holds.
   */
  static List<LinearForm> tagged(ReactionNetwork network, Layers layers, int order) {
    return of(network, layers, order, true);
  }

  private static List<LinearForm> of(
      ReactionNetwork network, Layers layers, int order, boolean tagged) {
    Modes modes = layers.modes();
    int n = network.species().size();
    List<List<Polynomial>> rates =
        layers.rates().stream()
            .map(
                rate ->
                    IntStream.range(0, modes.count())
                        .mapToObj(mode -> modes.restrict(mode, rate.numerator()))
                        .toList())
            .toList();
    int spare =
        layers.rates().stream()
            .mapToInt(
                rate ->
                    layers.degree(layers.layer(rate.family(), 0), order)
                        - modes.degree(rate.numerator()))
            .min()
            .orElse(order);
    List<LinearForm> equations = ties(layers, order, n);
    equations.add(
        layers
            .form(RationalFunction.constant(n, Rational.ONE))
            .orElseThrow()
            .add(Moment.UNIT, Rational.of(-1)));
    for (Monomial alpha : Monomial.upTo(n, modes.variables(), spare + 1)) {
      Polynomial before = Polynomial.of(alpha);
      List<LinearForm> byMode = Stream.generate(LinearForm::new).limit(modes.count()).toList();
      for (int j = 0; j < network.channels().size(); j++) {
        Channel channel = network.channels().get(j);
        Polynomial after = channel.after(before);
        for (int mode = 0; mode < modes.count(); mode++) {
          Polynomial rate = rates.get(j).get(mode);
          int layer = layers.layer(layers.rates().get(j).family(), mode);
          byMode.get(mode).add(layer, rate.multiply(before).negate());
          int target = modes.after(mode, channel.change());
          if (target >= 0) {
            byMode.get(target).add(layer, rate.multiply(after));
          }
        }
      }
      for (int mode = 0; tagged && mode < modes.count(); mode++) {
        byMode.get(mode).add(Moment.tag(mode, alpha), Rational.ONE);
      }
      equations.addAll(byMode);
    }
    return equations;
  }

  /** Where there are several families, the first has the denominator 1. */
  private static List<LinearForm> ties(Layers layers, int order, int species) {
    Modes modes = layers.modes();
    List<LinearForm> ties = new ArrayList<>();
    for (int layer = modes.count(); layer < layers.count(); layer++) {
      int mode = layers.modeOf(layer);
      Polynomial denominator = modes.restrict(mode, layers.denominator(layer));
      for (Monomial alpha : Monomial.upTo(species, modes.variables(), layers.degree(mode, order))) {
        ties.add(
            new LinearForm()
                .add(layer, denominator.multiply(Polynomial.of(alpha)))
                .add(new Moment(mode, alpha), Rational.of(-1)));
      }
    }
    return ties;
  }
}
