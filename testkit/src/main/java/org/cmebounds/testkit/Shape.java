package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A function of one count, with values from 0 to (1 + x)^degree.
 *
 * @param template its text, with # for the species
 */
record Shape(String template, int degree, IntFunction<Truth> value) {
  static final Shape ONE = new Shape("1", 0, x -> Truth.ONE);
  static final Shape RECIPROCAL = new Shape("1/(1 + #)", 0, x -> Truth.of(1, 1L + x));

  static Shape power(int k) {
    return new Shape(k == 1 ? "#" : "#^" + k, k, x -> Truth.of(BigDecimal.valueOf(x).pow(k)));
  }

  /** Returns x(x − 1)…(x − k + 1). */
  static Shape falling(int k) {
    return k == 0
        ? ONE
        : IntStream.range(1, k).mapToObj(power(1)::shifted).reduce(power(1), Shape::times);
  }

  /** Returns x^k/(half + x^k). */
  static Shape rising(int k, int half) {
    Shape power = power(k);
    return new Shape(
        power.template + "/(" + half + " + " + power.template + ")",
        0,
        x -> power.at(x).over(power.at(x).plus(Truth.of(half))));
  }

  /** Returns half/(half + x^k). */
  static Shape repressing(int k, int half) {
    Shape power = power(k);
    return new Shape(
        half + "/(" + half + " + " + power.template + ")",
        0,
        x -> Truth.of(half).over(power.at(x).plus(Truth.of(half))));
  }

  static Shape atLeast(int count) {
    return new Shape("(# >= " + count + ")", 0, x -> x >= count ? Truth.ONE : Truth.ZERO);
  }

  static Shape exactly(int count) {
    return new Shape("(# == " + count + ")", 0, x -> x == count ? Truth.ONE : Truth.ZERO);
  }

  Truth at(int count) {
    return value.apply(count);
  }

  String text(int species) {
    return template.replace("#", Design.letter(species));
  }

  Shape times(Shape other) {
    return new Shape(
        template + "*" + other.template, degree + other.degree, x -> at(x).times(other.at(x)));
  }

  /** Returns f(x − by). Its text is for a product that another factor makes 0 below that count. */
  Shape shifted(int by) {
    return by == 0
        ? this
        : new Shape(
            template.replace("#", "(# - " + by + ")"),
            degree,
            x -> x < by ? Truth.ZERO : at(x - by));
  }
}
