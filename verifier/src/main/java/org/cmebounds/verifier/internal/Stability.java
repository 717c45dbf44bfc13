package org.cmebounds.verifier.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Lyapunov;

/**
 * What a Foster-Lyapunov function proves.
 *
 * @param stable whether each closed set of states has a stationary distribution
 * @param finiteMoments the order up to which every stationary distribution has finite moments
 */
record Stability(boolean stable, int finiteMoments) {
  static final Stability UNKNOWN = new Stability(false, 0);

  /**
   * Finitely many states have all unbounded species below this count. Any such count would serve.
   */
  private static final long FAR = 1L << 40;

  /** Any positive constant would serve. */
  private static final Rational SMALL = Rational.ONE.scalb(-128);

  static Stability check(Model model, Lyapunov witness) {
    Polynomial v = normLike(model, witness.function());
    requireFarOut(model, channel -> channel.increment(v), model.constant(1), "QV is negative");
    if (witness.allMoments()) {
      Refusal.unless(
          v.degree() <= 1 || model.network().space().unbounded().length == 0,
          () -> "a margin gives all moments only for a linear V");
      requireFarOut(
          model,
          channel -> {
            Polynomial change = channel.increment(v);
            boolean random = channel.bursts().stream().anyMatch(b -> v.degreeIn(b.species()) > 0);
            return random || !change.isZero() ? change.add(SMALL) : change;
          },
          model.constant(1),
          "QV has a margin");
      return new Stability(true, Integer.MAX_VALUE);
    }
    if (witness.order() > 0) {
      Polynomial raised = model.power(v, witness.power());
      requireFarOut(
          model,
          channel -> channel.increment(raised),
          model.power(total(model), witness.order()),
          "the drift of the power of V dominates the moments");
    }
    return new Stability(true, Math.max(0, witness.order()));
  }

  /** Returns a polynomial, which must tend to infinity. All its powers are then bounded below. */
  static Polynomial normLike(Model model, String text) {
    Polynomial v = model.polynomial(text);
    model.require(
        model.everywhere().proveBeyond(FAR, v.primitive().subtract(total(model).multiply(SMALL))),
        "V tends to infinity");
    return v;
  }

  private static void requireFarOut(
      Model model, Function<Channel, Polynomial> g, Polynomial margin, String what) {
    for (int species : model.network().space().unbounded()) {
      model.requireDrift(
          model.everywhere().where(species, FAR, StateSpace.UNBOUNDED),
          g,
          margin.multiply(SMALL),
          what);
    }
  }

  private static Polynomial total(Model model) {
    return Arrays.stream(model.network().space().unbounded())
        .mapToObj(i -> Polynomial.variable(model.network().species().size(), i))
        .reduce(model.constant(0), Polynomial::add);
  }
}
