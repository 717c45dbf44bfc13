package org.cmebounds.truncation.internal;

import java.util.List;
import java.util.Optional;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.truncation.internal.shape.Flows;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.chain.States;

/**
 * A way to bound the stationary distributions on a truncation. Its cases do their work as bounds
 * are asked of them. Once it is closed, they keep the bounds that they have given and find no
 * others.
 */
public interface TruncationSolver extends AutoCloseable {
  /** Returns cases that hold every ergodic distribution. */
  List<Case> cases();

  /** Returns a bound on the mass outside the truncation. */
  double tail();

  /** Spends more work on the upper bounds of the laws, both those so far and later ones. */
  void sharpen();

  /** Probabilities of some states. They prove nothing. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Point(States states, double[] probabilities) {}

  /** Returns points of which one has about the greatest average of f. */
  List<Point> maximisers(Piecewise f);

  /** Returns a rough stationary distribution. */
  RoughLaw estimate();

  /** Returns how probability moves in the rest, if that has states and the solver can tell. */
  default Optional<Flows> flows(States core) {
    return Optional.empty();
  }

  /** Returns what went wrong so far. It has made some bound looser. */
  List<String> notes();

  @Override
  void close();
}
