package org.cmebounds.truncation.internal.elimination;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;

/**
 * Elimination without subtraction in decimals of any length, for chains that take very many jumps
 * to mix.
 */
final class DecimalInverse implements Inverse {
  /** In multiplications times digits^1.5. It is about a minute's work. */
  static final double MAX_COST = 3e10;

  private static final int GUARD_DIGITS = 6;

  /**
   * A node as it was eliminated.
   *
   * @param out the chance of each next node
   * @param in the rate from each node that was still there
   */
  private record Step(
      int node, BigDecimal pivot, Map<Integer, BigDecimal> out, Map<Integer, BigDecimal> in) {}

  private final List<Step> steps = new ArrayList<>();
  private final MathContext context;

  DecimalInverse(
      RateGraph graph, BigDecimal[] rates, Fronts fronts, int digits, Deadline deadline) {
    context = new MathContext(digits + GUARD_DIGITS);
    List<Map<Integer, BigDecimal>> rows =
        Stream.<Map<Integer, BigDecimal>>generate(HashMap::new).limit(graph.size()).toList();
    List<Set<Integer>> sources =
        Stream.<Set<Integer>>generate(HashSet::new).limit(graph.size()).toList();
    for (int node = 0; node < graph.size(); node++) {
      for (int e = graph.start()[node]; e < graph.start()[node + 1]; e++) {
        link(rows, sources, node, graph.target()[e], rates[e]);
      }
    }
    for (Fronts.Front front : fronts.list()) {
      for (int slot = front.nodes().length - 1; slot >= front.firstPivot(); slot--) {
        deadline.check();
        steps.add(eliminate(rows, sources, front.nodes()[slot]));
      }
    }
  }

  private Step eliminate(
      List<Map<Integer, BigDecimal>> rows, List<Set<Integer>> sources, int node) {
    Map<Integer, BigDecimal> out = rows.get(node);
    BigDecimal pivot = out.values().stream().reduce(BigDecimal.ZERO, this::add);
    out.replaceAll((target, rate) -> rate.divide(pivot, context));
    Map<Integer, BigDecimal> in = new HashMap<>();
    for (int source : sources.get(node)) {
      BigDecimal rate = Objects.requireNonNull(rows.get(source).remove(node));
      in.put(source, rate);
      out.forEach((target, chance) -> link(rows, sources, source, target, rate.multiply(chance)));
    }
    out.remove(RateGraph.EXIT);
    out.keySet().forEach(target -> sources.get(target).remove(node));
    return new Step(node, pivot, out, in);
  }

  private void link(
      List<Map<Integer, BigDecimal>> rows,
      List<Set<Integer>> sources,
      int from,
      int to,
      BigDecimal rate) {
    if (from != to) {
      rows.get(from).merge(to, rate, this::add);
      if (to != RateGraph.EXIT) {
        sources.get(to).add(from);
      }
    }
  }

  @Override
  public BigDecimal[] apply(BigDecimal[] side, boolean fromLeft) {
    BigDecimal[] y = side.clone();
    for (Step step : steps) {
      int k = step.node();
      y[k] = fromLeft ? y[k] : y[k].divide(step.pivot(), context);
      (fromLeft ? step.out() : step.in())
          .forEach((other, factor) -> y[other] = add(y[other], factor.multiply(y[k])));
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      int k = step.node();
      (fromLeft ? step.in() : step.out())
          .forEach((other, factor) -> y[k] = add(y[k], factor.multiply(y[other])));
      y[k] = fromLeft ? y[k].divide(step.pivot(), context) : y[k];
    }
    return y;
  }

  private BigDecimal add(BigDecimal a, BigDecimal b) {
    return a.add(b, context);
  }

  @Override
  public int digits() {
    return context.getPrecision() - GUARD_DIGITS;
  }
}
