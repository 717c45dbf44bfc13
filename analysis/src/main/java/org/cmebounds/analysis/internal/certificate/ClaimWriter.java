package org.cmebounds.analysis.internal.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.verifier.internal.DistributionCheck;
import org.cmebounds.verifier.internal.cases.LawBounds;
import org.cmebounds.verifier.internal.file.Claims;

/** Writes bounds as claims, with their numbers rounded outward to decimals. */
public final class ClaimWriter {
  /** Enough digits to tell any two doubles apart. */
  private static final int DIGITS = 17;

  /** More cells than this are packed, since nobody would read them. */
  private static final int MAX_LISTED = 5000;

  private ClaimWriter() {}

  public static Claims ofBounds(List<Claims.Bound> bounds) {
    return new Claims(bounds, Optional.empty(), Optional.empty(), Optional.empty());
  }

  public static Claims ofDistribution(Marginal marginal, LawBounds law, Optional<Boolean> unique) {
    return new Claims(
        List.of(),
        Optional.of(distribution(marginal, law, unique)),
        Optional.empty(),
        Optional.empty());
  }

  public static Claims.Bound bound(
      String of, Interval interval, List<Rational> centres, List<Integer> averages) {
    return new Claims.Bound(
        of,
        below(interval.lower()),
        above(interval.upper()),
        centres.stream().map(Rational::toString).toList(),
        averages);
  }

  public static Claims.Distribution distribution(
      Marginal marginal, LawBounds law, Optional<Boolean> unique) {
    int size = law.cells().size();
    List<Claims.Cell> listed =
        IntStream.range(0, size > MAX_LISTED ? 0 : size)
            .mapToObj(k -> cell(law.cells().get(k), law.cell(k)))
            .toList();
    Optional<Claims.Packed> packed =
        size <= MAX_LISTED
            ? Optional.empty()
            : Optional.of(
                new Claims.Packed(
                    law.cells(),
                    IntStream.range(0, size).mapToDouble(k -> law.cell(k).lower()).toArray(),
                    IntStream.range(0, size).mapToDouble(k -> law.cell(k).upper()).toArray()));
    BigDecimal tail = above(law.tail()).orElseThrow();
    return new Claims.Distribution(
        marginal.expressions(),
        round(DistributionCheck.error(listed, packed), RoundingMode.CEILING),
        round(DistributionCheck.upperError(listed, packed, tail), RoundingMode.CEILING),
        tail,
        unique,
        listed,
        packed);
  }

  public static Claims.Cell cell(int[] counts, Interval probability) {
    return new Claims.Cell(
        counts, below(probability.lower()).orElseThrow(), above(probability.upper()).orElseThrow());
  }

  /** Returns a decimal that is not above a number, if that is finite. */
  public static Optional<BigDecimal> below(double value) {
    return Optional.of(value)
        .filter(Double::isFinite)
        .map(x -> round(new BigDecimal(x), RoundingMode.FLOOR));
  }

  /** Returns one that is not below it. */
  public static Optional<BigDecimal> above(double value) {
    return below(-value).map(BigDecimal::negate);
  }

  private static BigDecimal round(BigDecimal value, RoundingMode mode) {
    BigDecimal rounded = value.round(new MathContext(DIGITS, mode)).stripTrailingZeros();
    return rounded.scale() < 0 && rounded.precision() - rounded.scale() <= DIGITS
        ? rounded.setScale(0)
        : rounded;
  }
}
