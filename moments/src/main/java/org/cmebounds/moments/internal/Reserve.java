package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.cmebounds.model.internal.algebra.Rational;

/**
 * What an identity must leave over, if it is to hold for the true constants as well as the rounded
 * ones. The amount depends on H, so a first proof finds it and a second sets it aside.
 */
final class Reserve {
  /** By so many bits the second H may be larger than the first. */
  private static final int HEADROOM = 16;

  private Reserve() {}

  /**
   * Returns a form whose coefficients are powers of two. It allows each monomial up to the degree
   * of H the error that all of H has at the reference.
   *
   * @param function the coefficients of H, by their tags
   */
  static LinearForm of(
      Map<Moment, Rational> function,
      Map<Moment, LinearForm> errors,
      Function<Moment, BigInteger> reference) {
    int degree = function.keySet().stream().mapToInt(m -> m.monomial().degree()).max().orElse(-1);
    Map<Moment, Integer> sizes = new HashMap<>();
    int total = Integer.MIN_VALUE;
    for (Map.Entry<Moment, LinearForm> error : errors.entrySet()) {
      if (error.getKey().monomial().degree() <= degree) {
        int size =
            error.getValue().terms().entrySet().stream()
                .mapToInt(
                    term -> term.getValue().log2() + reference.apply(term.getKey()).bitLength())
                .max()
                .orElseThrow();
        sizes.put(error.getKey(), size);
        Rational c = function.get(error.getKey());
        total = c == null ? total : Math.max(total, size + c.abs().log2());
      }
    }
    LinearForm sum = new LinearForm();
    if (total > Integer.MIN_VALUE) {
      int allowed = total + HEADROOM;
      errors.forEach(
          (tag, error) -> {
            Integer size = sizes.get(tag);
            if (size != null) {
              error.terms().forEach((moment, c) -> sum.add(moment, c.scalb(allowed - size)));
            }
          });
    }
    LinearForm reserve = new LinearForm();
    sum.terms().forEach((moment, c) -> reserve.add(moment, Rational.ONE.scalb(c.log2())));
    return reserve;
  }
}
