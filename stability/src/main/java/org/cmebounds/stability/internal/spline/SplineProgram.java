package org.cmebounds.stability.internal.spline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.solver.spi.LinearProgram;
import org.cmebounds.solver.spi.LpResult;
import org.cmebounds.solver.spi.LpSolver;
import org.cmebounds.solver.spi.SolveOptions;

/**
 * The linear program that fits the slopes of a spline. It minimises the weighted sum of max(0, γ +
 * QV) over some points, which is small only if the drift is below −γ at nearly all states.
 *
 * <p>The backend gets its dual, which has two rows for each slope and a column for each point.
 */
final class SplineProgram {
  /** The drift must stay negative if each reaction's part in it errs by this share. */
  private static final double MARGIN = 2e-3;

  /**
   * Where rates are huge, γ is lost in the backend's tolerance. There the program wishes, at a
   * small weight, for room and a wider margin. It cannot insist: a dimer's slope must be exactly 0.
   */
  private static final double ROOM = 0.05;

  private static final double WISHED_MARGIN = 0.05;
  private static final double WISH = 0.02;

  /** The cost of a change of slope, which keeps a curve straight where no point bends it. */
  private static final double BENDING = 1e-4;

  private static final double NEGLIGIBLE = 1e-8;
  private static final int DIGITS = 6;

  private final SplineBasis basis;
  private final double gamma;
  private final double heaviest;
  private final List<LinearProgram.Range> columns = new ArrayList<>();
  private final List<LinearProgram.Entry> entries = new ArrayList<>();
  private final DoubleStream.Builder costs = DoubleStream.builder();

  /** No point counts for more than the heaviest weight, once its row is scaled to 1. */
  SplineProgram(SplineBasis basis, double gamma, double heaviest) {
    this.basis = basis;
    this.gamma = gamma;
    this.heaviest = heaviest;
    for (int k = 0; k < basis.curves.size(); k++) {
      for (int m = basis.offsets[k]; m + 1 < basis.offsets[k + 1]; m++) {
        add(m, 1, 0);
        add(m + 1, -1, 0);
        close(-BENDING, BENDING, 0);
      }
    }
  }

  /** Adds a point. The weights of those in a small core should add up to about 100. */
  void add(SplineBasis.Row row, double weight) {
    double norm = Arrays.stream(row.gross()).max().orElseThrow();
    add(row, norm, MARGIN);
    close(0, Math.min(heaviest, weight * norm / gamma), -gamma / norm);
    if (gamma / norm < ROOM) {
      add(row, norm, WISHED_MARGIN);
      close(0, WISH, -ROOM);
    }
  }

  /** Adds a point at which the wider margin has the whole weight. */
  void addWithRoom(SplineBasis.Row row, double weight) {
    double norm = Arrays.stream(row.gross()).max().orElseThrow();
    add(row, norm, WISHED_MARGIN);
    close(0, Math.min(heaviest / 100, weight * norm / gamma), -gamma / norm);
  }

  /** Asks that the final slopes of the curves with a species add up to some least amount. */
  void requireGrowth(int species, double least) {
    for (int k = 0; k < basis.curves.size(); k++) {
      add(basis.offsets[k + 1] - 1, -basis.curves.get(k).form()[species], 0);
    }
    close(0, heaviest / 100, -least);
  }

  private void add(SplineBasis.Row row, double norm, double margin) {
    for (int e = 0; e < row.slopes().length; e++) {
      if (row.gross()[e] > NEGLIGIBLE * norm) {
        add(row.slopes()[e], row.net()[e] / norm, margin * row.gross()[e] / norm);
      }
    }
  }

  /** Each slope is the difference of two parts that are not negative, and each has a row. */
  private void add(int slope, double coefficient, double margin) {
    entries.add(new LinearProgram.Entry(2 * slope, columns.size(), margin + coefficient));
    entries.add(new LinearProgram.Entry(2 * slope + 1, columns.size(), margin - coefficient));
  }

  private void close(double least, double most, double cost) {
    columns.add(new LinearProgram.Range(least, most));
    costs.add(cost);
  }

  /** Returns the slopes, each of which has a price, unless the backend finds none. Call it once. */
  Optional<double[]> solve(LpSolver solver, double price, Deadline deadline) {
    List<LinearProgram.Range> rows =
        new ArrayList<>(
            Collections.nCopies(
                2 * basis.size(), new LinearProgram.Range(-price, Double.POSITIVE_INFINITY)));
    for (int k = 0; k < basis.curves.size(); k++) {
      // A final slope has no negative part.
      rows.set(
          2 * basis.offsets[k + 1] - 1,
          new LinearProgram.Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    try (LpSolver.Session session = solver.open(LinearProgram.of(rows, columns, entries))) {
      LpResult result =
          session.minimise(
              costs.build().toArray(), SolveOptions.defaults().withTimeLimit(deadline.remaining()));
      deadline.check();
      return result instanceof LpResult.Solved solved
          ? Optional.of(slopes(solved.duals()))
          : Optional.empty();
    }
  }

  private double[] slopes(double[] duals) {
    double[] slopes = new double[basis.size()];
    Arrays.setAll(slopes, m -> duals[2 * m] - duals[2 * m + 1]);
    double noise = 1e-8 * Arrays.stream(slopes).map(Math::abs).max().orElse(0);
    return Arrays.stream(slopes)
        .map(
            s ->
                Math.abs(s) > noise
                    ? new BigDecimal(s).round(new MathContext(DIGITS)).doubleValue()
                    : 0)
        .toArray();
  }
}
