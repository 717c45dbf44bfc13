package org.cmebounds.truncation.internal;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.network.Ranges;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.verifier.internal.symbolic.Outside;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Finds the constants of tails, and of the ways in which they dominate functions outside. */
public final class TailSearch {
  private static final int MAX_ATTEMPTS = 10;
  private static final Rational LEAP = Rational.of(64);
  private static final int EXTRA_POWERS = 2;

  /** Outside, f ≥ −share·φ − slack for the φ of a tail, or for φ = 0. */
  record Choice(OptionalInt tail, Rational share, Rational slack) {}

  private final Truncation truncation;
  private final Outside outside;
  private final Optional<Polynomial> drift;
  private final int given;
  private final Map<Integer, Optional<TailWitness>> powers = new HashMap<>();

  /** The drift is the function of one of the truncation's tails. */
  TailSearch(Truncation truncation, Optional<Polynomial> drift) {
    this.truncation = truncation;
    this.outside = truncation.sublevel().outside();
    this.drift = drift;
    this.given = truncation.tails().size();
  }

  /** Returns the tail of a power of a function, if its drift is provably negative outside. */
  public static Optional<TailWitness> drift(Outside outside, Polynomial function, int power) {
    return drift(outside, function.format(outside.model().network().species()), power);
  }

  /** Returns the same for the text of a function. */
  public static Optional<TailWitness> drift(Outside outside, String text, int power) {
    Optional<List<DriftBound.Part>> parts;
    try {
      parts = outside.drift(outside.function(text, power));
    } catch (Refusal | ModelException unfit) {
      return Optional.empty();
    }
    return parts
        .flatMap(
            negated ->
                multiple(
                    outside,
                    negated,
                    Piecewise.of(RationalFunction.of(outside.model().constant(1)))))
        .map(scale -> scale.isZero() ? Rational.ONE : Rational.ONE.divide(scale))
        .map(
            floor ->
                new TailWitness(
                    Optional.of(new TailWitness.Drift(text, power, floor.toString())),
                    Optional.empty()));
  }

  /** Returns a constant C ≥ 0 with f ≥ −C outside. */
  Optional<Rational> slack(Piecewise f) {
    Polynomial one = outside.model().constant(1);
    double least = Ranges.of(f, outside.model().network().space()).lower();
    Stream<Rational> plain =
        f.pieces().stream().allMatch(piece -> piece.value().asConstant().isPresent())
            ? Stream.of(Rational.from(Math.max(0, -least)))
            : Stream.empty();
    return Stream.concat(
            multiple(
                outside,
                List.of(new DriftBound.Part(outside.region(), one.negate(), one)),
                f.negate())
                .stream(),
            plain)
        .min(Comparator.naturalOrder());
  }

  /** Returns the ways in which a tail bounds a function, with about a mean, from below outside. */
  List<Choice> choices(Piecewise f, double mean) {
    Optional<Rational> slack = slack(f);
    List<Choice> choices = new ArrayList<>();
    for (int k = 0; k < given; k++) {
      OptionalInt tail = OptionalInt.of(k);
      slack.ifPresent(c -> choices.add(new Choice(tail, Rational.ZERO, c)));
    }
    if (slack.filter(Rational::isZero).isEmpty()) {
      drift.flatMap(v -> byPower(v, f)).ifPresent(choices::add);
      for (int k = 0; k < given; k++) {
        TailWitness witness = truncation.tailWitnesses().get(k);
        if (witness.markov().isPresent() || (witness.drift().isPresent() && drift.isEmpty())) {
          share(k, f).ifPresent(choices::add);
        }
        witness
            .spline()
            .filter(spline -> degree(f) > 0)
            .flatMap(spline -> bySpline(spline, f))
            .ifPresent(choices::add);
        if (witness.moment().isPresent()) {
          byMoment(k, witness.moment().get(), f, mean).ifPresent(choices::add);
        }
      }
    }
    return choices;
  }

  private Optional<Choice> share(int tail, Piecewise f) {
    return multiple(outside, truncation.tails().get(tail).parts(), f.negate())
        .map(c -> new Choice(OptionalInt.of(tail), c, Rational.ZERO));
  }

  private static int degree(Piecewise f) {
    return f.pieces().stream()
        .mapToInt(p -> p.value().numerator().degree() - p.value().denominator().degree())
        .max()
        .orElseThrow();
  }

  /** The tail of a spline's power grows by one degree less than that. */
  private Optional<Choice> bySpline(TailWitness.OfSpline spline, Piecewise f) {
    int tail =
        truncation.acceptTail(
            TailWitness.of(
                new TailWitness.OfSpline(spline.function(), degree(f) + 1, spline.floor())));
    return leastMultiple(truncation.tails().get(tail).parts().get(0), f.negate())
        .map(share -> new Choice(OptionalInt.of(tail), share, Rational.ZERO));
  }

  /**
   * The tail is w − c for a power w of the weight. A multiple of w + 1 bounds the distance of f
   * from its mean at every state, which is easier to prove than a bound outside alone.
   */
  private Optional<Choice> byMoment(int k, TailWitness.OfMoment moment, Piecewise f, double mean) {
    Tail tail = truncation.tails().get(k);
    Rational lift =
        truncation.sublevel().level().pow(moment.power()).subtract(tail.floor()).add(Rational.ONE);
    DriftBound.Part part = tail.parts().get(0);
    Rational centre = Rational.rounded(Double.isFinite(mean) ? mean : 0, 3, RoundingMode.HALF_EVEN);
    return leastMultiple(
            new DriftBound.Part(part.region(), part.top().add(lift.negate()), part.bottom()),
            f.map(value -> RationalFunction.constant(f.variables(), centre).subtract(value)))
        .map(share -> new Choice(OptionalInt.of(k), share, share.multiply(lift).subtract(centre)));
  }

  /** Returns a {@link #multiple} that is brought down to within a factor of 4 of the least. */
  private Optional<Rational> leastMultiple(DriftBound.Part negated, Piecewise f) {
    Optional<Rational> least = multiple(outside, List.of(negated), f);
    for (int attempt = 0;
        attempt < MAX_ATTEMPTS && least.filter(c -> !c.isZero()).isPresent();
        attempt++) {
      Rational smaller = least.orElseThrow().scalb(-2);
      if (!f.pieces().stream()
          .allMatch(piece -> multiple(outside, negated, piece, smaller, 1).isPresent())) {
        break;
      }
      least = Optional.of(smaller);
    }
    return least;
  }

  /** A function that grows fast needs the drift of a power of V. */
  private Optional<Choice> byPower(Polynomial v, Piecewise f) {
    int degree = degree(f);
    int natural = Math.max(1, (degree + v.degree() - 1) / v.degree());
    // A lower power can do where rates grow fast, but with several species it is slow to rule out.
    int lowest =
        outside.model().network().space().unbounded().length == 1
            ? Math.max(1, natural - EXTRA_POWERS)
            : natural;
    for (int power :
        IntStream.concat(
                IntStream.rangeClosed(natural, natural + EXTRA_POWERS),
                IntStream.range(lowest, natural))
            .toArray()) {
      Optional<Choice> choice =
          powers
              .computeIfAbsent(power, k -> drift(outside, v, k))
              .flatMap(tail -> share(truncation.acceptTail(tail), f));
      if (choice.isPresent()) {
        return choice;
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a proved C ≥ 0 with f ≤ C·φ outside, not far above the least. It needs φ ≥ 0 unless f
   * is one piece.
   *
   * @param negated upper bounds on −φ that cover the outside
   */
  static Optional<Rational> multiple(Outside outside, List<DriftBound.Part> negated, Piecewise f) {
    Optional<Rational> greatest = Optional.of(Rational.ZERO);
    for (DriftBound.Part part : negated) {
      for (Piecewise.Piece piece : f.pieces()) {
        greatest = greatest.flatMap(least -> multiple(outside, part, piece, least, MAX_ATTEMPTS));
      }
    }
    return greatest;
  }

  private static Optional<Rational> multiple(
      Outside outside, DriftBound.Part part, Piecewise.Piece piece, Rational least, int attempts) {
    RationalFunction f = piece.value();
    Rational sign = Rational.of(outside.sign(part.region(), piece.guards(), f.denominator()));
    Polynomial supply = part.top().negate().multiply(f.denominator()).multiply(sign);
    Polynomial demand = part.bottom().multiply(f.numerator()).multiply(sign);
    if (sign.isZero() || part.region().where(piece.guards()).outgrows(demand, supply)) {
      return Optional.empty();
    }
    Rational constant = least;
    for (int attempt = 0, failures = 0; attempt < attempts && failures < 2; attempt++) {
      Verdict verdict =
          outside.prove(part.region(), piece.guards(), supply.multiply(constant).subtract(demand));
      if (verdict.proved()) {
        return Optional.of(constant);
      }
      if (verdict instanceof Verdict.Refuted refuted) {
        Rational available = supply.at(refuted.state());
        if (available.signum() <= 0) {
          return Optional.empty();
        }
        // The headroom doubles each time, so that a slowly rising ratio costs few attempts.
        constant =
            Rational.ONE.scalb(demand.at(refuted.state()).divide(available).log2() + 2 + attempt);
      } else {
        failures++;
        constant = constant.isZero() ? Rational.ONE : constant.multiply(LEAP);
      }
    }
    return Optional.empty();
  }
}
