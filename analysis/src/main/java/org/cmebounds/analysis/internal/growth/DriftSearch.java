package org.cmebounds.analysis.internal.growth;

import java.util.Optional;
import java.util.function.Function;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.stability.internal.LyapunovSearch;
import org.cmebounds.truncation.internal.TailSearch;
import org.cmebounds.verifier.internal.symbolic.Outside;
import org.cmebounds.verifier.internal.truncation.Sublevel;

/** Looks for a function whose drift is negative everywhere outside a sublevel set. */
final class DriftSearch {
  private DriftSearch() {}

  /** Tries the stability proof's own function, the weight, and a function fitted to the rim. */
  static Optional<Drift> find(Run run, Sublevel sublevel) {
    Polynomial weight = sublevel.weight().numerator();
    if (!run.usesDrift() || weight.isZero()) {
      return Optional.empty();
    }
    Outside outside = sublevel.outside();
    Optional<Polynomial> proved = run.stability().function();
    Optional<Drift> found =
        TailSearch.drift(outside, run.stability().text().orElseThrow(), 1)
            .map(tail -> new Drift(tail, proved));
    if (found.isPresent() || run.settings().lyapunov != null) {
      return found;
    }
    Function<Polynomial, Optional<Drift>> prove =
        v -> TailSearch.drift(outside, v, 1).map(tail -> new Drift(tail, Optional.of(v)));
    return Optional.of(weight)
        .filter(w -> w.degree() == 1)
        .flatMap(prove)
        .or(
            () ->
                new LyapunovSearch(outside.model().network(), outside.region(), run.deadline())
                    .find(
                        v ->
                            prove.apply(v).isPresent()
                                ? new Verdict.Proved()
                                : new Verdict.Unknown(),
                        proved.orElseThrow().degree() > 1)
                    .flatMap(prove));
  }
}
