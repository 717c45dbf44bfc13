package org.cmebounds.api;

import java.util.List;
import java.util.SortedMap;
import org.cmebounds.analysis.internal.question.AverageAnalysis;

/** Bounds on stationary averages, from moment relaxations, a truncation or both. */
public final class AverageBounds extends Result {
  private final List<Bound> bounds;
  private final List<AverageMethod> methods;
  private final int states;

  AverageBounds(AverageAnalysis.Answer answer) {
    super(answer.summary());
    this.bounds = Bound.listOf(answer.bounds());
    this.methods =
        answer.methods().stream().map(m -> AverageMethod.valueOf(m.name())).sorted().toList();
    this.states = answer.states();
  }

  /** Returns the bounds, in the order asked. */
  public List<Bound> bounds() {
    return bounds;
  }

  /** Returns the figure that the tolerance applies to after each truncation, by its size. */
  public SortedMap<Integer, Double> errorBySize() {
    return summary().errorBySize();
  }

  /** Returns the methods that gave a side of some bound. {@code AUTO} is never among them. */
  public List<AverageMethod> methods() {
    return methods;
  }

  /** Returns the size of the truncation, or 0 if none was solved. */
  public int states() {
    return states;
  }
}
