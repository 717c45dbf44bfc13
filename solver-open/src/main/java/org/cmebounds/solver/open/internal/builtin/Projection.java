package org.cmebounds.solver.open.internal.builtin;

import org.jspecify.annotations.Nullable;

/**
 * Solves the Newton systems x = b − Az, Aᵀx = r. The normal equations are several times faster than
 * {@link GramSchmidt}, and serve for as long as refinement restores their digits.
 */
final class Projection {
  private static final double LEAST_PIVOT = 1e-14;
  private static final double ACCURATE = 1e-12;
  private static final double ROUNDING = 1e-15;
  private static final int MAX_SWEEPS = 6;

  private final double[][] columns;
  private final double[][] factor;
  private final double[] norms;
  private @Nullable GramSchmidt careful;

  /** It may overwrite the columns. */
  Projection(double[][] columns) {
    this.columns = columns;
    factor = Dense.gram(columns);
    norms = new double[columns.length];
    for (int k = 0; k < factor.length && careful == null; k++) {
      double[] row = factor[k];
      for (int j = 0; j < k; j++) {
        row[j] = (row[j] - Dense.dot(row, factor[j], j)) / factor[j][j];
      }
      double pivot = row[k] - Dense.dot(row, row, k);
      careful = pivot > LEAST_PIVOT * row[k] ? null : new GramSchmidt(columns);
      norms[k] = Math.sqrt(row[k]);
      row[k] = Math.sqrt(pivot);
    }
  }

  /** Returns z, and replaces b by x. */
  double[] solve(double[] b, double[] right) {
    if (careful == null) {
      double[] x = b.clone();
      double[] z = new double[columns.length];
      for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        // Each sweep removes what the last has left of Aᵀx − r.
        double[] step = new double[z.length];
        double size = Dense.norm(x);
        boolean accurate = sweep > 0;
        for (int k = 0; k < z.length; k++) {
          double excess = Dense.dot(columns[k], x) - right[k];
          accurate &= Math.abs(excess) <= ROUNDING * norms[k] * size;
          step[k] = (excess - Dense.dot(factor[k], step, k)) / factor[k][k];
        }
        if (accurate || (sweep > 0 && Dense.norm(step) <= ACCURATE * size)) {
          System.arraycopy(x, 0, b, 0, x.length);
          return z;
        }
        for (int k = z.length - 1; k >= 0; k--) {
          step[k] /= factor[k][k];
          for (int j = 0; j < k; j++) {
            step[j] -= step[k] * factor[k][j];
          }
          Dense.add(x, -step[k], columns[k]);
          z[k] += step[k];
        }
      }
      careful = new GramSchmidt(columns);
    }
    return careful.solve(b, right);
  }

  /** Returns the greatest amount by which the dependent columns make Aᵀx = right impossible. */
  double inconsistency(double[] right) {
    return careful == null ? 0 : careful.inconsistency(right);
  }
}
