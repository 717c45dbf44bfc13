package org.cmebounds.analysis.internal.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cmebounds.verifier.internal.file.Document;

/** What a run has to tell the user beside its bounds. */
public final class Notes {
  private final Set<String> texts = new LinkedHashSet<>();
  private final SortedMap<Integer, Double> errors = new TreeMap<>();
  private final Map<String, Stop> misses = new HashMap<>();

  public synchronized void add(String note) {
    texts.add(note);
  }

  /** Records that the target is missed. A limit says more than what follows from it. */
  public void miss(Stop reason, String note) {
    misses.put(note, reason);
    add(note);
  }

  public void missTimeLimit() {
    miss(Stop.TIME_LIMIT, "the time limit was reached; these are the best bounds so far");
  }

  /** Records that another method has closed the bounds, whatever stopped the first. */
  public synchronized void reachTarget() {
    texts.removeIf(note -> misses.getOrDefault(note, Stop.NOT_PROVED) != Stop.NOT_PROVED);
    misses.keySet().retainAll(texts);
  }

  public boolean targetReached() {
    return misses.isEmpty();
  }

  /** Records what a truncation of some size achieved. */
  public void solved(int states, double error) {
    errors.merge(states, error, Math::min);
  }

  Summary summary(List<String> assumptions, Optional<Document<?>> certificate) {
    return new Summary(
        assumptions,
        List.copyOf(texts),
        misses.values().stream().min(Comparator.naturalOrder()),
        Collections.unmodifiableSortedMap(new TreeMap<>(errors)),
        certificate);
  }
}
