package org.cmebounds.analysis.internal.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.moments.internal.Hierarchy;

/** One hierarchy of relaxations: the order that is next, and how fast its own bounds close. */
final class Track {
  static final int MAX_ORDER = 64;
  private static final int PATIENCE = 3;
  private static final double PROGRESS = 0.98;

  private static final double AT_REST = 0.02;

  private record Reached(int order, Interval bounds) {}

  private final Hierarchy hierarchy;
  private final List<Quantity> served;
  private final int first;
  private final Map<Quantity, List<Reached>> history = new HashMap<>();
  private int last;
  private int idle;

  Track(Hierarchy hierarchy, List<Quantity> served, int first) {
    this.hierarchy = hierarchy;
    this.served = served;
    this.first = first;
  }

  Hierarchy hierarchy() {
    return hierarchy;
  }

  List<Quantity> served() {
    return served;
  }

  int first() {
    return first;
  }

  /** Returns the order that is due: the next, or a further one where that costs little more. */
  int next() {
    if (last == 0) {
      return first;
    }
    return last + (hierarchy.size(last + 2) > 2 * hierarchy.size(last) ? 1 : 2 + last / 16 * 2);
  }

  /** Returns the least order that is not solved. */
  int nearest() {
    return last == 0 ? first : last + 1;
  }

  void record(int order, Map<Quantity, Interval> found) {
    boolean narrower = false;
    for (Map.Entry<Quantity, Interval> entry : found.entrySet()) {
      List<Reached> own = history.computeIfAbsent(entry.getKey(), unused -> new ArrayList<>());
      Interval before = own.isEmpty() ? Interval.ALL : own.get(own.size() - 1).bounds;
      Interval now = Intervals.intersect(before, entry.getValue());
      narrower |= now.width() < PROGRESS * before.width();
      if (Intervals.isFinite(now)) {
        own.add(new Reached(order, now));
      }
    }
    idle = narrower ? 0 : idle + 1;
    last = order;
  }

  boolean isStalled() {
    boolean finite = history.values().stream().anyMatch(own -> !own.isEmpty());
    return idle >= (finite ? PATIENCE : 2 * PATIENCE);
  }

  double width(Quantity quantity) {
    return history.getOrDefault(quantity, List.of()).stream()
        .mapToDouble(reached -> reached.bounds.width())
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /**
   * Returns −1 if the last two steps have moved hardly more than the lower side, 1 if the upper, or
   * 0.
   */
  int movingSide(Quantity quantity) {
    if (!hasTrend(quantity)) {
      return 0;
    }
    List<Reached> own = history.getOrDefault(quantity, List.of());
    Interval now = own.get(own.size() - 1).bounds;
    Interval before = own.get(own.size() - 3).bounds;
    double below = now.lower() - before.lower();
    double above = before.upper() - now.upper();
    return above < AT_REST * below ? -1 : below < AT_REST * above ? 1 : 0;
  }

  /** Returns whether enough orders have given finite bounds for a {@link #forecast}. */
  boolean hasTrend(Quantity quantity) {
    return history.getOrDefault(quantity, List.of()).size() >= 3;
  }

  /**
   * Returns the width at an order, if it goes on shrinking as over the last two steps. Odd and even
   * orders gain unevenly, so one step says little.
   */
  double forecast(Quantity quantity, int order) {
    List<Reached> own = history.getOrDefault(quantity, List.of());
    Reached now = own.get(own.size() - 1);
    Reached before = own.get(own.size() - 3);
    double steps = (double) (order - now.order) / (now.order - before.order);
    return now.bounds.width() * Math.pow(now.bounds.width() / before.bounds.width(), steps);
  }

  /** Returns the highest order up to a size, which is at least the one given. */
  int highest(int order, double size) {
    int highest = order;
    while (highest < MAX_ORDER && hierarchy.size(highest + 1) <= size) {
      highest++;
    }
    return highest;
  }
}
