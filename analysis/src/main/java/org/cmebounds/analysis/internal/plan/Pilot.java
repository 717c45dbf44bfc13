package org.cmebounds.analysis.internal.plan;

import java.util.Arrays;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.moments.internal.ReferenceMeasure;
import org.cmebounds.simulation.internal.ShortRun;
import org.cmebounds.truncation.internal.RoughLaw;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.truncation.Truncation;
import org.jspecify.annotations.Nullable;

/**
 * Rough pictures of the stationary distribution, which steer the proofs and are no part of them.
 */
public final class Pilot {
  private static final double BLUR = 1e-12;
  private static final double RIM = 0.9;
  private static final double ROUGH = 1e-4;
  private static final double NEGLIGIBLE = 1e-5;
  private static final int MAX_STATES_IN_LINE = 50_000;
  private static final int MAX_STATES = 12_000;

  private static final double SPREAD = 5;
  private static final double BLUR_OF_RUN = 1e-3;

  private final Model model;
  private final ShortRun run;
  private SimplexShape shape;
  private @Nullable RoughLaw solved;
  private boolean complete;
  private boolean exhausted;

  public Pilot(Model model) {
    this.model = model;
    this.run = new ShortRun(model.network(), model.deadline());
    this.shape = SimplexShape.around(model.network().space(), run, ROUGH);
  }

  /** Returns the best guess so far at a truncation. */
  SimplexShape shape() {
    return shape;
  }

  ShortRun run() {
    return run;
  }

  /** Returns about the number of states that hold all but a trace of the probability. */
  public double states() {
    StateSpace space = model.network().space();
    double states = 1;
    for (int i : space.independent()) {
      double reach = SPREAD * (run.deviation(x -> x[i]) + space.step(i));
      double mean = run.mean(x -> x[i]);
      double width =
          Math.min((double) space.max(i), mean + reach)
              - Math.max((double) space.min(i), mean - reach);
      states *= width / space.step(i) + 1;
    }
    // Conservation laws may leave far fewer states than their box has.
    int[] limits = new int[space.species()];
    Arrays.fill(limits, Integer.MAX_VALUE);
    int[] count = {0};
    return space.unbounded().length == 0
            && space.forEach(limits, x -> true, x -> ++count[0] <= MAX_STATES)
        ? Math.min(states, count[0])
        : states;
  }

  /**
   * Returns a measure whose moments up to an order are close: a truncated solve if a small one will
   * do.
   */
  public ReferenceMeasure reference(int order) {
    while (!exhausted && (solved == null || rimShare(solved, order) > NEGLIGIBLE)) {
      SimplexShape next = solved == null ? shape : shape.grown(solved, SimplexShape.GROWTH);
      try {
        Truncation truncation =
            Truncation.of(
                next.sublevel(model),
                next.dimension() == 1 ? MAX_STATES_IN_LINE : MAX_STATES / (next.dimension() - 1));
        solved = RoughLaw.of(truncation);
        complete = truncation.isComplete();
        exhausted = complete;
        shape = next;
      } catch (TooLarge e) {
        exhausted = true;
      }
    }
    return solved != null && rimShare(solved, 0) < 0.01
        ? new ReferenceMeasure(
            solved.chain().states().stream().toList(), solved.probabilities(), BLUR)
        : new ReferenceMeasure(run.states(), run.weights(), BLUR_OF_RUN);
  }

  /** Returns the share of a moment that comes from near the rim, or 1 if nothing has mass. */
  private double rimShare(RoughLaw law, int order) {
    double[] estimate = law.probabilities();
    double total = 0;
    double rim = 0;
    for (int k = 0; k < estimate.length; k++) {
      double height = shape.height(law.chain().states().get(k));
      double term = estimate[k] * Math.pow(0.01 + height, order);
      total += term;
      rim += height > RIM && !complete ? term : 0;
    }
    return total > 0 ? rim / total : 1;
  }
}
