package org.cmebounds.verifier.internal.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.Cover;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.symbolic.Limits;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;

/**
 * The one stationary distribution of a complex-balanced network. Bounds that would take too large a
 * sum are infinite. It is not thread-safe.
 */
public final class ProductLaw implements Case {
  /** The weights fall geometrically, so the chain does not explode and all moments are finite. */
  public static final Stability STABILITY = new Stability(true, Integer.MAX_VALUE);

  private static final int MAX_ROOT = 64;

  private final Model model;
  private final ProductWitness witness;
  private final List<Totals.Total> totals;
  private final List<CountWeights> weights = new ArrayList<>();
  private final Map<BitSet, Optional<JointWeights>> joints = new HashMap<>();
  private final Map<Piecewise, Interval> averages = new HashMap<>();
  private int mostCells;

  private ProductLaw(Model model, ProductWitness witness) {
    this.model = model;
    this.witness = witness;
    List<ProductWitness.Factor> factors = witness.factors();
    List<Rational> powers = factors.stream().map(factor -> model.number(factor.point())).toList();
    Refusal.wellFormed(
        factors.size() == model.network().species().size()
            && powers.stream().allMatch(power -> power.signum() > 0),
        "a product law needs a positive point for each species");
    Refusal.unless(
        witness.root() >= 1 && witness.root() <= MAX_ROOT,
        () -> "the root must be from 1 to " + MAX_ROOT);
    Limits.checkWindows(factors.stream().mapToDouble(f -> Math.abs(1.0 + f.to() - f.from())).sum());
    powers.forEach(power -> Limits.checkPower(power, 1));
    Complexes network =
        new Complexes(model, factors.stream().map(f -> model.piecewise(f.kinetics())).toList());
    network.requireBalanced(powers, witness.root());
    totals = Totals.of(network, model.network().space());
    for (int i = 0; i < factors.size(); i++) {
      model.deadline().check();
      weights.add(
          new CountWeights(
              network.kinetics().get(i),
              Roots.enclose(powers.get(i), witness.root()),
              factors.get(i).from(),
              factors.get(i).to()));
    }
  }

  /** Checks a witness, or throws {@link Refusal}. */
  public static ProductLaw check(Model model, ProductWitness witness) {
    return Refusal.in("the product law", () -> new ProductLaw(model, witness));
  }

  public ProductWitness witness() {
    return witness;
  }

  public Cover cover() {
    return new Cover(List.of(List.of(this)), true);
  }

  /** Returns the length of the longest window, or the cells of a law so far if they are more. */
  public int states() {
    return weights.stream().mapToInt(CountWeights::size).reduce(mostCells, Math::max);
  }

  @Override
  public Existence existence() {
    return Existence.PROVED;
  }

  private BitSet where(IntPredicate test) {
    BitSet species = new BitSet();
    IntStream.range(0, weights.size()).filter(test).forEach(species::set);
    return species;
  }

  private Optional<JointWeights> joint(BitSet species) {
    return joints.computeIfAbsent(
        species, key -> JointWeights.of(weights, totals, key, model.deadline()));
  }

  @Override
  public Interval average(int index, Piecewise f) {
    Optional<RationalFunction> plain = f.asRational().filter(RationalFunction::isPolynomial);
    return plain.isPresent() && where(f::dependsOn).cardinality() > 1
        ? byTerms(plain.get().numerator())
        : bySum(f);
  }

  /**
   * Expands a polynomial about the peaks, where its terms do not cancel. The average of a term is a
   * product over the groups of species that no total ties together.
   */
  private Interval byTerms(Polynomial p) {
    int[] used = where(i -> p.degreeIn(i) > 0).stream().toArray();
    int[] peaks = new int[weights.size()];
    Polynomial centred = p;
    for (int i : used) {
      peaks[i] = weights.get(i).peak();
      centred = centred.shift(i, peaks[i]);
    }
    Interval sum = Intervals.point(0);
    for (Monomial monomial : new TreeSet<>(centred.terms().keySet())) {
      Interval term = Intervals.of(centred.coefficient(monomial));
      for (BitSet left = where(i -> monomial.exponent(i) > 0); !left.isEmpty(); ) {
        BitSet group = JointWeights.tiedTo(left.get(0, left.nextSetBit(0) + 1), totals);
        Polynomial part = model.constant(1);
        for (int i : group.stream().filter(left::get).toArray()) {
          part =
              part.multiply(
                  Polynomial.variable(peaks.length, i)
                      .shift(i, -peaks[i])
                      .pow(monomial.exponent(i)));
        }
        term = Intervals.multiply(term, bySum(Piecewise.of(RationalFunction.of(part))));
        left.andNot(group);
      }
      sum = Intervals.add(sum, term);
    }
    return sum;
  }

  private Interval bySum(Piecewise f) {
    return averages.computeIfAbsent(
        f, key -> joint(where(f::dependsOn)).map(joint -> bySum(f, joint)).orElse(Interval.ALL));
  }

  private Interval bySum(Piecewise f, JointWeights joint) {
    double rest =
        f.pieces().stream().mapToDouble(piece -> outside(piece, joint)).max().orElseThrow();
    if (Double.isInfinite(rest)) {
      return Interval.ALL;
    }
    Function<int[], Interval> value = f.compile();
    double[] sum = {0, 0};
    joint.forEach(
        (state, lower, upper) -> {
          Interval at = value.apply(state);
          sum[0] =
              Rounding.addDown(
                  sum[0], Rounding.multiplyDown(at.lower(), at.lower() < 0 ? upper : lower));
          sum[1] =
              Rounding.addUp(
                  sum[1], Rounding.multiplyUp(at.upper(), at.upper() < 0 ? lower : upper));
        });
    rest = Rounding.multiplyUp(rest, f.pieces().size());
    return Intervals.divideByPositive(
        new Interval(Rounding.addDown(sum[0], -rest), Rounding.addUp(sum[1], rest)), joint.mass());
  }

  /**
   * Bounds the weighted sum of a piece's size outside the windows, if it is proved to have no pole.
   * A denominator with whole coefficients is then at least 1 in size.
   */
  private double outside(Piecewise.Piece piece, JointWeights joint) {
    Region part = model.everywhere();
    for (Piecewise.Guard guard : piece.guards()) {
      if (mayHavePole(guard.function(), part)) {
        return Double.POSITIVE_INFINITY;
      }
      part = part.where(List.of(guard));
    }
    if (mayHavePole(piece.value(), part)) {
      return Double.POSITIVE_INFINITY;
    }
    Rational least = piece.value().denominator().content().abs();
    Polynomial top = piece.value().numerator();
    return top.terms().keySet().stream()
        .sorted()
        .mapToDouble(
            m ->
                Rounding.multiplyUp(
                    top.coefficient(m).abs().divide(least).roundUp(), joint.outside(m, i -> true)))
        .reduce(0, Rounding::addUp);
  }

  private static boolean mayHavePole(RationalFunction f, Region region) {
    return !f.isPolynomial() && region.sign(f.denominator()) == 0;
  }

  @Override
  public LawBounds law(Partition partition) {
    return joint(where(partition.reads()))
        .map(joint -> law(partition, joint))
        .orElseGet(() -> LawBounds.unknown(true));
  }

  private LawBounds law(Partition partition, JointWeights joint) {
    SortedMap<int[], double[]> cells = new TreeMap<>(Arrays::compare);
    joint.forEach(
        (state, lower, upper) -> {
          double[] sum =
              cells.computeIfAbsent(partition.cellOf().apply(state.clone()), cell -> new double[2]);
          sum[0] = Rounding.addDown(sum[0], lower);
          sum[1] = Rounding.addUp(sum[1], upper);
        });
    mostCells = Math.max(mostCells, cells.size());
    Monomial one = Monomial.one(weights.size());
    Interval mass = joint.mass();
    // A count that a listed cell fixes is within its window.
    double unseen = joint.outside(one, partition.fixes().negate());
    return new LawBounds(
        new States(cells.size(), cells.keySet().stream().flatMapToInt(Arrays::stream).toArray()),
        cells.values().stream()
            .mapToDouble(sum -> Rounding.divideDown(sum[0], mass.upper()))
            .toArray(),
        cells.values().stream()
            .mapToDouble(sum -> Rounding.divideUp(Rounding.addUp(sum[1], unseen), mass.lower()))
            .toArray(),
        Rounding.divideUp(joint.outside(one, i -> true), mass.lower()),
        true);
  }
}
