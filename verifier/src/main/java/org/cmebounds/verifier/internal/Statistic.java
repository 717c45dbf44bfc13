package org.cmebounds.verifier.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.read.Expr;

/** Bounds a quantity from bounds on averages, by outward-rounded interval arithmetic. */
final class Statistic {
  private static final Map<String, Integer> ARITY =
      Map.of("mean", 1, "variance", 1, "cv", 1, "skewness", 1, "covariance", 2);

  private final Model model;
  private final Document.Bound claim;
  private final BiFunction<Integer, Piecewise, Interval> averages;
  private final List<Piecewise> arguments;
  private final String kind;

  /** The averages are bounded by the witnesses of an index. */
  Statistic(Model model, Document.Bound claim, BiFunction<Integer, Piecewise, Interval> averages) {
    this.model = model;
    this.claim = claim;
    this.averages = averages;
    Expr parsed = Expr.parse("'" + claim.of() + "'", claim.of());
    Expr.Call call =
        parsed instanceof Expr.Call named
                && ARITY.containsKey(named.function().toLowerCase(Locale.ROOT))
            ? named
            : new Expr.Call(parsed.at(), "mean", List.of(parsed));
    kind = call.function().toLowerCase(Locale.ROOT);
    arguments = call.arguments().stream().map(model.network()::evaluate).toList();
    Refusal.wellFormed(
        Objects.equals(ARITY.get(kind), arguments.size()),
        claim.of() + " has the wrong number of arguments");
  }

  Interval bounds() {
    Interval mean = average(0, arguments.get(0));
    if (kind.equals("mean")) {
      return mean;
    }
    Interval offset = Intervals.subtract(mean, Intervals.of(centre(0)));
    if (kind.equals("covariance")) {
      Interval other = Intervals.subtract(average(1, arguments.get(1)), Intervals.of(centre(1)));
      return Intervals.subtract(
          average(2, centred(0).combine(centred(1), RationalFunction::multiply)),
          Intervals.multiply(offset, other));
    }
    Interval second = average(1, centred(0).map(f -> f.pow(2)));
    Interval variance =
        Intervals.intersect(
            Intervals.subtract(second, Intervals.square(offset)), Intervals.NON_NEGATIVE);
    Interval deviation = Intervals.sqrt(variance);
    if (kind.equals("skewness")) {
      // With δ the offset and m the moments about the centre, the third central one is m3 − δ·(3·m2
      // − 2δ²).
      Interval factor =
          Intervals.subtract(
              Intervals.multiply(Intervals.point(3), second),
              Intervals.multiply(Intervals.point(2), Intervals.square(offset)));
      Interval third =
          Intervals.subtract(
              average(2, centred(0).map(f -> f.pow(3))), Intervals.multiply(offset, factor));
      return Intervals.divideByPositive(third, Intervals.multiply(variance, deviation));
    }
    if (kind.equals("cv") && mean.upper() < 0) {
      return Intervals.negate(Intervals.divideByPositive(deviation, Intervals.negate(mean)));
    }
    return kind.equals("variance")
        ? variance
        : mean.lower() < 0 ? Interval.ALL : Intervals.divideByPositive(deviation, mean);
  }

  /** An average also lies between the least and the greatest value. */
  private Interval average(int position, Piecewise f) {
    Interval range =
        f.pieces().stream()
            .map(piece -> piece.value().asConstant().map(Intervals::of).orElse(Interval.ALL))
            .reduce(Intervals::hull)
            .orElseThrow();
    return Intervals.intersect(
        averages.apply(Refusal.element(claim.averages(), position), f), range);
  }

  private Rational centre(int argument) {
    return model.number(Refusal.element(claim.centres(), argument));
  }

  private Piecewise centred(int argument) {
    Piecewise f = arguments.get(argument);
    return f.map(
        value -> value.subtract(RationalFunction.constant(f.variables(), centre(argument))));
  }
}
