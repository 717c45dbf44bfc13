package org.cmebounds.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Something to ask of a network with the species A, B and so on.
 *
 * @param value gives its value under a measure, or nothing where it may divide by zero
 */
record Quantity(String text, boolean polynomial, Function<Measure, Optional<Truth>> value) {
  /** Returns quantities of each form, about the first and the second species. */
  static List<Quantity> about(int species) {
    int other = Math.min(1, species - 1);
    Shape x = Shape.power(1);
    List<Quantity> all = new ArrayList<>();
    all.add(average(true, Map.of(0, x)));
    all.add(average(true, Map.of(other, Shape.power(2))));
    all.add(average(true, Map.of(0, Shape.power(3))));
    all.add(polynomial("3*A - A^2", m -> moment(m, 1).times(Truth.of(3)).minus(moment(m, 2))));
    all.add(polynomial("variance(A)", Quantity::variance));
    all.add(new Quantity("cv(A)", true, m -> quotient(variance(m).sqrt(), moment(m, 1))));
    all.add(new Quantity("skewness(A)", true, Quantity::skewness));
    all.add(average(false, Map.of(0, Shape.atLeast(3))));
    all.add(average(false, Map.of(other, Shape.exactly(1))));
    all.add(average(false, Map.of(0, x.times(Shape.atLeast(2)))));
    all.add(average(false, Map.of(other, Shape.RECIPROCAL)));
    if (species > 1) {
      all.add(sumOfSquares(species));
      all.add(average(true, Map.of(0, x, 1, x)));
      all.add(
          polynomial(
              "covariance(A, B)",
              m ->
                  m.average(Map.of(0, x, 1, x))
                      .minus(moment(m, 1).times(m.average(Map.of(1, x))))));
      all.add(average(false, Map.of(0, x, 1, Shape.RECIPROCAL)));
      all.add(average(false, Map.of(0, Shape.atLeast(1), 1, Shape.exactly(0))));
    }
    return all;
  }

  private static Quantity sumOfSquares(int species) {
    Shape square = Shape.power(2);
    return polynomial(
        IntStream.range(0, species).mapToObj(square::text).collect(Collectors.joining(" + ")),
        m ->
            IntStream.range(0, species)
                .mapToObj(i -> m.average(Map.of(i, square)))
                .reduce(Truth.ZERO, Truth::plus));
  }

  private static Quantity average(boolean polynomial, Map<Integer, Shape> factors) {
    StringJoiner text = new StringJoiner("*");
    new TreeMap<>(factors).forEach((species, shape) -> text.add(shape.text(species)));
    return new Quantity(text.toString(), polynomial, m -> Optional.of(m.average(factors)));
  }

  private static Quantity polynomial(String text, Function<Measure, Truth> value) {
    return new Quantity(text, true, value.andThen(Optional::of));
  }

  private static Truth moment(Measure measure, int power) {
    return measure.average(Map.of(0, Shape.power(power)));
  }

  private static Truth variance(Measure measure) {
    return moment(measure, 2).minus(moment(measure, 1).pow(2));
  }

  private static Optional<Truth> skewness(Measure measure) {
    Truth mean = moment(measure, 1);
    Truth third =
        moment(measure, 3)
            .plus(mean.pow(3).times(Truth.of(2)))
            .minus(moment(measure, 2).times(mean).times(Truth.of(3)));
    return quotient(third, variance(measure).sqrt().pow(3));
  }

  private static Optional<Truth> quotient(Truth top, Truth bottom) {
    return Optional.of(bottom).filter(Truth::isPositive).map(top::over);
  }
}
