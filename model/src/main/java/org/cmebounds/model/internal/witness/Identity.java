package org.cmebounds.model.internal.witness;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Shows ⟨f⟩ ≥ constant/scale by a function H for which denominator·(scale·f − constant − QH) is, in
 * each mode, a sum of squares times multipliers, plus a polynomial with no negative coefficient.
 *
 * @param modeSpecies the species whose counts tell the modes apart
 * @param cuts for each of those, the counts at which its ranges begin. With them the identity is
 *     <em>local</em>: a mode is a cell, and squares have denominators of their own. Without them it
 *     is <em>plain</em>, and a mode has one count of each.
 */
public record Identity(
    String denominator,
    BigInteger scale,
    BigInteger constant,
    List<String> modeSpecies,
    List<Mode> modes,
    Optional<List<List<Integer>>> cuts) {
  /** Returns a plain identity. */
  public Identity(
      String denominator,
      BigInteger scale,
      BigInteger constant,
      List<String> modeSpecies,
      List<Mode> modes) {
    this(denominator, scale, constant, modeSpecies, modes, Optional.empty());
  }

  /**
   * The states at which those species have some counts, or lie in the ranges that begin there.
   *
   * @param function the coefficient of each monomial of H there
   * @param reserve further squares of a local identity, which outweigh the rounding of constants
   */
  public record Mode(
      List<Integer> counts,
      Map<String, BigInteger> function,
      List<Squares> squares,
      Optional<List<Squares>> reserve) {}

  /**
   * The polynomial weight · 2^exponent · Π multipliers · bᵀLLᵀb, for the monomials b of the basis
   * and the factor L.
   *
   * @param over what it is divided by, in a local identity
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Squares(
      BigInteger weight,
      int exponent,
      List<String> multipliers,
      List<String> basis,
      BigInteger[][] factor,
      Optional<String> over) {}
}
