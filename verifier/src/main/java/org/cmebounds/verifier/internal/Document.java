package org.cmebounds.verifier.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.model.internal.witness.Part;
import org.cmebounds.model.internal.witness.Sides;

/**
 * The content of a certificate file. The names of the components are its keys, so they cannot
 * change.
 *
 * @param model lines of Antimony
 */
public record Document(
    String format,
    int version,
    List<String> model,
    Assumptions assumptions,
    Claims claims,
    Witnesses witnesses) {
  public static final String FORMAT = "cmebounds certificate";
  public static final int VERSION = 1;

  /**
   * What is taken on trust: that a stationary distribution exists, finite moments up to an order,
   * and limits.
   */
  public record Assumptions(boolean existence, int finiteMoments, List<Limit> averages) {}

  /** An upper bound on an average. */
  public record Limit(String of, String atMost) {}

  /** What holds for every stationary distribution. */
  public record Claims(List<Bound> bounds, Optional<Law> distribution, Optional<Classes> classes) {}

  /**
   * Bounds on a quantity. A missing side is infinite.
   *
   * @param centres for each argument, the number about which higher moments are taken
   * @param averages the indices of the witnesses for the averages that it is made of
   */
  public record Bound(
      String of,
      Optional<BigDecimal> lower,
      Optional<BigDecimal> upper,
      List<String> centres,
      List<Integer> averages) {}

  /**
   * Bounds on the distribution of some species. The tail bounds all cells that are not listed,
   * together.
   */
  public record Law(
      List<String> species,
      BigDecimal error,
      BigDecimal upperError,
      BigDecimal tail,
      Optional<Boolean> unique,
      List<Cell> probabilities) {}

  /** Bounds on one probability. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Cell(int[] state, BigDecimal lower, BigDecimal upper) {}

  /** How many ergodic distributions there are, and bounds of which each meets one. */
  public record Classes(int atLeast, OptionalInt atMost, List<Law> laws) {}

  /** The identities go by the indices that the claims use. */
  public record Witnesses(
      Optional<Lyapunov> lyapunov, List<Sides<Identity>> identities, List<Part> parts) {}
}
