package org.cmebounds.truncation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.solver.spi.LinearProgram;
import org.cmebounds.solver.spi.LpResult;
import org.cmebounds.solver.spi.LpSolver;
import org.cmebounds.solver.spi.SolveOptions;
import org.cmebounds.truncation.internal.elimination.RateGraph;
import org.jspecify.annotations.Nullable;

/**
 * The paper's polytope: π ≥ 0, the balance equation of each state that cannot be entered from
 * outside, 1 − c/r ≤ Σπ ≤ 1 and Σπw ≤ c. A backend solves it in the scaled variables π(x)·q(x).
 *
 * <p>Any multipliers u of the equations and μ ≥ 0 of the moment bound give Σπf ≥ Σπρ − μc, with ρ =
 * f − Qu + μw. As π ≥ 0 has a known mass, the least ρ bounds that sum.
 */
public final class DirectPolytope extends Polytope implements AutoCloseable {
  private final Chain chain;
  private final RateGraph graph;
  private final double moment;
  private final double tail;
  private final double[] weights;
  private final double[] totalRates;
  private final int[] rowOf;
  private final int momentRow;
  private final LinearProgram program;
  private final LpSolver solver;
  private final Set<String> notes = new LinkedHashSet<>();
  private LpSolver.@Nullable Session session;

  DirectPolytope(Truncation truncation, Optional<TailBound.Moment> bound, LpSolver solver) {
    super(truncation);
    this.solver = solver;
    chain = truncation.chain();
    graph = chain.graph();
    Optional<Rational> c =
        bound.filter(unused -> !truncation.isComplete()).map(TailBound.Moment::bound);
    moment = c.map(Rational::roundUp).orElse(Double.POSITIVE_INFINITY);
    tail =
        truncation.isComplete()
            ? 0
            : Math.min(
                1,
                c.map(value -> value.divide(truncation.sublevel().level()).roundUp()).orElse(1.0));
    weights = weights();
    totalRates =
        IntStream.range(0, graph.size())
            .mapToDouble(graph::totalRate)
            .map(q -> q > 0 ? q : 1)
            .toArray();
    BitSet entries = chain.enteredThroughBursts();
    rowOf = new int[graph.size()];
    int rows = 0;
    for (int node = 0; node < rowOf.length; node++) {
      rowOf[node] = entries.get(node) ? -1 : rows++;
    }
    momentRow = rows + 1;
    program = build(rows);
  }

  private LinearProgram build(int equations) {
    List<LinearProgram.Range> rows =
        new ArrayList<>(Collections.nCopies(equations, new LinearProgram.Range(0, 0)));
    rows.add(new LinearProgram.Range(1 - tail, 1));
    rows.add(new LinearProgram.Range(Double.NEGATIVE_INFINITY, 1));
    List<LinearProgram.Entry> entries = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
        int target = graph.target()[e];
        if (target != RateGraph.EXIT && rowOf[target] >= 0) {
          entries.add(
              new LinearProgram.Entry(rowOf[target], node, graph.rate()[e] / totalRates[node]));
        }
      }
      if (rowOf[node] >= 0 && graph.start()[node] < graph.start()[node + 1]) {
        entries.add(new LinearProgram.Entry(rowOf[node], node, -1));
      }
      if (node < chain.states()) {
        entries.add(new LinearProgram.Entry(equations, node, 1 / totalRates[node]));
        entries.add(
            new LinearProgram.Entry(
                momentRow, node, moment > 0 ? weights[node] / moment / totalRates[node] : 0));
      }
    }
    return LinearProgram.of(
        rows,
        Collections.nCopies(graph.size(), new LinearProgram.Range(0, Double.POSITIVE_INFINITY)),
        entries);
  }

  /** Returns the constraints that the backend gets. */
  public LinearProgram program() {
    return program;
  }

  @Override
  public double tail() {
    return tail;
  }

  /** Returns what went wrong with the backend so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  double allowance(TailBound bound) {
    return bound instanceof TailBound.Moment given
        ? Rounding.addUp(given.bound().roundUp(), -minimum(weights))
        : Double.POSITIVE_INFINITY;
  }

  /** Cells that the deadline cuts off keep the bounds 0 and 1. */
  @Override
  public CellBounds cells(Partition partition) {
    double[] lower = new double[partition.cells()];
    double[] upper = new double[partition.cells()];
    Arrays.setAll(lower, cell -> truncation.deadline().passed() ? 0 : lowerBound(partition, cell));
    Arrays.setAll(upper, cell -> truncation.deadline().passed() ? 1 : upperBound(partition, cell));
    return new CellBounds(partition, lower, upper, tail);
  }

  /** Returns a lower bound on the probability of one cell, by one warm solve. */
  public double lowerBound(Partition partition, int cell) {
    return minimum(Arrays.stream(partition.cellOf()).mapToDouble(k -> k == cell ? 1 : 0).toArray());
  }

  /** Returns an upper bound on the probability of one cell, by one warm solve. */
  public double upperBound(Partition partition, int cell) {
    return Rounding.addUp(
        -minimum(Arrays.stream(partition.cellOf()).mapToDouble(k -> k == cell ? -1 : 0).toArray()),
        partition.spills() ? tail : 0);
  }

  @Override
  double minimum(double[] f) {
    double plain = prove(f, new double[graph.size()], 0);
    double scale = scale(f);
    return solve(f, scale)
        .map(
            solved -> {
              double[] u =
                  Arrays.stream(rowOf)
                      .mapToDouble(row -> row < 0 ? 0 : scale * solved.duals()[row])
                      .toArray();
              double mu = moment > 0 ? Math.max(0, -scale * solved.duals()[momentRow] / moment) : 0;
              return Double.isFinite(mu) && Arrays.stream(u).allMatch(Double::isFinite)
                  ? Math.max(plain, prove(f, u, mu))
                  : plain;
            })
        .orElse(plain);
  }

  @Override
  Optional<double[]> minimiser(double[] f) {
    return solve(f, scale(f))
        .map(
            solved ->
                IntStream.range(0, f.length)
                    .mapToDouble(x -> Math.max(0, solved.primal()[x]) / totalRates[x])
                    .toArray());
  }

  private double scale(double[] f) {
    return IntStream.range(0, f.length)
        .mapToDouble(x -> Math.abs(f[x]) / totalRates[x])
        .max()
        .orElse(0);
  }

  /** Returns the backend's point if it has the right shape. Its verdicts prove nothing. */
  private Optional<LpResult.Solved> solve(double[] f, double scale) {
    if (scale == 0 || !Double.isFinite(scale)) {
      return Optional.empty();
    }
    double[] cost =
        IntStream.range(0, graph.size())
            .mapToDouble(x -> x < f.length ? f[x] / totalRates[x] / scale : 0)
            .toArray();
    LpResult result;
    try {
      session = session == null ? solver.open(program) : session;
      result =
          session.minimise(
              cost, SolveOptions.defaults().withTimeLimit(truncation.deadline().remaining()));
    } catch (RuntimeException | LinkageError e) {
      result = new LpResult.Failed(e.toString());
    }
    if (result instanceof LpResult.Solved solved
        && solved.duals().length == program.rows().size()
        && solved.primal().length == cost.length) {
      return Optional.of(solved);
    }
    notes.add(
        "the LP backend gave no usable point, so a bound is looser: "
            + (result instanceof LpResult.Failed failed
                ? failed.reason()
                : "it answered " + result.getClass().getSimpleName()));
    return Optional.empty();
  }

  private double prove(double[] f, double[] u, double mu) {
    // An auxiliary node has no bound on its value, so its multiplier is set to make its ρ
    // non-negative.
    chain.averageOverBursts(u, edge -> 0, node -> rowOf[node] >= 0);
    double least = Double.POSITIVE_INFINITY;
    for (int x = 0; x < f.length; x++) {
      least =
          Math.min(
              least,
              Rounding.addDown(
                  Rounding.addDown(f[x], -chain.flowAbove(x, u, edge -> 0, u[x])),
                  Rounding.multiplyDown(mu, weights[x])));
    }
    double inside =
        f.length == 0
            ? 0
            : least < 0 ? least : Rounding.multiplyDown(least, Rounding.addDown(1, -tail));
    return Rounding.addDown(inside, -Rounding.multiplyUp(mu, moment));
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
