package org.cmebounds.truncation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.truncation.internal.elimination.Inverse;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * A chain that is stopped when it comes to an anchor state or leaves, solved in decimals. From the
 * anchor itself it runs until it returns or leaves. Witnesses are made of these solves, and nothing
 * here is trusted.
 */
final class Excursions {
  /**
   * A witness keeps its inequalities by a margin of this many digits above the errors of the
   * solves.
   */
  private static final int MARGIN_DIGITS = 3;

  private static final int GUARD_DIGITS = 8;

  /** How much better than the tolerance the margins should leave a bound. */
  private static final double SPARE_DIGITS = 5;

  /** The digits that elimination in decimals has beyond those that the number of jumps uses up. */
  private static final int DECIMAL_DIGITS = 28;

  final Chain chain;
  final int anchor;
  private final Inverse inverse;
  private final MathContext context;
  private final BigDecimal[] rates;
  private final BigDecimal[] totals;

  private Excursions(Chain chain, int anchor, BigDecimal[] rates, Inverse inverse) {
    this.chain = chain;
    this.anchor = anchor;
    this.rates = rates;
    this.inverse = inverse;
    this.context = new MathContext(inverse.digits() + GUARD_DIGITS);
    this.totals = flow(edge -> BigDecimal.ONE);
    Arrays.setAll(totals, node -> totals[node].signum() == 0 ? BigDecimal.ONE : totals[node]);
  }

  /**
   * Chooses the arithmetic. A margin costs about its size times the number of jumps in an
   * excursion.
   *
   * @param iterative whether elimination would fill in
   * @param thorough whether to take far more digits than should be needed
   */
  static Excursions of(
      Chain chain,
      int anchor,
      double tolerance,
      boolean iterative,
      boolean thorough,
      Deadline deadline) {
    int[] nodes = IntStream.range(0, chain.graph().size()).toArray();
    RateGraph stopped =
        chain.graph().opened(nodes, target -> target == anchor ? RateGraph.EXIT : target);
    UnaryOperator<BigDecimal[]> byEdge =
        all ->
            Arrays.stream(chain.graph().edgesOf(nodes))
                .mapToObj(e -> e < 0 ? BigDecimal.ONE : all[e])
                .toArray(BigDecimal[]::new);
    BigDecimal[] rates = rates(chain, DECIMAL_DIGITS);
    if (iterative) {
      return new Excursions(
          chain, anchor, rates, new IterativeInverse(stopped, byEdge.apply(rates), deadline));
    }
    Excursions quick = new Excursions(chain, anchor, rates, Inverse.wide(stopped, deadline));
    BigDecimal jumps =
        Arrays.stream(quick.sum(quick.totals)).reduce(BigDecimal.ONE, BigDecimal::max);
    int lost = jumps.precision() - jumps.scale();
    if (!thorough
        && lost + MARGIN_DIGITS + SPARE_DIGITS - Math.log10(tolerance) <= quick.digits()) {
      return quick;
    }
    int digits = (lost + DECIMAL_DIGITS) * (thorough ? 3 : 1);
    BigDecimal[] closer = rates(chain, digits);
    return Inverse.decimal(stopped, byEdge.apply(closer), digits, deadline)
        .map(decimal -> new Excursions(chain, anchor, closer, decimal))
        .orElse(quick);
  }

  private static BigDecimal[] rates(Chain chain, int digits) {
    MathContext context = new MathContext(digits + GUARD_DIGITS);
    Map<Rational, BigDecimal> known = new HashMap<>();
    return chain
        .exactRates(4 * context.getPrecision())
        .map(rate -> known.computeIfAbsent(rate, r -> decimal(r, context)))
        .toArray(BigDecimal[]::new);
  }

  private static BigDecimal decimal(Rational value, MathContext context) {
    return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), context);
  }

  BigDecimal decimal(Rational value) {
    return decimal(value, context);
  }

  MathContext context() {
    return context;
  }

  int digits() {
    return inverse.digits();
  }

  /** Returns a value for each node. */
  BigDecimal[] byNode(IntFunction<BigDecimal> value) {
    return IntStream.range(0, chain.graph().size()).mapToObj(value).toArray(BigDecimal[]::new);
  }

  /** Returns a value for each state, and 0 for the nodes of bursts. */
  BigDecimal[] byState(IntFunction<BigDecimal> value) {
    return byNode(node -> node < chain.states() ? value.apply(node) : BigDecimal.ZERO);
  }

  /** Returns Σ rate·value over the edges of each node. */
  BigDecimal[] flow(IntFunction<BigDecimal> valueOfEdge) {
    int[] start = chain.graph().start();
    return byNode(
        node ->
            IntStream.range(start[node], start[node + 1])
                .mapToObj(e -> rates[e].multiply(valueOfEdge.apply(e)))
                .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, context)));
  }

  /** Returns the rate from each node to a target, which may be the exit. */
  BigDecimal[] rateTo(int target) {
    return flow(e -> chain.graph().target()[e] == target ? BigDecimal.ONE : BigDecimal.ZERO);
  }

  BigDecimal totalRate(int node) {
    return totals[node];
  }

  /** Returns A⁻¹f: what the excursion from each node collects, at rates that are not negative. */
  BigDecimal[] sum(BigDecimal[] f) {
    return Arrays.stream(f).allMatch(value -> value.signum() == 0) ? f : inverse.apply(f, false);
  }

  /**
   * Returns gA⁻¹: the time in each node of excursions that begin at rates that are not negative.
   */
  BigDecimal[] occupation(BigDecimal[] g) {
    return inverse.apply(g, true);
  }

  /** Returns a margin for the equation of each node, given the size of the solution. */
  BigDecimal[] margins(BigDecimal[] sizes) {
    return inverse.errorScale(byNode(node -> margin(sizes[node].multiply(totals[node], context))));
  }

  /** Returns a margin above the error of a number of some size. */
  BigDecimal margin(BigDecimal size) {
    return size.abs().scaleByPowerOfTen(MARGIN_DIGITS - digits());
  }

  /** Returns the values at the states, with the digits that matter. */
  List<BigDecimal> table(IntFunction<BigDecimal> value) {
    MathContext shorter = new MathContext(digits());
    return IntStream.range(0, chain.states())
        .mapToObj(value)
        .map(x -> x.signum() == 0 ? BigDecimal.ZERO : x.round(shorter))
        .toList();
  }
}
