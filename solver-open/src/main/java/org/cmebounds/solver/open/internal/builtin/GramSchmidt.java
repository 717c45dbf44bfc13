package org.cmebounds.solver.open.internal.builtin;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A = QR by modified Gram-Schmidt, for the Newton systems x = b − Az, Aᵀx = r. This keeps the
 * digits that the normal equations would lose. A column that depends on earlier ones gets z = 0.
 */
final class GramSchmidt {
  private static final double DEPENDENT = 1e-14;

  private final double[][] q;
  private final double[][] r;

  /** Factors the columns in place. */
  GramSchmidt(double[][] columns) {
    q = columns;
    r = new double[columns.length][columns.length];
    for (int k = 0; k < q.length; k++) {
      double length = Dense.norm(q[k]);
      for (int j = 0; j < k; j++) {
        r[j][k] = Dense.dot(q[j], q[k]);
        Dense.add(q[k], -r[j][k], q[j]);
      }
      double rest = Dense.norm(q[k]);
      r[k][k] = rest > DEPENDENT * length ? rest : 0;
      q[k] = Dense.scaled(r[k][k] == 0 ? 0 : 1 / rest, q[k]);
    }
  }

  /** Returns z, and replaces b by x. */
  double[] solve(double[] b, double[] right) {
    int m = q.length;
    double[] wanted = forward(right);
    double[] z = new double[m];
    // The second sweep restores the orthogonality that the first loses to rounding.
    for (int sweep = 0; sweep < 2 * m; sweep++) {
      int k = sweep % m;
      double excess = Dense.dot(q[k], b) - wanted[k];
      Dense.add(b, -excess, q[k]);
      z[k] += excess;
    }
    for (int k = m - 1; k >= 0; k--) {
      for (int j = k + 1; j < m; j++) {
        z[k] -= r[k][j] * z[j];
      }
      z[k] = r[k][k] == 0 ? 0 : z[k] / r[k][k];
    }
    return z;
  }

  /** Returns the greatest amount by which the dependent columns make Aᵀx = right impossible. */
  double inconsistency(double[] right) {
    double[] wanted = forward(right);
    return IntStream.range(0, q.length)
        .filter(k -> r[k][k] == 0)
        .mapToDouble(k -> Math.abs(rest(k, right, wanted)))
        .max()
        .orElse(0);
  }

  private double[] forward(double[] right) {
    double[] wanted = new double[q.length];
    Arrays.setAll(wanted, k -> r[k][k] == 0 ? 0 : rest(k, right, wanted) / r[k][k]);
    return wanted;
  }

  private double rest(int k, double[] right, double[] wanted) {
    double rest = right[k];
    for (int j = 0; j < k; j++) {
      rest -= r[j][k] * wanted[j];
    }
    return rest;
  }
}
