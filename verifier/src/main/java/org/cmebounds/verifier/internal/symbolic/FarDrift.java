package org.cmebounds.verifier.internal.symbolic;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.Verdict;

/**
 * Proves that the drift of a spline is negative where some count is far out. On each box a constant
 * bounds each jump, which leaves a sum of the rates with constant weights. Interval arithmetic or
 * the sign prover settles that. A few points of the box tell whether to try, and where to cut.
 */
final class FarDrift {
  private static final int MAX_BOXES = 50_000;
  private static final int MAX_EXACT_FAILURES = 3;
  private static final int PROBES = 48;
  private static final double FAR = (double) DriftFunction.FAR;

  private final SplineDrift drift;
  private final Model model;
  private final double floor;
  private final int[] axes;
  private int exactFailures;

  FarDrift(SplineDrift drift, double floor) {
    this.drift = drift;
    this.model = drift.function().model();
    this.floor = floor;
    this.axes = model.network().space().independent();
  }

  Verdict prove() {
    Deque<Box> open = new ArrayDeque<>();
    Box all = drift.all();
    for (int i : axes) {
      if (all.upper()[i] >= FAR) {
        open.add(all.with(i, FAR, Double.POSITIVE_INFINITY));
      }
    }
    for (int boxes = 0; !open.isEmpty(); boxes++) {
      model.deadline().check();
      Optional<Box> whole = drift.completed(open.poll());
      if (whole.isEmpty() || drift.above(whole.get()) <= -floor) {
        continue;
      }
      Box box = whole.get();
      double[] jumps = drift.jumps(box);
      Optional<Box> doubt = probe(box, jumps);
      if (doubt.isEmpty()) {
        Verdict verdict = exactly(box, jumps);
        if (verdict.proved()) {
          continue;
        }
        exactFailures += verdict instanceof Verdict.Unknown ? 1 : 0;
        doubt =
            verdict instanceof Verdict.Refuted at
                ? Optional.of(Box.of(Arrays.stream(at.state()).asDoubleStream().toArray()))
                : Optional.empty();
      }
      if (doubt.isPresent() && drift.above(doubt.get()) > -floor) {
        return new Verdict.Refuted(
            Arrays.stream(doubt.get().lower()).mapToLong(count -> (long) count).toArray());
      }
      OptionalInt axis = culprit(box, doubt);
      if (axis.isEmpty() || boxes > MAX_BOXES || exactFailures > MAX_EXACT_FAILURES) {
        return new Verdict.Unknown();
      }
      open.addAll(box.halves(axis.getAsInt()));
    }
    return new Verdict.Proved();
  }

  /** Returns a corner, or a point on the way to infinity, at which the weighted rates fail. */
  private Optional<Box> probe(Box box, double[] jumps) {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < PROBES; k++) {
      double[] point = box.lower().clone();
      for (int i : axes) {
        if (k > 0 && random.nextBoolean()) {
          point[i] = Math.min(box.upper()[i], Math.scalb(FAR, 10 * random.nextInt(3)));
        }
      }
      Optional<Box> failing =
          drift.completed(Box.of(point)).filter(at -> drift.above(jumps, at) > -floor);
      if (failing.isPresent()) {
        return failing;
      }
    }
    return Optional.empty();
  }

  private Verdict exactly(Box box, double[] jumps) {
    if (!Arrays.stream(jumps).allMatch(Double::isFinite)) {
      return new Verdict.Unknown();
    }
    Region region = model.everywhere();
    for (int i : axes) {
      // An infinite end becomes the greatest long, which stands for none.
      region = region.where(i, (long) box.lower()[i], (long) box.upper()[i]);
    }
    IdentityHashMap<Channel, Polynomial> weights = new IdentityHashMap<>();
    for (int j = 0; j < jumps.length; j++) {
      // Should one channel be listed twice, both have the same jump.
      weights.put(
          model.network().channels().get(j), model.constant(1).multiply(Rational.from(jumps[j])));
    }
    Optional<List<DriftBound.Part>> parts =
        new DriftBound(model.network(), region)
            .weigh(channel -> Objects.requireNonNull(weights.get(channel)));
    return parts.isEmpty()
        ? new Verdict.Unknown()
        : parts.get().stream()
            .map(
                part ->
                    part.region()
                        .decideNonNegative(
                            part.top().add(part.bottom().multiply(Rational.from(floor))).negate()))
            .filter(verdict -> !verdict.proved())
            .findFirst()
            .orElseGet(Verdict.Proved::new);
  }

  /** Returns the side whose range most loosens the jumps at a point, or else the longest. */
  private OptionalInt culprit(Box box, Optional<Box> doubt) {
    ToDoubleFunction<Integer> bound =
        i ->
            doubt
                .map(at -> drift.above(drift.jumps(pinned(box, i, at.lower()[i])), at))
                .orElse(0.0);
    return Arrays.stream(axes)
        .filter(i -> box.lower()[i] < box.upper()[i] && box.lower()[i] <= reach(i))
        .boxed()
        .min(
            Comparator.comparingDouble(bound)
                .thenComparingDouble(
                    i -> (box.lower()[i] + 1) / (Math.min(box.upper()[i], reach(i)) + 1)))
        .map(OptionalInt::of)
        .orElseGet(OptionalInt::empty);
  }

  private Box pinned(Box box, int species, double count) {
    return drift.completed(box.with(species, count, count)).orElse(box);
  }

  /** Returns a count beyond which a cut would hardly change the jumps. */
  private double reach(int species) {
    double reach =
        drift.function().curves().stream()
            .filter(curve -> curve.coefficient(species) > 0)
            .mapToDouble(SplineCurve::lastKnot)
            .max()
            .orElse(0);
    return Math.min(FAR / 2, 2 * reach + 1024);
  }
}
