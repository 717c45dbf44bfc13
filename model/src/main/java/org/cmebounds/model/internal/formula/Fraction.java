package org.cmebounds.model.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.space.Cell;

/**
 * A function on a cell, in its coordinates: it is within error/bottom of top/bottom.
 *
 * @param bottom positive on the cell, with coprime integer coefficients
 * @param error zero, unless the function has irrational constants
 */
public record Fraction(Polynomial top, Polynomial bottom, Polynomial error) {
  /** The bits to which constants are rounded. Stored identities are for those values. */
  private static final int BITS = 128;

  /** The greatest relative error in a coefficient of a denominator. */
  private static final Rational DOUBT = Rational.ONE.scalb(-100);

  /** Returns a function, unless the cell leaves its case or the sign of its denominator open. */
  public static Optional<Fraction> of(Piecewise f, Cell cell, Deadline deadline) {
    return f.asRational()
        .or(
            () ->
                f.pieces().stream()
                    .filter(piece -> cell.meets(piece.guards(), deadline))
                    .map(Piecewise.Piece::value)
                    .findFirst())
        .flatMap(value -> exact(value).on(cell, deadline));
  }

  /** Returns the same for a formula, if nothing but its constants is irrational. */
  public static Optional<Fraction> of(Formula f, Cell cell, Deadline deadline) {
    return f.pieces().stream()
        .filter(piece -> conditions(piece).filter(all -> cell.meets(all, deadline)).isPresent())
        .findFirst()
        .flatMap(piece -> rounded(piece.value()))
        .flatMap(value -> value.on(cell, deadline));
  }

  /** Returns the conditions of a piece, if they are rational. */
  public static Optional<List<Piecewise.Guard>> conditions(Formula.Piece piece) {
    List<Piecewise.Guard> guards = new ArrayList<>();
    for (Guard guard : piece.guards()) {
      guard.term().asRational().ifPresent(g -> guards.add(new Piecewise.Guard(g, guard.signs())));
    }
    return guards.size() == piece.guards().size() ? Optional.of(guards) : Optional.empty();
  }

  /** Returns whether a formula has a fraction on each cell that settles its conditions. */
  public static boolean suits(Formula f) {
    return f.pieces().stream()
        .allMatch(piece -> conditions(piece).isPresent() && rounded(piece.value()).isPresent());
  }

  private static Fraction exact(RationalFunction f) {
    return new Fraction(f.numerator(), f.denominator(), Polynomial.constant(f.variables(), 0));
  }

  private Optional<Fraction> on(Cell cell, Deadline deadline) {
    int sign = cell.sign(bottom, deadline);
    if (sign == 0) {
      return Optional.empty();
    }
    Polynomial below = cell.restrict(bottom);
    Rational scale = Rational.of(sign).divide(below.content());
    return Optional.of(
        new Fraction(
            cell.restrict(top).multiply(scale),
            below.multiply(scale),
            cell.restrict(error).multiply(scale).absolute()));
  }

  /**
   * Rounds the constants of N/D. If the coefficients of N move by at most R, and those of D, which
   * have one sign, by a share η ≤ 1/2, then the value moves by at most 2(R + η|N|)/|D|.
   */
  private static Optional<Fraction> rounded(Term term) {
    if (term.atoms().isEmpty()) {
      return term.asRational().map(Fraction::exact);
    }
    if (!term.atoms().stream().allMatch(atom -> atom.argument().isConstant())) {
      return Optional.empty();
    }
    List<Enclosure> constants;
    try {
      constants = term.atoms().stream().map(atom -> enclose(atom, term.species())).toList();
    } catch (Enclosure.TooWide zeroInDisguise) {
      return Optional.empty();
    }
    Rounded top = Rounded.of(term, term.function().numerator(), constants);
    Rounded bottom = Rounded.of(term, term.function().denominator(), constants);
    if (bottom.radius.isZero()) {
      return Optional.of(new Fraction(top.centre, bottom.centre, top.radius));
    }
    Polynomial size = bottom.centre.absolute();
    boolean oneSign = size.equals(bottom.centre) || size.equals(bottom.centre.negate());
    if (!oneSign || !size.multiply(DOUBT).subtract(bottom.radius).hasNoNegativeCoefficient()) {
      return Optional.empty();
    }
    Polynomial error = top.radius.add(top.centre.absolute().multiply(DOUBT));
    return Optional.of(new Fraction(top.centre, bottom.centre, error.add(error)));
  }

  private static Enclosure enclose(Atom atom, int species) {
    TermEvaluator argument = new TermEvaluator(atom.argument());
    return Enclosure.refine(
        bits -> atom.apply(argument.at(new int[species], 4 * bits), 4 * bits).accurate(2 * BITS));
  }

  /** A polynomial with rounded constants, and how far each coefficient may be from the true one. */
  private record Rounded(Polynomial centre, Polynomial radius) {
    static Rounded of(Term term, Polynomial part, List<Enclosure> constants) {
      Polynomial centre = Polynomial.constant(term.species(), 0);
      Polynomial radius = centre;
      for (Map.Entry<Monomial, Polynomial> summand : term.coefficients(part).entrySet()) {
        Rational value = Rational.ONE;
        Enclosure truth = Enclosure.of(Rational.ONE);
        for (int k = 0; k < constants.size(); k++) {
          for (int power = 0; power < summand.getKey().exponent(k); power++) {
            Rational constant = constants.get(k).lower();
            value = value.multiply(constant.isZero() ? constant : Enclosure.down(constant, BITS));
            truth = truth.multiply(constants.get(k));
          }
        }
        Rational gap = truth.upper().subtract(value).max(value.subtract(truth.lower()));
        centre = centre.add(summand.getValue().multiply(value));
        radius = radius.add(summand.getValue().absolute().multiply(gap));
      }
      return new Rounded(centre, radius);
    }
  }
}
