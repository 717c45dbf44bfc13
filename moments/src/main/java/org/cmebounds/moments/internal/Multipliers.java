package org.cmebounds.moments.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.Cell;
import org.cmebounds.model.internal.space.StateSpace;

/** Polynomials that are non-negative at every state of a mode, each of which gives a matrix. */
final class Multipliers {
  private static final double LEAST_CUT_MASS = 0.01;
  private static final double LEAST_SPARSE_MASS = 0.15;
  private static final int CUT_BUDGET = 12;

  private final Modes modes;
  private final boolean strengthened;
  private final ReferenceMeasure reference;
  private final int[] modeOfState;

  /** Unless strengthened, the multipliers are the paper's: 1 and each species. */
  Multipliers(Modes modes, boolean strengthened, ReferenceMeasure reference) {
    this.modes = modes;
    this.strengthened = strengthened;
    this.reference = reference;
    this.modeOfState = reference.states().stream().mapToInt(modes::of).toArray();
  }

  /** Returns products of distinct variables. With all of them, every moment is on some diagonal. */
  List<Polynomial> monomials(Group group, int order) {
    int[] variables = group.variables();
    return Monomial.upTo(
            modes.space().species(),
            variables,
            Math.min(order, strengthened ? variables.length : 1))
        .stream()
        .filter(m -> Arrays.stream(variables).allMatch(i -> m.exponent(i) <= 1))
        .map(Polynomial::of)
        .toList();
  }

  /** Returns the inequalities from ranges and conservation laws, and the integer cuts. */
  List<Polynomial> others(int mode, Group group) {
    Set<Polynomial> found = new LinkedHashSet<>();
    modes
        .inequalities(mode)
        .filter(g -> !g.isConstant() && !g.hasNoNegativeCoefficient())
        .filter(g -> group.holds(Group.of(g)))
        .forEach(
            g -> {
              found.add(g.primitive());
              for (int i : group.species()) {
                if (strengthened && g.degreeIn(i) > 0) {
                  found.add(g.multiply(Polynomial.variable(g.variables(), i)).primitive());
                }
              }
            });
    for (int i : group.species()) {
      if (strengthened) {
        cuts(mode, i, group.size()).forEach(found::add);
      }
    }
    return List.copyOf(found);
  }

  /**
   * Returns (x − k)(x − k − step) for the likeliest neighbouring counts: no state lies between
   * them.
   */
  private Stream<Polynomial> cuts(int mode, int species, int dimension) {
    StateSpace space = modes.space();
    int step = space.step(species);
    Map<Long, Double> mass = new TreeMap<>();
    double total = 0;
    for (int k = 0; k < reference.states().size(); k++) {
      int[] state = reference.states().get(k);
      if (modeOfState[k] == mode) {
        long count = space.align(species, state[species]);
        total += reference.weights()[k];
        mass.merge(count, reference.weights()[k], Double::sum);
        mass.merge(count - step, reference.weights()[k], Double::sum);
      }
    }
    double threshold =
        (dimension < modes.variables().length ? LEAST_SPARSE_MASS : LEAST_CUT_MASS) * total;
    Optional<Cell.Range> range = modes.range(mode, species);
    long least = range.map(Cell.Range::from).orElse(space.min(species));
    long most = range.map(Cell.Range::to).orElse(StateSpace.UNBOUNDED);
    Polynomial x = Polynomial.variable(space.species(), species);
    return mass.entrySet().stream()
        .filter(e -> e.getKey() >= least && e.getKey() < most && e.getValue() > threshold)
        .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
        .limit(Math.max(1, CUT_BUDGET / (dimension * dimension * dimension)))
        .map(e -> x.add(Rational.of(-e.getKey())).multiply(x.add(Rational.of(-e.getKey() - step))))
        .map(modes.cell(mode)::restrict);
  }
}
