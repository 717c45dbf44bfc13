package org.cmebounds.verifier.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Burst;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;

/**
 * A function V that provably tends to infinity, and so is bounded below. It is a power of a
 * polynomial, or a sum of terms that are polynomials on each of their pieces.
 */
public final class DriftFunction implements TailFunction {
  /**
   * Finitely many states have all unbounded species below this count. Any such count would serve.
   */
  static final long FAR = 1L << 40;

  /** Any positive constant would serve. */
  static final Rational SMALL = Rational.ONE.scalb(-128);

  /** On this region, V(x + shift) is the shifted polynomial that is listed for each shift. */
  private record Cell(Region region, Map<List<Integer>, Polynomial> values) {}

  private final Model model;
  private final List<Piecewise> terms;

  private DriftFunction(Model model, List<Piecewise> terms) {
    this.model = model;
    this.terms = terms;
  }

  /** Reads terms with semicolons between them, and proves that their sum tends to infinity. */
  public static DriftFunction check(Model model, String text, int power) {
    DriftFunction base =
        new DriftFunction(model, Arrays.stream(text.split(";", -1)).map(model::piecewise).toList());
    base.terms.forEach(term -> requirePolynomialPieces(model, term, text));
    Refusal.wellFormed(
        power == 1 || base.polynomial().isPresent(), "only a polynomial takes a power");
    for (Cell cell : base.cells(model.everywhere(), List.of(base.noShift()))) {
      Polynomial v = Objects.requireNonNull(cell.values().get(base.noShift()));
      model.require(
          cell.region().proveBeyond(FAR, v.primitive().subtract(total(model).multiply(SMALL))),
          "V tends to infinity");
    }
    return base.polynomial().map(v -> of(model, model.power(v, power))).orElse(base);
  }

  /** The caller has proved the polynomial bounded below. */
  static DriftFunction of(Model model, Polynomial v) {
    return new DriftFunction(model, List.of(Piecewise.of(RationalFunction.of(v))));
  }

  private static void requirePolynomialPieces(Model model, Piecewise term, String text) {
    for (Piecewise.Piece piece : term.pieces()) {
      Refusal.wellFormed(
          piece.value().isPolynomial()
              && piece.guards().stream().allMatch(g -> g.function().isPolynomial()),
          text + " is not a polynomial");
      Refusal.wellFormed(
          model.network().channels().stream()
              .flatMap(channel -> channel.bursts().stream())
              .noneMatch(
                  b -> piece.guards().stream().anyMatch(g -> g.function().dependsOn(b.species()))),
          "a condition in " + text + " depends on a species that comes in geometric bursts");
    }
  }

  /** Returns the sum of the unbounded counts. */
  static Polynomial total(Model model) {
    return Arrays.stream(model.network().space().unbounded())
        .mapToObj(i -> Polynomial.variable(model.network().species().size(), i))
        .reduce(model.constant(0), Polynomial::add);
  }

  Optional<Polynomial> polynomial() {
    return terms.size() == 1
        ? terms.get(0).asRational().map(RationalFunction::numerator)
        : Optional.empty();
  }

  @Override
  public Function<int[], Rational> after(List<Burst> pending) {
    List<Function<int[], Rational>> compiled =
        terms.stream().map(term -> averaged(term, pending).compileExactly()).toList();
    return point ->
        compiled.stream().map(term -> term.apply(point)).reduce(Rational.ZERO, Rational::add);
  }

  @Override
  public Function<int[], double[]> splitAfter(List<Burst> pending) {
    return polynomial().isPresent()
        ? Evaluator.of(averaged(terms.get(0), pending).asRational().orElseThrow())::split
        : after(pending).andThen(Rational::split);
  }

  /** No burst changes the piece. */
  private static Piecewise averaged(Piecewise term, List<Burst> pending) {
    Piecewise expected = term;
    for (Burst burst : pending) {
      expected = expected.map(f -> RationalFunction.of(burst.average(f.numerator())));
    }
    return expected;
  }

  /** Returns upper bounds on QV that cover a region, unless a rate has no rational bound. */
  Optional<List<DriftBound.Part>> drift(Region region) {
    List<List<Integer>> shifts =
        Stream.concat(
                Stream.of(noShift()), model.network().channels().stream().map(DriftFunction::shift))
            .distinct()
            .toList();
    List<DriftBound.Part> parts = new ArrayList<>();
    for (Cell cell : cells(region, shifts)) {
      Function<List<Integer>, Polynomial> v =
          shift -> Objects.requireNonNull(cell.values().get(shift));
      Optional<List<DriftBound.Part>> bounds =
          new DriftBound(model.network(), cell.region())
              .weigh(
                  channel -> channel.after(v.apply(shift(channel))).subtract(v.apply(noShift())));
      if (bounds.isEmpty()) {
        return bounds;
      }
      parts.addAll(bounds.get());
    }
    return Optional.of(parts);
  }

  private static List<Integer> shift(Channel channel) {
    return Arrays.stream(channel.change()).boxed().toList();
  }

  private List<Integer> noShift() {
    return Collections.nCopies(model.network().species().size(), 0);
  }

  /** Covers a region by cells, one for each choice of pieces that is not proved empty. */
  private List<Cell> cells(Region region, List<List<Integer>> shifts) {
    List<Cell> cells = List.of(new Cell(region, Map.of()));
    for (Piecewise term : terms) {
      for (List<Integer> shift : shifts) {
        List<Cell> finer = new ArrayList<>();
        for (Cell cell : cells) {
          for (Piecewise.Piece piece : term.pieces()) {
            Region part =
                cell.region().where(piece.guards().stream().map(g -> moved(g, shift)).toList());
            if (term.pieces().size() == 1 || !part.proveNonNegative(model.constant(-1)).proved()) {
              Map<List<Integer>, Polynomial> values = new HashMap<>(cell.values());
              values.merge(shift, piece.value().numerator(), Polynomial::add);
              finer.add(new Cell(part, values));
            }
          }
          Limits.checkCells(finer.size());
        }
        cells = finer;
      }
    }
    return cells;
  }

  private static Piecewise.Guard moved(Piecewise.Guard guard, List<Integer> shift) {
    Polynomial p = guard.function().numerator();
    for (int i = 0; i < shift.size(); i++) {
      p = p.shift(i, shift.get(i));
    }
    return new Piecewise.Guard(RationalFunction.of(p), guard.signs());
  }
}
