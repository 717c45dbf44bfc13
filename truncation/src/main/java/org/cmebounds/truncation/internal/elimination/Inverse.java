package org.cmebounds.truncation.internal.elimination;

import java.math.BigDecimal;
import java.util.Optional;
import org.cmebounds.model.internal.Deadline;

/**
 * Applies about A⁻¹ of a chain to decimals, for witnesses that need more digits than a double has.
 * It proves nothing.
 */
public interface Inverse {
  /** Returns about gA⁻¹, or else A⁻¹f, for a right side that is not negative. */
  BigDecimal[] apply(BigDecimal[] side, boolean fromLeft);

  /**
   * Returns the digits to which a solution meets each equation, relative to {@link #errorScale}.
   */
  int digits();

  /** Returns what the error in each equation is relative to, given the size of its terms. */
  default BigDecimal[] errorScale(BigDecimal[] sizes) {
    return sizes;
  }

  /** Returns the elimination in double-double arithmetic. The graph must have its corrections. */
  static Inverse wide(RateGraph graph, Deadline deadline) {
    return new WideInverse(graph, deadline);
  }

  /** Returns the elimination in decimals, unless it would take minutes. The rates go by edge. */
  static Optional<Inverse> decimal(
      RateGraph graph, BigDecimal[] rates, int digits, Deadline deadline) {
    Fronts fronts = new Fronts(graph);
    return fronts.work() * Math.pow(digits, 1.5) > DecimalInverse.MAX_COST
        ? Optional.empty()
        : Optional.of(new DecimalInverse(graph, rates, fronts, digits, deadline));
  }
}
