package org.cmebounds.verifier.internal.symbolic;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * Proves that a polynomial tends to infinity, by showing that its terms of the highest degree in
 * the unbounded species are positive in every direction of the orthant.
 *
 * <p>A cone is spanned by some rays, and the form is written in the multiples of those. It is
 * positive there if it is so on each ray and has no negative coefficient. Otherwise the cone is cut
 * in two between its most distant rays.
 */
final class LeadingForm {
  private static final int MAX_CONES = 20_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Cone(Polynomial form, double[][] rays) {}

  private LeadingForm() {}

  /**
   * Returns whether p is shown to grow at least like a power of the sum of the counts. It must be
   * in the independent species of the model.
   */
  static boolean grows(Model model, Polynomial p, int power) {
    StateSpace space = model.network().space();
    int[] axes =
        Arrays.stream(space.independent())
            .filter(i -> space.max(i) == StateSpace.UNBOUNDED)
            .toArray();
    ToIntFunction<Monomial> growth = m -> Arrays.stream(axes).map(m::exponent).sum();
    int degree = p.terms().keySet().stream().mapToInt(growth).max().orElse(0);
    Polynomial leading = p.part(m -> growth.applyAsInt(m) == degree);
    if (axes.length == 0 || degree < Math.max(1, power) || leading.degree() > degree) {
      return axes.length == 0;
    }
    double[][] units = new double[axes.length][axes.length];
    IntStream.range(0, axes.length).forEach(k -> units[k][k] = 1);
    Deque<Cone> open = new ArrayDeque<>(List.of(new Cone(leading.select(axes).primitive(), units)));
    for (int cones = 0; !open.isEmpty(); cones++) {
      model.deadline().check();
      Cone cone = open.remove();
      if (cones > MAX_CONES
          || IntStream.range(0, axes.length)
              .anyMatch(
                  k ->
                      cone.form.coefficient(Monomial.one(axes.length).with(k, degree)).signum()
                          <= 0)) {
        return false;
      }
      if (!cone.form.hasNoNegativeCoefficient()) {
        int[] pair = farthest(cone.rays);
        open.add(half(cone, pair[0], pair[1]));
        open.add(half(cone, pair[1], pair[0]));
      }
    }
    return true;
  }

  private static int[] farthest(double[][] rays) {
    ToDoubleFunction<int[]> distance =
        pair ->
            IntStream.range(0, rays.length)
                .mapToDouble(k -> Math.pow(rays[pair[0]][k] - rays[pair[1]][k], 2))
                .sum();
    return IntStream.range(0, rays.length)
        .boxed()
        .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
        .max(Comparator.comparingDouble(distance))
        .orElseThrow();
  }

  /** Returns the cone in which one ray is replaced by its mean with another. */
  private static Cone half(Cone cone, int moved, int other) {
    int n = cone.rays.length;
    Polynomial share = Polynomial.variable(n, moved).multiply(Rational.of(1, 2));
    double[][] rays = cone.rays.clone();
    rays[moved] =
        IntStream.range(0, n)
            .mapToDouble(k -> (cone.rays[moved][k] + cone.rays[other][k]) / 2)
            .toArray();
    return new Cone(
        cone.form
            .substitute(moved, share)
            .substitute(other, Polynomial.variable(n, other).add(share))
            .primitive(),
        rays);
  }
}
