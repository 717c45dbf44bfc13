package org.cmebounds.model.internal.formula;

import java.util.List;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;

/**
 * Encloses the values of a formula on a box of counts, in doubles that are rounded outward. A box
 * may have infinite upper ends. Points at which the formula is undefined are passed over.
 */
public final class BoxEvaluator {
  private record Test(TermRange term, int least, int most) {
    boolean mayHold(double[] lower, double[] upper) {
      Interval value = term.on(lower, upper);
      return Math.signum(value.lower()) <= most && Math.signum(value.upper()) >= least;
    }
  }

  private record Piece(List<Test> tests, TermRange value) {}

  private final List<Piece> pieces;

  public BoxEvaluator(Formula formula) {
    pieces =
        formula.pieces().stream()
            .map(
                piece ->
                    new Piece(
                        piece.guards().stream()
                            .map(g -> new Test(new TermRange(g.term()), g.least(), g.most()))
                            .toList(),
                        new TermRange(piece.value())))
            .toList();
  }

  /** Returns an interval that holds every value on the box. */
  public Interval on(double[] lower, double[] upper) {
    Interval hull = null;
    for (Piece piece : pieces) {
      boolean possible = true;
      for (Test test : piece.tests) {
        possible = possible && test.mayHold(lower, upper);
      }
      if (possible) {
        Interval value = piece.value.on(lower, upper);
        hull = hull == null ? value : Intervals.hull(hull, value);
      }
    }
    return hull == null ? Interval.ALL : hull;
  }
}
