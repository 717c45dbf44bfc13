package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.Cell;
import org.cmebounds.model.internal.space.StateSpace;

/** The moments of a reference measure mixed with its product law, as multiples of 2^−BITS. */
final class ReferenceMoments implements Function<Moment, BigInteger> {
  static final int BITS = 1280;

  private static final int BAND = 8;
  private static final int WEIGHT_BITS = 52;
  private static final int MAX_POINTS = 400;
  private static final double MAX_WINDOW = 1e7;

  private final Layers layers;
  private final Modes modes;
  private final Deadline deadline;
  private final List<Points> byLayer = new ArrayList<>();
  private final List<Rational> blurs = new ArrayList<>();

  /** The product law of each mode, by species. */
  private final List<Map<Integer, Points>> marginals = new ArrayList<>();

  private final Map<Moment, BigInteger> known = new ConcurrentHashMap<>();

  ReferenceMoments(Layers layers, ReferenceMeasure reference, int order, Deadline deadline) {
    this.deadline = deadline;
    this.layers = layers;
    this.modes = layers.modes();
    int[] modeOf = reference.states().stream().mapToInt(modes::of).toArray();
    for (int layer = 0; layer < layers.count(); layer++) {
      Evaluator s = Evaluator.of(layers.denominator(layer));
      Points points = new Points();
      for (int k = 0; k < modeOf.length; k++) {
        if (modeOf[k] == layers.modeOf(layer)) {
          int[] state = reference.states().get(k);
          int[] coordinates = state.clone();
          for (Cell.Range range : modes.cell(modeOf[k]).ranges()) {
            coordinates[range.species()] -= (int) range.from();
          }
          points.add(coordinates, reference.weights()[k] / s.nearly(state));
        }
      }
      byLayer.add(points);
      double weight = reference.blur() / reference.mean(s::nearly);
      blurs.add(Rational.from(weight > 0 && Double.isFinite(weight) ? weight : reference.blur()));
    }
    Map<Cell.Range, Points> laws = new HashMap<>();
    StateSpace space = modes.space();
    for (int mode = 0; mode < modes.count(); mode++) {
      Map<Integer, Points> own = new HashMap<>();
      for (int species : modes.variables(mode)) {
        Optional<Cell.Range> divided = modes.range(mode, species);
        own.put(
            species,
            laws.computeIfAbsent(
                divided
                    .or(() -> Cell.Range.of(space, species, 0, StateSpace.UNBOUNDED))
                    .orElseThrow(),
                range ->
                    marginal(range, divided.isPresent() ? range.from() : 0, reference, order)));
      }
      marginals.add(own);
    }
  }

  @Override
  public BigInteger apply(Moment moment) {
    return known.computeIfAbsent(moment, this::compute);
  }

  private BigInteger compute(Moment moment) {
    deadline.check();
    Monomial alpha = moment.monomial();
    BigInteger product = blurs.get(moment.layer()).scalb(BITS).floor();
    for (Map.Entry<Integer, Points> marginal :
        marginals.get(layers.modeOf(moment.layer())).entrySet()) {
      product =
          product
              .multiply(marginal.getValue().moment(Monomial.of(alpha.exponent(marginal.getKey()))))
              .shiftRight(BITS);
    }
    return byLayer.get(moment.layer()).moment(alpha).add(product);
  }

  /**
   * Returns a negative binomial or Poisson law, counted from an origin, with about the mean and the
   * variance that the reference has in a range.
   */
  private Points marginal(Cell.Range range, long origin, ReferenceMeasure reference, int order) {
    int species = range.species();
    long least = range.from();
    int step = modes.space().step(species);
    ToDoubleFunction<int[]> inside = x -> least <= x[species] && x[species] <= range.to() ? 1 : 0;
    double mass = reference.mean(inside);
    double mean =
        mass > 0
            ? reference.mean(x -> inside.applyAsDouble(x) * x[species]) / mass
            : (double) (least + step);
    double variance =
        reference.isSharp() || mass == 0
            ? 0
            : reference.mean(x -> inside.applyAsDouble(x) * Math.pow(x[species] - mean, 2)) / mass;
    double centre = mean > (double) least ? (mean - (double) least) / step : 0.1;
    double fano = Math.max(1, variance / step / step / centre);
    double reach =
        Math.min(
            MAX_WINDOW,
            (8 + Math.sqrt(2.0 * order)) * Math.sqrt(centre * fano) + (order + 8) * fano);
    long from = (long) Math.max(0, centre - reach);
    long to =
        Math.min((long) (centre + reach), (Math.min(range.to(), Integer.MAX_VALUE) - least) / step);
    long stride = 1 + (to - from) / MAX_POINTS;
    Map<Long, Double> logs = new TreeMap<>();
    double log = 0;
    for (long k = from; k <= to; k++) {
      if ((k - from) % stride == 0) {
        logs.put(least - origin + k * step, log);
      }
      log += Math.log((centre + (fano - 1) * (double) k) / (fano * (double) (k + 1)));
    }
    double top = logs.values().stream().mapToDouble(v -> v).max().orElse(0);
    double total = logs.values().stream().mapToDouble(v -> Math.exp(v - top)).sum();
    Points points = new Points();
    logs.forEach((count, v) -> points.add(new int[] {count.intValue()}, Math.exp(v - top) / total));
    return points;
  }

  /** Weighted points, whose moments are summed exactly so that their matrices stay definite. */
  private static final class Points {
    private final List<int[]> states = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final Map<Monomial, BigInteger> moments = new ConcurrentHashMap<>();

    void add(int[] state, double weight) {
      if (weight >= Double.MIN_NORMAL && Double.isFinite(weight)) {
        states.add(state);
        weights.add(weight);
      }
    }

    /** Points of like weight are added up as short integers, and only their sums are made long. */
    BigInteger moment(Monomial alpha) {
      return moments.computeIfAbsent(
          alpha,
          unused -> {
            Map<Integer, BigInteger> sums = new HashMap<>();
            for (int k = 0; k < states.size(); k++) {
              int exponent =
                  Math.floorDiv(Math.getExponent(weights.get(k)), BAND) * BAND - WEIGHT_BITS;
              sums.merge(
                  exponent,
                  alpha.times((long) Math.scalb(weights.get(k), -exponent), states.get(k)),
                  BigInteger::add);
            }
            return sums.entrySet().stream()
                .map(sum -> sum.getValue().shiftLeft(BITS + sum.getKey()))
                .reduce(BigInteger.ZERO, BigInteger::add);
          });
    }
  }
}
