package org.cmebounds.model.internal.space;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.ExactSimplex;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;

/** Derives state spaces from the moves of a network. */
public final class Reachability {
  private static final int MAX_COMPONENTS = 256;

  private Reachability() {}

  /**
   * Returns a superset of the states reachable from the start, provided that no move makes a count
   * negative.
   *
   * <p>A reachable state is start + Nξ with ξ ≥ 0, where N holds the moves. So it lies in the
   * lattice coset, and a linear program bounds each count within the barriers.
   */
  public static StateSpace from(int[] start, List<Move> moves) {
    return from(start, moves, List.of());
  }

  /** Returns a smaller superset, which also lies within the {@link Walls} of the moves. */
  public static StateSpace walled(int[] start, List<Move> moves) {
    return from(start, moves, Walls.of(from(start, moves), moves));
  }

  /**
   * Returns the part of a space of the moves that is within further walls, which the caller has
   * proved. One that only caps a count becomes a side of the box.
   */
  public static StateSpace within(StateSpace space, List<Move> moves, List<Polynomial> further) {
    List<Polynomial> walls = Stream.concat(space.walls().stream(), further.stream()).toList();
    StateSpace smaller = from(space.origin(), moves, walls);
    return smaller.within(walls.stream().filter(wall -> cutsBox(wall, smaller)).toList());
  }

  private static boolean cutsBox(Polynomial wall, StateSpace space) {
    long[] corner =
        IntStream.range(0, space.species())
            .mapToLong(i -> wall.slope(i).signum() < 0 ? space.max(i) : space.min(i))
            .toArray();
    return Arrays.stream(corner).anyMatch(count -> count == StateSpace.UNBOUNDED)
        || wall.at(corner).signum() < 0;
  }

  private static StateSpace from(int[] start, List<Move> moves, List<Polynomial> walls) {
    int n = start.length;
    List<int[]> directions = moves.stream().flatMap(Move::directions).toList();
    Lattice lattice = new Lattice(n, directions);
    long[] min = new long[n];
    long[] max = new long[n];
    List<Rational[]> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Barriers barriers = new Barriers(moves, i, start[i], lattice.step(i));
      min[i] = barriers.floor(start[i]);
      max[i] = barriers.ceiling(start[i]);
      rows.add(row(directions, i, -1, start[i] - min[i]));
      if (max[i] != StateSpace.UNBOUNDED) {
        rows.add(row(directions, i, 1, max[i] - start[i]));
      }
    }
    for (Polynomial wall : walls) {
      rows.add(
          Stream.concat(
                  directions.stream().map(v -> Walls.change(wall, v).negate()),
                  Stream.of(wall.at(StateSpace.widen(start))))
              .toArray(Rational[]::new));
    }
    // A move that no constraint resists makes its species unbounded, with no program to solve.
    List<int[]> free =
        IntStream.range(0, directions.size())
            .filter(j -> rows.stream().allMatch(row -> row[j].signum() <= 0))
            .mapToObj(directions::get)
            .toList();
    for (int i :
        IntStream.range(0, n).filter(i -> free.stream().allMatch(v -> v[i] <= 0)).toArray()) {
      Rational[] gain = Arrays.copyOf(row(directions, i, 1, 0), directions.size());
      Optional<BigInteger> most =
          ExactSimplex.maximise(gain, rows).map(best -> ExactSimplex.dot(gain, best).floor());
      if (most.isPresent() && most.get().bitLength() < Long.SIZE - 2) {
        max[i] = start[i] + most.get().longValue() / lattice.step(i) * lattice.step(i);
      }
    }
    return new StateSpace(lattice, start, true, min, max).within(walls);
  }

  /** Returns the conserved linear forms of the moves. */
  public static List<Polynomial> conserved(int species, List<Move> moves) {
    return coset(lattice(species, moves), new int[species]).conservationLaws();
  }

  /**
   * Splits all states into non-empty sets that no move leaves: the cosets of the lattice, cut at
   * the counts that cannot be crossed either way. There must be no conservation law.
   */
  public static List<StateSpace> components(int species, List<Move> moves) {
    Lattice lattice = lattice(species, moves);
    List<int[]> origins = List.of(new int[species]);
    for (int i = 0; i < species; i++) {
      List<int[]> extended = new ArrayList<>();
      for (int[] origin : origins) {
        for (int residue = 0; residue < lattice.vector(i)[i]; residue++) {
          extended.add(origin.clone());
          extended.get(extended.size() - 1)[i] = residue;
          requireFew(extended);
        }
      }
      origins = extended;
    }
    List<StateSpace> parts = origins.stream().map(origin -> coset(lattice, origin)).toList();
    for (int i = 0; i < species; i++) {
      List<StateSpace> finer = new ArrayList<>();
      for (StateSpace part : parts) {
        cut(part, i, moves, finer);
      }
      parts = finer;
    }
    return parts.stream().filter(Reachability::isInhabited).toList();
  }

  private static void cut(StateSpace part, int species, List<Move> moves, List<StateSpace> pieces) {
    Barriers barriers = new Barriers(moves, species, part.origin()[species], part.step(species));
    long from = part.align(species, 0);
    long top = barriers.ceiling(from);
    while (top != StateSpace.UNBOUNDED && barriers.floor(top + part.step(species)) > top) {
      pieces.add(part.restrict(species, from, top));
      requireFew(pieces);
      from = top + part.step(species);
      top = barriers.ceiling(from);
    }
    pieces.add(part.restrict(species, from, StateSpace.UNBOUNDED));
  }

  /** The index of the lattice is a period in every direction, so one period holds a witness. */
  private static boolean isInhabited(StateSpace part) {
    int[] limits =
        IntStream.range(0, part.species())
            .map(i -> Math.toIntExact(part.min(i) + MAX_COMPONENTS))
            .toArray();
    return !part.forEach(limits, state -> true, state -> false);
  }

  private static void requireFew(List<?> parts) {
    if (parts.size() > MAX_COMPONENTS) {
      throw new ModelException(
          "the states fall into more than "
              + MAX_COMPONENTS
              + " sets that no reaction connects; give an initial state to choose one");
    }
  }

  private static Lattice lattice(int species, List<Move> moves) {
    return new Lattice(species, moves.stream().flatMap(Move::directions).toList());
  }

  private static StateSpace coset(Lattice lattice, int[] origin) {
    long[] max = new long[origin.length];
    Arrays.fill(max, StateSpace.UNBOUNDED);
    return new StateSpace(lattice, origin, false, new long[origin.length], max);
  }

  private static Rational[] row(List<int[]> directions, int species, long sign, long bound) {
    return Stream.concat(
            directions.stream().map(v -> Rational.of(sign * v[species])),
            Stream.of(Rational.of(bound)))
        .toArray(Rational[]::new);
  }
}
