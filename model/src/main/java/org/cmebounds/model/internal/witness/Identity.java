package org.cmebounds.model.internal.witness;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/**
 * Shows ⟨f⟩ ≥ constant/scale by a function H for which denominator·(scale·f − constant − QH) is, in
 * each mode, a sum of squares times multipliers, plus a polynomial with no negative coefficient.
 *
 * @param modeSpecies the bounded species whose counts tell the modes apart
 */
public record Identity(
    String denominator,
    BigInteger scale,
    BigInteger constant,
    List<String> modeSpecies,
    List<Mode> modes) {
  /**
   * The states at which those species have some counts.
   *
   * @param function the coefficient of each monomial of H there
   */
  public record Mode(
      List<Integer> counts, Map<String, BigInteger> function, List<Squares> squares) {}

  /**
   * The polynomial weight · 2^exponent · Π multipliers · bᵀLLᵀb, for the monomials b of the basis
   * and the factor L.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Squares(
      BigInteger weight,
      int exponent,
      List<String> multipliers,
      List<String> basis,
      BigInteger[][] factor) {}
}
