package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.Cell;
import org.cmebounds.model.internal.space.Move;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * The coordinates of the moment problem. Conservation laws remove the dependent species. Species
 * with few values, such as promoters, split the states into modes, each with its own moments: this
 * takes the place of identities like g² = g. Other species may split them further, by ranges. A
 * mode is a {@link Cell}, whose coordinates are the variables of its polynomials.
 *
 * <p>A <em>patch</em> is a set of modes on which H is one polynomial.
 */
final class Modes {
  private static final int MAX_MODES = 24;
  private static final int MAX_CELLS = 300;

  /**
   * How the counts of a species are divided.
   *
   * @param cuts the counts at which a range begins, from the least count on
   * @param breaks those of them at which H may change
   */
  record Division(NavigableSet<Long> cuts, NavigableSet<Long> breaks) {}

  private final StateSpace space;
  private final Map<Integer, Division> divisions;
  private final List<Cell> cells;
  private final int[] patchOf;
  private final int[] variables;

  private Modes(StateSpace space, Map<Integer, Division> divisions, List<Cell> cells) {
    this.space = space;
    this.divisions = divisions;
    this.cells = cells;
    Map<List<Integer>, Integer> patches = new HashMap<>();
    patchOf =
        cells.stream()
            .map(cell -> cell.ranges().stream().map(this::breaksBefore).toList())
            .mapToInt(key -> patches.computeIfAbsent(key, unused -> patches.size()))
            .toArray();
    variables =
        IntStream.range(0, count())
            .flatMap(m -> IntStream.of(variables(m)))
            .distinct()
            .sorted()
            .toArray();
  }

  /** Returns the modes of the species with few values. */
  static Modes of(StateSpace space) {
    Modes modes = new Modes(space, Map.of(), List.of(new Cell(space, List.of())));
    List<Integer> byRange =
        Arrays.stream(space.independent())
            .boxed()
            .sorted(Comparator.comparingLong(i -> space.max(i) - space.min(i)))
            .toList();
    for (int species : byRange) {
      if ((space.max(species) - space.min(species)) / space.step(species) < MAX_MODES) {
        NavigableSet<Long> counts = new TreeSet<>();
        for (long count = space.align(species, space.min(species));
            count <= space.max(species);
            count += space.step(species)) {
          counts.add(count);
        }
        modes = modes.divided(species, new Division(counts, counts), MAX_MODES).orElse(modes);
      }
    }
    return modes;
  }

  /** Returns these modes with some of their variables divided too, unless that makes too many. */
  Optional<Modes> divided(SortedMap<Integer, Division> more) {
    Optional<Modes> modes = Optional.of(this);
    for (Map.Entry<Integer, Division> entry : new TreeMap<>(more).entrySet()) {
      modes = modes.flatMap(coarse -> coarse.divided(entry.getKey(), entry.getValue(), MAX_CELLS));
    }
    return modes;
  }

  private Optional<Modes> divided(int species, Division division, int limit) {
    List<Cell> finer = new ArrayList<>();
    for (Cell cell : cells) {
      for (long from : division.cuts) {
        Long next = division.cuts.higher(from);
        Cell.Range.of(space, species, from, next == null ? StateSpace.UNBOUNDED : next - 1)
            .map(cell::and)
            .filter(this::mayHaveStates)
            .ifPresent(finer::add);
      }
      if (finer.size() > limit) {
        return Optional.empty();
      }
    }
    Map<Integer, Division> all = new LinkedHashMap<>(divisions);
    all.put(species, division);
    return Optional.of(new Modes(space, all, finer));
  }

  /** A form with no positive coefficient and a negative constant is negative at every state. */
  private boolean mayHaveStates(Cell cell) {
    return ranges(cell)
        .map(cell::restrict)
        .noneMatch(g -> g.constantTerm().signum() < 0 && g.negate().hasNoNegativeCoefficient());
  }

  private Division division(Cell.Range range) {
    return Optional.ofNullable(divisions.get(range.species())).orElseThrow();
  }

  private int breaksBefore(Cell.Range range) {
    return division(range).breaks.headSet(range.from(), true).size();
  }

  StateSpace space() {
    return space;
  }

  int count() {
    return cells.size();
  }

  Cell cell(int mode) {
    return cells.get(mode);
  }

  /** Returns the species that are variables in some mode. */
  int[] variables() {
    return variables.clone();
  }

  int[] variables(int mode) {
    List<Cell.Range> ranges = cell(mode).ranges();
    return Arrays.stream(space.independent())
        .filter(i -> ranges.stream().noneMatch(range -> range.species() == i && range.isSingle()))
        .toArray();
  }

  /** Returns the range of a species in a mode, if the species is divided. */
  Optional<Cell.Range> range(int mode, int species) {
    return cell(mode).ranges().stream().filter(range -> range.species() == species).findFirst();
  }

  /** Returns the species whose counts tell the modes apart. */
  List<Integer> discrete() {
    return List.copyOf(divisions.keySet());
  }

  /** Returns the cuts of those species. */
  List<List<Integer>> cuts() {
    return divisions.values().stream()
        .map(division -> division.cuts.stream().map(Math::toIntExact).toList())
        .toList();
  }

  /** Returns the cuts at which a mode begins. */
  List<Integer> counts(int mode) {
    return cell(mode).ranges().stream()
        .map(range -> Math.toIntExact(division(range).cuts.headSet(range.from(), true).last()))
        .toList();
  }

  /** Returns the mode of a state, or −1. */
  int of(int[] state) {
    return IntStream.range(0, count())
        .filter(
            mode ->
                cell(mode).ranges().stream()
                    .allMatch(r -> r.from() <= state[r.species()] && state[r.species()] <= r.to()))
        .findFirst()
        .orElse(-1);
  }

  int patches() {
    return Arrays.stream(patchOf).max().orElse(-1) + 1;
  }

  int patch(int mode) {
    return patchOf[mode];
  }

  int[] modesOf(int patch) {
    return IntStream.range(0, count()).filter(mode -> patchOf[mode] == patch).toArray();
  }

  /** Returns the patch after a jump, or −1 if no reachable state makes that jump. */
  int after(int mode, Move move) {
    return IntStream.range(0, count())
        .filter(target -> cell(mode).mayLead(move, cell(target)))
        .map(this::patch)
        .findFirst()
        .orElse(-1);
  }

  /** Returns the polynomial in the variables that equals p in a mode. */
  Polynomial restrict(int mode, Polynomial p) {
    return cell(mode).restrict(p);
  }

  /** Returns the highest degree that p has in any mode. */
  int degree(Polynomial p) {
    return IntStream.range(0, count()).map(mode -> restrict(mode, p).degree()).max().orElse(0);
  }

  /** Returns the linear forms that the ranges of the species make non-negative in a mode. */
  Stream<Polynomial> inequalities(int mode) {
    return ranges(cell(mode)).map(cell(mode)::restrict);
  }

  /** Returns those forms in all the species. */
  Stream<Polynomial> ranges(Cell cell) {
    return Stream.concat(
        IntStream.range(0, space.species()).boxed().flatMap(i -> sides(cell, i)),
        space.walls().stream());
  }

  private Stream<Polynomial> sides(Cell cell, int species) {
    long most =
        cell.ranges().stream()
            .filter(range -> range.species() == species && !range.isSingle())
            .mapToLong(Cell.Range::to)
            .findFirst()
            .orElse(space.max(species));
    Polynomial count = Polynomial.variable(space.species(), species);
    Polynomial above = count.add(Rational.of(-space.min(species)));
    return most == StateSpace.UNBOUNDED
        ? Stream.of(above)
        : Stream.of(above, count.negate().add(Rational.of(most)));
  }
}
