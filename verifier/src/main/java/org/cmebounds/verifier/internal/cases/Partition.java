package org.cmebounds.verifier.internal.cases;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.cmebounds.model.internal.network.Marginal;

/**
 * A division of all states into cells, each of which is named by some integers.
 *
 * @param fixes whether all states of a cell have the same count of a species
 * @param isJoint whether each state is a cell, named by its counts
 * @param reads whether the cell of a state may depend on a species
 */
public record Partition(
    UnaryOperator<int[]> cellOf, IntPredicate fixes, boolean isJoint, IntPredicate reads) {
  /** Makes a partition that may depend on every species. */
  public Partition(UnaryOperator<int[]> cellOf, IntPredicate fixes, boolean isJoint) {
    this(cellOf, fixes, isJoint, species -> true);
  }

  public static Partition of(Marginal marginal) {
    return new Partition(
        marginal::cellOf, marginal::counts, marginal.isJoint(), marginal::dependsOn);
  }
}
