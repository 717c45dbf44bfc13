package org.cmebounds.moments.internal;

import org.cmebounds.model.internal.algebra.Monomial;

/**
 * The unknown ⟨1_mode · x^α/s⟩ for the mode and the denominator of a layer, which is never
 * negative.
 */
record Moment(int layer, Monomial monomial) implements Comparable<Moment> {
  /** Stands for the number 1 in a linear form. */
  static final Moment UNIT = new Moment(-1, Monomial.one(0));

  /** Returns a label that marks the equation ⟨Q(1_patch · x^α)⟩ = 0. It is no unknown. */
  static Moment tag(int patch, Monomial alpha) {
    return new Moment(-2 - patch, alpha);
  }

  boolean isTag() {
    return layer < UNIT.layer;
  }

  @Override
  public int compareTo(Moment other) {
    int order = monomial.compareTo(other.monomial);
    return order != 0 ? order : Integer.compare(layer, other.layer);
  }
}
