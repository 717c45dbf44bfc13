package org.cmebounds.moments.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.formula.Fraction;

/**
 * The unknown moments of one order, in sets: one for each mode and each denominator in use. Each
 * mode's first layer has the number of the mode, and any others are tied to it.
 */
sealed interface Layers permits PlainLayers, LocalLayers {
  /** A propensity in a mode, over the denominator of a layer. */
  record Rate(int layer, Fraction value) {}

  Modes modes();

  int count();

  int modeOf(int layer);

  /** Returns the denominator of a layer's moments, in the counts. It is positive in the mode. */
  Polynomial denominator(int layer);

  /** Returns the highest degree of a layer's moments at an order. */
  int degree(int layer, int order);

  /** Returns the sets of variables that have matrices in a layer. */
  List<Group> groups(int layer);

  Rate rate(int channel, int mode);

  /** Returns the monomials that H may have in a patch. */
  Set<Monomial> tests(int patch, int order);

  /** Returns ⟨f⟩, if it is a combination of the moments. */
  Optional<LinearForm> form(Piecewise f);

  /** Returns about the number of unknown moments at an order. */
  double size(int order);

  /** Returns the least order that has a moment. */
  default int order(Moment moment) {
    return moment.equals(Moment.UNIT) ? 0 : moment.monomial().degree() - degree(moment.layer(), 0);
  }

  /** Returns whether a moment is in a group of its layer. */
  default boolean isGrouped(Moment moment) {
    return moment.equals(Moment.UNIT)
        || groups(moment.layer()).stream().anyMatch(group -> group.holds(moment.monomial()));
  }
}
