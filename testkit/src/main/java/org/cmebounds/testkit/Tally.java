package org.cmebounds.testkit;

import org.cmebounds.testkit.internal.Ledger;

/**
 * Guards a property of a {@link Campaign} against passing for no good reason. Bounds from −∞ to ∞
 * are true, so a property should also count how many are tight.
 */
public final class Tally {
  private Tally() {}

  /**
   * Counts whether something holds in this try. The property fails at its end if, of all that it
   * counted under this label, too small a share held. A run that is cut below the property's own
   * number of tries is spared that.
   *
   * @param label such as {@code "tight"}
   * @param leastShare from 0 to 1
   * @throws IllegalStateException outside a property of a {@link Campaign}
   */
  public static void count(String label, boolean holds, double leastShare) {
    Ledger.current().count(label, holds, leastShare);
  }
}
