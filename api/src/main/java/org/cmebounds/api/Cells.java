package org.cmebounds.api;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.model.Interval;
import org.cmebounds.truncation.internal.CellBounds;
import org.cmebounds.truncation.internal.Truncation;

/**
 * Bounds on the cells of a partition that meet a truncation.
 *
 * @param tail a bound on the mass outside the truncation
 * @param truncation the truncation in words
 */
record Cells<K>(
    Map<K, Interval> probabilities,
    int states,
    double error,
    double upperError,
    double tail,
    Optional<Boolean> unique,
    String truncation) {
  static final String FINITE = "a finite chain";

  /** Returns the bounds that hold before any work is done. */
  static <K> Cells<K> none() {
    return new Cells<>(Map.of(), 0, 1, 1, 1, Optional.empty(), "none");
  }

  static <K> Cells<K> of(
      Map<K, Interval> probabilities,
      CellBounds bounds,
      Truncation truncation,
      Optional<Boolean> unique) {
    String text =
        truncation.isComplete()
            ? FINITE
            : truncation.sublevel().weight().format(truncation.network().species())
                + " < "
                + truncation.sublevel().level();
    return new Cells<>(
        Collections.unmodifiableMap(probabilities),
        truncation.states().size(),
        bounds.lowerError(),
        bounds.upperError(),
        bounds.tail(),
        unique,
        text);
  }
}
