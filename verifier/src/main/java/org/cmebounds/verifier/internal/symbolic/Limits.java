package org.cmebounds.verifier.internal.symbolic;

import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Spline;

/**
 * The limits on the work that a certificate may ask for. Each is tested before the work is done,
 * and is beyond what the analyses write.
 */
public final class Limits {
  private static final int MAX_DEGREE = 1000;
  private static final double MAX_TERMS = 2e6;
  private static final double MAX_BITS = 1e6;
  private static final double MAX_POINTS = 1e10;
  private static final double MAX_DIGITS = 1e9;

  private static final int MAX_CELLS = 1_000_000;
  private static final double MAX_COUNTS = 2e7;
  private static final int MAX_ANCHORS = 16;
  private static final int MAX_KNOTS = 100_000;
  private static final int MAX_CORE = 20_000_000;
  private static final double MAX_BOXES = 1e9;

  private Limits() {}

  /** Limits a power of a polynomial, counting the terms that it has about a general point. */
  static void checkPower(Polynomial p, int power) {
    double degree = (double) p.degree() * power;
    require(degree <= MAX_DEGREE, "a polynomial of a degree above " + MAX_DEGREE);
    double inBox = 1;
    double inSimplex = 1;
    int used = 0;
    for (int i = 0; i < p.variables(); i++) {
      if (p.degreeIn(i) > 0) {
        inBox *= (double) p.degreeIn(i) * power + 1;
        inSimplex *= (degree + ++used) / used;
      }
    }
    double divisors =
        p.terms().keySet().stream()
            .mapToDouble(
                m ->
                    IntStream.range(0, m.variables())
                        .mapToDouble(i -> m.exponent(i) + 1)
                        .reduce(1, (a, b) -> a * b))
            .sum();
    require(
        Math.min(Math.min(inBox, inSimplex), Math.pow(divisors, power)) <= MAX_TERMS,
        "a polynomial of more than 2,000,000 terms");
    int bits =
        p.terms().values().stream()
            .mapToInt(c -> c.numerator().bitLength() + c.denominator().bitLength())
            .max()
            .orElse(0);
    require((double) bits * power <= MAX_BITS, "numbers of more than 1,000,000 bits");
  }

  /** Limits a power of a number. */
  public static void checkPower(Rational value, int power) {
    double bits = value.numerator().bitLength() + value.denominator().bitLength();
    require(bits * Math.abs(power) <= MAX_BITS, "numbers of more than 1,000,000 bits");
  }

  /** Limits the counts that a product law sums, for all species together. */
  public static void checkWindows(double counts) {
    require(counts <= MAX_COUNTS, "windows of more than 20,000,000 counts");
  }

  /** Limits the points that are looked at to find the states of a truncation. */
  public static void checkSearch(double points) {
    require(points <= MAX_POINTS, "a search among more than 1e10 points");
  }

  /** Limits the digits of all states together. */
  public static void checkDigits(int states, int digits) {
    require((double) states * digits <= MAX_DIGITS, "more than 1e9 digits in a table");
  }

  /** Limits the regions on which a piecewise drift is proved. */
  static void checkCells(int cells) {
    require(cells <= MAX_CELLS, "a drift on more than 1,000,000 regions");
  }

  /** Limits the anchors of a case, since the work on their chain grows with a power. */
  public static void checkAnchors(int anchors) {
    require(anchors <= MAX_ANCHORS, "more than " + MAX_ANCHORS + " anchors");
  }

  private static void require(boolean holds, String work) {
    if (!holds) {
      throw new ModelException(
          "the certificate is past a limit of the checker: it asks for " + work);
    }
  }

  /** Limits the knots of a spline. */
  static void checkSpline(Spline spline) {
    require(
        spline.curves().stream().mapToLong(curve -> 1L + curve.knots().size()).sum() <= MAX_KNOTS,
        "a spline of more than 100,000 knots");
  }

  /** Limits the search for the core of a spline. */
  static void checkCore(long boxes, int states) {
    require(
        boxes <= MAX_BOXES && states <= MAX_CORE,
        "a core of more than 20,000,000 states, or 1e9 boxes");
  }
}
