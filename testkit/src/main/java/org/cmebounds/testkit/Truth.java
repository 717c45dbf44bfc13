package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.cmebounds.model.Interval;

/**
 * A real number, known to lie between two decimals. Arithmetic keeps 50 digits and rounds outward,
 * so the two are far closer together than neighbouring doubles.
 */
public final class Truth {
  static final Truth ZERO = of(0);
  static final Truth ONE = of(1);

  private static final MathContext DOWN = new MathContext(50, RoundingMode.FLOOR);
  private static final MathContext UP = new MathContext(50, RoundingMode.CEILING);

  private final BigDecimal lower;
  private final BigDecimal upper;

  private Truth(BigDecimal lower, BigDecimal upper) {
    this.lower = lower;
    this.upper = upper;
  }

  static Truth of(long value) {
    return of(BigDecimal.valueOf(value));
  }

  static Truth of(BigDecimal value) {
    return new Truth(value, value);
  }

  static Truth of(long numerator, long denominator) {
    return of(numerator).over(of(denominator));
  }

  /** Returns a decimal that is at most the number. */
  public BigDecimal lower() {
    return lower;
  }

  /** Returns a decimal that is at least the number. */
  public BigDecimal upper() {
    return upper;
  }

  /** Returns false if the number is provably outside the bounds. The comparison is exact. */
  public boolean fits(Interval bounds) {
    return compare(bounds.lower(), upper) <= 0 && compare(bounds.upper(), lower) >= 0;
  }

  private static int compare(double bound, BigDecimal value) {
    return Double.isInfinite(bound)
        ? Double.compare(bound, 0)
        : new BigDecimal(bound).compareTo(value);
  }

  boolean isPositive() {
    return lower.signum() > 0;
  }

  boolean isAtMost(Truth other) {
    return upper.compareTo(other.lower) <= 0;
  }

  /** Returns some number between 0 and this one, which is not negative. */
  Truth orLess() {
    return new Truth(BigDecimal.ZERO, upper);
  }

  Truth max(Truth other) {
    return new Truth(lower.max(other.lower), upper.max(other.upper));
  }

  Truth plus(Truth other) {
    return new Truth(lower.add(other.lower, DOWN), upper.add(other.upper, UP));
  }

  Truth minus(Truth other) {
    return plus(other.negate());
  }

  Truth negate() {
    return new Truth(upper.negate(), lower.negate());
  }

  /** Multiplies by a number whose lower end is not negative. */
  Truth times(Truth factor) {
    if (factor.lower.signum() < 0) {
      throw new ArithmeticException("a factor may be negative: " + factor);
    }
    return new Truth(
        lower.multiply(lower.signum() < 0 ? factor.upper : factor.lower, DOWN),
        upper.multiply(upper.signum() < 0 ? factor.lower : factor.upper, UP));
  }

  /** Divides by a positive number. */
  Truth over(Truth divisor) {
    if (!divisor.isPositive()) {
      throw new ArithmeticException("a divisor may not be positive: " + divisor);
    }
    return new Truth(
        lower.divide(lower.signum() < 0 ? divisor.lower : divisor.upper, DOWN),
        upper.divide(upper.signum() < 0 ? divisor.upper : divisor.lower, UP));
  }

  Truth pow(int exponent) {
    return exponent == 0 ? ONE : pow(exponent - 1).times(this);
  }

  /** Returns the root of a number that is known not to be negative. */
  Truth sqrt() {
    return new Truth(lower.max(BigDecimal.ZERO).sqrt(DOWN), upper.sqrt(UP));
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }
}
