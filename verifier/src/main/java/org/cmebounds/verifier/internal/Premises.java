package org.cmebounds.verifier.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the steps so far rest on, beyond what the Lyapunov function proves. */
final class Premises {
  private final Stability stability;
  private final Set<Document.Limit> limits = new LinkedHashSet<>();
  private int order;

  Premises(Stability stability) {
    this.stability = stability;
  }

  boolean isStable() {
    return stability.stable();
  }

  void needMoments(int needed) {
    order = Math.max(order, needed > stability.finiteMoments() ? needed : 0);
  }

  void needLimit(Document.Limit limit) {
    limits.add(limit);
  }

  Document.Assumptions assumptions(boolean exists) {
    return new Document.Assumptions(!exists, order, List.copyOf(limits));
  }
}
