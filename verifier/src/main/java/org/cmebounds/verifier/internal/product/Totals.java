package org.cmebounds.verifier.internal.product;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/**
 * Conserved totals, with the proof that all states which share them with the start are connected.
 * Reactions count as links in both directions, as they are in a balanced network.
 *
 * <p>A link between one molecule and a complex without it lets each state turn that species into
 * the complex, so the species is rewritten everywhere. A species that no remaining link changes has
 * its count from the start, so it is cancelled from links that need no more. If the links that are
 * left share no species, each moves freely along a line of its own.
 */
public final class Totals {
  private static final long MAX_WEIGHT = 1 << 16;

  /** The sum of the counts times their weights has a value. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Total(long[] weights, long value) {}

  private final int n;
  private final long[] origin;

  /** What one molecule of each species has been rewritten as. */
  private final long[][] images;

  /** The two sides of each link. */
  private final List<long[][]> links = new ArrayList<>();

  private Totals(Complexes network, int[] start) {
    n = start.length;
    origin = StateSpace.widen(start);
    images = new long[n][n];
    IntStream.range(0, n).forEach(i -> images[i][i] = 1);
    IntFunction<long[]> side =
        index -> network.complexes().get(index).stream().mapToLong(count -> count).toArray();
    network
        .reactions()
        .forEach(r -> links.add(new long[][] {side.apply(r.from()), side.apply(r.to())}));
  }

  /** Throws {@link Refusal} if that is not shown or, with no start, if there is any total. */
  public static List<Total> of(Complexes network, StateSpace space) {
    Totals totals = new Totals(network, space.origin());
    do {
      totals.links.removeIf(link -> Arrays.equals(link[0], link[1]));
    } while (totals.rewrite() || totals.cancel());
    List<Total> found = totals.remaining();
    requireConnected(found.isEmpty() || space.start().isPresent());
    return found;
  }

  private static void requireConnected(boolean shown) {
    Refusal.unless(shown, () -> "it is not shown that the states of the sum are one closed class");
  }

  private boolean rewrite() {
    for (long[][] link : links) {
      for (int side = 0; side < 2; side++) {
        long[] single = link[side];
        long[] image = link[1 - side].clone();
        int species = IntStream.range(0, n).filter(i -> single[i] > 0).findFirst().orElse(0);
        if (LongStream.of(single).sum() == 1 && image[species] == 0) {
          Stream.concat(Stream.of(images), links.stream().flatMap(Stream::of))
              .forEach(complex -> replace(complex, species, image));
          return true;
        }
      }
    }
    return false;
  }

  private void replace(long[] complex, int species, long[] image) {
    long count = complex[species];
    complex[species] = 0;
    for (int i = 0; i < n && count > 0; i++) {
      complex[i] += count * image[i];
      requireConnected(complex[i] <= MAX_WEIGHT);
    }
  }

  private boolean cancel() {
    for (int species = 0; species < n; species++) {
      int i = species;
      long needed = links.stream().mapToLong(link -> link[0][i]).max().orElse(0);
      if (needed > 0
          && links.stream().allMatch(link -> link[0][i] == link[1][i])
          && needed <= total(k -> images[k][i]).value()) {
        links.stream().flatMap(Stream::of).forEach(complex -> complex[i] = 0);
        return true;
      }
    }
    return false;
  }

  private List<Total> remaining() {
    List<Total> totals = new ArrayList<>();
    Set<List<Long>> lines = new HashSet<>();
    BitSet used = new BitSet();
    for (long[][] link : links) {
      int[] support = IntStream.range(0, n).filter(i -> link[0][i] + link[1][i] > 0).toArray();
      requireConnected(Arrays.stream(support).allMatch(i -> link[0][i] * link[1][i] == 0));
      int first = support[0];
      long sign = Long.signum(link[1][first] - link[0][first]);
      long[] step =
          IntStream.range(0, n).mapToLong(i -> sign * (link[1][i] - link[0][i])).toArray();
      if (lines.add(LongStream.of(step).boxed().toList())) {
        // With a common divisor, the link would skip points of its line.
        requireConnected(
            Arrays.stream(support).noneMatch(used::get)
                && LongStream.of(step)
                    .mapToObj(BigInteger::valueOf)
                    .reduce(BigInteger.ZERO, BigInteger::gcd)
                    .equals(BigInteger.ONE));
        Arrays.stream(support).forEach(used::set);
        Arrays.stream(support)
            .skip(1)
            .forEach(
                i ->
                    totals.add(
                        total(k -> step[first] * images[k][i] - step[i] * images[k][first])));
      }
    }
    IntStream.range(0, n)
        .filter(i -> images[i][i] == 1 && !used.get(i))
        .forEach(i -> totals.add(total(k -> images[k][i])));
    return totals;
  }

  private Total total(IntToLongFunction weight) {
    long[] weights = IntStream.range(0, n).mapToLong(weight).toArray();
    requireConnected(LongStream.of(weights).allMatch(w -> Math.abs(w) <= MAX_WEIGHT));
    return new Total(
        weights,
        IntStream.range(0, n).mapToLong(i -> weights[i] * origin[i]).reduce(0, Math::addExact));
  }
}
