package org.cmebounds.analysis.internal.run;

import java.util.Optional;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.symbolic.Assumptions;

/** What the bounds of a run rest on so far. */
public final class Premises {
  private final StabilityProof stability;
  private final Optional<Reduction> reduction;
  private Assumptions needed = Assumptions.NONE;
  private boolean exists;

  Premises(StabilityProof stability, Optional<Reduction> reduction) {
    this.reduction = reduction;
    this.stability = stability;
  }

  public synchronized void need(Assumptions more) {
    needed = needed.and(more);
  }

  /** Records that a bound needs finite moments up to an order, and tries to prove them. */
  public void needMoments(int order) {
    stability.coversMoments(order);
    need(Assumptions.ofMoments(order));
  }

  /** Records that a stationary distribution was found, which then needs no Lyapunov function. */
  public void foundOne() {
    exists = true;
  }

  /** Returns those that are not proved. */
  public Assumptions assumptions() {
    Assumptions left = stability.proved().leaves(needed, exists);
    return reduction.map(step -> step.assumptions(left, stability.proved())).orElse(left);
  }

  /**
   * Returns whether the whole network has one stationary distribution, if that of the run tells.
   */
  public Optional<Boolean> unique(Optional<Boolean> ofRun) {
    return reduction.map(step -> step.unique(ofRun, stability.proved())).orElse(ofRun);
  }
}
