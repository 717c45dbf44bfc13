package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.Table;
import org.cmebounds.verifier.internal.truncation.Part;

/**
 * Proposes the witnesses that are measures on the nodes, each with the margin that its check needs.
 */
final class Measures {
  private static final int MAX_REFINEMENTS = 3;

  /** Doubles would not show a smaller error in a probability. */
  private static final double FINEST = 1e-17;

  /** The upper error is about the entries that share a measure, times the error. */
  private static final int ENTRIES_IN_MEASURE = 400;

  /**
   * More may share one that is cut early, since the way in is short beside the time until an
   * anchor.
   */
  private static final int ENTRIES_BEFORE_CUTS = 12_000;

  private static final int MAX_MEASURES = 32;

  /** A small truncation has more measures, up to this many numbers in all. */
  private static final int CHEAP_NUMBERS = 500_000;

  private final Excursions excursions;
  private final Chain chain;

  Measures(Excursions excursions) {
    this.excursions = excursions;
    this.chain = excursions.chain;
  }

  /**
   * Returns the excursions from the k-th anchor.
   *
   * @param accuracy the share of their time that the radius may come to
   * @param caution a factor on the margins
   */
  Part.Enclosure fromAnchor(int k, double accuracy, double caution) {
    return enclose(excursions.from(k), -1, accuracy, caution);
  }

  /** Returns the excursion from an entry. */
  Part.Enclosure fromEntry(int entry, double accuracy) {
    return enclose(
        excursions.occupy(Table.of(Tables.of(chain.size(), x -> x == entry ? 1 : 0)), 0),
        entry,
        accuracy,
        1);
  }

  /** Refines a solution against its residual in double-double, and covers what is left of that. */
  private Part.Enclosure enclose(Table first, int source, double accuracy, double caution) {
    Table centre = first;
    double[][] residual = residual(centre, source);
    double allowed =
        Math.max(FINEST, accuracy) * Arrays.stream(first.high(), 0, excursions.states()).sum();
    for (int pass = 0; pass < MAX_REFINEMENTS && !excursions.isWide(); pass++) {
      double excess = radius(residual[1]) / allowed;
      if (!(excess > 1)) {
        break;
      }
      Table step =
          excursions.occupy(
              Table.of(residual[0]), Tables.largest(residual[0]) * Math.max(1e-10, 0.1 / excess));
      centre = Tables.combine(chain.size(), true, new double[] {1, 1}, centre, step);
      residual = residual(centre, source);
    }
    double[] size = residual[1];
    double[] values = centre.high();
    double worst = Tables.largest(size);
    // The radius is rounded too, which a smooth term must cover where the residual is small by
    // luck.
    double smooth = caution * (centre.low().length == 0 ? 0x1p-54 : 0x1p-98);
    double floor = excursions.isWide() ? 0 : caution * excursions.floor() * worst;
    double[] side =
        Tables.of(
            size.length,
            x ->
                excursions.isIterative()
                    ? 2 * worst
                    : 2 * size[x] + smooth * excursions.totals[x] * Math.abs(values[x]) + floor);
    return new Part.Enclosure(
        centre, excursions.occupy(new Table(side, new double[0], centre.exponent()), worst / 2));
  }

  /** Returns about the time that the radius for some residuals comes to. */
  private double radius(double[] residuals) {
    double[] time = excursions.time().high();
    return excursions.isIterative()
        ? 2 * Tables.largest(residuals) * Arrays.stream(time).sum()
        : 2 * IntStream.range(0, time.length).mapToDouble(x -> residuals[x] * time[x]).sum();
  }

  /** Returns each node's residual, and a bound on its size, in the units of the measure. */
  private double[][] residual(Table measure, int source) {
    double[][] residual = new double[2][chain.size()];
    Chain.forEach(
        chain.size(),
        (sum, x) -> {
          if (!excursions.stops.get(x)) {
            chain
                .balance(sum, measure, x, measure.exponent(x))
                .add(x == source ? Math.scalb(1.0, -measure.exponent(x)) : 0);
            residual[0][x] = sum.high();
            residual[1][x] = Math.max(sum.above(), -sum.below());
          }
        });
    return residual;
  }

  /**
   * Returns measures that cover the paths from the entries.
   *
   * @param turnover about the flux of the remainder into the anchors, over its mass
   * @param estimate about the stationary law
   */
  Part.Spread spread(double turnover, double[] estimate) {
    // A small charge for time gives a cost even to an entry from which no path leads to an anchor.
    double charge =
        Math.max(
            0.1 * turnover, 1e3 * excursions.noise() / Tables.largest(excursions.time().high()));
    Table escape =
        Tables.combine(
            chain.size(),
            excursions.isWide(),
            new double[] {1, Double.isFinite(charge) ? -charge : 0},
            excursions.escape(),
            excursions.time());
    IntToDoubleFunction need = b -> 1.02 / (1 - escape.high()[b] - escape.low(b));
    int[] entries = chain.entries().stream().filter(b -> !excursions.stops.get(b)).toArray();
    return new Part.Spread(
        Tables.combine(excursions.states(), excursions.isWide(), new double[] {1}, escape),
        excursions.isIterative()
            ? throughFewStates(entries, need, estimate)
            : List.of(inGroups(entries, need)));
  }

  private List<Table> inGroups(int[] entries, IntToDoubleFunction need) {
    int needed = Math.min(MAX_MEASURES, 1 + entries.length / ENTRIES_IN_MEASURE);
    int count = Math.min(entries.length, Math.max(needed, CHEAP_NUMBERS / chain.size()));
    List<Table> plain =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(group -> sources(group(entries, group, count), need, 0))
            .map(side -> excursions.occupy(side, 0))
            .toList();
    // A margin for coarser values adds about a hundredth, and they take less room in a file.
    double jumps = Tables.largest(excursions.time().high()) * Tables.largest(excursions.totals);
    double noise = Math.max(excursions.noise(), 0.01 / (count * (1 + jumps)));
    double[] sizes =
        Tables.of(
            chain.size(),
            x ->
                noise * excursions.totals[x] * plain.stream().mapToDouble(t -> t.roughly(x)).sum());
    double floor = excursions.floor() * Tables.largest(sizes) / noise;
    Table margin = excursions.occupy(Table.of(Tables.of(sizes.length, x -> sizes[x] + floor)), 0);
    return plain.stream()
        .map(t -> Tables.combine(chain.size(), excursions.isWide(), new double[] {1, 1}, t, margin))
        .map(t -> excursions.isWide() ? t : Tables.shortened(t, noise / 8))
        .toList();
  }

  /**
   * Each path wanders for long among the likely states, and one measure would count that time once
   * for each entry. Cutting the paths at a few of those states counts it once for each of them.
   */
  private List<List<Table>> throughFewStates(
      int[] entries, IntToDoubleFunction need, double[] estimate) {
    double[] cumulative = Arrays.copyOf(estimate, excursions.states());
    Arrays.parallelPrefix(cumulative, Double::sum);
    int[] cuts =
        new SplittableRandom(1)
            .doubles((long) Math.sqrt(entries.length))
            .mapToInt(
                u ->
                    Math.min(
                        cumulative.length - 1, Math.abs(Arrays.binarySearch(cumulative, u) + 1)))
            .filter(x -> !excursions.stops.get(x))
            .distinct()
            .toArray();
    Excursions cut =
        excursions.iterating(
            IntStream.concat(Arrays.stream(excursions.anchors), Arrays.stream(cuts)).toArray());
    int count = 1 + entries.length / ENTRIES_BEFORE_CUTS;
    List<Table> measures =
        IntStream.rangeClosed(0, count)
            .parallel()
            .mapToObj(
                k ->
                    k < count
                        ? covering(cut, group(entries, k, count), need)
                        : covering(excursions, cuts, need))
            .toList();
    return List.of(measures.subList(0, count), measures.subList(count, count + 1));
  }

  /** An iteration errs as much in every equation, so its margin is the same at every node. */
  private Table covering(Excursions stopped, int[] nodes, IntToDoubleFunction need) {
    double margin = 0.1 * Math.max(1, nodes.length) / chain.size();
    return stopped.occupy(sources(nodes, need, margin), margin / 2);
  }

  private static int[] group(int[] entries, int group, int count) {
    return IntStream.range(0, entries.length)
        .filter(k -> k % count == group)
        .map(k -> entries[k])
        .toArray();
  }

  private Table sources(int[] nodes, IntToDoubleFunction need, double elsewhere) {
    double[] side = Tables.of(chain.size(), x -> elsewhere);
    Arrays.stream(nodes).forEach(b -> side[b] += need.applyAsDouble(b));
    return Table.of(side);
  }
}
