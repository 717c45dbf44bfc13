package org.cmebounds.verifier.internal.product;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Rounding;

/**
 * The weights of the counts of some chosen species, summed over the species that totals tie to
 * them. All others are independent of these. States with a count outside its window are bounded
 * together, as if there were no totals.
 */
final class JointWeights {
  private static final double MAX_CELLS = 4e6;

  /** Is told bounds on the weight of some counts. The state is zero elsewhere, and is reused. */
  interface Visitor {
    void visit(int[] state, double lower, double upper);
  }

  private final List<CountWeights> weights;
  private final int[] chosen;
  private final BitSet tied;
  private final Convolution sums;
  private final Deadline deadline;
  private final Interval mass;

  private JointWeights(
      List<CountWeights> weights, BitSet chosen, BitSet tied, Convolution sums, Deadline deadline) {
    this.weights = weights;
    this.chosen = chosen.stream().toArray();
    this.tied = tied;
    this.sums = sums;
    this.deadline = deadline;
    double[] sum = {0, outside(Monomial.one(weights.size()), i -> true)};
    forEach(
        (state, lower, upper) -> {
          sum[0] = Rounding.addDown(sum[0], lower);
          sum[1] = Rounding.addUp(sum[1], upper);
        });
    mass = new Interval(sum[0], sum[1]);
  }

  /** Returns some species, and those that a chain of totals ties to them. */
  static BitSet tiedTo(BitSet species, List<Totals.Total> totals) {
    BitSet tied = (BitSet) species.clone();
    for (int before = -1; before < tied.cardinality(); ) {
      before = tied.cardinality();
      for (Totals.Total total : totals) {
        if (has(total, tied)) {
          IntStream.range(0, total.weights().length)
              .filter(i -> total.weights()[i] != 0)
              .forEach(tied::set);
        }
      }
    }
    return tied;
  }

  private static boolean has(Totals.Total total, BitSet species) {
    return species.stream().anyMatch(i -> total.weights()[i] != 0);
  }

  /** Returns nothing if there are too many cells, or their weights are beyond doubles. */
  static Optional<JointWeights> of(
      List<CountWeights> weights, List<Totals.Total> totals, BitSet chosen, Deadline deadline) {
    if (chosen.stream().mapToDouble(i -> weights.get(i).size()).reduce(1, (a, b) -> a * b)
        > MAX_CELLS) {
      return Optional.empty();
    }
    BitSet tied = tiedTo(chosen, totals);
    BitSet summed = (BitSet) tied.clone();
    summed.andNot(chosen);
    return Convolution.of(
            totals.stream().filter(total -> has(total, tied)).toList(),
            weights,
            summed,
            tied,
            deadline)
        .map(sums -> new JointWeights(weights, chosen, tied, sums, deadline))
        .filter(joint -> joint.mass.lower() > 0 && Intervals.isFinite(joint.mass));
  }

  /** Visits the counts in the windows that can meet the totals, in lexicographic order. */
  void forEach(Visitor visitor) {
    visit(0, new int[weights.size()], 1, 1, visitor);
  }

  private void visit(int depth, int[] state, double lower, double upper, Visitor visitor) {
    if (depth == chosen.length) {
      int index = sums.completing(state);
      if (index >= 0) {
        visitor.visit(
            state,
            Rounding.multiplyDown(lower, sums.lower(index)),
            Rounding.multiplyUp(upper, sums.upper(index)));
      }
      return;
    }
    deadline.check();
    CountWeights factor = weights.get(chosen[depth]);
    for (int count = factor.from; count <= factor.to; count++) {
      state[chosen[depth]] = count;
      visit(
          depth + 1,
          state,
          Rounding.multiplyDown(lower, factor.lower(count)),
          Rounding.multiplyUp(upper, factor.upper(count)),
          visitor);
    }
  }

  /** Returns bounds on the weight of all states. */
  Interval mass() {
    return mass;
  }

  /** Bounds the weighted sum of a monomial where one of some species is outside its window. */
  double outside(Monomial monomial, IntPredicate strays) {
    double all = 1;
    double outside = 0;
    for (int i : tied.stream().toArray()) {
      CountWeights factor = weights.get(i);
      double own = factor.all(monomial.exponent(i));
      outside = Rounding.multiplyUp(outside, own);
      if (strays.test(i)) {
        outside =
            Rounding.addUp(outside, Rounding.multiplyUp(all, factor.outside(monomial.exponent(i))));
      }
      all = Rounding.multiplyUp(all, own);
    }
    return outside;
  }
}
