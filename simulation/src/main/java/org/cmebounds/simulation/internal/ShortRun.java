package org.cmebounds.simulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Trajectory;
import org.cmebounds.model.internal.space.StateSpace;

/** A short seeded simulation, as a first look at where the probability lies. It proves nothing. */
public final class ShortRun {
  private static final int JUMPS = 40_000;
  private static final int MAX_JUMPS = 2_560_000;
  private static final int SAMPLES = 2000;
  private static final int THOROUGH_SAMPLES = 20_000;
  private static final int CROSSINGS = 400;

  private List<int[]> states = List.of();
  private double[] weights = {};
  private final int samples;
  private boolean settled;

  /** Runs on, in ever longer stretches, while a count still drifts one way. */
  public ShortRun(ReactionNetwork network, Deadline deadline) {
    this(network, deadline, false);
  }

  private ShortRun(ReactionNetwork network, Deadline deadline, boolean thorough) {
    samples = thorough ? THOROUGH_SAMPLES : SAMPLES;
    StateSpace space = network.space();
    int[] start = space.start().orElseGet(() -> firstState(space));
    Trajectory path = new Trajectory(network, start, 1);
    boolean moving = record(path, start.length, JUMPS / 4);
    settled = !path.hasEscaped();
    for (int jumps = JUMPS; moving && jumps <= MAX_JUMPS; jumps *= 4) {
      deadline.check();
      boolean goesOn = record(path, start.length, jumps);
      settled =
          goesOn ? IntStream.range(0, start.length).noneMatch(this::drifts) : !path.hasEscaped();
      moving =
          goesOn
              && (!settled
                  || (thorough && IntStream.range(0, start.length).anyMatch(this::isSlow)));
    }
  }

  /** Returns a run that also goes on until each count has crossed its range many times. */
  public static ShortRun thorough(ReactionNetwork network, Deadline deadline) {
    return new ShortRun(network, deadline, true);
  }

  /** Returns false if some count was still on its way at the end, as in an unstable chain. */
  public boolean hasSettled() {
    return settled;
  }

  /** Whether samples that are a small share of the run apart are still alike. */
  private boolean isSlow(int species) {
    int lag = states.size() / CROSSINGS;
    double squares =
        IntStream.range(lag, states.size())
            .mapToDouble(k -> Math.pow(states.get(k)[species] - states.get(k - lag)[species], 2))
            .average()
            .orElse(0);
    return Math.sqrt(squares) < deviation(state -> state[species]);
  }

  private static int[] firstState(StateSpace space) {
    List<int[]> found = new ArrayList<>();
    space.forEach(
        IntStream.range(0, space.species()).map(i -> (int) space.min(i) + 256).toArray(),
        state -> true,
        state -> !found.add(state));
    return found.get(0);
  }

  /** Replaces the samples with those of the next jumps, and returns whether the path goes on. */
  private boolean record(Trajectory path, int species, int jumps) {
    List<int[]> seen = new ArrayList<>();
    DoubleStream.Builder times = DoubleStream.builder();
    // An odd stride keeps a chain that alternates between two parities from showing just one.
    int stride = (jumps / samples) | 1;
    for (int jump = 0; jump < jumps; jump += stride) {
      int[] state = IntStream.range(0, species).map(path::count).toArray();
      double time = path.jump();
      if (!Double.isFinite(time)) {
        states = List.of(state);
        weights = new double[] {1};
        return false;
      }
      seen.add(state);
      times.add(time);
      for (int skipped = 1; skipped < stride && Double.isFinite(time); skipped++) {
        time = path.jump();
      }
    }
    double[] raw = times.build().toArray();
    double total = Arrays.stream(raw).sum();
    states = seen;
    weights = Arrays.stream(raw).map(time -> time / total).toArray();
    return true;
  }

  private boolean drifts(int species) {
    int change = states.get(states.size() - 1)[species] - states.get(0)[species];
    return Math.abs(change) > 100 && Math.abs(change) > 2.5 * deviation(state -> state[species]);
  }

  public double mean(ToDoubleFunction<int[]> f) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * f.applyAsDouble(states.get(k)))
        .sum();
  }

  public double deviation(ToDoubleFunction<int[]> f) {
    double mean = mean(f);
    return Math.sqrt(mean(state -> Math.pow(f.applyAsDouble(state) - mean, 2)));
  }

  /** Returns a part of this run with about as many samples as one that is not thorough. */
  public ShortRun thinned() {
    return new ShortRun(this, Math.max(1, states.size() / SAMPLES));
  }

  private ShortRun(ShortRun whole, int stride) {
    int[] kept = IntStream.range(0, whole.states.size()).filter(k -> k % stride == 0).toArray();
    double total = Arrays.stream(kept).mapToDouble(k -> whole.weights[k]).sum();
    samples = kept.length;
    settled = whole.settled;
    states = Arrays.stream(kept).mapToObj(whole.states::get).toList();
    weights = Arrays.stream(kept).mapToDouble(k -> whole.weights[k] / total).toArray();
  }

  public List<int[]> states() {
    return states;
  }

  /** Returns the share of the time that each of the states stands for. */
  public double[] weights() {
    return weights.clone();
  }
}
