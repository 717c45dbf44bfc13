package org.cmebounds.testkit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A chain on finitely many states, solved by state reduction, which never subtracts. */
final class FiniteChain {
  private final List<List<Integer>> states = new ArrayList<>();
  private final List<Map<Integer, Truth>> rates = new ArrayList<>();

  /**
   * Lists the states that a start can reach.
   *
   * @param jumps gives the positive rates from a state, by the state that they lead to
   */
  FiniteChain(List<Integer> start, Function<List<Integer>, Map<List<Integer>, Truth>> jumps) {
    Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(start, 0));
    states.add(start);
    while (rates.size() < states.size()) {
      Map<Integer, Truth> row = new HashMap<>();
      jumps
          .apply(states.get(rates.size()))
          .forEach(
              (target, rate) -> {
                if (numbers.putIfAbsent(target, states.size()) == null) {
                  states.add(target);
                }
                row.put(numbers.get(target), rate);
              });
      rates.add(row);
    }
  }

  List<List<Integer>> states() {
    return states;
  }

  /** Returns the stationary measure of each closed class. */
  List<Measure> measures() {
    List<BitSet> reach = IntStream.range(0, states.size()).mapToObj(this::reach).toList();
    return reach.stream()
        .distinct()
        .filter(set -> set.stream().allMatch(state -> reach.get(state).equals(set)))
        .map(set -> Measure.product(List.of(solve(set.stream().boxed().toList()))))
        .toList();
  }

  private BitSet reach(int from) {
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      int state = open.pop();
      if (!seen.get(state)) {
        seen.set(state);
        open.addAll(rates.get(state).keySet());
      }
    }
    return seen;
  }

  private Weights solve(List<Integer> members) {
    Map<Integer, Map<Integer, Truth>> rows = new HashMap<>();
    members.forEach(state -> rows.put(state, new HashMap<>(rates.get(state))));
    // Each state's weight is a combination of those of the states that outlast it.
    Deque<Map<Integer, Truth>> shares = new ArrayDeque<>();
    for (int k = members.size() - 1; k > 0; k--) {
      Integer last = members.get(k);
      Map<Integer, Truth> exits = Objects.requireNonNull(rows.remove(last));
      exits.remove(last);
      Truth total = exits.values().stream().reduce(Truth.ZERO, Truth::plus);
      Map<Integer, Truth> inflow = new HashMap<>();
      rows.forEach(
          (source, row) -> {
            Truth rate = row.remove(last);
            if (rate != null) {
              Truth share = rate.over(total);
              inflow.put(source, share);
              exits.forEach((target, exit) -> row.merge(target, share.times(exit), Truth::plus));
            }
          });
      shares.push(inflow);
    }
    Map<List<Integer>, Truth> weights = new HashMap<>();
    weights.put(states.get(members.get(0)), Truth.ONE);
    for (int state : members.subList(1, members.size())) {
      weights.put(
          states.get(state),
          shares.pop().entrySet().stream()
              .map(
                  e ->
                      Objects.requireNonNull(weights.get(states.get(e.getKey())))
                          .times(e.getValue()))
              .reduce(Truth.ZERO, Truth::plus));
    }
    return new Weights(
        IntStream.range(0, states.get(0).size()).boxed().toList(), weights, Truth.ZERO);
  }
}
