package org.cmebounds.truncation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.network.Burst;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.Propensity;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * The jumps of a network from the states of a truncation.
 *
 * <p>A geometric burst would link each state to all above it. Instead it passes through auxiliary
 * nodes, one layer of them for each burst, which either add one more molecule or stop. They take no
 * time, and their value in a balance equation is the flux through them. Node k·n + i is state i in
 * layer k, and layer 0 holds the states themselves.
 */
final class Chain {
  private static final int CORRECTION_BITS = 112;
  private static final double RATE_SLACK = Rounding.growth(Evaluator.ROUNDINGS);

  /** A jump out of the truncation, which lands in a layer at a point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Exit(int node, int edge, double rate, int layer, int[] point) {}

  /** The pending bursts, the first of which is in progress. */
  private final List<List<Burst>> layers = new ArrayList<>(List.of(List.of()));

  private final ReactionNetwork network;
  private final States states;
  private final Predicate<int[]> outside;
  private final List<Exit> exits = new ArrayList<>();
  private final BitSet entries = new BitSet();
  private final IntStream.Builder targets = IntStream.builder();
  private final DoubleStream.Builder rates = DoubleStream.builder();
  private final RateGraph graph;
  private int edges;

  /** Only the points that pass the test may have mass outside the states, and so enter them. */
  Chain(ReactionNetwork network, States states, Predicate<int[]> outside, Deadline deadline) {
    this.network = network;
    this.states = states;
    this.outside = outside;
    List<Channel> channels = network.channels();
    int[] landing = channels.stream().mapToInt(channel -> layer(channel.bursts())).toArray();
    List<Propensity> propensities = network.propensities();
    int n = states.size();
    int[] start = new int[Math.multiplyExact(n, layers.size()) + 1];
    for (int node = 0; node < n; node++) {
      if (node % 4096 == 0) {
        deadline.check();
      }
      for (int j = 0; j < channels.size(); j++) {
        int[] change = channels.get(j).change();
        link(
            node,
            propensities.get(j).nearly(point(node)),
            landing[j],
            moved(point(node), change, 1));
        int[] source = moved(point(node), change, -1);
        if (isOutside(source) && propensities.get(j).mayFire(source)) {
          entries.set(landing[j] * n + node);
        }
      }
      start[node + 1] = edges;
    }
    for (int layer = 1; layer < layers.size(); layer++) {
      addLayer(layer, start);
    }
    int[][] position =
        IntStream.range(0, start.length - 1).mapToObj(this::point).toArray(int[][]::new);
    double[] values = rates.build().toArray();
    graph =
        new RateGraph(
            start,
            targets.build().toArray(),
            values,
            new RateCorrections(values, () -> exactRates(CORRECTION_BITS)),
            position);
  }

  /** Returns the rate of each edge in order: exact if it is rational, and else to 2^−bits. */
  Stream<Rational> exactRates(int bits) {
    List<Propensity> exact = network.propensities();
    Stream<Rational> fromStates =
        states.list().stream()
            .flatMap(state -> exact.stream().map(rate -> rate.closely(state, bits)));
    Stream<Rational> inBursts =
        layers.stream()
            .skip(1)
            .map(pending -> pending.get(0).stop())
            .flatMap(
                stop ->
                    states.list().stream()
                        .flatMap(state -> Stream.of(stop, Rational.ONE.subtract(stop))));
    return Stream.concat(fromStates, inBursts).filter(rate -> !rate.isZero());
  }

  /** Returns the layer of some pending bursts. It comes after the layer of all but the first. */
  private int layer(List<Burst> pending) {
    if (!layers.contains(pending)) {
      layer(pending.subList(1, pending.size()));
      layers.add(pending);
    }
    return layers.indexOf(pending);
  }

  private void addLayer(int layer, int[] start) {
    List<Burst> pending = layers.get(layer);
    int next = layers.indexOf(pending.subList(1, pending.size()));
    int[] unit = new int[network.species().size()];
    unit[pending.get(0).species()] = 1;
    Rational stop = pending.get(0).stop();
    double stopping = chance(stop);
    double continuing = chance(Rational.ONE.subtract(stop));
    for (int node = layer * states.size(); node < (layer + 1) * states.size(); node++) {
      link(node, stopping, next, point(node));
      link(node, continuing, layer, moved(point(node), unit, 1));
      if (isOutside(moved(point(node), unit, -1))) {
        entries.set(node);
      }
      start[node + 1] = edges;
    }
  }

  private static double chance(Rational value) {
    return Evaluator.of(Polynomial.constant(0, value)).nearly(new int[0]);
  }

  private void link(int node, double rate, int layer, int[] point) {
    if (!(rate >= 0)) {
      throw new ModelException(
          "a rate at "
              + ReactionNetwork.describe(network.species(), StateSpace.widen(point(node)))
              + " is outside 1e-307 to 1e308; rescale the model's time");
    }
    if (rate > 0) {
      int index = states.indexOf(point);
      targets.add(index < 0 ? RateGraph.EXIT : layer * states.size() + index);
      rates.add(rate);
      edges++;
      if (index < 0) {
        exits.add(new Exit(node, edges - 1, rate, layer, point));
      }
    }
  }

  private boolean isOutside(int[] point) {
    return states.indexOf(point) < 0 && outside.test(point);
  }

  private static int[] moved(int[] point, int[] change, int sign) {
    int[] moved = point.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] = Math.addExact(moved[i], sign * change[i]);
    }
    return moved;
  }

  RateGraph graph() {
    return graph;
  }

  /** Returns the number of states, which are the first nodes. */
  int states() {
    return states.size();
  }

  int[] point(int node) {
    return states.list().get(node % states.size());
  }

  int layerOf(int node) {
    return node / states.size();
  }

  List<Exit> exits() {
    return exits;
  }

  /** Returns every node that a jump from outside may reach. */
  BitSet entries() {
    return (BitSet) entries.clone();
  }

  /** Returns the entry nodes, and all that a burst in progress at one of them can go on to. */
  BitSet enteredThroughBursts() {
    BitSet entered = entries();
    for (int layer = layers.size() - 1; layer > 0; layer--) {
      for (int node = layer * states(); node < (layer + 1) * states(); node++) {
        if (entered.get(node)) {
          Arrays.stream(graph.target(), graph.start()[node], graph.start()[node + 1])
              .filter(t -> t != RateGraph.EXIT)
              .forEach(entered::set);
        }
      }
    }
    return entered;
  }

  /** Returns, for each layer, the expected value of V once its pending bursts are over. */
  List<Evaluator> extend(Polynomial v) {
    return layers.stream()
        .map(
            pending -> {
              Polynomial expected = v;
              for (Burst burst : pending) {
                expected = burst.average(expected);
              }
              return Evaluator.of(expected);
            })
        .toList();
  }

  /**
   * Returns an upper bound on Σ rate·(value − base) over a node's edges, given values inside and by
   * exit edge.
   */
  double flowAbove(int node, double[] inside, IntToDoubleFunction atExit, double base) {
    double sum = 0;
    for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
      double value =
          graph.target()[e] == RateGraph.EXIT ? atExit.applyAsDouble(e) : inside[graph.target()[e]];
      sum = Rounding.addUp(sum, timesUp(graph.rate()[e], Rounding.addUp(value, -base)));
    }
    return sum;
  }

  /**
   * Sets the value of each chosen auxiliary node to at least the average over its edges, targets
   * first.
   */
  void averageOverBursts(double[] inside, IntToDoubleFunction atExit, IntPredicate chosen) {
    for (int layer = 1; layer < layers.size(); layer++) {
      for (int node = (layer + 1) * states() - 1; node >= layer * states(); node--) {
        if (chosen.test(node)) {
          inside[node] = flowAbove(node, inside, atExit, 0);
        }
      }
    }
  }

  /** Returns an upper bound on the exact rate of an edge times a number. */
  static double timesUp(double rate, double value) {
    double product = Rounding.multiplyUp(rate, value);

    return product > 0
        ? Rounding.multiplyUp(product, RATE_SLACK)
        : Rounding.divideUp(product, RATE_SLACK);
  }
}
