package org.cmebounds.stability.internal.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.model.internal.witness.Spline;
import org.cmebounds.solver.spi.LpSolver;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.SplineDrift;
import org.cmebounds.verifier.internal.symbolic.SplineFunction;

/**
 * Fits a spline to some points, looks for states at which it fails, and fits again with those. It
 * only proposes.
 */
public final class SplineSearch {
  private static final int POINTS_PER_SPECIES = 700;
  private static final int MAX_ROUNDS = 12;

  /** The searches for failures, times the species, of which each makes them dearer. */
  private static final int MAX_HUNTS = 16;

  /** The proof asks for this share of the drift that the fit asks for. */
  private static final double FLOOR = 0.25;

  /** A core within this factor of what the points foretell has no part that they have missed. */
  private static final double EXPECTED = 1.5;

  /** A point counts double at so many deviations from the mean, as it needs a way home too. */
  private static final double REMOTE = 6;

  /** There may be another mode, so distance alone counts for no more than this. */
  private static final double MAX_REMOTENESS = 10;

  /**
   * A steep spline gives a poor bound on the time that the chain stays outside. The slopes are
   * priced so that 1 % less of them is worth this many percent more of the core.
   */
  private static final double THRIFT = 0.1;

  private static final double LEAST_PRICE = 1e-6;
  private static final int PRICING_ROUNDS = 2;
  private static final double RESCALING = 10;
  private static final double[] HEAVIEST = {1e6, 1e4, 1e2};

  /** A spline whose padded drift is at most minus the floor, but at about so many states. */
  public record Fit(Spline spline, double floor, double core) {}

  private final Model model;
  private final SplineBasis basis;
  private final Points points;
  private final int[] axes;
  private final double gamma;
  private final List<SplineBasis.Row> rows = new ArrayList<>();

  /** Points where the drift is negative by too little for the boxes to show it. */
  private final List<SplineBasis.Row> tight = new ArrayList<>();

  /** About the size of the core, in which the weights of the points are measured. */
  private double scale;

  private double price = LEAST_PRICE;

  private SplineSearch(Model model, List<int[]> likely, boolean fine) {
    StateSpace space = model.network().space();
    this.model = model;
    basis =
        new SplineBasis(
            model.network(),
            Forms.of(model.network()).stream()
                .map(form -> Knots.of(form, space, likely, fine))
                .toList());
    points = new Points(basis, space);
    scale = points.bulk();
    axes = space.independent();
    double rate =
        likely.stream()
            .limit(100)
            .mapToDouble(x -> basis.totalRate(Arrays.stream(x).asDoubleStream().toArray()))
            .average()
            .orElseThrow();
    gamma = rate > 0 ? Math.scalb(1.0, Math.getExponent(rate)) : 1;
  }

  /** Returns whether a spline can follow the jumps of a network. */
  public static boolean suits(ReactionNetwork network) {
    return network.channels().stream().allMatch(channel -> channel.bursts().isEmpty());
  }

  /** Returns a spline whose drift is negative far out. Some likely states give the scale. */
  public static Optional<Spline> stability(Model model, List<int[]> likely, LpSolver solver) {
    return new SplineSearch(model, likely, false).farOut(solver);
  }

  /** Returns a spline with a small core, unless that has more than some states. */
  public static Optional<Fit> tail(Model model, List<int[]> likely, LpSolver solver, double most) {
    return new SplineSearch(model, likely, true).everywhere(solver, most);
  }

  /** Returns a linear function as a spline, unless its core has more than some states. */
  public static Optional<Fit> linear(Model model, List<int[]> likely, Polynomial v, double most) {
    return new SplineSearch(model, likely, true).straight(model.network().space().reduce(v), most);
  }

  /** The function is scaled so that γ is about its typical drift inside the core. */
  private Optional<Fit> straight(Polynomial v, double most) {
    rows.addAll(points.anywhere(POINTS_PER_SPECIES * axes.length));
    double[] slopes = new double[basis.size()];
    for (int k = 0; k < axes.length; k++) {
      Arrays.fill(slopes, basis.offsets[k], basis.offsets[k + 1], v.slope(axes[k]).approximate());
    }
    double[] gains =
        rows.stream()
            .mapToDouble(row -> row.at(slopes))
            .filter(drift -> drift > 0)
            .sorted()
            .toArray();
    double typical = gains.length == 0 ? gamma : gains[gains.length / 2];
    Arrays.setAll(slopes, m -> Math.scalb(slopes[m], Math.getExponent(gamma / typical) + 1));
    Spline spline = basis.spline(slopes, padding(slopes));
    return drift(spline)
        .filter(drift -> foretold(slopes, rows.size()) <= most)
        .filter(drift -> drift.farOut(FLOOR * gamma).proved())
        .map(drift -> new Fit(spline, FLOOR * gamma, hunt(drift)))
        .filter(fit -> fit.core <= most);
  }

  private Optional<Spline> farOut(LpSolver solver) {
    rows.addAll(points.farOut(POINTS_PER_SPECIES * axes.length / 2));
    for (int round = 0; round < 2 * MAX_ROUNDS; round++) {
      Optional<double[]> fitted = solve(solver, 1);
      if (fitted.isPresent() && unmask(fitted.get())) {
        continue;
      }
      Optional<double[]> slopes = fitted.filter(s -> rows.stream().allMatch(row -> row.at(s) < 0));
      Optional<Spline> spline = slopes.map(s -> basis.spline(s, 0x1p-60 / basis.greatestJump(s)));
      Optional<SplineDrift> drift = spline.flatMap(this::drift);
      if (drift.isEmpty()) {
        break;
      }
      List<SplineBasis.Row> failing =
          points.farOut(POINTS_PER_SPECIES * axes.length).stream()
              .filter(row -> row.at(slopes.orElseThrow()) >= 0)
              .limit(FailureSearch.NEW_POINTS)
              .toList();
      rows.addAll(failing);
      if (failing.isEmpty()) {
        Verdict verdict = drift.get().farOut(0x1p-128);
        if (verdict.proved()) {
          return spline;
        } else if (!learns(verdict)) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Adds the failing points anew whose faults the backend could not see. Returns whether any were.
   */
  private boolean unmask(double[] slopes) {
    return rows.addAll(
        rows.stream()
            .filter(row -> row.at(slopes) >= 0)
            .flatMap(row -> row.unmasked(slopes).stream())
            .limit(FailureSearch.NEW_POINTS)
            .toList());
  }

  private boolean learns(Verdict verdict) {
    return verdict instanceof Verdict.Refuted at
        && points
            .row(Arrays.stream(at.state()).asDoubleStream().toArray(), Double.MAX_VALUE)
            .filter(rows::add)
            .isPresent();
  }

  private Optional<Fit> everywhere(LpSolver solver, double most) {
    rows.addAll(points.anywhere(POINTS_PER_SPECIES * axes.length));
    int drawn = rows.size();
    rows.addAll(points.farOut(POINTS_PER_SPECIES * axes.length / 8));
    Optional<Fit> best = Optional.empty();
    int hunts = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Optional<double[]> fitted = solve(solver, 0);
      if (fitted.isEmpty()) {
        break;
      }
      double[] slopes = fitted.get();
      double foretold = foretold(slopes, drawn);
      Spline spline = basis.spline(slopes, padding(slopes));
      Optional<SplineDrift> drift = drift(spline);
      if (foretold > RESCALING * scale && scale < most) {
        // Weights that were cut off at the heaviest have told too little apart.
        scale = Math.min(RESCALING * RESCALING * scale, Math.min(most, foretold));
        continue;
      }
      if (round < PRICING_ROUNDS) {
        double cost =
            rows.stream()
                .limit(drawn)
                .filter(row -> row.at(slopes) > -gamma)
                .mapToDouble(row -> weight(row) * (1 + row.at(slopes) / gamma))
                .sum();
        price =
            Math.max(
                LEAST_PRICE,
                THRIFT * Math.min(cost, 1e3) / (1 + Arrays.stream(slopes).map(Math::abs).sum()));
        points.anywhere(2 * drawn).stream()
            .filter(row -> row.at(slopes) > -gamma)
            .forEach(rows::add);
        continue;
      }
      if (drift.isEmpty() || foretold > best.map(Fit::core).orElse(most)) {
        break;
      }
      double core = hunt(drift.get());
      if (core <= best.map(Fit::core).orElse(most)) {
        Verdict far = drift.get().farOut(FLOOR * gamma);
        if (far.proved()) {
          best = Optional.of(new Fit(spline, FLOOR * gamma, core));
        } else if (!learns(far)) {
          break;
        }
      }
      unmask(slopes);
      if (++hunts * axes.length > MAX_HUNTS
          || best.filter(fit -> fit.core <= EXPECTED * Math.max(foretold, points.bulk()))
              .isPresent()) {
        break;
      }
    }
    return best;
  }

  /** A backend that is thrown by the range of the weights is given a narrower one. */
  private Optional<double[]> solve(LpSolver solver, double growth) {
    for (double heaviest : HEAVIEST) {
      SplineProgram program = new SplineProgram(basis, gamma, heaviest);
      rows.forEach(row -> program.add(row, weight(row)));
      tight.forEach(row -> program.addWithRoom(row, weight(row)));
      Arrays.stream(model.network().space().unbounded())
          .forEach(i -> program.requireGrowth(i, growth));
      Optional<double[]> slopes = program.solve(solver, price, model.deadline());
      if (slopes.isPresent()) {
        return slopes;
      }
    }
    return Optional.empty();
  }

  private double weight(SplineBasis.Row row) {
    double remoteness = 1 + Math.pow(points.distance(row.point()) / REMOTE, 2);
    return 100 * row.weight() / scale * Math.min(MAX_REMOTENESS, remoteness);
  }

  /** Returns a padding that takes no more than a quarter of the drift where that is negative. */
  private double padding(double[] slopes) {
    double padding =
        rows.stream()
            .filter(row -> row.at(slopes) < -0.9 * gamma)
            .mapToDouble(row -> -0.25 * row.at(slopes) / basis.spread(slopes, row.point()))
            .reduce(0.4 / basis.greatestJump(slopes), Math::min);
    return Math.scalb(1.0, Math.getExponent(padding));
  }

  private Optional<SplineDrift> drift(Spline spline) {
    try {
      return Optional.of(new SplineDrift(SplineFunction.check(model, spline)));
    } catch (Refusal | ModelException unfit) {
      return Optional.empty();
    }
  }

  /** Adds points at which a drift fails, and returns about the size of its core. */
  private double hunt(SplineDrift drift) {
    FailureSearch search =
        new FailureSearch(drift, FLOOR * gamma, points, axes, scale, model.deadline());
    rows.addAll(search.failing);
    tight.addAll(search.tight);
    return search.volume();
  }

  /** Returns the size of the core by the first points, which were drawn at random. */
  private double foretold(double[] slopes, int drawn) {
    return rows.stream()
        .limit(drawn)
        .filter(row -> row.at(slopes) > -FLOOR * gamma)
        .mapToDouble(SplineBasis.Row::weight)
        .sum();
  }
}
