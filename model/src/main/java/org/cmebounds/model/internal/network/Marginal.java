package org.cmebounds.model.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;

/**
 * The whole numbers by which a marginal distribution tells states apart: the counts of some
 * species, or the values of observables such as {@code total := U + S}.
 */
public final class Marginal {
  private final List<String> species;
  private final List<String> ids;
  private final List<Piecewise> functions;

  /** For each coordinate, its species or −1. */
  private final int[] counted;

  private final List<Function<int[], Rational>> compiled;

  private Marginal(List<String> species, List<String> ids, List<Piecewise> functions) {
    if (ids.isEmpty() || Set.copyOf(ids).size() < ids.size()) {
      throw new ModelException("name at least one species, and each only once");
    }
    this.species = species;
    this.ids = ids;
    this.functions = functions;
    this.counted = ids.stream().mapToInt(species::indexOf).toArray();
    this.compiled = functions.stream().map(Piecewise::compileExactly).toList();
  }

  /** Returns the marginal of some species and observables, each by its id or its name. */
  public static Marginal of(ReactionNetwork network, List<String> names) {
    return parse(network, names.stream().map(name -> idOf(network, name)).toList());
  }

  /** Returns the marginal of some expressions. */
  public static Marginal parse(ReactionNetwork network, List<String> expressions) {
    return new Marginal(
        network.species(),
        List.copyOf(expressions),
        expressions.stream().map(text -> network.evaluate("'" + text + "'", text)).toList());
  }

  /** Returns the id of a species or an observable, or throws {@link ModelException}. */
  public static String idOf(ReactionNetwork network, String name) {
    if (network.species().contains(name)) {
      return name;
    }
    List<String> choices =
        Stream.concat(network.species().stream(), network.observables().stream()).toList();
    return network
        .vocabulary()
        .idOf(name, choices::contains)
        .orElseThrow(
            () ->
                new ModelException(
                    "there is no changing species '"
                        + name
                        + "'; choose from "
                        + String.join(", ", choices)));
  }

  /** Returns the ids of the coordinates. */
  public List<String> ids() {
    return ids;
  }

  /** Returns each coordinate as an expression in the species alone. */
  public List<String> expressions() {
    return functions.stream().map(f -> f.format(species)).toList();
  }

  /** Returns a cell as a key of a result. */
  public static List<Integer> boxed(int[] cell) {
    Integer[] counts = new Integer[cell.length];
    Arrays.setAll(counts, i -> cell[i]);
    return List.of(counts);
  }

  /** Orders such keys lexicographically. */
  public static int compare(List<Integer> a, List<Integer> b) {
    return Arrays.compare(a.toArray(Integer[]::new), b.toArray(Integer[]::new));
  }

  /** Returns whether the cells are the states themselves. */
  public boolean isJoint() {
    return ids.equals(species);
  }

  /** Returns whether a coordinate is the count of a species. */
  public boolean counts(int index) {
    return Arrays.stream(counted).anyMatch(i -> i == index);
  }

  /** Returns whether a coordinate may change with a species. */
  public boolean dependsOn(int index) {
    return functions.stream().anyMatch(f -> f.dependsOn(index));
  }

  /** Returns whether a state space provably has no state in a cell. */
  public boolean rulesOut(int[] cell, StateSpace space) {
    long[] point = new long[space.species()];
    for (int k = 0; k < cell.length; k++) {
      int i = counted[k];
      if (i >= 0) {
        point[i] = cell[k];
        if (cell[k] < space.min(i)
            || cell[k] > space.max(i)
            || space.align(i, cell[k]) != cell[k]) {
          return true;
        }
      }
    }
    return IntStream.range(0, point.length).allMatch(this::counts)
        ? !space.contains(point)
        : space.conservationLaws().stream()
            .filter(
                law ->
                    IntStream.range(0, point.length)
                        .allMatch(i -> counts(i) || law.degreeIn(i) == 0))
            .anyMatch(law -> !law.at(point).isZero());
  }

  /** Returns the cell of a state, or throws {@link ModelException} if a value is not whole. */
  public int[] cellOf(int[] state) {
    int[] cell = new int[counted.length];
    for (int k = 0; k < cell.length; k++) {
      cell[k] = counted[k] >= 0 ? state[counted[k]] : whole(k, state);
    }
    return cell;
  }

  private int whole(int coordinate, int[] state) {
    String value;
    try {
      Rational exact = compiled.get(coordinate).apply(state);
      if (exact.isInteger() && exact.numerator().bitLength() < Integer.SIZE) {
        return exact.numerator().intValue();
      }
      value = exact.toString();
    } catch (ArithmeticException pole) {
      value = "undefined";
    }
    throw new ModelException(
        ids.get(coordinate)
            + " is "
            + value
            + " at "
            + ReactionNetwork.describe(species, StateSpace.widen(state))
            + ", and a distribution needs whole numbers below 2^31; define it in counts of"
            + " molecules, or bound its mean with 'average'");
  }
}
