package org.cmebounds.api;

import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.read.Expr;

/** A statistic of the stationary distribution, as a function of averages. */
record Quantity(String text, Kind kind, List<Piecewise> arguments) {
  private static final int CENTRE_DIGITS = 9;

  enum Kind {
    MEAN(1, 1),
    VARIANCE(1, 2),
    CV(1, 2),
    SKEWNESS(1, 3),
    COVARIANCE(2, 1);

    private final int arity;
    private final int power;

    Kind(int arity, int power) {
      this.arity = arity;
      this.power = power;
    }
  }

  /** Parses quantities. None stands for the mean, variance and CV of each species. */
  static List<Quantity> parseAll(ReactionNetwork network, List<String> texts) {
    Stream<String> defaults =
        network.species().stream()
            .flatMap(name -> Stream.of(name, "variance(" + name + ")", "cv(" + name + ")"));
    return (texts.isEmpty() ? defaults : texts.stream()).map(text -> parse(network, text)).toList();
  }

  private static Quantity parse(ReactionNetwork network, String text) {
    Expr expression = Expr.parse("'" + text + "'", text);
    for (Kind kind : Kind.values()) {
      if (expression instanceof Expr.Call call && call.function().equalsIgnoreCase(kind.name())) {
        if (call.arguments().size() != kind.arity) {
          throw call.at()
              .error(
                  call.function()
                      + " takes "
                      + (kind.arity == 1 ? "one expression" : "two expressions"));
        }
        return new Quantity(text, kind, call.arguments().stream().map(network::evaluate).toList());
      }
    }
    return new Quantity(text, Kind.MEAN, List.of(network.evaluate(expression)));
  }

  /** Returns the functions whose averages this is made of, before they are centred. */
  List<Piecewise> ingredients() {
    Piecewise product =
        arguments.stream().reduce((a, b) -> a.combine(b, RationalFunction::multiply)).orElseThrow();
    return Stream.concat(arguments.stream(), Stream.of(product.map(f -> f.pow(kind.power))))
        .toList();
  }

  /** Returns the numbers about which {@link #bound} takes higher moments. */
  List<Rational> centres(Function<Piecewise, Interval> averages) {
    return kind == Kind.MEAN
        ? List.of()
        : arguments.stream()
            .map(f -> centre(Intervals.intersect(averages.apply(f), range(f))))
            .toList();
  }

  /** Returns the functions that it then averages, in the order of a certificate's claim. */
  List<Piecewise> averagedAbout(List<Rational> centres) {
    List<Piecewise> centred =
        IntStream.range(0, centres.size())
            .mapToObj(k -> minus(arguments.get(k), centres.get(k)))
            .toList();
    Stream<Piecewise> higher =
        kind == Kind.COVARIANCE
            ? Stream.of(centred.get(0).combine(centred.get(1), RationalFunction::multiply))
            : IntStream.rangeClosed(2, kind.power)
                .mapToObj(power -> centred.get(0).map(f -> f.pow(power)));
    return Stream.concat(arguments.stream(), higher).toList();
  }

  /**
   * Returns this quantity in a network of the same species. Text that means something else there is
   * written out.
   */
  Quantity in(ReactionNetwork other) {
    String written =
        arguments.stream()
            .map(f -> f.format(other.species()))
            .collect(Collectors.joining(", ", kind.name().toLowerCase(Locale.ROOT) + "(", ")"));
    try {
      return parse(other, equals(parse(other, text)) ? text : written);
    } catch (ModelException unknownName) {
      return parse(other, written);
    }
  }

  private static Rational centre(Interval mean) {
    return Intervals.isFinite(mean)
        ? Rational.rounded(
            mean.lower() / 2 + mean.upper() / 2, CENTRE_DIGITS, RoundingMode.HALF_EVEN)
        : Rational.ZERO;
  }

  private static Piecewise minus(Piecewise f, Rational number) {
    return f.map(value -> value.subtract(RationalFunction.constant(f.variables(), number)));
  }

  /** Returns how fast the ingredients can grow. */
  int degree() {
    return ingredients().stream()
        .flatMap(f -> f.pieces().stream())
        .mapToInt(
            piece ->
                Math.max(
                    0, piece.value().numerator().degree() - piece.value().denominator().degree()))
        .max()
        .orElseThrow();
  }

  /**
   * Returns bounds from bounds on averages. Higher moments are taken about a number near the mean,
   * which avoids the cancellation in ⟨X²⟩ − ⟨X⟩².
   */
  Interval bound(Function<Piecewise, Interval> averages) {
    Function<Piecewise, Interval> average = f -> Intervals.intersect(averages.apply(f), range(f));
    Centred x = new Centred(arguments.get(0), average);
    return switch (kind) {
      case MEAN -> x.mean;
      case VARIANCE -> x.variance();
      case CV -> {
        Interval deviation = Intervals.sqrt(x.variance());
        if (x.mean.upper() < 0) {
          yield Intervals.negate(Intervals.divideByPositive(deviation, Intervals.negate(x.mean)));
        }
        yield x.mean.lower() < 0 ? Interval.ALL : Intervals.divideByPositive(deviation, x.mean);
      }
      case SKEWNESS -> {
        // The third central moment is m3 − δ·(3·m2 − 2δ²) for moments m about the centre.
        Interval correction =
            Intervals.subtract(
                Intervals.multiply(Intervals.point(3), x.moment(2)),
                Intervals.multiply(Intervals.point(2), Intervals.square(x.offset)));
        Interval third = Intervals.subtract(x.moment(3), Intervals.multiply(x.offset, correction));
        yield Intervals.divideByPositive(
            third, Intervals.multiply(x.variance(), Intervals.sqrt(x.variance())));
      }
      case COVARIANCE -> {
        Centred y = new Centred(arguments.get(1), average);
        yield Intervals.subtract(
            average.apply(x.deviation.combine(y.deviation, RationalFunction::multiply)),
            Intervals.multiply(x.offset, y.offset));
      }
    };
  }

  /** Returns whether this is provably a quotient by zero. */
  boolean isUndefined(Function<Piecewise, Interval> averages) {
    return (kind == Kind.CV || kind == Kind.SKEWNESS)
        && new Quantity(text, kind == Kind.CV ? Kind.MEAN : Kind.VARIANCE, arguments)
            .bound(averages)
            .equals(Intervals.point(0));
  }

  /** Returns the values that a function takes, if it is constant on each piece. */
  private static Interval range(Piecewise f) {
    return f.pieces().stream()
        .map(piece -> piece.value().asConstant().map(Intervals::of).orElse(Interval.ALL))
        .reduce(Intervals::hull)
        .orElseThrow();
  }

  /** Returns the relative width, or the plain width of bounds that leave the sign open. */
  static double gap(Interval bounds) {
    return bounds.lower() < 0 && bounds.upper() > 0
        ? bounds.width()
        : Intervals.relativeWidth(bounds);
  }

  /** A function minus a number near its mean. */
  private static final class Centred {
    private final Function<Piecewise, Interval> average;
    private final Interval mean;
    private final Piecewise deviation;
    private final Interval offset;

    Centred(Piecewise f, Function<Piecewise, Interval> average) {
      this.average = average;
      this.mean = average.apply(f);
      Rational centre = centre(mean);
      this.deviation = minus(f, centre);
      this.offset = Intervals.subtract(mean, Intervals.of(centre));
    }

    Interval moment(int power) {
      return average.apply(deviation.map(value -> value.pow(power)));
    }

    Interval variance() {
      return Intervals.intersect(
          Intervals.subtract(moment(2), Intervals.square(offset)), Intervals.NON_NEGATIVE);
    }
  }
}
