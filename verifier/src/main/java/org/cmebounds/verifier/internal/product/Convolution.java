package org.cmebounds.verifier.internal.product;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rounding;

/**
 * The summed weights of some species in their windows, by what they add to each total. Only those
 * sums are kept from which the other species could still meet the totals.
 */
final class Convolution {
  private static final double MAX_CELLS = 8e6;
  private static final double MAX_STEPS = 1e9;

  private final List<Totals.Total> totals;
  private final List<CountWeights> weights;
  private final BitSet summed;
  private final BitSet others;
  private final long[] least;
  private final long[] most;
  private double[] lower = {};
  private double[] upper = {};

  private Convolution(
      List<Totals.Total> totals, List<CountWeights> weights, BitSet summed, BitSet others) {
    this.totals = totals;
    this.weights = weights;
    this.summed = summed;
    this.others = others;
    least = new long[totals.size()];
    most = new long[totals.size()];
    for (int l = 0; l < least.length; l++) {
      Totals.Total total = totals.get(l);
      least[l] = Math.max(end(total, summed, -1), total.value() - end(total, others, 1));
      most[l] = Math.min(end(total, summed, 1), total.value() - end(total, others, -1));
    }
  }

  /** Returns the most that some species add to a total for the side 1, and the least for −1. */
  private long end(Totals.Total total, BitSet species, int side) {
    long sum = 0;
    for (int i = species.nextSetBit(0); i >= 0; i = species.nextSetBit(i + 1)) {
      long weight = total.weights()[i];
      sum =
          Math.addExact(
              sum, weight * (weight * side > 0 ? weights.get(i).to : weights.get(i).from));
    }
    return sum;
  }

  /**
   * Sums over some species, in an order that keeps the tables small. It returns nothing if they are
   * too large even so.
   *
   * @param all holds those species, and every other that is in a total
   */
  static Optional<Convolution> of(
      List<Totals.Total> totals,
      List<CountWeights> weights,
      BitSet species,
      BitSet all,
      Deadline deadline) {
    Convolution sums = new Convolution(totals, weights, new BitSet(), all);
    sums.lower = new double[] {1};
    sums.upper = new double[] {1};
    double steps = 0;
    while (!sums.summed.equals(species) && sums.cells() > 0) {
      Convolution before = sums;
      int next =
          species.stream()
              .filter(before.others::get)
              .boxed()
              .min(Comparator.comparingDouble(i -> before.with(i).cells()))
              .orElseThrow();
      sums = before.with(next);
      double filled = Arrays.stream(before.upper).filter(weight -> weight > 0).count();
      steps += filled * Math.min(weights.get(next).size(), sums.cells());
      if (sums.cells() > MAX_CELLS || steps > MAX_STEPS) {
        return Optional.empty();
      }
      sums.fill(before, next, deadline);
    }
    return Optional.of(sums).filter(done -> done.cells() > 0);
  }

  private Convolution with(int species) {
    BitSet more = (BitSet) summed.clone();
    BitSet fewer = (BitSet) others.clone();
    more.set(species);
    fewer.clear(species);
    return new Convolution(totals, weights, more, fewer);
  }

  private double cells() {
    return IntStream.range(0, least.length)
        .mapToDouble(l -> Math.max(0, most[l] - least[l] + 1))
        .reduce(1, (a, b) -> a * b);
  }

  private void fill(Convolution before, int species, Deadline deadline) {
    lower = new double[(int) cells()];
    upper = new double[lower.length];
    CountWeights factor = weights.get(species);
    for (int source = 0; source < before.upper.length && lower.length > 0; source++) {
      if (before.upper[source] == 0) {
        continue;
      }
      deadline.check();
      long first = factor.from;
      long last = factor.to;
      long offset = 0;
      long step = 0;
      long stride = 1;
      long rest = source;
      for (int l = 0; l < least.length; l++) {
        long span = before.most[l] - before.least[l] + 1;
        long sum = before.least[l] + rest % span;
        rest /= span;
        long weight = totals.get(l).weights()[species];
        if (weight != 0) {
          long near = (weight > 0 ? least[l] : most[l]) - sum;
          long far = (weight > 0 ? most[l] : least[l]) - sum;
          first = Math.max(first, -Math.floorDiv(-near, weight));
          last = Math.min(last, Math.floorDiv(far, weight));
        } else if (sum < least[l] || sum > most[l]) {
          last = -1;
        }
        // These may wrap around, and the index that they give is right all the same.
        offset += stride * (sum - least[l]);
        step += stride * weight;
        stride *= most[l] - least[l] + 1;
      }
      for (long count = first; count <= last; count++) {
        int target = (int) (offset + step * count);
        lower[target] =
            Rounding.addDown(
                lower[target],
                Rounding.multiplyDown(before.lower[source], factor.lower((int) count)));
        upper[target] =
            Rounding.addUp(
                upper[target],
                Rounding.multiplyUp(before.upper[source], factor.upper((int) count)));
      }
    }
  }

  /**
   * Returns the index of the sums that complete a state to the totals, or −1.
   *
   * @param state zero at the summed species
   */
  int completing(int[] state) {
    long index = 0;
    long stride = 1;
    for (int l = 0; l < least.length; l++) {
      long sum = totals.get(l).value();
      for (int i = others.nextSetBit(0); i >= 0; i = others.nextSetBit(i + 1)) {
        sum -= totals.get(l).weights()[i] * state[i];
      }
      if (sum < least[l] || sum > most[l]) {
        return -1;
      }
      index += stride * (sum - least[l]);
      stride *= most[l] - least[l] + 1;
    }
    return upper[(int) index] == 0 ? -1 : (int) index;
  }

  double lower(int index) {
    return lower[index];
  }

  double upper(int index) {
    return upper[index];
  }
}
