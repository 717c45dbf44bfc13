package org.cmebounds.model.internal.space;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;

/**
 * The states at which some species lie in given ranges. Its <em>coordinates</em> are the
 * independent species that it does not fix, each counted from the start of its range if it has one.
 * They are never negative.
 */
public record Cell(StateSpace space, List<Range> ranges) {
  /** The least and the greatest count of a species. The greatest may be unbounded. */
  public record Range(int species, long from, long to) {
    /** Returns the counts between two numbers that the species can have, if there are any. */
    public static Optional<Range> of(StateSpace space, int species, long from, long to) {
      long least = space.align(species, Math.max(from, space.min(species)));
      long most = Math.min(to, space.max(species));
      if (least > most) {
        return Optional.empty();
      }
      return Optional.of(
          new Range(
              species,
              least,
              most == StateSpace.UNBOUNDED ? most : most - (most - least) % space.step(species)));
    }

    public boolean isSingle() {
      return from == to;
    }
  }

  /** Returns the part in which one more species has a range. */
  public Cell and(Range range) {
    return new Cell(space, Stream.concat(ranges.stream(), Stream.of(range)).toList());
  }

  public Region region(Deadline deadline) {
    Region region = Region.of(space, deadline);
    for (Range range : ranges) {
      region = region.where(range.species, range.from, range.to);
    }
    return region;
  }

  /** Returns the polynomial in the coordinates that equals p here. */
  public Polynomial restrict(Polynomial p) {
    Polynomial restricted = space.reduce(p);
    for (Range range : ranges) {
      if (restricted.degreeIn(range.species) > 0) {
        restricted =
            range.isSingle()
                ? restricted.substitute(range.species, range.from)
                : restricted.shift(range.species, range.from);
      }
    }
    return restricted;
  }

  /** Returns a polynomial in the coordinates as one in the counts. */
  public Polynomial inCounts(Polynomial p) {
    Polynomial moved = p;
    for (Range range : ranges) {
      moved = moved.degreeIn(range.species) > 0 ? moved.shift(range.species, -range.from) : moved;
    }
    return moved;
  }

  /** Returns false only if no such move leads from here into a cell of the same species. */
  public boolean mayLead(Move move, Cell target) {
    for (int k = 0; k < ranges.size(); k++) {
      Range here = ranges.get(k);
      Range there = target.ranges.get(k);
      int change = move.change()[here.species];
      if (here.from + change > there.to
          || (here.to < there.from - change && !move.bursting().contains(here.species))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some conditions provably hold throughout. */
  public boolean meets(List<Piecewise.Guard> guards, Deadline deadline) {
    return guards.stream().allMatch(guard -> meets(guard, deadline));
  }

  private boolean meets(Piecewise.Guard guard, Deadline deadline) {
    int bottom = sign(guard.function().denominator(), deadline);
    if (bottom == 0) {
      return false;
    }
    Polynomial top = guard.function().numerator();
    Polynomial signed = bottom > 0 ? top : top.negate();
    return IntStream.rangeClosed(leastSign(signed, deadline), -leastSign(signed.negate(), deadline))
        .allMatch(guard.signs()::contains);
  }

  /** Returns 1 or −1 if p provably has that sign throughout, and otherwise 0. */
  public int sign(Polynomial p, Deadline deadline) {
    return leastSign(p, deadline) > 0 ? 1 : leastSign(p.negate(), deadline) > 0 ? -1 : 0;
  }

  /** Returns 1 if p is provably positive, 0 if it is provably not negative, and otherwise −1. */
  private int leastSign(Polynomial p, Deadline deadline) {
    Polynomial restricted = restrict(p);
    if (restricted.isConstant()
        || (restricted.hasNoNegativeCoefficient() && restricted.constantTerm().signum() > 0)) {
      return restricted.constantTerm().signum();
    }
    Region region = region(deadline);
    if (!region.decideNonNegative(p).proved()) {
      return -1;
    }
    return region.provePositive(p).proved() ? 1 : 0;
  }
}
