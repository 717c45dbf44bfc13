package org.cmebounds.verifier.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/** Distinct vectors of integers in lexicographic order, in one array. It is immutable. */
public final class States {
  private final int width;
  private final int size;
  private final int[] counts;

  /** Takes over the counts of so many vectors, one after another, and checks their order. */
  public States(int size, int[] counts) {
    this.size = size;
    this.width = size == 0 ? 0 : counts.length / size;
    this.counts = counts;
    for (int i = 1; i < size; i++) {
      Refusal.wellFormed(
          Arrays.compare(counts, (i - 1) * width, i * width, counts, i * width, (i + 1) * width)
              < 0,
          "a state is repeated or out of order");
    }
  }

  /** Returns the distinct ones among some vectors of one length. */
  public static States of(Collection<int[]> vectors) {
    int[][] sorted = vectors.toArray(int[][]::new);
    Arrays.parallelSort(sorted, Arrays::compare);
    int width = sorted.length == 0 ? 0 : sorted[0].length;
    int[] counts = new int[Math.multiplyExact(sorted.length, width)];
    int size = 0;
    for (int k = 0; k < sorted.length; k++) {
      if (k == 0 || !Arrays.equals(sorted[k], sorted[k - 1])) {
        System.arraycopy(sorted[k], 0, counts, width * size++, width);
      }
    }
    return new States(size, Arrays.copyOf(counts, width * size));
  }

  public int size() {
    return size;
  }

  /** Returns the length of each vector. */
  public int width() {
    return width;
  }

  public int count(int index, int coordinate) {
    return counts[index * width + coordinate];
  }

  public int[] get(int index) {
    return Arrays.copyOfRange(counts, index * width, (index + 1) * width);
  }

  public Stream<int[]> stream() {
    return IntStream.range(0, size).mapToObj(this::get);
  }

  /** Returns the index of a vector, or −1. */
  public int indexOf(int[] vector) {
    int from = 0;
    for (int to = size; from < to; ) {
      int middle = (from + to) >>> 1;
      int order =
          Arrays.compare(counts, middle * width, (middle + 1) * width, vector, 0, vector.length);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return -1;
  }

  /** Returns the index of each vector plus a change, or −1. Adding it keeps their order. */
  int[] moved(int[] change) {
    int[] targets = new int[size];
    for (int i = 0, j = 0; i < size; i++) {
      while (j < size && compare(j, i, change) < 0) {
        j++;
      }
      targets[i] = j < size && compare(j, i, change) == 0 ? j : -1;
    }
    return targets;
  }

  private long compare(int j, int i, int[] change) {
    long difference = 0;
    for (int k = 0; k < width && difference == 0; k++) {
      difference = (long) count(j, k) - count(i, k) - change[k];
    }
    return difference;
  }

  /** Returns the vectors at some indices, which are in order. */
  public States select(int[] indices) {
    int[] kept = new int[indices.length * width];
    Arrays.setAll(kept, k -> count(indices[k / width], k % width));
    return new States(indices.length, kept);
  }

  public States union(States other) {
    return Arrays.equals(counts, other.counts) && size == other.size
        ? this
        : of(Stream.concat(stream(), other.stream()).toList());
  }

  /** Returns a function by index. One that uses few coordinates is computed once for each value. */
  public <T> IntFunction<T> remembering(IntPredicate uses, Function<int[], T> function) {
    int[] used = IntStream.range(0, width).filter(uses).toArray();
    List<IntSummaryStatistics> ranges = Arrays.stream(used).mapToObj(this::range).toList();
    int[] least = ranges.stream().mapToInt(IntSummaryStatistics::getMin).toArray();
    long[] spans =
        ranges.stream().mapToLong(range -> 1L + range.getMax() - range.getMin()).toArray();
    double values = Arrays.stream(spans).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (values > size / 2.0) {
      return i -> function.apply(get(i));
    }
    List<Optional<T>> known = new ArrayList<>(Collections.nCopies((int) values, Optional.empty()));
    return i -> {
      int key = 0;
      for (int k = 0; k < used.length; k++) {
        key = key * (int) spans[k] + (count(i, used[k]) - least[k]);
      }
      if (known.get(key).isEmpty()) {
        known.set(key, Optional.of(function.apply(get(i))));
      }
      return known.get(key).orElseThrow();
    };
  }

  /** Returns the least and the greatest value of a coordinate. */
  public IntSummaryStatistics range(int coordinate) {
    return IntStream.range(0, size).map(i -> count(i, coordinate)).summaryStatistics();
  }
}
