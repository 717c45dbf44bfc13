package org.cmebounds.solver.open.internal.builtin;

import java.util.Arrays;

/** Kernels on vectors and square matrices, written so that the JIT can vectorise them. */
final class Dense {
  private Dense() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the lower triangle of the products of some vectors. */
  static double[][] gram(double[][] vectors) {
    int m = vectors.length;
    double[][] gram = new double[m][];
    Arrays.setAll(gram, k -> new double[k + 1]);
    for (int k = 0; k < m; k += 4) {
      for (int j = 0; j < Math.min(m, k + 4); j += 2) {
        double[] tile = tile(vectors, k, j);
        for (int row = k; row < Math.min(m, k + 4); row++) {
          for (int column = j; column <= Math.min(row, j + 1); column++) {
            gram[row][column] = tile[2 * (row - k) + column - j];
          }
        }
      }
    }
    return gram;
  }

  /** Returns the products of four vectors with two, for which each entry is loaded once. */
  private static double[] tile(double[][] vectors, int k, int j) {
    int last = vectors.length - 1;
    double[] a = vectors[k];
    double[] b = vectors[Math.min(last, k + 1)];
    double[] c = vectors[Math.min(last, k + 2)];
    double[] d = vectors[Math.min(last, k + 3)];
    double[] u = vectors[j];
    double[] v = vectors[Math.min(last, j + 1)];
    double au = 0;
    double av = 0;
    double bu = 0;
    double bv = 0;
    double cu = 0;
    double cv = 0;
    double du = 0;
    double dv = 0;
    for (int e = 0; e < a.length; e++) {
      au += a[e] * u[e];
      av += a[e] * v[e];
      bu += b[e] * u[e];
      bv += b[e] * v[e];
      cu += c[e] * u[e];
      cv += c[e] * v[e];
      du += d[e] * u[e];
      dv += d[e] * v[e];
    }
    return new double[] {au, av, bu, bv, cu, cv, du, dv};
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds factor·source to the target. */
  static void add(double[] target, double factor, double[] source) {
    if (factor != 0) {
      for (int i = 0; i < target.length; i++) {
        target[i] += factor * source[i];
      }
    }
  }

  static double[] scaled(double factor, double[] source) {
    double[] result = new double[source.length];
    add(result, factor, source);
    return result;
  }

  static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < a.length; k++) {
        add(product[i], a[i][k], b[k]);
      }
    }
    return product;
  }

  static double[][] transpose(double[][] a) {
    double[][] result = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** Replaces a by (a + aᵀ)/2, and returns it. */
  static double[][] symmetrise(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        a[i][j] = (a[i][j] + a[j][i]) / 2;
        a[j][i] = a[i][j];
      }
    }
    return a;
  }
}
