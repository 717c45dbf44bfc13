package org.cmebounds.model.internal.algebra;

import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Contradiction;

/** Outward-rounded arithmetic on intervals. Finite ends are combined exactly and rounded once. */
public final class Intervals {
  public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  private Intervals() {}

  public static Interval of(Rational value) {
    return new Interval(value.roundDown(), value.roundUp());
  }

  public static Interval point(double value) {
    return new Interval(value, value);
  }

  public static boolean isFinite(Interval a) {
    return Double.isFinite(a.lower()) && Double.isFinite(a.upper());
  }

  /** Returns the width relative to the larger end, or infinity. */
  public static double relativeWidth(Interval a) {
    double width = a.width();
    return width == 0 || Double.isInfinite(width)
        ? width
        : Rounding.divideUp(width, Math.max(Math.abs(a.lower()), Math.abs(a.upper())));
  }

  /** Returns the common part of two enclosures of one value, or reports that there is no value. */
  public static Interval intersect(Interval a, Interval b) {
    return between(Math.max(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
  }

  /** Returns the least interval that holds both. */
  public static Interval hull(Interval a, Interval b) {
    return new Interval(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
  }

  /** Returns the interval between two proved bounds, or reports that there is no value. */
  public static Interval between(double lower, double upper) {
    if (lower > upper) {
      throw new Contradiction("a proved lower bound exceeds a proved upper bound");
    }
    return new Interval(lower, upper);
  }

  public static Interval negate(Interval a) {
    return new Interval(-a.upper(), -a.lower());
  }

  public static Interval add(Interval a, Interval b) {
    return new Interval(
        Rounding.addDown(a.lower(), b.lower()), Rounding.addUp(a.upper(), b.upper()));
  }

  public static Interval subtract(Interval a, Interval b) {
    return add(a, negate(b));
  }

  public static Interval multiply(Interval a, Interval b) {
    return new Interval(-greatestProduct(negate(a), b), greatestProduct(a, b));
  }

  public static Interval square(Interval a) {
    double least = a.contains(0) ? 0 : Math.min(Math.abs(a.lower()), Math.abs(a.upper()));
    return new Interval(-productUp(-least, least), greatestProduct(a, a));
  }

  /** Returns a/b, given that the true b is positive although its lower end may not be. */
  public static Interval divideByPositive(Interval a, Interval b) {
    if (b.upper() <= 0) {
      return Interval.ALL;
    }
    return new Interval(-quotientUp(-a.lower(), b), quotientUp(a.upper(), b));
  }

  /** Returns the square root, given that the true value is not negative. */
  public static Interval sqrt(Interval a) {
    double lower = Math.sqrt(Math.max(0, a.lower()));
    double upper = Math.sqrt(Math.max(0, a.upper()));
    return new Interval(
        productUp(lower, lower) <= Math.max(0, a.lower()) ? lower : Math.nextDown(lower),
        -productUp(-upper, upper) >= a.upper() ? upper : Math.nextUp(upper));
  }

  private static double quotientUp(double a, Interval b) {
    double divisor = a > 0 ? b.lower() : b.upper();
    if (a == 0 || Double.isInfinite(divisor)) {
      return 0;
    }
    return divisor <= 0 || Double.isInfinite(a)
        ? Double.POSITIVE_INFINITY
        : Rational.from(a).divide(Rational.from(divisor)).roundUp();
  }

  private static double greatestProduct(Interval a, Interval b) {
    return Math.max(
        Math.max(productUp(a.lower(), b.lower()), productUp(a.lower(), b.upper())),
        Math.max(productUp(a.upper(), b.lower()), productUp(a.upper(), b.upper())));
  }

  private static double productUp(double a, double b) {
    return Double.isFinite(a) && Double.isFinite(b)
        ? Rational.from(a).multiply(Rational.from(b)).roundUp()
        : Rounding.multiplyUp(a, b);
  }
}
