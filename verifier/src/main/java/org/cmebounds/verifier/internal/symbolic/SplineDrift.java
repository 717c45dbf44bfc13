package org.cmebounds.verifier.internal.symbolic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.formula.BoxEvaluator;
import org.cmebounds.model.internal.formula.Formula;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.space.Verdict;

/**
 * Upper bounds on the padded drift D of a {@link SplineFunction} throughout boxes. A box stands for
 * the states whose independent species lie in its ranges.
 */
public final class SplineDrift {
  /** Below this volume, a box is cut across its longest side without a look at the others. */
  private static final double SMALL_VOLUME = 200;

  /** Reactions whose rates are multiples of one function. Their jumps cancel before it varies. */
  private record Family(BoxEvaluator rate, List<Member> members) {}

  private record Member(int channel, Interval factor) {}

  /** A dependent species, or a wall, as a function of the independent species. */
  private record Linear(int species, BoxEvaluator value) {}

  private final SplineFunction v;
  private final StateSpace space;
  private final int[] axes;
  private final List<Family> families = new ArrayList<>();
  private final List<Linear> dependent = new ArrayList<>();
  private final List<BoxEvaluator> walls;

  /** For each curve, the change of its form in each channel. */
  private final long[][] jumps;

  public SplineDrift(SplineFunction v) {
    this.v = v;
    ReactionNetwork network = v.model().network();
    space = network.space();
    axes = space.independent();
    Map<Formula, List<Member>> byRate = new LinkedHashMap<>();
    for (int j = 0; j < network.channels().size(); j++) {
      Formula rate = network.channels().get(j).rate();
      Rational factor = rate.asRational().map(f -> f.numerator().content()).orElse(Rational.ONE);
      byRate
          .computeIfAbsent(rate.multiply(Rational.ONE.divide(factor)), key -> new ArrayList<>())
          .add(new Member(j, Intervals.of(factor)));
    }
    byRate.forEach((rate, members) -> families.add(new Family(new BoxEvaluator(rate), members)));
    for (int i = 0; i < space.species(); i++) {
      if (Arrays.binarySearch(axes, i) < 0) {
        dependent.add(new Linear(i, reduced(Polynomial.variable(space.species(), i))));
      }
    }
    walls = space.walls().stream().map(this::reduced).toList();
    jumps =
        v.curves().stream()
            .map(
                curve -> network.channels().stream().mapToLong(c -> curve.of(c.change())).toArray())
            .toArray(long[][]::new);
  }

  private BoxEvaluator reduced(Polynomial linear) {
    return new BoxEvaluator(Formula.of(space.reduce(linear)));
  }

  SplineFunction function() {
    return v;
  }

  /** Returns the box of all states. A species that may be far out has no upper end. */
  Box all() {
    Box box = new Box(new double[space.species()], new double[space.species()]);
    Arrays.setAll(box.lower(), i -> (double) space.min(i));
    Arrays.setAll(box.upper(), this::most);
    return box;
  }

  private double most(int species) {
    return space.max(species) < DriftFunction.FAR
        ? (double) space.max(species)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the box of the states at which no independent species is far out. */
  public Box near() {
    Box box = all();
    Arrays.setAll(box.upper(), i -> Math.min(box.upper()[i], (double) (DriftFunction.FAR - 1)));
    return box;
  }

  /** Returns the box with the ranges that its dependent species have, unless it has no state. */
  Optional<Box> completed(Box box) {
    Box whole = box;
    for (Linear count : dependent) {
      Interval range = count.value.on(box.lower(), box.upper());
      double from = Math.max(Math.ceil(range.lower()), (double) space.min(count.species));
      double to = Math.min(Math.floor(range.upper()), most(count.species));
      if (from > to) {
        return Optional.empty();
      }
      whole = whole.with(count.species, from, to);
    }
    for (BoxEvaluator wall : walls) {
      if (wall.on(box.lower(), box.upper()).upper() < 0) {
        return Optional.empty();
      }
    }
    return Optional.of(whole);
  }

  /** Returns an upper bound on D at the states of a box. */
  public double above(Box box) {
    Optional<Box> whole = completed(box);
    return whole.isEmpty() ? Double.NEGATIVE_INFINITY : above(jumps(whole.get()), whole.get());
  }

  /** Returns an upper bound on the padded jump of each channel, in a completed box. */
  double[] jumps(Box box) {
    double[] sums = new double[v.model().network().channels().size()];
    for (int k = 0; k < jumps.length; k++) {
      SplineCurve curve = v.curves().get(k);
      double from = curve.of(box.lower());
      double to = curve.of(box.upper());
      for (int j = 0; j < sums.length; j++) {
        if (jumps[k][j] != 0) {
          sums[j] = Rounding.addUp(sums[j], curve.changeAbove(from, to, jumps[k][j]));
        }
      }
    }
    Arrays.setAll(sums, j -> v.padded(sums[j]));
    return sums;
  }

  /** Returns an upper bound on the sum of some jumps times their rates, in a completed box. */
  double above(double[] padded, Box box) {
    double sum = 0;
    for (Family family : families) {
      double jump = 0;
      for (Member member : family.members) {
        jump = Rounding.addUp(jump, timesAbove(padded[member.channel], member.factor));
      }
      if (jump != 0) {
        sum = Rounding.addUp(sum, timesAbove(jump, family.rate.on(box.lower(), box.upper())));
      }
    }
    return sum;
  }

  /** No rate is negative at a state. */
  private static double timesAbove(double jump, Interval rate) {
    return Rounding.multiplyUp(jump, Math.max(0, jump > 0 ? rate.upper() : rate.lower()));
  }

  /** Cuts a finite box of several points across the side that most loosens its bound. */
  public List<Box> halves(Box box) {
    boolean small = box.volume(axes) < SMALL_VOLUME;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i : axes) {
      double width = box.upper()[i] - box.lower()[i];
      if (width > 0) {
        double bound = small ? 0 : above(box.with(i, box.middle(i), box.middle(i)));
        if (best < 0
            || bound < least
            || (bound == least && width > box.upper()[best] - box.lower()[best])) {
          best = i;
          least = bound;
        }
      }
    }
    return box.halves(best);
  }

  /**
   * Returns the <em>core</em>: all states that are not far out, and at which D ≤ −floor is not
   * shown.
   */
  public List<int[]> core(double floor) {
    List<int[]> core = new ArrayList<>();
    Deque<Box> open = new ArrayDeque<>(List.of(near()));
    for (long boxes = 1; !open.isEmpty(); boxes++) {
      if (boxes % 1024 == 0) {
        v.model().deadline().check();
        Limits.checkCore(boxes, core.size());
      }
      Box box = open.pop();
      if (!(above(box) <= -floor)) {
        if (box.volume(axes) > 1) {
          halves(box).forEach(open::push);
        } else {
          state(box).ifPresent(state -> core.add(narrow(state)));
        }
      }
    }
    return core;
  }

  /** Returns the state of a box of one point. One too large to be told from no state is kept. */
  private Optional<long[]> state(Box point) {
    return completed(point)
        .flatMap(
            box -> {
              long[] counts = Arrays.stream(box.upper()).mapToLong(count -> (long) count).toArray();
              return Arrays.stream(counts).anyMatch(count -> count > Long.MAX_VALUE / 4)
                  ? Optional.of(counts)
                  : space.complete(counts);
            });
  }

  private int[] narrow(long[] state) {
    Refusal.unless(
        Arrays.stream(state).allMatch(count -> count <= Integer.MAX_VALUE),
        () ->
            "the drift is not shown to be negative at "
                + ReactionNetwork.describe(v.model().network().species(), state));
    return Arrays.stream(state).mapToInt(Math::toIntExact).toArray();
  }

  /** Tries to prove D ≤ −floor at every state that is not {@link #near}. */
  public Verdict farOut(double floor) {
    return new FarDrift(this, floor).prove();
  }
}
