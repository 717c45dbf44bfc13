package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import org.cmebounds.model.ModelException;
import org.jspecify.annotations.Nullable;

/** Computes the points that a store lacks, several at a time, and stores each as it ends. */
final class SweepRunner {
  private final IntFunction<SweepPoint> solver;
  private final @Nullable SweepStore store;
  private final PrintWriter err;
  private final NavigableMap<Integer, SweepPoint> points = new ConcurrentSkipListMap<>();
  private volatile @Nullable String storeFailure;
  private volatile boolean faulted;

  SweepRunner(IntFunction<SweepPoint> solver, @Nullable SweepStore store, PrintWriter err) {
    this.solver = solver;
    this.store = store;
    this.err = err;
  }

  /** Returns the points in the order of their indices. */
  List<SweepPoint> run(List<Integer> indices, int jobs) throws InterruptedException {
    if (store != null) {
      for (int index : indices) {
        store
            .load(index, damage -> err.println("note: " + damage))
            .ifPresent(point -> points.put(index, point));
      }
    }
    // Points that were never tried go first, so that repeated interruptions still make headway.
    List<Integer> open =
        indices.stream()
            .filter(
                index ->
                    !points.containsKey(index)
                        || points.get(index).status() != SweepPoint.Status.FINISHED)
            .sorted(Comparator.comparing(points::containsKey))
            .toList();
    if (store != null && open.size() < indices.size()) {
      err.println(
          "note: "
              + (indices.size() - open.size())
              + " of "
              + indices.size()
              + " points are taken from "
              + store.folder());
    }
    compute(open, jobs);
    if (Math.min(jobs, open.size()) > 1) {
      compute(
          points.values().stream()
              .filter(PointSolver::lackedMemory)
              .map(SweepPoint::index)
              .toList(),
          1);
    }
    return List.copyOf(points.values());
  }

  private void compute(List<Integer> indices, int jobs) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try (StatusLine status = new StatusLine(err)) {
      CompletionService<SweepPoint> ended = new ExecutorCompletionService<>(pool);
      for (int index : indices) {
        var unused = ended.submit(() -> save(attempt(index)));
      }
      for (int done = 0; done < indices.size(); done++) {
        status.show(done + " of " + indices.size() + " points");
        SweepPoint point = ended.take().get();
        points.merge(point.index(), point, SweepPoint::better);
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private SweepPoint attempt(int index) {
    try {
      return solver.apply(index);
    } catch (RuntimeException | StackOverflowError | AssertionError fault) {
      faulted = true;
      fault.printStackTrace(err);
      return SweepPoint.failed(index, "a fault in cmebounds; please report it: " + fault);
    }
  }

  /** A full disk must not cost the results that are in memory. */
  private SweepPoint save(SweepPoint point) {
    try {
      // An analysis that was interrupted has ended early, and is not to be kept as finished.
      if (store != null && !Thread.currentThread().isInterrupted()) {
        store.save(point);
      }
    } catch (IOException e) {
      failToStore(TextFile.reason(e));
    } catch (ModelException e) {
      failToStore(String.valueOf(e.getMessage()));
    }
    return point;
  }

  private synchronized void failToStore(String reason) {
    if (storeFailure == null) {
      storeFailure = reason;
      err.println("note: a point could not be stored (" + reason + "); the sweep goes on");
    }
  }

  /** Returns why a point could not be stored, if that happened. */
  Optional<String> storeFailure() {
    return Optional.ofNullable(storeFailure);
  }

  /** Returns whether a point met a fault of the program's. */
  boolean faulted() {
    return faulted;
  }
}
