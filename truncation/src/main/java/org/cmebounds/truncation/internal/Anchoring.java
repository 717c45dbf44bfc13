package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.Sum;
import org.cmebounds.verifier.internal.chain.Table;

/**
 * Chooses the anchors and the arithmetic, so that an excursion has few enough jumps for its
 * rounding errors to stay small. One anchor at the likeliest state serves most chains. One that
 * switches very rarely gets an anchor in each mode, and a stiff one gets wide numbers.
 */
final class Anchoring {
  private static final double PLAIN_JUMPS = 1e11;
  private static final double WIDE_JUMPS = 1e15;

  /** Further anchors are kept only if they shorten the excursions by this factor. */
  private static final double WORTHWHILE = 1e4;

  private static final int MAX_ANCHORS = 8;
  private static final int MAX_MOVES = 4;

  /** An anchor moves to a state that is visited so many times more often. */
  private static final double BUSIER = 8;

  private static final int MAX_STEPS = 1_000_000;

  /** Plain numbers are too small for the flux between anchors below this share of their rates. */
  private static final double LOST = 1e-100;

  /** Gives the time from each state until an anchor is reached, by way of the outside too. */
  private final Function<Excursions, Table> timeHome;

  Anchoring(Function<Excursions, Table> timeHome) {
    this.timeHome = timeHome;
  }

  /** Returns those of some states that a chain has, or else a likely one. */
  static int[] first(Chain chain, List<int[]> hints) {
    int[] known = hints.stream().mapToInt(chain.states()::indexOf).filter(x -> x >= 0).toArray();
    return known.length > 0
        ? known
        : new int[] {walk(chain, Math.max(0, chain.entries().nextSetBit(0)))};
  }

  /** Returns the state that a path visits most, if it stays wherever it would leave. */
  private static int walk(Chain chain, int from) {
    Chain.Edges edges = chain.edges();
    SplittableRandom random = new SplittableRandom(1);
    int[] visits = new int[chain.size()];
    int steps = (int) Math.min(MAX_STEPS, 20L * chain.size() + 100);
    for (int step = 0, node = from;
        step < steps && edges.start()[node] < edges.start()[node + 1];
        step++) {
      double total = 0;
      for (int e = edges.start()[node]; e < edges.start()[node + 1]; e++) {
        total += edges.rate()[e];
      }
      int e = edges.start()[node];
      for (double rest = random.nextDouble() * total;
          e + 1 < edges.start()[node + 1] && rest >= edges.rate()[e]; ) {
        rest -= edges.rate()[e++];
      }
      node = edges.target()[e] < chain.size() ? edges.target()[e] : node;
      visits[node] += step > steps / 4 ? 1 : 0;
    }
    return Tables.argmax(chain.states().size(), x -> visits[x]);
  }

  /** Moves each anchor to the state that its excursions visit most, if that is far more often. */
  static Excursions settled(Excursions start) {
    Excursions current = start;
    for (int move = 0; move < MAX_MOVES; move++) {
      Excursions old = current;
      int[] better =
          IntStream.range(0, old.anchors.length)
              .map(k -> busiest(old, k, BUSIER))
              .distinct()
              .toArray();
      if (Arrays.equals(better, old.anchors)) {
        break;
      }
      current = old.at(better);
    }
    return current;
  }

  /** Returns the state that the k-th anchor's excursions visit most, or else that anchor. */
  static int busiest(Excursions excursions, int k, double factor) {
    Table visits = excursions.from(k);
    // Wide numbers may be beyond the range of doubles.
    int unit = IntStream.range(0, excursions.states()).map(visits::exponent).max().orElse(0);
    int most =
        Tables.argmax(
            excursions.states(),
            x -> Math.scalb(visits.high()[x], visits.exponent(x) - unit) * excursions.totals[x]);
    int anchor = excursions.anchors[k];
    return visits.roughly(most) * excursions.totals[most] > factor * excursions.totals[anchor]
        ? most
        : anchor;
  }

  /**
   * Returns the excursions that the witnesses are to be made of.
   *
   * @param rare whether even the least probabilities need a small relative error
   */
  Excursions choose(Excursions start, boolean rare) {
    Excursions chosen = settled(start);
    if (chosen.hasStalled()) {
      chosen = settled(chosen.eliminated());
    }
    if (chosen.isIterative()) {
      return chosen;
    }
    if (isHard(chosen) && chosen.isSmall()) {
      chosen = settled(chosen.widened());
    }
    if (isHard(chosen)) {
      chosen = withMoreAnchors(chosen);
    }
    return isHard(chosen)
            || (chosen.hasDropped() && (rare || chosen.isSmall() || losesCrossings(chosen)))
        ? chosen.widened()
        : chosen;
  }

  private double jumps(Excursions excursions) {
    double jumps =
        Math.max(excursions.jumps(excursions.time()), excursions.jumps(timeHome.apply(excursions)));
    return Double.isNaN(jumps) ? Double.POSITIVE_INFINITY : jumps;
  }

  private boolean isHard(Excursions excursions) {
    return jumps(excursions) > (excursions.isWide() ? WIDE_JUMPS : PLAIN_JUMPS);
  }

  private Excursions withMoreAnchors(Excursions few) {
    Excursions more = few;
    for (int count = few.anchors.length;
        count < Math.min(MAX_ANCHORS, few.states()) && isHard(more);
        count++) {
      Excursions old = more;
      double[] time = old.time().high();
      double[] home = timeHome.apply(old).high();
      int farthest =
          Tables.argmax(
              old.states(),
              x -> Double.isNaN(time[x]) ? Double.MAX_VALUE : Math.max(time[x], home[x]));
      int mode = walk(old.chain, farthest);
      int added = old.stops.get(mode) ? farthest : mode;
      more =
          settled(
              old.at(
                  IntStream.concat(Arrays.stream(old.anchors), IntStream.of(added))
                      .distinct()
                      .toArray()));
    }
    return jumps(more) < jumps(few) / WORTHWHILE ? more : few;
  }

  private static boolean losesCrossings(Excursions excursions) {
    int[] anchors = excursions.anchors;
    return anchors.length > 1
        && IntStream.range(0, anchors.length)
            .anyMatch(
                k ->
                    Arrays.stream(anchors)
                        .filter(z -> z != anchors[k])
                        .allMatch(
                            z ->
                                excursions.chain.inflow(new Sum(), excursions.from(k), z, 0).high()
                                    < LOST * excursions.totals[anchors[k]]));
  }
}
