package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;

/**
 * The equations and localising matrices that a dual point can use.
 *
 * <p>In a dual identity the squares cannot cancel at a vertex of their Newton polytope. So a row
 * whose diagonal moment is outside the hull of the equations and the objective is useless, and
 * while it is there the dual has no interior.
 *
 * @param covered the moments in the matrices
 */
record PrunedProgram(Echelon equations, List<Whitening> blocks, Set<Moment> covered) {
  /** Prunes the program of an order for the objectives that use the given moments. */
  static PrunedProgram of(
      List<LinearForm> forms,
      Set<Moment> wanted,
      int order,
      Layers layers,
      Multipliers multipliers,
      Function<Moment, BigInteger> reference,
      Deadline deadline) {
    Predicate<Moment> allowed = moment -> layers.order(moment) <= order && layers.isGrouped(moment);
    Echelon equations = new Echelon(forms, allowed, deadline);
    while (true) {
      Set<Moment> support = support(equations, allowed);
      Set<Moment> used =
          Stream.concat(support.stream(), wanted.stream().filter(allowed))
              .collect(Collectors.toSet());
      Set<LocalisingMatrix> matrices = new LinkedHashSet<>();
      for (int layer = 0; layer < layers.count(); layer++) {
        int current = layer;
        int degree = layers.degree(layer, order);
        for (Group group : layers.groups(layer)) {
          NewtonPolytope hull =
              new NewtonPolytope(
                  used.stream()
                      .filter(m -> m.layer() == current && group.holds(m.monomial()))
                      .map(Moment::monomial)
                      .collect(Collectors.toSet()),
                  group.variables());
          Predicate<Moment> usable = allowed.and(moment -> hull.contains(moment.monomial()));
          for (Polynomial g : multipliers.monomials(group, degree)) {
            deadline.check();
            LocalisingMatrix full = full(layer, g, degree, group);
            matrices.add(
                full.withRows(
                    full.rows().stream()
                        .filter(beta -> full.moments(beta, beta).allMatch(usable))
                        .toList()));
          }
        }
      }
      List<Whitening> blocks = new ArrayList<>();
      matrices.forEach(matrix -> blocks.add(new Whitening(matrix, reference, deadline)));
      Set<Moment> covered =
          blocks.stream().flatMap(block -> block.matrix().moments()).collect(Collectors.toSet());
      if (covered.containsAll(support) && covered.stream().allMatch(allowed)) {
        for (int layer = 0; layer < layers.count(); layer++) {
          for (Group group : layers.groups(layer)) {
            for (Polynomial g : multipliers.others(layers.modeOf(layer), group)) {
              LocalisingMatrix full = full(layer, g, layers.degree(layer, order), group);
              blocks.add(new Whitening(within(full, covered), reference, deadline));
            }
          }
        }
        return new PrunedProgram(
            equations, blocks.stream().filter(block -> block.size() > 0).toList(), covered);
      }
      // A moment in no matrix must cancel from the equations, which may shrink the hull again.
      allowed = covered::contains;
      equations = new Echelon(forms, allowed, deadline);
    }
  }

  /** Returns the moments in the equations that use allowed moments alone. */
  private static Set<Moment> support(Echelon equations, Predicate<Moment> allowed) {
    return equations.rows().values().stream()
        .filter(row -> allowed.test(row.firstKey()))
        .flatMap(row -> row.keySet().stream())
        .filter(moment -> !moment.equals(Moment.UNIT))
        .collect(Collectors.toSet());
  }

  private static LocalisingMatrix full(int layer, Polynomial g, int degree, Group group) {
    return new LocalisingMatrix(
        layer,
        g,
        Monomial.upTo(g.variables(), group.variables(), Math.floorDiv(degree - g.degree(), 2)));
  }

  private static LocalisingMatrix within(LocalisingMatrix full, Set<Moment> covered) {
    List<Monomial> rows = new ArrayList<>();
    for (Monomial beta : full.rows()) {
      if (Stream.concat(rows.stream(), Stream.of(beta))
          .flatMap(gamma -> full.moments(beta, gamma))
          .allMatch(covered::contains)) {
        rows.add(beta);
      }
    }
    return full.withRows(rows);
  }

  /** Returns the moments that the equations leave free. */
  List<Moment> free() {
    return covered.stream()
        .filter(moment -> !equations.rows().containsKey(moment))
        .sorted()
        .toList();
  }

  /** Returns this program whitened at another reference, unless that would lose rows. */
  Optional<PrunedProgram> recentred(Function<Moment, BigInteger> reference, Deadline deadline) {
    List<Whitening> moved =
        blocks.stream().map(block -> new Whitening(block.matrix(), reference, deadline)).toList();
    boolean whole =
        IntStream.range(0, moved.size()).allMatch(b -> moved.get(b).size() == blocks.get(b).size());
    return whole ? Optional.of(new PrunedProgram(equations, moved, covered)) : Optional.empty();
  }
}
