package org.cmebounds.model.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;

/**
 * A function that is rational on each of finitely many pieces, which are disjoint and cover every
 * state. A condition is the function that is 1 where it holds and 0 elsewhere.
 */
public record Piecewise(List<Piece> pieces) {
  private static final int MAX_PIECES = 512;

  /** The value that the function has where all guards hold. */
  public record Piece(List<Guard> guards, RationalFunction value) {}

  /** The condition that the sign of a function is one of the given signs. */
  public record Guard(RationalFunction function, Set<Integer> signs) {
    private String format(List<String> names) {
      return signs.stream()
          .sorted()
          .map(sign -> function.format(names) + (sign < 0 ? " < 0" : sign > 0 ? " > 0" : " == 0"))
          .collect(Collectors.joining(" || ", "(", ")"));
    }
  }

  public Piecewise {
    if (pieces.size() > MAX_PIECES) {
      throw new ArithmeticException("too many conditions");
    }
    pieces = List.copyOf(pieces);
  }

  public static Piecewise of(RationalFunction function) {
    return new Piecewise(List.of(new Piece(List.of(), function)));
  }

  public static Piecewise constant(int variables, long value) {
    return of(RationalFunction.constant(variables, Rational.of(value)));
  }

  public int variables() {
    return pieces.get(0).value().variables();
  }

  public Optional<RationalFunction> asRational() {
    RationalFunction first = pieces.get(0).value();
    return pieces.stream().allMatch(piece -> piece.value().equals(first))
        ? Optional.of(first)
        : Optional.empty();
  }

  public boolean dependsOn(int variable) {
    return pieces.stream()
        .anyMatch(
            p ->
                p.value().dependsOn(variable)
                    || p.guards().stream().anyMatch(g -> g.function().dependsOn(variable)));
  }

  /** Returns a function that agrees with this one wherever a variable has a value. */
  public Piecewise substitute(int variable, long value) {
    UnaryOperator<RationalFunction> at =
        f -> {
          Polynomial bottom = f.denominator().substitute(variable, value);
          return bottom.isZero()
              ? f
              : RationalFunction.of(f.numerator().substitute(variable, value), bottom);
        };
    Predicate<Guard> fails =
        guard ->
            at.apply(guard.function())
                .asConstant()
                .filter(c -> !guard.signs().contains(c.signum()))
                .isPresent();
    return new Piecewise(
            pieces.stream().filter(piece -> piece.guards().stream().noneMatch(fails)).toList())
        .map(at);
  }

  /** Returns this function as one of some variables, which must include all that it depends on. */
  public Piecewise select(int[] kept) {
    UnaryOperator<RationalFunction> narrow =
        f -> RationalFunction.of(f.numerator().select(kept), f.denominator().select(kept));
    return new Piecewise(
        pieces.stream()
            .map(
                piece ->
                    new Piece(
                        piece.guards().stream()
                            .map(guard -> new Guard(narrow.apply(guard.function()), guard.signs()))
                            .toList(),
                        narrow.apply(piece.value())))
            .toList());
  }

  public Piecewise negate() {
    return map(RationalFunction::negate);
  }

  public Optional<Rational> asConstant() {
    return asRational().flatMap(RationalFunction::asConstant);
  }

  public Piecewise map(UnaryOperator<RationalFunction> operation) {
    return new Piecewise(
        pieces.stream().map(p -> new Piece(p.guards(), operation.apply(p.value()))).toList());
  }

  public Piecewise combine(Piecewise other, BinaryOperator<RationalFunction> operation) {
    List<Piece> combined = new ArrayList<>();
    for (Piece a : pieces) {
      for (Piece b : other.pieces) {
        List<Guard> guards =
            Stream.concat(a.guards().stream(), b.guards().stream()).distinct().toList();
        if (!exclusive(guards)) {
          combined.add(new Piece(guards, operation.apply(a.value(), b.value())));
        }
      }
    }
    return new Piecewise(combined);
  }

  /** Returns the condition that the sign of this function is one of the given signs. */
  public Piecewise hasSign(Set<Integer> signs) {
    Set<Integer> others =
        Stream.of(-1, 0, 1).filter(s -> !signs.contains(s)).collect(Collectors.toUnmodifiableSet());
    List<Piece> split = new ArrayList<>();
    for (Piece piece : pieces) {
      Optional<Rational> constant = piece.value().asConstant();
      if (constant.isPresent()) {
        split.add(new Piece(piece.guards(), truth(signs.contains(constant.get().signum()))));
        continue;
      }
      for (Set<Integer> side : List.of(signs, others)) {
        List<Guard> guards = new ArrayList<>(piece.guards());
        guards.add(new Guard(piece.value(), side));
        split.add(new Piece(guards, truth(side.equals(signs))));
      }
    }
    return new Piecewise(split);
  }

  /** Returns a fast enclosure of the value, which throws {@link ArithmeticException} at a pole. */
  public Function<int[], Interval> compile() {
    return compile(Evaluator::enclose);
  }

  /** Returns the exact value, which throws {@link ArithmeticException} at a pole. */
  public Function<int[], Rational> compileExactly() {
    return compile(Evaluator::exactly);
  }

  private <T> Function<int[], T> compile(BiFunction<Evaluator, int[], T> evaluation) {
    List<Evaluator> values = pieces.stream().map(p -> Evaluator.of(p.value())).toList();
    List<Predicate<int[]>> domains = pieces.stream().map(Piecewise::domain).toList();
    return state -> {
      int piece = 0;
      while (!domains.get(piece).test(state)) {
        piece++;
      }
      return evaluation.apply(values.get(piece), state);
    };
  }

  /** Returns exact text that the model reader accepts. */
  public String format(List<String> names) {
    String last = pieces.get(pieces.size() - 1).value().format(names);
    StringJoiner text = new StringJoiner(", ", "piecewise(", ", " + last + ")").setEmptyValue(last);
    for (Piece piece : pieces.subList(0, pieces.size() - 1)) {
      text.add(piece.value().format(names))
          .add(
              piece.guards().stream()
                  .map(guard -> guard.format(names))
                  .collect(Collectors.joining(" && ")));
    }
    return text.toString();
  }

  private static Predicate<int[]> domain(Piece piece) {
    Predicate<int[]> all = state -> true;
    for (Guard guard : piece.guards()) {
      Evaluator function = Evaluator.of(guard.function());
      all = all.and(state -> guard.signs().contains(function.exactly(state).signum()));
    }
    return all;
  }

  private RationalFunction truth(boolean holds) {
    return RationalFunction.constant(variables(), holds ? Rational.ONE : Rational.ZERO);
  }

  private static boolean exclusive(List<Guard> guards) {
    return guards.stream()
        .anyMatch(
            a ->
                guards.stream()
                    .anyMatch(
                        b ->
                            a.function().equals(b.function())
                                && Collections.disjoint(a.signs(), b.signs())));
  }
}
