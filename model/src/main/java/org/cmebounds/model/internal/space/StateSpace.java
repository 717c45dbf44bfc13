package org.cmebounds.model.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;

/**
 * A set of states that holds every state the chain can reach: the points of a lattice coset inside
 * a box and some walls, or those of them that are listed. It may hold unreachable states too, which
 * can only loosen a bound.
 */
public final class StateSpace {
  /** The maximum of a species that has none. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  private final Lattice lattice;
  private final int[] origin;
  private final boolean started;
  private final long[] min;
  private final long[] max;
  private final int[] step;
  private final Map<Integer, Polynomial> dependent;
  private final List<Polynomial> walls;
  private final Optional<List<int[]>> listed;

  StateSpace(Lattice lattice, int[] origin, boolean started, long[] min, long[] max) {
    this(lattice, origin, started, min, max, List.of(), Optional.empty());
  }

  private StateSpace(
      Lattice lattice,
      int[] origin,
      boolean started,
      long[] min,
      long[] max,
      List<Polynomial> walls,
      Optional<List<int[]>> listed) {
    this.walls = walls;
    this.listed = listed;
    this.lattice = lattice;
    this.origin = origin.clone();
    this.started = started;
    this.min = min.clone();
    this.max = max.clone();
    this.step = IntStream.range(0, origin.length).map(lattice::step).toArray();
    this.dependent = Dependence.solve(lattice, origin, min, max);
  }

  /** Returns every vector of non-negative counts. */
  public static StateSpace all(int species) {
    long[] max = new long[species];
    Arrays.fill(max, UNBOUNDED);
    return new StateSpace(Lattice.whole(species), new int[species], false, new long[species], max);
  }

  public static long[] widen(int[] state) {
    long[] wide = new long[state.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = state[i];
    }
    return wide;
  }

  public int species() {
    return origin.length;
  }

  /** Returns the initial state, if only what it can reach is of interest. */
  public Optional<int[]> start() {
    return started ? Optional.of(origin.clone()) : Optional.empty();
  }

  /** Returns a point of the lattice coset: the initial state if there is one. */
  public int[] origin() {
    return origin.clone();
  }

  public long min(int species) {
    return min[species];
  }

  public long max(int species) {
    return max[species];
  }

  /** Returns the spacing of the counts of a species. */
  public int step(int species) {
    return step[species];
  }

  /** Returns the least count from the given one up that has the right remainder for a species. */
  public long align(int species, long count) {
    return count + Math.floorMod(origin[species] - count, step[species]);
  }

  /** Returns the species that have no maximum. */
  public int[] unbounded() {
    return IntStream.range(0, species()).filter(i -> max[i] == UNBOUNDED).toArray();
  }

  /** Returns the species whose counts determine the others. */
  public int[] independent() {
    return IntStream.range(0, species()).filter(i -> !dependent.containsKey(i)).toArray();
  }

  /** Returns linear forms that are not negative on this space, beside the sides of its box. */
  public List<Polynomial> walls() {
    return walls;
  }

  /** Returns all the states in order, if the space is given by a list. They must not be changed. */
  public Optional<List<int[]>> listed() {
    return listed;
  }

  /** Returns the conservation laws: linear polynomials that vanish on this space. */
  public List<Polynomial> conservationLaws() {
    return dependent.entrySet().stream()
        .map(e -> Polynomial.variable(species(), e.getKey()).subtract(e.getValue()).primitive())
        .toList();
  }

  /** Returns the polynomial in the independent species that equals p on this space. */
  public Polynomial reduce(Polynomial p) {
    Polynomial reduced = p;
    for (Map.Entry<Integer, Polynomial> entry : dependent.entrySet()) {
      reduced = reduced.substitute(entry.getKey(), entry.getValue());
    }
    return reduced;
  }

  /** Returns the state of this space that agrees with a point in the independent species. */
  public Optional<long[]> complete(long[] point) {
    long[] state = point.clone();
    for (Map.Entry<Integer, Polynomial> entry : dependent.entrySet()) {
      Rational count = entry.getValue().at(point);
      if (!count.isInteger() || count.numerator().bitLength() >= Long.SIZE - 1) {
        return Optional.empty();
      }
      state[entry.getKey()] = count.numerator().longValue();
    }
    return contains(state) ? Optional.of(state) : Optional.empty();
  }

  public boolean contains(int[] state) {
    return contains(widen(state));
  }

  public boolean contains(long[] state) {
    long[] offset = new long[state.length];
    for (int i = 0; i < state.length; i++) {
      if (state[i] < min[i] || state[i] > max[i]) {
        return false;
      }
      offset[i] = state[i] - origin[i];
    }
    for (Polynomial wall : walls) {
      if (wall.at(state).signum() < 0) {
        return false;
      }
    }
    return lattice.holds(offset) && (listed.isEmpty() || isListed(state));
  }

  private boolean isListed(long[] state) {
    int[] counts = Arrays.stream(state).mapToInt(Math::toIntExact).toArray();
    return Collections.binarySearch(listed.orElseThrow(), counts, Arrays::compare) >= 0;
  }

  /**
   * Visits every state that is within the limits and passes a test, until the visitor returns
   * false.
   *
   * @param below a test that, once false, stays false when counts grow
   * @return whether the visit ran to its end
   */
  public boolean forEach(int[] limits, Predicate<int[]> below, Predicate<int[]> visitor) {
    if (listed.isEmpty()) {
      return visit(0, widen(origin), limits, below, visitor);
    }
    return listed.get().stream()
        .map(int[]::clone)
        .filter(state -> IntStream.range(0, state.length).allMatch(i -> state[i] <= limits[i]))
        .allMatch(state -> !below.test(state) || visitor.test(state));
  }

  private boolean visit(
      int row, long[] point, int[] limits, Predicate<int[]> below, Predicate<int[]> visitor) {
    int settled = row < lattice.rank() ? lattice.pivot(row) : species();
    int[] least = new int[species()];
    for (int i = 0; i < least.length; i++) {
      if (i < settled && (point[i] < min[i] || point[i] > Math.min(max[i], limits[i]))) {
        return true;
      }
      least[i] = (int) (i < settled ? point[i] : min[i]);
    }
    if (settled == species()) {
      return !below.test(least) || visitor.test(least);
    }
    long[] direction = lattice.vector(row);
    long[] next = point.clone();
    long multiple = -Math.floorDiv(point[settled] - min[settled], direction[settled]);
    long last = Long.MAX_VALUE;
    for (Polynomial wall : walls) {
      // Once the later rows leave a wall alone, it is linear in the multiple of this one.
      int end = row + 1 < lattice.rank() ? lattice.pivot(row + 1) : species();
      if (IntStream.range(end, species()).allMatch(i -> wall.degreeIn(i) == 0)) {
        long value = wall.at(point).numerator().longValueExact();
        long slope = wall.at(direction).subtract(wall.constantTerm()).numerator().longValueExact();
        if (slope > 0) {
          multiple = Math.max(multiple, -Math.floorDiv(value, slope));
        } else if (slope < 0) {
          last = Math.min(last, Math.floorDiv(value, -slope));
        } else if (value < 0) {
          return true;
        }
      }
    }
    for (; multiple <= last; multiple++) {
      for (int i = settled; i < next.length; i++) {
        next[i] = Math.addExact(point[i], Math.multiplyExact(multiple, direction[i]));
      }
      least[settled] = (int) next[settled];
      if (next[settled] > Math.min(max[settled], limits[settled]) || !below.test(least)) {
        return true;
      }
      if (!visit(row + 1, next, limits, below, visitor)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the part of this space in which a species lies within a range. */
  public StateSpace restrict(int species, long from, long to) {
    long[] lower = min.clone();
    long[] upper = max.clone();
    lower[species] = from;
    upper[species] = to;
    return new StateSpace(lattice, origin, started, lower, upper, walls, listed);
  }

  /** Returns the part where some linear forms with integer coefficients are not negative. */
  StateSpace within(List<Polynomial> forms) {
    return new StateSpace(lattice, origin, started, min, max, forms, listed);
  }

  /** Returns the space of just some states of this one, among them the initial state. */
  public StateSpace listing(List<int[]> states) {
    long[] lower = widen(origin);
    long[] upper = widen(origin);
    for (int[] state : states) {
      Arrays.setAll(lower, i -> Math.min(lower[i], state[i]));
      Arrays.setAll(upper, i -> Math.max(upper[i], state[i]));
    }
    return new StateSpace(
        lattice,
        origin,
        started,
        lower,
        upper,
        walls,
        Optional.of(states.stream().sorted(Arrays::compare).toList()));
  }
}
