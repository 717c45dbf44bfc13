package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.truncation.internal.elimination.Occupation;
import org.cmebounds.truncation.internal.elimination.RateGraph;
import org.jspecify.annotations.Nullable;

/**
 * The probability vectors on a truncation of which the restriction of every stationary distribution
 * is a non-negative combination. First comes the ergodic distribution of each closed class, then
 * for each entry node the share of time spent in each state before the chain leaves again.
 *
 * <p>A class is opened at one of its nodes, the root: jumps into the root count as leaving. The
 * time spent from the root until then is proportional to the ergodic distribution, so one matrix
 * serves both kinds.
 */
final class Rays {
  private final Chain chain;
  private final int classes;
  private final int[] nodes;
  private final int[] local;
  private final int[] sources;
  private final Occupation occupation;
  private double @Nullable [] estimate;

  Rays(Chain chain, Communication communication, double accuracy, Deadline deadline) {
    this.chain = chain;
    int[] roots = communication.roots();
    int[] origins =
        IntStream.concat(Arrays.stream(roots), Arrays.stream(communication.entries())).toArray();
    classes = roots.length;
    nodes = communication.reachableFrom(Arrays.stream(origins)).stream().toArray();
    local = new int[chain.graph().size()];
    Arrays.fill(local, -1);
    BitSet timed = new BitSet();
    for (int i = 0; i < nodes.length; i++) {
      local[nodes[i]] = i;
      timed.set(i, nodes[i] < chain.states());
    }
    sources = Arrays.stream(origins).map(node -> local[node]).toArray();
    occupation =
        new Occupation(
            chain
                .graph()
                .opened(
                    nodes,
                    target ->
                        Arrays.binarySearch(roots, target) >= 0 ? RateGraph.EXIT : local[target]),
            timed,
            accuracy,
            deadline);
  }

  int count() {
    return sources.length;
  }

  /** Returns the number of rays that belong to closed classes. */
  int classes() {
    return classes;
  }

  /** Returns about the time of one solve, in multiplications. */
  double solveCost() {
    return occupation.solveCost();
  }

  /**
   * Returns about the multiplications that the elimination takes, or infinity if it does not fit.
   */
  double work() {
    return occupation.work();
  }

  double below(double computed) {
    return occupation.below(computed);
  }

  double above(double computed) {
    return occupation.above(computed);
  }

  /** Returns, for each state, the computed values of some rays. */
  IntFunction<double[]> values(int[] chosen) {
    double[][] rows = occupation.rows(select(chosen));
    return state -> {
      double[] values = new double[rows.length];
      Arrays.setAll(values, k -> local[state] < 0 ? 0 : rows[k][local[state]]);
      return values;
    };
  }

  /**
   * Returns the computed averages of functions of the node with values in [0, 1], by function and
   * ray.
   */
  double[][] averages(int[] chosen, List<IntToDoubleFunction> functions) {
    return occupation.averages(
        select(chosen),
        functions.stream().<IntToDoubleFunction>map(f -> i -> f.applyAsDouble(nodes[i])).toList());
  }

  /**
   * Returns a lower bound on the average under each ray of f, which is 0 at nodes beyond its
   * length.
   */
  double[] averagesBelow(int[] chosen, double[] f) {
    double[] bounds = new double[chosen.length];
    if (Arrays.stream(f).anyMatch(value -> !(value > Double.NEGATIVE_INFINITY))) {
      Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
      return bounds;
    }
    double scale =
        Math.max(
            Double.MIN_NORMAL,
            Math.min(Double.MAX_VALUE, Arrays.stream(f).map(Math::abs).max().orElse(0)));
    double[][] parts =
        averages(
            chosen,
            List.of(
                node ->
                    node < f.length && f[node] > 0
                        ? Math.max(0, Rounding.divideDown(Math.min(scale, f[node]), scale))
                        : 0,
                node ->
                    node < f.length && f[node] < 0
                        ? Math.min(1, Rounding.divideUp(-f[node], scale))
                        : 0));
    Arrays.setAll(
        bounds,
        k ->
            Rounding.multiplyDown(
                scale, Rounding.addDown(below(parts[0][k]), -above(parts[1][k]))));
    return bounds;
  }

  /**
   * Returns an upper bound on the average of QV under each ray. By Dynkin's formula that is (E
   * V(exit) − V(entry))/lifetime, which avoids the cancellation in the sum, and for a closed class
   * it is 0.
   */
  double[] driftsAbove(int[] chosen, Polynomial v) {
    List<Evaluator> extended = chain.extend(v);
    double[] negatedOutflow = new double[local.length];
    for (Chain.Exit exit : chain.exits()) {
      double flow =
          Chain.timesUp(exit.rate(), extended.get(exit.layer()).enclose(exit.point()).upper());
      negatedOutflow[exit.node()] = Rounding.addDown(negatedOutflow[exit.node()], -flow);
    }
    double[] negated = averagesBelow(chosen, negatedOutflow);
    List<Interval> turnover = occupation.inverseLifetimes(select(chosen));
    return IntStream.range(0, chosen.length)
        .mapToDouble(
            k -> {
              int node = nodes[sources[chosen[k]]];
              double atEntry = extended.get(chain.layerOf(node)).enclose(chain.point(node)).lower();
              double inflow =
                  Rounding.multiplyDown(
                      atEntry, atEntry > 0 ? turnover.get(k).lower() : turnover.get(k).upper());
              return chosen[k] < classes ? 0 : Rounding.addUp(-negated[k], -inflow);
            })
        .toArray();
  }

  /**
   * Returns computed ratios ν such that π(x) ≥ π(z)·ν(x): the time in x between two visits to z.
   */
  double[] regenerateAt(int state) {
    return spread(occupation.relativeTo(local[state]));
  }

  /** Returns an upper bound on the sum of some rays, by node. */
  double[] sumAbove(int[] chosen) {
    return spread(occupation.rowSumsAbove(select(chosen)));
  }

  /**
   * Returns a blend of rays by node, in which the long-lived ones weigh most. It proves nothing.
   */
  double[] blend(int[] chosen) {
    return chosen.length == 0 ? new double[local.length] : spread(occupation.blend(select(chosen)));
  }

  /** Returns the blend of the rays that leave, or else of the closed classes. */
  double[] estimate() {
    if (estimate == null) {
      estimate = blend(IntStream.range(count() > classes ? classes : 0, count()).toArray());
    }
    return estimate;
  }

  private double[] spread(double[] values) {
    return Arrays.stream(local).mapToDouble(i -> i < 0 ? 0 : values[i]).toArray();
  }

  private int[] select(int[] chosen) {
    return Arrays.stream(chosen).map(ray -> sources[ray]).toArray();
  }
}
