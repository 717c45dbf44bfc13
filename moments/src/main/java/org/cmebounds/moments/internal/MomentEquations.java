package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Move;

/**
 * The equations ⟨1⟩ = 1 and ⟨Q(1_patch · x^α)⟩ = 0, and the ties between layers, as linear forms
 * that vanish.
 */
final class MomentEquations {
  private final Layers layers;
  private final List<LinearForm> fixed;

  /** The drifts, and bounds on what the rounding of constants does to them, by their tags. */
  private final Map<Moment, LinearForm> drifts = new LinkedHashMap<>();

  private final Map<Moment, LinearForm> errors = new LinkedHashMap<>();

  MomentEquations(ReactionNetwork network, Layers layers, int order, Deadline deadline) {
    this.layers = layers;
    Modes modes = layers.modes();
    int n = network.species().size();
    fixed = ties(order, n);
    fixed.add(
        layers.form(Piecewise.constant(n, 1)).orElseThrow().add(Moment.UNIT, Rational.of(-1)));
    List<Set<Monomial>> tests =
        IntStream.range(0, modes.patches()).mapToObj(patch -> layers.tests(patch, order)).toList();
    Set<Monomial> all = new TreeSet<>();
    tests.forEach(all::addAll);
    for (Monomial alpha : all) {
      IntStream.range(0, tests.size())
          .filter(patch -> tests.get(patch).contains(alpha))
          .forEach(patch -> drifts.put(Moment.tag(patch, alpha), new LinearForm()));
    }
    for (int j = 0; j < network.channels().size(); j++) {
      Channel channel = network.channels().get(j);
      Move move = channel.move();
      Map<Monomial, Polynomial> moved = new HashMap<>();
      for (int mode = 0; mode < modes.count(); mode++) {
        deadline.check();
        int from = modes.patch(mode);
        int to = modes.after(mode, move);
        Layers.Rate rate = layers.rate(j, mode);
        for (Monomial alpha : to == from || to < 0 ? Set.<Monomial>of() : tests.get(to)) {
          Polynomial after = moved.computeIfAbsent(alpha, m -> channel.after(Polynomial.of(m)));
          add(Moment.tag(to, alpha), rate, modes.restrict(mode, after));
        }
        for (Monomial alpha : tests.get(from)) {
          Polynomial change = Polynomial.of(alpha).negate();
          if (to == from) {
            change = change.add(moved.computeIfAbsent(alpha, m -> channel.after(Polynomial.of(m))));
          }
          add(Moment.tag(from, alpha), rate, modes.restrict(mode, change));
        }
      }
    }
  }

  private void add(Moment tag, Layers.Rate rate, Polynomial change) {
    drifts
        .computeIfAbsent(tag, unused -> new LinearForm())
        .add(rate.layer(), rate.value().top().multiply(change));
    if (!rate.value().error().isZero() && !change.isZero()) {
      errors
          .computeIfAbsent(tag, unused -> new LinearForm())
          .add(rate.layer(), rate.value().error().multiply(change.absolute()));
    }
  }

  /** A mode's first layer has the denominator 1 wherever there are others. */
  private List<LinearForm> ties(int order, int species) {
    Modes modes = layers.modes();
    List<LinearForm> ties = new ArrayList<>();
    for (int layer = modes.count(); layer < layers.count(); layer++) {
      int mode = layers.modeOf(layer);
      Polynomial denominator = modes.restrict(mode, layers.denominator(layer));
      Set<Monomial> tied = new TreeSet<>();
      for (Group group : layers.groups(layer)) {
        tied.addAll(Monomial.upTo(species, group.variables(), layers.degree(mode, order)));
      }
      for (Monomial alpha : tied) {
        ties.add(
            new LinearForm()
                .add(layer, denominator.multiply(Polynomial.of(alpha)))
                .add(new Moment(mode, alpha), Rational.of(-1)));
      }
    }
    return ties;
  }

  List<LinearForm> forms() {
    List<LinearForm> forms = new ArrayList<>(fixed);
    forms.addAll(drifts.values());
    return forms;
  }

  /**
   * Returns the same with a {@link Moment#tag} in each drift, which shows how much of it a
   * combination holds.
   */
  List<LinearForm> tagged() {
    List<LinearForm> forms = new ArrayList<>(fixed);
    drifts.forEach((tag, drift) -> forms.add(drift.times(Rational.ONE).add(tag, Rational.ONE)));
    return forms;
  }

  /** Returns, by its tag, a bound on the error of each drift whose constants are rounded. */
  Map<Moment, LinearForm> errors() {
    return errors;
  }
}
