package org.cmebounds.verifier.internal.symbolic;

import java.util.List;
import java.util.function.Function;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Burst;

/** The function V whose drift is a tail. Its values may be asked for on several threads. */
public interface TailFunction {
  /** Returns the exact expected value of V once some pending bursts are over. */
  Function<int[], Rational> after(List<Burst> pending);

  /** Returns the same as {@link Rational#split} gives it. */
  default Function<int[], double[]> splitAfter(List<Burst> pending) {
    return after(pending).andThen(Rational::split);
  }
}
