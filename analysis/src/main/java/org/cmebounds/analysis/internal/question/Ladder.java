package org.cmebounds.analysis.internal.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cmebounds.analysis.internal.plan.Pilot;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.moments.internal.Hierarchy;
import org.cmebounds.moments.internal.MomentEngine;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxations of every kind, always the smallest that is worth its cost. Sizes and
 * widths decide that, and never the clock.
 */
final class Ladder {
  /**
   * How far to go, in numbers of moments.
   *
   * @param free up to which a relaxation is solved while its kind makes any progress
   * @param probing up to which one is solved to learn how fast its kind closes
   * @param most up to which one is solved if its kind is on course to meet the tolerance
   * @param anyGain whether it is enough there to be on course to narrow the best bounds
   */
  record Effort(double free, double probing, double most, boolean anyGain) {
    /** Before a truncation. */
    static final Effort BRIEF = new Effort(60, 250, 400, false);

    /** What is worth taking time from a truncation. */
    static final Effort CLOSING = new Effort(0, 0, 500, false);

    /** Where no tolerance is given. */
    static final Effort MODEST = new Effort(160, 250, 0, false);

    /** Where nothing else is left to try. */
    static Effort full(Run run) {
      boolean limited = run.deadline().isLimited();
      return new Effort(
          160, 400, limited || run.settings().tolerance != null ? MAX_SIZE : 400, limited);
    }
  }

  /** An order of a track. */
  record Step(Track track, int order) {
    double size() {
      return track.hierarchy().size(order);
    }

    int finiteMoments() {
      return track.hierarchy().finiteMoments(order);
    }
  }

  static final double MAX_SIZE = 1000;

  /** The factor by which the kind with the best bounds may be ahead of the others in size. */
  private static final double LEAD = 3;

  private static final double ONE_SIDED_SIZE = 200;

  /** The factor by which a forecast may be too wide. */
  private static final double OPTIMISM = 4;

  private final Run run;
  private final Findings findings;
  private final List<Track> tracks = new ArrayList<>();
  private final SortedMap<Integer, List<Map.Entry<String, Interval>>> byOrder = new TreeMap<>();
  private @Nullable Pilot pilot;
  private boolean begun;
  private boolean complete;

  Ladder(Run run, Findings findings) {
    this.run = run;
    this.findings = findings;
  }

  Pilot pilot() {
    if (pilot == null) {
      pilot = new Pilot(run.problem().model());
    }
    return pilot;
  }

  private List<Piecewise> functions() {
    return findings.quantities().stream()
        .flatMap(q -> q.ingredients().stream())
        .distinct()
        .toList();
  }

  private void add(Hierarchy hierarchy) {
    List<Quantity> served =
        findings.quantities().stream().filter(q -> q.leastOrder(hierarchy).isPresent()).toList();
    OptionalInt first = served.stream().mapToInt(q -> q.leastOrder(hierarchy).orElseThrow()).max();
    first.ifPresent(order -> tracks.add(new Track(hierarchy, served, Math.max(1, order))));
  }

  /** Returns the kinds of relaxation, of which the plain one is first. */
  List<Track> tracks() {
    if (!begun) {
      MomentEngine engine = run.engines().moments();
      List<Hierarchy> local = engine.local(run.network(), functions(), run.deadline());
      engine.plain(run.network()).ifPresent(this::add);
      local.forEach(this::add);
      begun = true;
    }
    return tracks;
  }

  /**
   * Returns the best bounds after each order. A later step of a lower order counts to the highest.
   */
  SortedMap<Integer, List<Map.Entry<String, Interval>>> byOrder() {
    return byOrder;
  }

  /**
   * Returns the step of an order that serves most quantities: the plain one, or else the largest.
   */
  Optional<Step> fixed(int order) {
    int most = tracks().stream().mapToInt(track -> track.served().size()).max().orElse(0);
    List<Step> all =
        tracks().stream()
            .filter(track -> track.served().size() == most)
            .map(track -> new Step(track, order))
            .toList();
    List<Step> enough = all.stream().filter(step -> step.track.first() <= order).toList();
    List<Step> steps = enough.isEmpty() ? all : enough;
    Comparator<Step> bySize = Comparator.comparingDouble(Step::size);
    return steps.stream()
        .filter(step -> step.track.hierarchy().isPlain())
        .findFirst()
        .or(() -> steps.stream().filter(step -> step.size() <= MAX_SIZE).max(bySize))
        .or(() -> steps.stream().min(bySize));
  }

  /** Returns whether the moments that a step needs are proved finite. */
  boolean isProved(Step step) {
    return run.stability().coversMoments(step.finiteMoments());
  }

  /** Solves the allowed steps that are worth an effort. */
  void climb(Effort effort, Predicate<Step> allowed, Deadline deadline) {
    for (Optional<Step> step = next(effort, allowed);
        step.isPresent();
        step = next(effort, allowed)) {
      solve(step.get(), deadline);
    }
  }

  /** Returns the step that is due, if any is. */
  Optional<Step> next(Effort effort, Predicate<Step> allowed) {
    if (!complete
        && !byOrder.isEmpty()
        && !findings.quantities().stream().allMatch(findings::isTight)) {
      run.engines()
          .moments()
          .conditional(run.network(), functions(), pilot().reference(1), run.deadline())
          .ifPresent(this::add);
      complete = true;
    }
    return tracks().stream()
        .filter(track -> !track.isStalled())
        .flatMap(
            track ->
                List.of(new Step(track, track.next()), new Step(track, track.nearest())).stream()
                    .filter(step -> isWorthwhile(step, effort) && allowed.test(step))
                    .limit(1))
        .min(Comparator.comparingDouble(step -> step.size() / (leads(step.track) ? LEAD : 1)));
  }

  /**
   * Returns whether a track has the narrowest bounds on some open quantity, and they are finite.
   */
  private boolean leads(Track track) {
    return track.served().stream()
        .filter(quantity -> !findings.isTight(quantity))
        .anyMatch(
            q ->
                tracks.stream()
                    .allMatch(other -> other.equals(track) || other.width(q) > track.width(q)));
  }

  private boolean isWorthwhile(Step step, Effort effort) {
    return step.order <= Track.MAX_ORDER
        && step.size() <= MAX_SIZE
        && !(step.track.hierarchy().isSplit(step.order) && tracks.size() > 1)
        && step.track.served().stream()
            .filter(quantity -> byOrder.isEmpty() || !findings.isTight(quantity))
            .anyMatch(quantity -> step.size() <= effort.free || mayHelp(step, quantity, effort));
  }

  private boolean mayHelp(Step step, Quantity quantity, Effort effort) {
    Interval best = findings.best(quantity);
    Track track = step.track;
    if (!Intervals.isFinite(best)) {
      return step.size() <= Math.max(effort.probing, effort.most)
          || (!effort.equals(Effort.BRIEF)
              && findings.quantities().stream().map(findings::best).noneMatch(Intervals::isFinite));
    }
    if (!track.hasTrend(quantity)) {
      return step.size() <= (effort.anyGain ? effort.most : effort.probing);
    }
    double wanted = best.width() * run.settings().target() / Quantity.gap(best);
    return step.size() <= effort.most
        && track.forecast(quantity, track.highest(step.order, effort.most))
            < (effort.anyGain ? 0.9 * best.width() : Math.min(best.width(), OPTIMISM * wanted));
  }

  void solve(Step step, Deadline deadline) {
    double enough = run.settings().target() / 16;
    solve(step, deadline, q -> byOrder.isEmpty() || Quantity.gap(findings.best(q)) > enough);
  }

  /** Solves a step whose bounds, once they are all there, replace those of all others. */
  void solveAlone(Step step) {
    CheckedRelaxation solved = solve(step, run.deadline(), quantity -> true);
    findings.forget(other -> !other.equals(solved));
    byOrder.clear();
    byOrder.put(step.order, findings.bounds());
  }

  private CheckedRelaxation solve(Step step, Deadline deadline, Predicate<Quantity> wanted) {
    String name = step.track.hierarchy().describe(step.order);
    run.problem().progress(name);
    CheckedRelaxation relaxation =
        new CheckedRelaxation(
            run,
            name,
            step.track
                .hierarchy()
                .at(
                    step.order,
                    pilot().reference(step.order),
                    run.settings().target() / 100,
                    deadline));
    Map<Quantity, Interval> found = new HashMap<>();
    try {
      for (Quantity quantity : step.track.served()) {
        if (wanted.test(quantity)) {
          found.put(quantity, bound(quantity, relaxation, step));
        }
      }
    } finally {
      relaxation.close();
    }
    step.track.record(step.order, found);
    byOrder.put(
        byOrder.isEmpty() ? step.order : Math.max(step.order, byOrder.lastKey()),
        findings.bounds());
    return relaxation;
  }

  /** At a large step, a side that has stopped moving is solved only if the other gains little. */
  private Interval bound(Quantity quantity, CheckedRelaxation relaxation, Step step) {
    Function<Piecewise, Interval> averages = relaxation::average;
    int moving = step.track.movingSide(quantity);
    if (moving != 0
        && quantity.kind() == Statistic.Kind.MEAN
        && step.size() > ONE_SIDED_SIZE
        && run.settings().order == null) {
      Piecewise f = quantity.arguments().get(0);
      relaxation.boundBelow(moving < 0 ? f : f.negate());
      Interval before = findings.best(quantity);
      Interval after = Intervals.intersect(before, relaxation.soFar(f));
      if (after.width() < before.width() / 2 || Quantity.gap(after) <= run.settings().target()) {
        averages = relaxation::soFar;
      }
    }
    List<Rational> centres = quantity.centres(averages);
    Interval bounds = quantity.bound(centres, averages);
    findings.add(new Findings.Finding(quantity, bounds, centres, Optional.of(relaxation)));
    return bounds;
  }
}
