package org.cmebounds.verifier.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.space.Cell;
import org.cmebounds.model.internal.space.Move;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Identity;

/**
 * Checks scale·f ≥ constant + QH cell by cell. Terms are added up for each denominator apart, and
 * each sum must be a polynomial, so no common denominator is formed.
 */
final class LocalIdentityCheck {
  private record Listed(Cell cell, Identity.Mode mode, Polynomial function) {}

  private final Model model;
  private final Identity identity;
  private final int[] species;
  private final List<List<Integer>> cuts;
  private final List<Listed> cells = new ArrayList<>();
  private int order;

  private LocalIdentityCheck(Model model, Identity identity) {
    this.model = model;
    this.identity = identity;
    species = identity.modeSpecies().stream().mapToInt(model::species).toArray();
    cuts = identity.cuts().orElseThrow();
    Refusal.wellFormed(
        identity.denominator().equals("1"), "a local identity has the denominator 1");
    Refusal.wellFormed(
        cuts.size() == species.length && IntStream.of(species).distinct().count() == species.length,
        "each species of the modes must have one list of cuts");
    StateSpace space = model.network().space();
    for (int k = 0; k < species.length; k++) {
      List<Integer> own = cuts.get(k);
      Refusal.wellFormed(
          !own.isEmpty() && own.equals(own.stream().distinct().sorted().toList()),
          "cuts must increase");
      Refusal.unless(
          own.get(0) <= space.align(species[k], space.min(species[k])),
          () -> "the cuts leave out the least counts");
    }
  }

  /** Checks an identity, and returns the order up to which moments must be finite. */
  static int run(Model model, Identity identity, Piecewise f) {
    LocalIdentityCheck check = new LocalIdentityCheck(model, identity);
    check.cover(new Cell(model.network().space(), List.of()), identity.modes());
    check.cells.forEach(listed -> check.check(listed, f));
    return check.order;
  }

  /** Finds the cells within a coarser one. One that is not listed must have no state. */
  private void cover(Cell cell, List<Identity.Mode> modes) {
    model.deadline().check();
    int k = cell.ranges().size();
    if (modes.isEmpty()) {
      model.require(
          cell.region(model.deadline()).proveNonNegative(model.constant(-1)),
          "the modes cover the states");
    } else if (k == species.length) {
      Refusal.wellFormed(modes.size() == 1, "a mode is listed twice");
      cells.add(new Listed(cell, modes.get(0), IdentityParts.function(model, modes.get(0))));
    } else {
      List<Integer> own = cuts.get(k);
      for (int r = 0; r < own.size(); r++) {
        int from = own.get(r);
        long to = r + 1 < own.size() ? own.get(r + 1) - 1L : StateSpace.UNBOUNDED;
        List<Identity.Mode> inside =
            modes.stream().filter(mode -> Refusal.element(mode.counts(), k) == from).toList();
        Cell.Range.of(cell.space(), species[k], from, to)
            .ifPresent(range -> cover(cell.and(range), inside));
      }
    }
  }

  private void check(Listed listed, Piecewise f) {
    Cell cell = listed.cell;
    Polynomial h = cell.restrict(listed.function);
    Fraction goal = settled(Fraction.of(f, cell, model.deadline()), "the function");
    Map<Polynomial, Polynomial> sums = new HashMap<>();
    Map<Polynomial, Polynomial> spare = new HashMap<>();
    add(sums, goal.bottom(), goal.top().multiply(Rational.of(identity.scale())));
    for (Channel channel : model.network().channels()) {
      Fraction rate =
          settled(
              Fraction.of(channel.rate(), cell, model.deadline()), "the rate of " + channel.name());
      if (rate.top().isZero() && rate.error().isZero()) {
        continue;
      }
      Polynomial change = cell.restrict(channel.after(target(cell, channel))).subtract(h);
      add(sums, rate.bottom(), rate.top().multiply(change).negate());
      add(spare, rate.bottom(), rate.error().multiply(change.absolute()).negate());
      // A denominator is a non-zero integer, so this makes the average of rate·|H| finite.
      int growth = Math.max(rate.top().degree(), rate.error().degree());
      order = Math.max(order, h.isZero() ? 0 : h.degree() + growth);
    }
    List<Identity.Squares> reserve = listed.mode.reserve().orElse(List.of());
    Stream.concat(listed.mode.squares().stream(), reserve.stream())
        .map(squares -> expand(cell, squares))
        .forEach(term -> add(sums, term.bottom(), term.top().negate()));
    reserve.stream()
        .map(squares -> expand(cell, squares))
        .forEach(term -> add(spare, term.bottom(), term.top()));
    Refusal.unless(
        spare.values().stream().allMatch(Polynomial::hasNoNegativeCoefficient),
        () -> "the reserve does not cover the rounding of the constants");
    Polynomial rest = model.constant(0).add(Rational.of(identity.constant().negate()));
    for (Map.Entry<Polynomial, Polynomial> sum : sums.entrySet()) {
      rest =
          rest.add(
              Refusal.in(
                  "the terms over one denominator",
                  () -> sum.getValue().divideExactly(sum.getKey())));
    }
    Refusal.unless(
        rest.hasNoNegativeCoefficient(), () -> "the squares leave a negative coefficient");
  }

  /** Returns H wherever a channel may lead from a cell. If it leads to no state, any will do. */
  private Polynomial target(Cell cell, Channel channel) {
    model.deadline().check();
    Move move = channel.move();
    List<Polynomial> functions =
        cells.stream()
            .filter(other -> cell.mayLead(move, other.cell))
            .map(Listed::function)
            .distinct()
            .toList();
    Refusal.unless(
        functions.size() < 2,
        () -> channel.name() + " leads from one cell to several that differ in their function");
    return functions.isEmpty() ? model.constant(0) : functions.get(0);
  }

  /**
   * Returns squares in the coordinates of a cell, having shown that they are not negative there.
   */
  private Fraction expand(Cell cell, Identity.Squares squares) {
    Polynomial term = IdentityParts.squares(model, squares);
    for (String text : squares.multipliers()) {
      Polynomial multiplier = cell.restrict(model.polynomial(text));
      if (!multiplier.hasNoNegativeCoefficient()) {
        model.require(
            cell.region(model.deadline()).proveNonNegative(model.polynomial(text)), text + " >= 0");
      }
      term = term.multiply(multiplier);
    }
    Polynomial over = squares.over().map(model::polynomial).orElse(model.constant(1));
    Polynomial bottom = cell.restrict(over);
    Refusal.unless(
        cell.sign(over, model.deadline()) > 0, () -> "a denominator is not shown to be positive");
    return new Fraction(
        term.multiply(Rational.ONE.divide(bottom.content())),
        bottom.primitive(),
        model.constant(0));
  }

  private static Fraction settled(Optional<Fraction> value, String what) {
    return value.orElseThrow(() -> Refusal.of(what + " is not one rational function on a cell"));
  }

  private static void add(Map<Polynomial, Polynomial> sums, Polynomial bottom, Polynomial top) {
    sums.merge(bottom, top, Polynomial::add);
  }
}
