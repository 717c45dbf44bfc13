package org.cmebounds.api;

import java.util.List;
import org.cmebounds.model.Network;

/** The outcome of checking a {@link Certificate}. */
public sealed interface Verification {
  /**
   * Every claim holds, given the assumptions.
   *
   * @param network the model as the checker understood it
   * @param claims the claims in words, with a summary for the many bounds of a distribution
   * @param assumptions the statements that were taken on trust
   */
  record Proved(Network network, List<String> claims, List<String> assumptions)
      implements Verification {}

  /**
   * The witnesses do not prove the claims.
   *
   * @param step what failed
   */
  record Failed(String step) implements Verification {}
}
