package org.cmebounds.testkit.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the tries of one property found. */
public final class Ledger {
  private static final ThreadLocal<@Nullable Ledger> CURRENT = new ThreadLocal<>();
  private static final String ALL = "all";

  private final Map<String, Row> rows = new TreeMap<>();
  private final Row total = new Row();
  private final Map<String, Double> leastShares = new LinkedHashMap<>();
  private final List<Throwable> failures = new ArrayList<>();
  private Row row = total;

  /** The counts for one kind of network. */
  private static final class Row {
    final Map<String, Integer> counted = new HashMap<>();
    final Map<String, Integer> held = new HashMap<>();
    int tries;

    void count(String label, boolean holds) {
      counted.merge(label, 1, Integer::sum);
      held.merge(label, holds ? 1 : 0, Integer::sum);
    }

    String share(String label) {
      return label + " " + held.getOrDefault(label, 0) + "/" + counted.getOrDefault(label, 0);
    }
  }

  private Ledger() {}

  /** Starts the ledger of the property that this thread runs. */
  static Ledger open() {
    Ledger ledger = new Ledger();
    CURRENT.set(ledger);
    return ledger;
  }

  static void close() {
    CURRENT.remove();
  }

  public static Ledger current() {
    Ledger ledger = CURRENT.get();
    if (ledger == null) {
      throw new IllegalStateException("only a property of a class marked @Campaign has a tally");
    }
    return ledger;
  }

  /** Starts a try, and returns its number from 1. */
  int begin(String kind) {
    row = rows.computeIfAbsent(kind, unused -> new Row());
    row.tries++;
    return ++total.tries;
  }

  public void count(String label, boolean holds, double leastShare) {
    leastShares.put(label, leastShare);
    row.count(label, holds);
    total.count(label, holds);
  }

  void fail(Throwable failure) {
    failures.add(failure);
  }

  List<Throwable> failures() {
    return failures;
  }

  /** Returns a sentence for each label that held too seldom. */
  List<String> shortfalls() {
    List<String> shortfalls = new ArrayList<>();
    leastShares.forEach(
        (label, least) -> {
          if (total.held.getOrDefault(label, 0) < least * total.counted.getOrDefault(label, 0)) {
            shortfalls.add(total.share(label) + " is less than the share " + least);
          }
        });
    return shortfalls;
  }

  /** Returns one line for each kind, and one for all. */
  String table() {
    StringBuilder text = new StringBuilder();
    rows.forEach((kind, counts) -> text.append(line(kind, counts)));
    return text + line(ALL, total);
  }

  private String line(String kind, Row counts) {
    return String.format(
        Locale.ROOT,
        "  %-17s %6d tries  %s%n",
        kind,
        counts.tries,
        leastShares.keySet().stream().map(counts::share).collect(Collectors.joining(", ")));
  }
}
