package org.cmebounds.stability.internal.spline;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.formula.BoxEvaluator;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * The linear forms that get a curve: each independent species, and the totals that fast reactions
 * leave unchanged, such as P + 2D for a dimer. Only a function of such a total does not feel them.
 */
final class Forms {
  private static final int MAX_ROWS = 200;
  private static final int MAX_COEFFICIENT = 1000;

  private Forms() {}

  static List<int[]> of(ReactionNetwork network) {
    StateSpace space = network.space();
    List<int[]> units =
        Arrays.stream(space.independent())
            .mapToObj(i -> IntStream.range(0, space.species()).map(k -> k == i ? 1 : 0).toArray())
            .toList();
    List<Channel> channels = network.channels();
    List<Channel> nonlinear = channels.stream().filter(c -> isNonlinear(c, space)).toList();
    List<Channel> reversible =
        channels.stream()
            .filter(c -> Arrays.stream(c.change()).filter(change -> change != 0).count() > 1)
            .filter(c -> channels.stream().anyMatch(other -> undoes(other, c)))
            .toList();
    List<int[]> forms = new ArrayList<>(units);
    Stream.concat(Stream.of(reversible, nonlinear), nonlinear.stream().map(List::of))
        .flatMap(fast -> unchanged(units, fast).stream())
        .forEach(
            total -> {
              if (forms.size() < 2 * units.size() + 1
                  && forms.stream().noneMatch(form -> Arrays.equals(form, total))) {
                forms.add(total);
              }
            });
    return forms;
  }

  /** Whether the rate has a product of counts, by how it grows when all do. */
  private static boolean isNonlinear(Channel channel, StateSpace space) {
    BoxEvaluator rate = new BoxEvaluator(channel.rate());
    DoubleUnaryOperator at =
        count -> {
          double[] point = new double[space.species()];
          Arrays.setAll(point, i -> Math.min(count, (double) space.max(i)));
          return rate.on(point, point).upper();
        };
    return at.applyAsDouble(0x1p14) > 0x1p5 * at.applyAsDouble(0x1p10);
  }

  private static boolean undoes(Channel a, Channel b) {
    return IntStream.range(0, a.change().length).allMatch(i -> a.change()[i] == -b.change()[i]);
  }

  /** Returns the least sums of some forms that no channel changes, by Farkas's algorithm. */
  private static List<int[]> unchanged(List<int[]> forms, List<Channel> channels) {
    List<int[]> rows = forms;
    for (Channel channel : channels) {
      List<int[]> next = new ArrayList<>();
      rows.stream().filter(row -> dot(row, channel.change()) == 0).forEach(next::add);
      for (int[] a : rows) {
        for (int[] b : rows) {
          long up = dot(a, channel.change());
          long down = -dot(b, channel.change());
          if (up > 0 && down > 0 && next.size() < MAX_ROWS) {
            combined(a, down, b, up)
                .filter(sum -> next.stream().noneMatch(row -> isWithin(row, sum)))
                .ifPresent(next::add);
          }
        }
      }
      rows = next;
    }
    return rows;
  }

  private static Optional<int[]> combined(int[] a, long times, int[] b, long otherTimes) {
    long[] sum =
        IntStream.range(0, a.length).mapToLong(i -> times * a[i] + otherTimes * b[i]).toArray();
    long common =
        Arrays.stream(sum)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .longValue();
    return Arrays.stream(sum).allMatch(c -> c / common <= MAX_COEFFICIENT)
        ? Optional.of(Arrays.stream(sum).mapToInt(c -> (int) (c / common)).toArray())
        : Optional.empty();
  }

  private static boolean isWithin(int[] a, int[] b) {
    return IntStream.range(0, a.length).allMatch(i -> a[i] == 0 || b[i] != 0);
  }

  static long dot(int[] form, int[] counts) {
    return IntStream.range(0, form.length).mapToLong(i -> (long) form[i] * counts[i]).sum();
  }
}
