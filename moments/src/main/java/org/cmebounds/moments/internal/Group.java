package org.cmebounds.moments.internal;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Polynomial;

/** Some species, in increasing order, whose joint moments are used. */
record Group(List<Integer> species) {
  static final Group NONE = new Group(List.of());

  static Group of(int... species) {
    return new Group(IntStream.of(species).distinct().sorted().boxed().toList());
  }

  /** Returns the species that occur in a monomial. */
  static Group of(Monomial m) {
    return of(IntStream.range(0, m.variables()).filter(i -> m.exponent(i) > 0).toArray());
  }

  static Group of(Polynomial p) {
    return p.terms().keySet().stream().map(Group::of).reduce(NONE, Group::and);
  }

  /** Returns those that lie within no other. */
  static List<Group> largest(Collection<Group> groups) {
    List<Group> distinct = groups.stream().distinct().toList();
    return distinct.stream()
        .filter(a -> distinct.stream().noneMatch(b -> b.size() > a.size() && b.holds(a)))
        .toList();
  }

  Group and(Group other) {
    return new Group(
        Stream.concat(species.stream(), other.species.stream()).distinct().sorted().toList());
  }

  Group within(Group other) {
    return new Group(species.stream().filter(other.species::contains).toList());
  }

  int size() {
    return species.size();
  }

  int[] variables() {
    return species.stream().mapToInt(i -> i).toArray();
  }

  boolean holds(Group other) {
    return species.containsAll(other.species);
  }

  boolean holds(Monomial m) {
    int degree = 0;
    for (int i : species) {
      degree += m.exponent(i);
    }
    return degree == m.degree();
  }

  /** Returns the number of monomials in so many variables up to a degree. */
  static double monomials(int variables, int degree) {
    return degree < 0
        ? 0
        : IntStream.rangeClosed(1, variables)
            .mapToDouble(i -> (degree + i) / (double) i)
            .reduce(1, (a, b) -> a * b);
  }
}
