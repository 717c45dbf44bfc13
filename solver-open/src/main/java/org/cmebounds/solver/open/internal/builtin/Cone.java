package org.cmebounds.solver.open.internal.builtin;

import java.util.Arrays;
import java.util.Objects;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;

/**
 * One block of the iterate in Nesterov-Todd scaling: T S Tᵀ = T⁻ᵀ X T⁻¹ = Λ, a diagonal matrix.
 *
 * <p>Scaled matrices of all blocks are packed into one vector, with off-diagonal entries times √2,
 * so that the dot product is the trace inner product.
 */
final class Cone {
  private static final double STEP_ACCURACY = 0.005;
  private static final double ROOT_TWO = Math.sqrt(2);

  private final int size;
  private final int offset;
  private final double[] lambda;
  private double[][] transposedScaling;
  private double[][] scaling;

  Cone(int size, int offset) {
    this.size = size;
    this.offset = offset;
    this.lambda = new double[size];
    this.transposedScaling = new double[size][size];
    for (int i = 0; i < size; i++) {
      lambda[i] = 1;
      transposedScaling[i][i] = 1;
    }
    scaling = transposedScaling;
  }

  int size() {
    return size;
  }

  /** Packs T F Tᵀ, skipping the rows of F that are null. */
  void scale(double[] @Nullable [] rows, double[] packed) {
    if (Arrays.asList(rows).contains(null)) {
      scaleSparse(rows, packed);
      return;
    }
    double[] half = new double[size];
    int next = offset;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        half[j] = Dense.dot(scaling[i], Objects.requireNonNull(rows[j]));
      }
      for (int j = 0; j <= i; j++) {
        packed[next++] = (i == j ? 1 : ROOT_TWO) * Dense.dot(half, scaling[j]);
      }
    }
  }

  private void scaleSparse(double[] @Nullable [] rows, double[] packed) {
    double[][] result = new double[size][size];
    double[] half = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      if (row != null) {
        Arrays.fill(half, 0);
        for (int j = 0; j < size; j++) {
          Dense.add(half, row[j], transposedScaling[j]);
        }
        for (int k = 0; k < size; k++) {
          Dense.add(result[k], transposedScaling[i][k], half);
        }
      }
    }
    pack(result, packed);
  }

  /** Returns X. */
  double[][] dual() {
    double[][] right = scaling.clone();
    Arrays.setAll(right, i -> Dense.scaled(lambda[i], right[i]));
    return Dense.symmetrise(Dense.multiply(transposedScaling, right));
  }

  /** Packs Λ. */
  void centre(double[] packed) {
    pack(moved(new double[size][size], 0), packed);
  }

  /** Packs the D that solves Λ∘D = target·I − Λ² − dS∘dX, where A∘B = (AB + BA)/2. */
  void corrector(double target, double[] ds, double[] dx, double[] packed) {
    double[][] d = Dense.symmetrise(Dense.multiply(unpack(ds), unpack(dx)));
    for (int i = 0; i < size; i++) {
      d[i][i] += lambda[i] * lambda[i] - target;
      for (int j = 0; j < size; j++) {
        d[i][j] *= -2 / (lambda[i] + lambda[j]);
      }
    }
    pack(d, packed);
  }

  /**
   * Returns about 1/α, from above, for the longest step α ≤ 1/least that keeps Λ + α·direction in
   * the cone.
   */
  double inverseStep(double[] direction, double least) {
    double[][] relative = unpack(direction);
    double enough = least;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        relative[i][j] /= Math.sqrt(lambda[i] * lambda[j]);
      }
      enough = Math.max(enough, Arrays.stream(relative[i]).map(Math::abs).sum());
    }
    if (isDefinite(relative, least)) {
      return least;
    }
    // A few factorisations cost far less than the eigenvalues.
    for (double tooLittle = least;
        enough > tooLittle * (1 + STEP_ACCURACY) && Double.isFinite(enough); ) {
      double middle = Math.sqrt(tooLittle * enough);
      if (isDefinite(relative, middle)) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  /** Returns whether the matrix plus shift·I has a Cholesky factor. */
  private boolean isDefinite(double[][] matrix, double shift) {
    double[][] factor = new double[size][];
    for (int i = 0; i < size; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        factor[i][j] = (matrix[i][j] - Dense.dot(factor[j], factor[i])) / factor[j][j];
      }
      factor[i][i] = Math.sqrt(matrix[i][i] + shift - Dense.dot(factor[i], factor[i]));
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Steps, and scales anew: with S = LLᵀ and LᵀXL = VΛ²Vᵀ, the new T is Λ^(−3/2)·VᵀLᵀX·T. */
  void advance(double step, double[] ds, double[] dx) {
    double[][] factor =
        new CholeskyDecomposition(new Array2DRowRealMatrix(moved(unpack(ds), step), false), 1, 0)
            .getL()
            .getData();
    double[][] product = Dense.multiply(moved(unpack(dx), step), factor);
    EigenDecompositionSymmetric eigen =
        eigen(Dense.symmetrise(Dense.multiply(Dense.transpose(factor), product)));
    double[][] update = Dense.multiply(product, eigen.getV().getData());
    for (int j = 0; j < size; j++) {
      lambda[j] = Math.sqrt(eigen.getEigenvalue(j));
      for (int i = 0; i < size; i++) {
        update[i][j] /= lambda[j] * Math.sqrt(lambda[j]);
      }
    }
    transposedScaling = Dense.multiply(transposedScaling, update);
    scaling = Dense.transpose(transposedScaling);
  }

  private static EigenDecompositionSymmetric eigen(double[][] matrix) {
    return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix, false));
  }

  private double[][] moved(double[][] direction, double step) {
    for (int i = 0; i < size; i++) {
      direction[i] = Dense.scaled(step, direction[i]);
      direction[i][i] += lambda[i];
    }
    return direction;
  }

  private void pack(double[][] matrix, double[] packed) {
    int next = offset;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        packed[next++] = i == j ? matrix[i][i] : ROOT_TWO * matrix[i][j];
      }
    }
  }

  private double[][] unpack(double[] packed) {
    double[][] matrix = new double[size][size];
    int next = offset;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = i == j ? packed[next++] : packed[next++] / ROOT_TWO;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
