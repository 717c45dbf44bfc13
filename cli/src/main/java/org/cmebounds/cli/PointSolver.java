package org.cmebounds.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.cmebounds.api.ContradictionException;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.ModelReader;
import org.cmebounds.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * Reads the model at a point of a sweep, and analyses it.
 *
 * @param file where the plan's text came from. It is not read again, so editing it changes nothing.
 * @param timeLimit for each point
 */
record PointSolver(
    SweepPlan plan,
    Path file,
    ModelReader reader,
    PointAnalysis analysis,
    Options options,
    @Nullable Duration timeLimit) {
  private static final int MAX_PROBES = 50;

  /**
   * Refuses a sweep that is wrong wherever it is tried, such as one with a misspelt name. A value
   * that is wrong by itself costs only its own point.
   */
  void check() {
    int size = plan.grid().size();
    int probes = Math.min(size, MAX_PROBES);
    List<ModelException> failures = new ArrayList<>();
    for (int k = 0; k < probes; k++) {
      try {
        int index = k * (size - 1) / Math.max(1, probes - 1);
        var unused = analysis.run(network(index), options.withTimeLimit(Duration.ZERO));
        return;
      } catch (ModelException e) {
        failures.add(e);
      } catch (ContradictionException understood) {
        return;
      }
    }
    throw failures.get(probes / 2);
  }

  SweepPoint solve(int index) {
    try {
      Network network = network(index);
      long start = System.nanoTime();
      PointAnalysis.Answer answer =
          analysis.run(network, timeLimit == null ? options : options.withTimeLimit(timeLimit));
      boolean late =
          timeLimit != null
              && Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit) >= 0;
      Result result = answer.result();
      return new SweepPoint(
          index,
          !result.targetReached() && (late || lackedMemory(result.notes()))
              ? SweepPoint.Status.LIMITED
              : SweepPoint.Status.FINISHED,
          Json.text(
              json -> {
                json.put(result);
                answer.keys().write(json);
              }));
    } catch (ModelException | ContradictionException e) {
      return SweepPoint.failed(index, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return SweepPoint.failed(index, "the heap is too small");
    }
  }

  /** Returns whether the heap stopped a point, which may then do better alone. */
  static boolean lackedMemory(SweepPoint point) {
    if (point.status() == SweepPoint.Status.FINISHED) {
      return false;
    }
    JsonTree result = point.result();
    return lackedMemory(
        result.has("failure")
            ? List.of(result.text("failure"))
            : result.list("notes", String.class));
  }

  private static boolean lackedMemory(List<String> notes) {
    return notes.stream().anyMatch(note -> note.contains(" heap "));
  }

  private Network network(int index) {
    ModelReader here = reader;
    for (Map.Entry<String, String> value : plan.grid().at(index).entrySet()) {
      here = here.withValue(value.getKey(), value.getValue());
    }
    try {
      return here.parse(plan.model());
    } catch (ModelException e) {
      throw new ModelException(
          String.valueOf(e.getMessage())
              .replaceFirst("^model(?=:)", Matcher.quoteReplacement(file.toString())));
    }
  }
}
