package org.cmebounds.truncation.internal;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.truncation.internal.elimination.Elimination;
import org.cmebounds.truncation.internal.elimination.RateGraph;
import org.cmebounds.truncation.internal.iteration.Krylov;
import org.cmebounds.truncation.internal.iteration.LumpedChain;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.Sum;
import org.cmebounds.verifier.internal.chain.Table;

/**
 * A chain that is stopped when it comes to an anchor or leaves, and a way to solve it. With A = −Q
 * on the other nodes, every witness is made of a few vectors A⁻¹f and gA⁻¹.
 */
final class Excursions {
  /** Elimination is preferred up to this work, or to more where a small error is wanted. */
  private static final double MAX_WORK = 1e10;

  private static final double PRECISE_WORK = 2e12;
  private static final double PRECISE = 1e-7;

  /** An elimination takes at least about so many times the cube of a mean cross-section. */
  private static final double DENSE_FRONTS = 5;

  /** Up to this work, wide numbers are cheap. */
  private static final double SMALL_WORK = 2e7;

  /** An iteration leaves this share of the tolerance in its equations, within the next two. */
  private static final double RESIDUAL_SHARE = 1e-5;

  private static final double LEAST_RESIDUAL = 1e-10;
  private static final double GREATEST_RESIDUAL = 1e-8;

  final Chain chain;
  final int[] anchors;
  final BitSet stops = new BitSet();

  /** About the total rate of each node. */
  final double[] totals;

  private final Optional<Elimination> elimination;
  private final double tolerance;
  private final Deadline deadline;
  private final Supplier<Krylov> forward;
  private final Supplier<Krylov> backward;
  private final IdentityHashMap<Table, Table> debts = new IdentityHashMap<>();
  private final Supplier<List<Table>> basics = Suppliers.memoize(this::solveBasics);

  private Excursions(
      Chain chain,
      int[] anchors,
      Optional<Elimination> elimination,
      double tolerance,
      Deadline deadline) {
    this.tolerance = tolerance;
    this.chain = chain;
    this.anchors = anchors;
    this.elimination = elimination;
    this.deadline = deadline;
    Arrays.stream(anchors).forEach(stops::set);
    int[] start = chain.edges().start();
    totals = new double[chain.size()];
    for (int node = 0; node < totals.length; node++) {
      for (int e = start[node]; e < start[node + 1]; e++) {
        totals[node] += chain.edges().rate()[e];
      }
    }
    Supplier<RateGraph> graph = Suppliers.memoize(() -> RateGraph.stopped(chain, stops));
    Supplier<LumpedChain> lumped =
        Suppliers.memoize(() -> LumpedChain.of(graph.get(), stops, deadline));
    forward = Suppliers.memoize(() -> new Krylov(graph.get(), lumped.get(), false, deadline));
    backward = Suppliers.memoize(() -> new Krylov(graph.get(), lumped.get(), true, deadline));
  }

  /** Chooses elimination in plain doubles, or iteration where that would fill in or not fit. */
  static Excursions of(
      Chain chain, int[] anchors, int dimension, double tolerance, Deadline deadline) {
    Excursions iterative = new Excursions(chain, anchors, Optional.empty(), tolerance, deadline);
    return iterative.eliminated(
        dimension < 3 ? Double.MAX_VALUE : tolerance < PRECISE ? PRECISE_WORK : MAX_WORK);
  }

  private Elimination ordered() {
    return Elimination.of(RateGraph.stopped(chain, stops), deadline);
  }

  /** Returns the same by elimination, if that is affordable where nothing else will do. */
  Excursions eliminated() {
    return isIterative() ? eliminated(PRECISE_WORK) : this;
  }

  /**
   * A cut across the longest axis leaves a dense matrix, which may settle this without an order.
   */
  private Excursions eliminated(double maxWork) {
    States states = chain.states();
    double longest =
        IntStream.range(0, states.width())
            .mapToObj(states::range)
            .mapToDouble(range -> 1.0 + range.getMax() - range.getMin())
            .max()
            .orElse(1);
    return Optional.of(this)
        .filter(unused -> DENSE_FRONTS * Math.pow(states.size() / longest, 3) <= maxWork)
        .map(Excursions::ordered)
        .filter(plain -> plain.work() <= maxWork)
        .map(plain -> new Excursions(chain, anchors, Optional.of(plain), tolerance, deadline))
        .orElse(this);
  }

  /** Returns whether an iteration has missed its target. */
  boolean hasStalled() {
    return isIterative() && (forward.get().hasStalled() || backward.get().hasStalled());
  }

  /** Returns the iteration with other anchors. */
  Excursions iterating(int[] others) {
    return new Excursions(chain, others, Optional.empty(), tolerance, deadline);
  }

  private double residual() {
    return Math.max(LEAST_RESIDUAL, Math.min(GREATEST_RESIDUAL, RESIDUAL_SHARE * tolerance));
  }

  /** Returns the same route with other anchors. */
  Excursions at(int[] others) {
    Excursions moved = iterating(others);
    return new Excursions(
        chain,
        others,
        elimination
            .map(old -> Elimination.of(RateGraph.stopped(chain, moved.stops), deadline))
            .map(e -> isWide() ? e.widened() : e),
        tolerance,
        deadline);
  }

  /** Returns the same in wide numbers, if they fit. */
  Excursions widened() {
    return elimination
        .filter(plain -> !plain.isWide())
        .map(Elimination::widened)
        .filter(wide -> Double.isFinite(wide.work()))
        .map(wide -> new Excursions(chain, anchors, Optional.of(wide), tolerance, deadline))
        .orElse(this);
  }

  boolean isIterative() {
    return elimination.isEmpty();
  }

  boolean isWide() {
    return elimination.filter(Elimination::isWide).isPresent();
  }

  boolean isSmall() {
    return elimination.filter(e -> e.work() <= SMALL_WORK).isPresent();
  }

  boolean hasDropped() {
    return elimination.filter(Elimination::hasDropped).isPresent();
  }

  /** Returns a relative error that is safely above that of a solution for a function. */
  double noise() {
    return isIterative() ? 1e3 * residual() : rounding();
  }

  /** Returns the same for a combination of solutions, which are taken as they are. */
  double rounding() {
    return isWide() ? 0x1p-86 : 0x1p-40;
  }

  /** Returns a share of a right side's greatest entry below which a solve may lose it. */
  double floor() {
    return isWide() ? 0x1p-900 : 0x1p-400;
  }

  int states() {
    return chain.states().size();
  }

  /** Returns A⁻¹f: what the excursion from each node collects. It is 0 at the anchors. */
  Table collect(Table f) {
    stops.stream().forEach(z -> Tables.with(f, z, 0));
    if (isIterative()) {
      return Table.of(forward.get().solve(f.high(), residual() * Tables.largest(f.high())));
    }
    Table gains = elimination.orElseThrow().solve(f, false);
    if (!isWide()) {
      return gains;
    }
    Table losses =
        elimination
            .orElseThrow()
            .solve(Tables.combine(f.size(), true, new double[] {-1}, f), false);
    return Tables.combine(f.size(), true, new double[] {1, -1}, gains, losses);
  }

  /** Returns the same for a function of the states. */
  Table collect(IntToDoubleFunction f) {
    return collect(Table.of(Tables.of(chain.size(), x -> x < states() ? f.applyAsDouble(x) : 0)));
  }

  /** Returns what is collected if each exit costs its entry in a table. */
  Table payAtExits(Table costs) {
    return debts.computeIfAbsent(
        costs,
        key ->
            collectAtExits(Tables.combine(chain.exits().size(), true, new double[] {-1}, costs)));
  }

  /** Returns the expected value, by the index of the exit, with which an excursion leaves. */
  Table collectAtExits(Table values) {
    Chain.Edges edges = chain.edges();
    return collect(
        Tables.ofSums(
            chain.size(),
            isWide(),
            (sum, x) -> {
              for (int e = edges.start()[x]; e < edges.start()[x + 1]; e++) {
                if (edges.target()[e] >= chain.size()) {
                  sum.add(
                      edges.rate()[e],
                      edges.rateLow()[e],
                      values,
                      edges.target()[e] - chain.size(),
                      0);
                }
              }
            }));
  }

  /**
   * Returns gA⁻¹: the time in each node of excursions that begin at the rates g.
   *
   * @param residual what an iteration may leave in each equation
   */
  Table occupy(Table g, double residual) {
    stops.stream().forEach(z -> Tables.with(g, z, 0));
    return elimination
        .map(e -> e.solve(g, true))
        .orElseGet(() -> Table.of(backward.get().solve(g.high(), residual)));
  }

  private List<Table> solveBasics() {
    Stream<Supplier<Table>> fromAnchors = Arrays.stream(anchors).mapToObj(z -> () -> solveFrom(z));
    Stream<Supplier<Table>> others = Stream.of(() -> collect(x -> 1), this::solveEscape);
    // Factorising first leaves all cores to that.
    elimination.ifPresent(e -> e.solve(Table.of(new double[chain.size()]), true));
    List<Supplier<Table>> tasks = Stream.concat(others, fromAnchors).toList();
    return (isSmall() ? tasks.stream() : tasks.parallelStream()).map(Supplier::get).toList();
  }

  private Table solveEscape() {
    Table chance = collectAtExits(Table.of(Tables.of(chain.exits().size(), e -> 1)));
    return isIterative()
        ? Table.of(Tables.of(chance.size(), x -> Math.min(1, chance.high()[x])))
        : chance;
  }

  private Table solveFrom(int anchor) {
    Table unit = Table.of(Tables.of(chain.size(), x -> x == anchor ? 1 : 0));
    Table rates = Tables.ofSums(chain.size(), isWide(), (sum, x) -> chain.inflow(sum, unit, x, 0));
    return Tables.with(occupy(rates, 1e-3 * residual() * totals[anchor]), anchor, 1);
  }

  /** Returns the mean time from each node until an anchor or an exit. */
  Table time() {
    return basics.get().get(0);
  }

  /** Returns the chance that it is an exit. */
  Table escape() {
    return basics.get().get(1);
  }

  /** Returns the chance that it is an anchor. */
  double returning(int node) {
    return Math.max(0, 1 - escape().high()[node] - escape().low(node));
  }

  /** Returns the time in each node for a unit of time at the k-th anchor. */
  Table from(int k) {
    return basics.get().get(2 + k);
  }

  /** Returns the mixture of the anchors' excursions that gives each about a share of the time. */
  double[] mixture(double[] shares) {
    double[] mixed = new double[chain.size()];
    double total = Arrays.stream(shares).sum();
    for (int k = 0; k < anchors.length; k++) {
      double[] own = Tables.of(mixed.length, from(k)::roughly);
      double weight = shares[k] / total / Arrays.stream(own, 0, states()).sum();
      Arrays.setAll(mixed, x -> mixed[x] + Math.max(0, weight * own[x]));
    }
    return mixed;
  }

  /**
   * Returns about the longest time in which an anchor's excursions reach another once, if they do.
   */
  double longestStay() {
    double longest = 0;
    for (int k = 0; k < anchors.length; k++) {
      Table own = from(k);
      int anchor = anchors[k];
      double flux =
          Arrays.stream(anchors)
              .filter(z -> z != anchor)
              .mapToDouble(z -> chain.inflow(new Sum(), own, z, 0).high())
              .sum();
      longest =
          flux > 0
              ? Math.max(
                  longest, IntStream.range(0, states()).mapToDouble(own::roughly).sum() / flux)
              : longest;
    }
    return longest;
  }

  /** Returns about the greatest number of jumps that a function's values stand for. */
  double jumps(Table function) {
    return Tables.largest(Tables.of(states(), x -> totals[x] * function.high()[x]));
  }
}
