package org.cmebounds.moments.internal;

import java.util.List;
import org.cmebounds.model.internal.Deadline;

/**
 * A lower bound, with the squares and the equations that {@link SumOfSquares#prove} found it from.
 */
record Proved(double value, List<SumOfSquares> squares, Echelon equations) {
  static final Proved NOTHING =
      new Proved(
          Double.NEGATIVE_INFINITY,
          List.of(),
          new Echelon(List.of(), moment -> true, Deadline.NEVER));

  /** Returns the other bound if it is better. */
  Proved or(Proved other) {
    return other.value > value ? other : this;
  }
}
