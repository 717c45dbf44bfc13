package org.cmebounds.truncation.internal.elimination;

import java.math.BigDecimal;
import java.math.MathContext;
import org.cmebounds.model.internal.algebra.Rounding;

/**
 * Double-double numbers with a separate exponent, for chains whose probabilities span more than
 * doubles can, and for tolerances below the rounding of doubles. The triple (h, l, e) stands for (h
 * + l)·2^(256e), with h zero or in [2^−128, 2^128), and |l| at most a rounding of h.
 *
 * <p>With u = 2^−53, the formulas err by less than 16u² (Joldes, Muller and Popescu, "Tight and
 * rigorous error bounds for basic building blocks of double-word arithmetic", 2017; no sum here
 * cancels). The unit of 2^−78 also covers a plain sum of 2^24 terms, and a term or a low part that
 * is lost far below its sum.
 */
final class WideArithmetic implements Arithmetic {
  private static final int STEP_BITS = 256;
  private static final double STEP = 0x1p256;
  private static final double INVERSE_STEP = 0x1p-256;
  private static final double SMALL = 0x1p-128;
  private static final double LARGE = 0x1p128;
  private static final double DIGITS_IN_STEP = STEP_BITS * Math.log10(2);
  private static final MathContext DECIMAL = new MathContext(36);
  private static final double SPLITTER = 0x1p27 + 1;

  @Override
  public int width() {
    return 3;
  }

  @Override
  public double unit() {
    return 0x1p-78;
  }

  @Override
  public boolean hasDropped() {
    return false;
  }

  @Override
  public void add(double[] target, int i, double value, double correction) {
    accumulate(target, i, value, correction, 0);
  }

  @Override
  public void add(double[] target, int i, double[] source, int j) {
    accumulate(target, i, source[3 * j], source[3 * j + 1], source[3 * j + 2]);
  }

  @Override
  public void addScaled(
      double[] target, double[] factors, int k, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      addProduct(target, i, factors, k, source, i);
    }
  }

  @Override
  public void addDot(double[] row, int i, double[] factors) {
    for (int j = 1; j < i; j++) {
      addProduct(row, i, factors, j, row, j);
    }
  }

  private static void addProduct(double[] target, int i, double[] a, int j, double[] b, int k) {
    double product = a[3 * j] * b[3 * k];
    double cross = a[3 * j] * b[3 * k + 1] + a[3 * j + 1] * b[3 * k];
    accumulate(
        target,
        i,
        product,
        productError(a[3 * j], b[3 * k], product) + cross,
        a[3 * j + 2] + b[3 * k + 2]);
  }

  @Override
  public void divide(double[] row, int from, int to, double[] divisors, int k) {
    double high = divisors[3 * k];
    for (int i = from; i < to; i++) {
      double quotient = row[3 * i] / high;
      double back = quotient * high;
      double rest =
          (row[3 * i] - back - productError(quotient, high, back))
              + (row[3 * i + 1] - quotient * divisors[3 * k + 1]);
      row[3 * i] = 0;
      accumulate(row, i, quotient, rest / high, row[3 * i + 2] - divisors[3 * k + 2]);
    }
  }

  @Override
  public void sum(double[] row, int length, double[] target, int k) {
    for (int i = 0; i < length; i++) {
      add(target, k, row, i);
    }
    if (isZero(target, k)) {
      throw new IllegalArgumentException("a node cannot reach the exit");
    }
  }

  @Override
  public void tidy(double[] row, int from, int to) {}

  @Override
  public double ratio(double[] a, int i, double[] b, int j) {
    double steps = Math.max(-8, Math.min(8, a[3 * i + 2] - b[3 * j + 2]));
    return a[3 * i] == 0
        ? 0
        : Math.max(Double.MIN_NORMAL, Math.scalb(a[3 * i] / b[3 * j], STEP_BITS * (int) steps));
  }

  /** Adds a decimal that is not negative to an entry, to about 31 digits. */
  static void add(double[] target, int i, BigDecimal value) {
    int steps = (int) Math.round((value.precision() - (double) value.scale()) / DIGITS_IN_STEP);
    BigDecimal scaled = value.multiply(step(-steps), DECIMAL);
    double high = scaled.doubleValue();
    accumulate(target, i, high, scaled.subtract(new BigDecimal(high)).doubleValue(), steps);
  }

  /** Returns an entry as a decimal. */
  static BigDecimal decimal(double[] row, int i) {
    return row[3 * i] == 0
        ? BigDecimal.ZERO
        : new BigDecimal(row[3 * i])
            .add(new BigDecimal(row[3 * i + 1]), DECIMAL)
            .multiply(step((int) row[3 * i + 2]), DECIMAL);
  }

  private static BigDecimal step(int steps) {
    return new BigDecimal(STEP).pow(steps, DECIMAL);
  }

  /** Returns a·b − product exactly, by Dekker's splitting. */
  private static double productError(double a, double b, double product) {
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }

  /** Adds (value + correction)·2^(256·steps) to an entry. */
  private static void accumulate(
      double[] target, int i, double value, double correction, double steps) {
    if (value == 0) {
      return;
    }
    double high = value;
    double low = correction;
    double exponent = steps;
    for (; high >= LARGE; exponent++) {
      high *= INVERSE_STEP;
      low *= INVERSE_STEP;
    }
    for (; high < SMALL; exponent--) {
      high *= STEP;
      low *= STEP;
    }
    double gap = target[3 * i + 2] - exponent;
    if (target[3 * i] != 0 && gap >= -1) {
      if (gap > 1) {
        return;
      }
      double oldScale = gap < 0 ? INVERSE_STEP : 1;
      double newScale = gap > 0 ? INVERSE_STEP : 1;
      double sum = oldScale * target[3 * i] + newScale * high;
      low =
          Rounding.sumError(oldScale * target[3 * i], newScale * high, sum)
              + (oldScale * target[3 * i + 1] + newScale * low);
      high = sum;
      exponent += Math.max(0, gap);
    }
    double total = high + low;
    double scale = total >= LARGE ? INVERSE_STEP : total < SMALL ? STEP : 1;
    target[3 * i] = scale * total;
    target[3 * i + 1] = scale * (low - (total - high));
    target[3 * i + 2] = exponent + Math.signum(1 - scale);
  }
}
