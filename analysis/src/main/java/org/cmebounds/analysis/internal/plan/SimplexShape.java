package org.cmebounds.analysis.internal.plan;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.truncation.internal.RoughLaw;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.truncation.Sublevel;

/**
 * The shape Σ x_i/R_i &lt; 1 of a truncation that is chosen automatically. Each species has its own
 * intercept R_i, which is infinite for a species whose whole range is kept.
 */
public final class SimplexShape {
  /** The factor by which the number of states grows in a round, where nothing suggests another. */
  public static final double GROWTH = 1.6;

  private static final int WIDE_RANGE = 200;
  private static final double MAX_INTERCEPT = 5e8;

  private final StateSpace space;
  private final double[] centre;
  private final double[] intercepts;

  private SimplexShape(StateSpace space, double[] centre, double[] intercepts) {
    this.centre = centre;
    this.space = space;
    this.intercepts = intercepts;
  }

  /** Returns a simplex beyond which a short run suggests that about a given mass lies. */
  static SimplexShape around(StateSpace space, ShortRun run, double tail) {
    // The normal quantile, one more for the factor by which an error exceeds the tail, and a
    // Poisson's skew.
    double deviations = Math.sqrt(-2 * Math.log(tail)) + 1;
    double skew = deviations * deviations / 6;
    double[] centre =
        IntStream.range(0, space.species()).mapToDouble(i -> run.mean(x -> x[i])).toArray();
    double[] ranges = new double[space.species()];
    Arrays.fill(ranges, Double.POSITIVE_INFINITY);
    IntStream wide =
        Arrays.stream(space.independent()).filter(i -> space.max(i) - space.min(i) > WIDE_RANGE);
    IntStream.concat(wide, Arrays.stream(space.unbounded()))
        .forEach(
            i ->
                ranges[i] =
                    centre[i] + deviations * run.deviation(x -> x[i]) + skew * space.step(i));
    SimplexShape box = new SimplexShape(space, centre, ranges);
    double step =
        IntStream.range(0, ranges.length)
            .mapToDouble(i -> space.step(i) / ranges[i])
            .max()
            .orElse(0);
    return box.scaled(
        Math.max(1, run.mean(box::height) + deviations * run.deviation(box::height) + skew * step));
  }

  /**
   * Returns the factor on the states that stretches the distance from the short run's mean to the
   * rim.
   */
  double factorToStretch(double stretch) {
    return Math.pow(middle() + (1 - middle()) * stretch, dimension());
  }

  private double middle() {
    return Math.min(
        1, IntStream.range(0, centre.length).mapToDouble(i -> centre[i] / intercepts[i]).sum());
  }

  /** Returns this shape with its rim at about the short run's mean, and no intercept below 1. */
  public SimplexShape throughMean() {
    return scaled(Math.max(middle(), 1 / Arrays.stream(intercepts).min().orElseThrow()));
  }

  /** Returns Σ x_i/R_i. */
  double height(int[] state) {
    double height = 0;
    for (int i = 0; i < state.length; i++) {
      height += state[i] / intercepts[i];
    }
    return height;
  }

  public int dimension() {
    return Math.max(
        1,
        (int)
            Arrays.stream(space.independent()).filter(i -> Double.isFinite(intercepts[i])).count());
  }

  /** Returns about the number of states, leaving out the species that are kept whole. */
  public double volume() {
    double volume = 1;
    int dimension = 0;
    for (int i : space.independent()) {
      if (Double.isFinite(intercepts[i])) {
        volume *= Math.min(intercepts[i], (double) space.max(i) + 1) / space.step(i) / ++dimension;
      }
    }
    return volume;
  }

  /** Returns this shape with about so many times the states. */
  public SimplexShape resized(double factor) {
    return scaled(Math.pow(factor, 1.0 / dimension()));
  }

  private SimplexShape scaled(double factor) {
    return new SimplexShape(
        space,
        centre,
        Arrays.stream(intercepts)
            .map(r -> Double.isFinite(r) ? Math.min(MAX_INTERCEPT, r * factor) : r)
            .toArray());
  }

  /** Returns the next shape, which grows most along the species by which probability flows out. */
  SimplexShape grown(RoughLaw law, double factor) {
    double[] shares =
        IntStream.range(0, intercepts.length)
            .mapToDouble(i -> law.outflow(x -> x[i] / intercepts[i]))
            .toArray();
    double total = Arrays.stream(shares).sum();
    double even = 1.0 / dimension();
    // A share of the growth stays even, as the rim must also pass the states where the drift is
    // positive.
    return new SimplexShape(
            space,
            centre,
            IntStream.range(0, shares.length)
                .mapToDouble(
                    i ->
                        intercepts[i]
                            * Math.pow(
                                factor,
                                total > 0 && Double.isFinite(total)
                                    ? 0.25 * even + 0.75 * shares[i] / total
                                    : even))
                .toArray())
        .scaled(1);
  }

  /** Returns Σ a_i·x_i with short decimals a_i, the least of which is 1. */
  Polynomial weight() {
    int n = intercepts.length;
    Polynomial weight = Polynomial.constant(n, 0);
    for (int i = 0; i < n; i++) {
      weight =
          weight.add(
              Polynomial.variable(n, i)
                  .multiply(
                      Rational.rounded(longest() / intercepts[i], 3, RoundingMode.HALF_EVEN)));
    }
    return weight;
  }

  /** Returns the level of {@link #weight} at the rim. */
  Rational level() {
    return Rational.of((long) Math.ceil(longest()));
  }

  private double longest() {
    return Arrays.stream(intercepts).filter(Double::isFinite).max().orElse(1);
  }

  public Sublevel sublevel(Model part) {
    return Sublevel.of(part, weight().format(part.network().species()), level().toString());
  }
}
