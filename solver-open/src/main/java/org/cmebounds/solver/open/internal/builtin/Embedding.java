package org.cmebounds.solver.open.internal.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmebounds.solver.spi.BlockMatrix;
import org.cmebounds.solver.spi.SdpResult;
import org.cmebounds.solver.spi.SemidefiniteProgram;
import org.hipparchus.exception.MathRuntimeException;

/**
 * An iterate of the homogeneous self-dual embedding
 *
 * <pre>S = τF + Σ z_k F_k,   ⟨F_k, X⟩ = τc_k,   κ = −c·z − ⟨F, X⟩,   S, X ⪰ 0,   τ, κ ≥ 0.</pre>
 *
 * <p>If τ stays positive, (z, X)/τ tends to an optimum. If κ does, z or X tends to a ray that shows
 * the program unbounded or infeasible. Steps are Mehrotra's predictor and corrector.
 */
final class Embedding {
  private static final double FRACTION_TO_BOUNDARY = 0.98;

  private final Map<Integer, double[][]> constantBlocks;
  private final List<Map<Integer, double[][]>> coefficients;
  private final double[] cost;
  private final List<Cone> cones = new ArrayList<>();
  private final int packedLength;
  private final int degree;
  private final double constantNorm;
  private final double costNorm;
  private final double[] columnNorms;
  private final double[] z;
  private double tau = 1;
  private double kappa = 1;

  // Every step shrinks the primal residual by a known factor, so S itself is never formed.
  private double primalResidual;

  private final double[] centre;
  private final double[] dualResidual;
  private double[] constant;
  private double[] scaledResidual;
  private Projection projection;

  Embedding(SemidefiniteProgram program, double[] cost) {
    this.cost = cost;
    int offset = 0;
    for (int size : program.blockSizes()) {
      cones.add(new Cone(size, offset));
      offset += size * (size + 1) / 2;
    }
    constantBlocks = blocks(program.constant());
    coefficients = program.coefficients().stream().map(this::blocks).toList();
    packedLength = offset;
    degree = cones.stream().mapToInt(Cone::size).sum() + 1;
    z = new double[cost.length];
    centre = new double[offset];
    dualResidual = new double[cost.length];
    columnNorms =
        coefficients.stream()
            .mapToDouble(f -> Dense.norm(scaled(f)))
            .map(n -> n == 0 ? 1 : n)
            .toArray();
    linearise();
    constantNorm = Math.max(1, Dense.norm(constant));
    costNorm = Math.max(1, Dense.norm(cost));
    primalResidual = Dense.norm(scaledResidual);
  }

  /** Returns whether some direction lowers the cost and leaves the matrix as it is. */
  boolean hasFreeDescent() {
    return projection.inconsistency(cost) > 1e-8 * costNorm;
  }

  /** Returns the greatest of the relative residuals and the relative gap. */
  double optimalityError() {
    double primal = Dense.dot(cost, z);
    double dual = -Dense.dot(constant, centre);
    double gap =
        Math.max(Math.abs(primal - dual), Dense.dot(centre, centre) / tau)
            / (tau + Math.min(Math.abs(primal), Math.abs(dual)));
    return Math.max(
        gap, Math.max(primalResidual / constantNorm, Dense.norm(dualResidual) / costNorm) / tau);
  }

  /** Returns how far X is from having ⟨F_k, X⟩ = 0 and ⟨F, X⟩ &lt; 0. */
  double infeasibilityError() {
    double gain = -Dense.dot(constant, centre);
    double[] products =
        IntStream.range(0, z.length)
            .mapToDouble(k -> (dualResidual[k] + tau * cost[k]) / columnNorms[k])
            .toArray();
    return gain > 0 && kappa > tau
        ? Dense.norm(products) * constantNorm / gain
        : Double.POSITIVE_INFINITY;
  }

  /** Returns how far z is from having Σ z_k F_k ⪰ 0 and c·z &lt; 0. */
  double unboundednessError() {
    double gain = -Dense.dot(cost, z);
    double slope =
        Dense.norm(
            IntStream.range(0, z.length).mapToDouble(k -> cost[k] / columnNorms[k]).toArray());
    return gain > 0 && kappa > tau
        ? (primalResidual + tau * constantNorm) * slope / gain
        : Double.POSITIVE_INFINITY;
  }

  SdpResult.Solved solution(int iterations, boolean converged) {
    double[][][] dual =
        cones.stream()
            .map(
                cone ->
                    Arrays.stream(cone.dual())
                        .map(row -> Dense.scaled(1 / tau, row))
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    return new SdpResult.Solved(
        Dense.dot(cost, z) / tau, Dense.scaled(1 / tau, z), dual, iterations, converged);
  }

  /** Takes one step, or returns false if rounding has ended the progress. */
  boolean step() {
    try {
      double mu = (Dense.dot(centre, centre) + tau * kappa) / degree;
      double[] unitX = Dense.scaled(-1, constant);
      double[] unitZ = projection.solve(unitX, cost);
      Direction predictor = new Direction(1, Dense.scaled(-1, centre), -tau * kappa, unitZ, unitX);
      double sigma = Math.pow(1 - Math.min(1, predictor.longest()), 3);
      double[] target = new double[packedLength];
      cones.forEach(cone -> cone.corrector(sigma * mu, predictor.ds, predictor.dx, target));
      Direction corrector =
          new Direction(
              1 - sigma,
              target,
              sigma * mu - tau * kappa - predictor.dtau * predictor.dkappa,
              unitZ,
              unitX);
      double step = Math.min(1, FRACTION_TO_BOUNDARY * corrector.longest());
      if (!(step > 1e-8)) {
        return false;
      }
      cones.forEach(cone -> cone.advance(step, corrector.ds, corrector.dx));
      Dense.add(z, step, corrector.dz);
      tau += step * corrector.dtau;
      kappa += step * corrector.dkappa;
      primalResidual *= 1 - step * (1 - sigma);
      linearise();
      return Double.isFinite(Dense.norm(scaledResidual));
    } catch (MathRuntimeException lostDefiniteness) {
      return false;
    }
  }

  /** Computes the scaled data and residuals of the current iterate. */
  private void linearise() {
    cones.forEach(cone -> cone.centre(centre));
    constant = scaled(constantBlocks);
    scaledResidual = Dense.scaled(tau, constant);
    Dense.add(scaledResidual, -1, centre);
    double[][] columns = coefficients.stream().map(this::scaled).toArray(double[][]::new);
    for (int k = 0; k < z.length; k++) {
      Dense.add(scaledResidual, z[k], columns[k]);
      dualResidual[k] = Dense.dot(columns[k], centre) - tau * cost[k];
    }
    projection = new Projection(columns);
  }

  /** Returns the rows that are not zero, by block. */
  private Map<Integer, double[][]> blocks(BlockMatrix matrix) {
    Map<Integer, double[][]> blocks = new HashMap<>();
    matrix.forEach(
        (block, row, column, value) -> {
          double[][] rows = blocks.computeIfAbsent(block, b -> new double[cones.get(b).size()][]);
          row(rows, row)[column] = value;
          row(rows, column)[row] = value;
        });
    return blocks;
  }

  private double[] scaled(Map<Integer, double[][]> blocks) {
    double[] packed = new double[packedLength];
    blocks.forEach((block, rows) -> cones.get(block).scale(rows, packed));
    return packed;
  }

  private static double[] row(double[][] rows, int index) {
    if (rows[index] == null) {
      rows[index] = new double[rows.length];
    }
    return rows[index];
  }

  /** The Newton direction that removes a share of the residuals and has dS + dX = target. */
  private final class Direction {
    private final double[] dz;
    private final double[] dx;
    private final double[] ds;
    private final double dtau;
    private final double dkappa;

    /** The unit vectors are the response of z and X to a unit change of τ. */
    Direction(double share, double[] target, double scalarTarget, double[] unitZ, double[] unitX) {
      dx = target.clone();
      Dense.add(dx, -share, scaledResidual);
      dz = projection.solve(dx, Dense.scaled(-share, dualResidual));
      double gapResidual = -Dense.dot(cost, z) - Dense.dot(constant, centre) - kappa;
      dtau =
          (scalarTarget / tau + Dense.dot(cost, dz) + Dense.dot(constant, dx) - share * gapResidual)
              / (kappa / tau + Dense.dot(unitX, unitX));
      dkappa = (scalarTarget - kappa * dtau) / tau;
      Dense.add(dz, dtau, unitZ);
      Dense.add(dx, dtau, unitX);
      ds = target.clone();
      Dense.add(ds, -1, dx);
    }

    double longest() {
      double inverse = Math.max(FRACTION_TO_BOUNDARY, Math.max(-dtau / tau, -dkappa / kappa));
      for (Cone cone : cones) {
        inverse = cone.inverseStep(dx, cone.inverseStep(ds, inverse));
      }
      return 1 / inverse;
    }
  }
}
