package org.cmebounds.verifier.internal.truncation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.network.Ranges;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.Potential;
import org.cmebounds.verifier.internal.chain.Table;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Tail;

/**
 * The stationary distributions that have all their mass in one closed class of a truncation, or
 * else on its other states and outside. It accepts witnesses one by one, and throws {@link Refusal}
 * for one that fails, which then changes nothing. It is not thread-safe.
 */
public final class CaseProof implements Case {
  /**
   * For each distribution whose remainder has the mass m, ⟨f⟩ ≥ (1 − m)·onExcursions + m·elsewhere
   * − cost.
   */
  private record Inequality(double onExcursions, double elsewhere, double cost) {}

  private final Truncation truncation;
  private final Model model;
  private final Chain chain;
  private final int[] members;
  private final boolean closed;
  private final Existence existence;
  private final Map<Piecewise, Part.Dual> duals = new HashMap<>();
  private final Map<Piecewise, Double> lowerBounds = new HashMap<>();
  private final IdentityHashMap<Tail, Table> boundaries = new IdentityHashMap<>();
  private List<Sides<Part.Dual>> stored = List.of();
  private Anchors anchors;
  private double remainder = 1;
  private double outside = 1;
  private boolean impossible;
  private Optional<double[]> spread = Optional.empty();
  private Optional<Rays> rays = Optional.empty();
  private Optional<Part.Dual> remainderWitness = Optional.empty();
  private Optional<Part.Dual> outsideWitness = Optional.empty();
  private Optional<Part.Spread> spreadWitness = Optional.empty();
  private Optional<List<Part.Enclosure>> rayWitnesses = Optional.empty();

  CaseProof(Truncation truncation, BitSet nodes, boolean closed, Existence existence) {
    this.truncation = truncation;
    this.model = truncation.outside().model();
    this.chain = truncation.chain().restrict(nodes, !closed);
    this.members = nodes.get(0, truncation.chain().states().size()).stream().toArray();
    this.closed = closed;
    this.existence = existence;
    this.anchors = new Anchors(model, chain, List.of());
  }

  /** Accepts all the witnesses of a file. Those of averages are checked when they are used. */
  void accept(Part.Witnesses witnesses) {
    acceptAnchors(witnesses.anchors());
    witnesses.remainder().ifPresent(this::acceptRemainder);
    witnesses.outside().ifPresent(this::acceptOutside);
    witnesses.spread().ifPresent(this::acceptSpread);
    witnesses.rays().ifPresent(this::acceptRays);
    stored = witnesses.averages();
  }

  /** Returns the witnesses that were accepted, with those of some averages. */
  Part.Witnesses witnesses(List<Piecewise> averages) {
    return new Part.Witnesses(
        anchors.witnesses(),
        remainderWitness,
        outsideWitness,
        spreadWitness,
        rayWitnesses,
        averages.stream()
            .map(
                f ->
                    new Sides<>(
                        Optional.ofNullable(duals.get(f)),
                        Optional.ofNullable(duals.get(f.negate()))))
            .toList());
  }

  /** The anchors come before any other witness. A closed class then has no remainder. */
  public void acceptAnchors(List<Part.Anchor> witnesses) {
    anchors = Refusal.in("the anchors", () -> new Anchors(model, chain, witnesses));
    remainder = closed && anchors.size() > 0 ? 0 : 1;
  }

  /** For f = 0 the inequality limits the mass of the remainder, or cannot be met at all. */
  public void acceptRemainder(Part.Dual dual) {
    Inequality zero = Refusal.in("the remainder", () -> check(dual, new double[0], constant(0)));
    double room = Rounding.addUp(zero.cost, -zero.onExcursions);
    double gain = Rounding.addDown(zero.elsewhere, -zero.onExcursions);
    impossible = Math.min(zero.onExcursions, zero.elsewhere) > zero.cost;
    if (room >= 0 && room < gain) {
      remainder = Math.min(remainder, Rounding.divideUp(room, Math.min(gain, Double.MAX_VALUE)));
    }
    remainderWitness = Optional.of(dual);
  }

  public void acceptOutside(Part.Dual dual) {
    Inequality negated =
        Refusal.in("the mass outside", () -> check(dual, new double[0], constant(-1)));
    outside = Math.max(0, -least(negated));
    outsideWitness = Optional.of(dual);
  }

  public void acceptSpread(Part.Spread witness) {
    spread =
        Optional.of(
            Refusal.in(
                "the spread", () -> RemainderSpread.above(chain, anchors, remainder, witness)));
    spreadWitness = Optional.of(witness);
  }

  public void acceptRays(List<Part.Enclosure> witnesses) {
    Refusal.wellFormed(!closed, "a closed class has no rays");
    rays = Optional.of(Refusal.in("the rays", () -> new Rays(model, chain, anchors, witnesses)));
    rayWitnesses = Optional.of(witnesses);
  }

  /** Accepts the witness of a lower bound on ⟨f⟩. */
  public void acceptAverage(Piecewise f, Part.Dual dual) {
    lowerBounds.put(f, least(check(dual, valuesBelow(f), f)));
    duals.put(f, dual);
  }

  /**
   * As H is bounded below and QH above, ⟨QH⟩ ≥ 0. On an excursion the sum of QH is the flux through
   * the exits times H there. Elsewhere the least value of f + multiplier·weight − QH serves.
   *
   * @param inside lower bounds on f at the states, or none if it is 0 there
   * @param f the function outside
   */
  private Inequality check(Part.Dual dual, double[] inside, Piecewise f) {
    model.deadline().check();
    double multiplier = dual.multiplier();
    Refusal.unless(
        multiplier >= 0 && Double.isFinite(multiplier + dual.offset()),
        () -> "the multiplier is negative, or out of range");
    Tail tail = truncation.tail(dual.tail());
    Table v = boundary(tail);
    Potential h =
        new Potential(
            chain,
            dual.values(),
            (sum, exit) -> sum.add(dual.offset()).add(multiplier, 0, v, exit, 0));
    Refusal.unless(anchors.takes(dual.values(), z -> 0), () -> "H is not 0 at an anchor");
    // This keeps QH at most multiplier·QV at every state outside.
    int place = chain.exits().size();
    for (int entry : chain.entries().stream().toArray()) {
      Refusal.unless(
          h.at(entry).add(-dual.offset()).add(-multiplier, 0, v, place++, 0).above() <= 0,
          () -> "H is too high on the boundary, at " + model.describe(chain.point(entry)));
    }
    double[] load = Arrays.copyOf(inside, members.length);
    if (!tail.weight().isZero()) {
      double[] weights = valuesBelow(Piecewise.of(tail.weight()));
      Arrays.setAll(
          load, x -> Rounding.addDown(load[x], Rounding.multiplyDown(multiplier, weights[x])));
    }
    double[] drift = h.driftAbove();
    double[] atExit = new double[chain.exits().size()];
    Arrays.setAll(atExit, exit -> h.at(chain.size() + exit).above());
    return new Inequality(
        anchors.meanBelow(load, atExit),
        anchors
            .others()
            .mapToDouble(x -> Rounding.addDown(load[x], -drift[x]))
            .reduce(leastOutside(dual, tail, f), Math::min),
        Rounding.multiplyUp(multiplier, tail.budget().roundUp()));
  }

  /** Returns a lower bound on f + multiplier·φ outside. */
  private double leastOutside(Part.Dual dual, Tail tail, Piecewise f) {
    Rational share = model.number(dual.share());
    Rational slack = model.number(dual.slack());
    tail.requireDomination(f, share, slack);
    Rational spare = Rational.from(dual.multiplier()).subtract(share);
    Refusal.unless(spare.signum() >= 0, () -> "the share exceeds the multiplier");
    return spare.multiply(tail.floor()).subtract(slack).roundDown();
  }

  private double least(Inequality inequality) {
    double loss = Math.max(0, Rounding.addUp(inequality.onExcursions, -inequality.elsewhere));
    double mixed =
        remainder == 1
            ? Math.min(inequality.onExcursions, inequality.elsewhere)
            : Rounding.addDown(inequality.onExcursions, -Rounding.multiplyUp(remainder, loss));
    return Rounding.addDown(mixed, -inequality.cost);
  }

  /** Returns a tail's V at each exit and then at each entry, after any burst that is pending. */
  public Table boundary(Tail tail) {
    return boundaries.computeIfAbsent(
        tail,
        key -> {
          List<Function<int[], double[]>> v =
              chain.layers().stream().map(tail.v()::splitAfter).toList();
          List<double[]> values =
              Stream.concat(
                      chain.exits().parallelStream()
                          .map(exit -> v.get(exit.layer()).apply(exit.point())),
                      chain.entries().stream()
                          .mapToObj(b -> v.get(chain.layerOf(b)).apply(chain.point(b))))
                  .toList();
          Refusal.unless(
              values.stream().allMatch(value -> Math.abs(value[0]) < Double.MAX_VALUE),
              () -> "V is out of range");
          return new Table(
              values.stream().mapToDouble(value -> value[0]).toArray(),
              values.stream().mapToDouble(value -> value[1]).toArray(),
              new double[0]);
        });
  }

  /** Returns a lower bound on a function at each state. */
  public double[] valuesBelow(Piecewise f) {
    return Truncation.valuesBelow(model, chain.states(), f);
  }

  private Piecewise constant(long value) {
    return Piecewise.constant(model.network().species().size(), value);
  }

  @Override
  public Interval average(int index, Piecewise f) {
    if (!stored.isEmpty()) {
      Sides<Part.Dual> sides = Refusal.element(stored, index);
      sides.lower().ifPresent(dual -> acceptAverage(f, dual));
      sides.upper().ifPresent(dual -> acceptAverage(f.negate(), dual));
    }
    return Intervals.intersect(
        Intervals.between(lowerBound(f), -lowerBound(f.negate())), rangeOnFaces(f));
  }

  private double lowerBound(Piecewise f) {
    return lowerBounds.computeIfAbsent(
        f,
        key ->
            needsDuals()
                ? Double.NEGATIVE_INFINITY
                : anchors.meanBelow(valuesBelow(f), new double[0]));
  }

  /**
   * If every distribution has mass at an anchor, then a species that is trapped at its least count
   * in all anchors is so everywhere.
   */
  private Interval rangeOnFaces(Piecewise f) {
    StateSpace space = model.network().space();
    Piecewise restricted = f;
    for (int i : truncation.trappingSpecies().toArray()) {
      long least = space.align(i, space.min(i));
      if (remainder < 1
          && anchors.states().stream().allMatch(z -> chain.states().count(z, i) == least)) {
        restricted = restricted.substitute(i, least);
      }
    }
    return Ranges.of(restricted, space);
  }

  @Override
  public LawBounds law(Partition partition) {
    Cells cells = truncation.cells(partition);
    int[] cellOf = Arrays.stream(members).map(x -> cells.cellOf()[x]).toArray();
    int count = cells.names().size();
    double[][] bounds =
        anchors.size() == 0
            ? new double[2][count]
            : Anchors.cells(
                anchors.excursions().stream().map(e -> e.cells(cellOf, count)).toList(),
                anchors.shares());
    double beyond = tail();
    double[] extra = new double[count];
    Arrays.fill(extra, cells.spills() ? beyond : 0);
    for (int x = 0; x < cellOf.length; x++) {
      extra[cellOf[x]] =
          Rounding.addUp(extra[cellOf[x]], spread.isPresent() ? spread.get()[x] : remainder);
    }
    double kept = Rounding.addDown(1, -remainder);
    Arrays.setAll(bounds[0], k -> Rounding.multiplyDown(kept, bounds[0][k]));
    Arrays.setAll(bounds[1], k -> Rounding.addUp(bounds[1][k], Math.min(remainder, extra[k])));
    rays.ifPresent(all -> all.tighten(bounds, cellOf, constraints(all), beyond, cells.spills()));
    return new LawBounds(
        cells.names(), bounds[0], bounds[1], beyond, isSingle(partition, bounds[0]));
  }

  private List<double[]> constraints(Rays all) {
    return truncation.tails().stream()
        .filter(tail -> !tail.weight().isZero())
        .map(tail -> all.constraint(tail, valuesBelow(Piecewise.of(tail.weight()))))
        .toList();
  }

  /** Distinct ergodic distributions share no state, so one that all have mass at leaves one. */
  private boolean isSingle(Partition partition, double[] lower) {
    return closed
        || (remainder < 1 && anchors.shares().stream().anyMatch(share -> share.lower() > 0))
        || (partition.isJoint() && Arrays.stream(lower).anyMatch(p -> p > 0));
  }

  @Override
  public Existence existence() {
    return existence;
  }

  /** Returns the states of this case, with their jumps. */
  public Chain chain() {
    return chain;
  }

  /** Returns whether there may be a remainder, whose share of an average needs a witness. */
  public boolean needsDuals() {
    return remainder > 0;
  }

  /** Returns whether no distribution meets the tails. */
  public boolean isImpossible() {
    return impossible;
  }

  /** Returns a bound on the mass of the remainder. */
  public double remainder() {
    return remainder;
  }

  /** Returns a bound on the mass outside. */
  public double tail() {
    return closed ? 0 : Math.min(remainder, outside);
  }

  /** Returns bounds on each anchor's share of the mass that is on an excursion. */
  public List<Interval> shares() {
    return anchors.shares();
  }
}
