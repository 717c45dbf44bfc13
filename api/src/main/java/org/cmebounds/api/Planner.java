package org.cmebounds.api;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.moments.internal.MomentEngine;
import org.cmebounds.moments.internal.Relaxation;
import org.cmebounds.truncation.internal.Sublevel;
import org.cmebounds.truncation.internal.TailBound;
import org.cmebounds.truncation.internal.Truncation;
import org.cmebounds.truncation.internal.elimination.TooLarge;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the first truncation, and whatever of weight, level and moment bound the user left open.
 */
final class Planner {
  private static final int MAX_UNPROVED_STATES = 20_000;
  private static final double HOPELESS = 50;
  private static final int MAX_WHOLE_STATES = 30_000;
  private static final double MAX_RELAXATION_SIZE = 300;
  private static final int SPARE_ORDERS = 4;

  private final Job job;
  private final ReactionNetwork network;
  private final Options options;
  private @Nullable Pilot pilot;

  Planner(Job job, ReactionNetwork network) {
    this.job = job;
    this.network = network;
    this.options = job.options();
  }

  /** The weight that it chooses grows faster than functions of the given degree. */
  Plan first(int degree) {
    if (options.weight != null || options.level != null || options.momentBound != null) {
      return byHand();
    }
    int n = network.species().size();
    Plan whole =
        new Plan.Levels(
            network.space(),
            RationalFunction.constant(n, Rational.ZERO),
            Rational.ONE,
            Optional.empty());
    if (network.space().unbounded().length == 0 && isSmall(network.space())) {
      return whole;
    }
    Simplex shape = Simplex.around(network.space(), pilot().run(), job.aim());
    if (job.proof().isPresent()
        && shape.volume() > HOPELESS * Math.max(options.maxStates, MAX_UNPROVED_STATES)) {
      throw new TooLarge(
          String.format(
              Locale.ROOT,
              "the distribution spreads over about %.0e states, far more than the limit of %d",
              shape.volume(),
              options.maxStates));
    }
    // Without a proof of stability, the short run may be on its way to infinity.
    double affordable = job.proof().isPresent() ? options.maxStates : MAX_UNPROVED_STATES;
    Plan adaptive = new Plan.Adaptive(shape.resized(Math.min(1, affordable / shape.volume())));
    if (job.usesDrift() || !network.isRational() || isFinite(adaptive)) {
      return adaptive;
    }
    // Markov's inequality is all there is. A higher power needs fewer states, and a larger
    // relaxation.
    for (int power = Math.max(degree + 4, 16 / (shape.dimension() + 1) + 4);
        power >= 1;
        power /= 2) {
      if (power == 1
          || MomentEngine.size(network, power + network.generator().denominator().degree())
              <= MAX_RELAXATION_SIZE) {
        pilot().reference(power);
        RationalFunction weight = RationalFunction.of(pilot().shape().weight().pow(power));
        Optional<TailBound.Moment> moment = momentBound(weight);
        if (moment.isPresent()) {
          return new Plan.Levels(network.space(), weight, levelFor(moment.get()), moment);
        }
      }
    }
    return adaptive;
  }

  private Plan byHand() {
    if (options.weight == null && options.momentBound != null) {
      throw new ModelException(
          "a moment bound needs the weight whose average it bounds; give the weight too");
    }
    String text =
        options.weight != null
            ? options.weight
            : Arrays.stream(network.space().unbounded())
                .mapToObj(network.species()::get)
                .reduce((a, b) -> a + " + " + b)
                .orElse("0");
    RationalFunction weight =
        job.evaluate("the weight", text)
            .asRational()
            .orElseThrow(
                () ->
                    new ModelException(
                        "the weight must be a rational function; take the condition out of it"));
    Optional<Rational> level =
        Optional.ofNullable(options.level).map(expression -> job.number("the level", expression));
    // This checks the weight before any work is spent on it.
    Sublevel.of(network.space(), weight, level.orElse(Rational.ONE), job.deadline());
    Optional<TailBound.Moment> moment;
    if (options.momentBound == null) {
      moment = momentBound(weight);
    } else {
      moment =
          Optional.of(new TailBound.Moment(job.number("the moment bound", options.momentBound)));
      if (moment.get().bound().signum() < 0) {
        throw new ModelException("the moment bound cannot be negative");
      }
      job.relyOn(Statements.limit(text, options.momentBound));
    }

    return new Plan.Levels(
        network.space(),
        weight,
        level.orElseGet(
            () ->
                moment
                    .filter(unused -> !job.usesDrift())
                    .map(this::levelFor)
                    .orElseGet(
                        () -> {
                          Evaluator w = Evaluator.of(weight);
                          double typical =
                              pilot().run().mean(w::nearly)
                                  + 5 * pilot().run().deviation(w::nearly);
                          return typical > 0 && Double.isFinite(typical)
                              ? Rational.rounded(typical, 2, RoundingMode.CEILING)
                              : Rational.ONE;
                        })),
        moment);
  }

  /** Returns a level at which Markov's inequality leaves half the tolerance. */
  private Rational levelFor(TailBound.Moment moment) {
    return Rational.rounded(
        Math.min(1e300, 2 * Math.max(1e-6, moment.bound().approximate()) / job.aim()),
        2,
        RoundingMode.CEILING);
  }

  /**
   * Returns the relaxation's bound on ⟨w⟩, unless it would be an assumption that a drift can spare.
   */
  private Optional<TailBound.Moment> momentBound(RationalFunction weight) {
    OptionalInt order = orderFor(weight);
    if (order.isEmpty()) {
      return Optional.empty();
    }
    double bound;
    try {
      Relaxation relaxation = relaxation(order.getAsInt(), pilot(), job.deadline());
      bound = relaxation.upperBound(weight);
      relaxation.notes().forEach(job::note);
    } catch (Contradiction contradiction) {
      job.relyOnMoments(order.getAsInt() + 1);
      throw contradiction;
    }
    if (Double.isInfinite(bound)) {
      return Optional.empty();
    }
    job.relyOnMoments(order.getAsInt() + 1);
    return Optional.of(new TailBound.Moment(Rational.from(bound)));
  }

  /** Returns the witness of that bound, which is one of a lower bound on ⟨−w⟩. */
  Optional<Identity> weightProof(RationalFunction weight, Deadline deadline) {
    return orderFor(weight).stream()
        .mapToObj(order -> relaxation(order, new Pilot(network, deadline), deadline))
        .filter(relaxation -> Double.isFinite(relaxation.upperBound(weight)))
        .findFirst()
        .flatMap(relaxation -> relaxation.witness(weight.negate()));
  }

  private OptionalInt orderFor(RationalFunction weight) {
    OptionalInt least =
        network.isRational() ? MomentEngine.leastOrder(network, weight) : OptionalInt.empty();
    if (least.isEmpty()) {
      return least;
    }
    int order = least.getAsInt() + SPARE_ORDERS;
    while (order > least.getAsInt()
        && MomentEngine.size(network, order) > MAX_RELAXATION_SIZE / 2) {
      order--;
    }
    order = options.order == null ? order : options.order;
    return job.usesDrift() && !job.provesMoments(order + 1)
        ? OptionalInt.empty()
        : OptionalInt.of(order);
  }

  private Relaxation relaxation(int order, Pilot guide, Deadline deadline) {
    job.progress("bounding the weight at order " + order);
    return job.momentEngine().relaxation(network, order, guide.reference(order), deadline);
  }

  private boolean isSmall(StateSpace space) {
    long limit =
        Math.min(
            options.maxStates, MAX_WHOLE_STATES * (space.independent().length == 1 ? 10L : 1L));
    int[] limits = new int[space.species()];
    Arrays.fill(limits, Integer.MAX_VALUE);
    long[] count = {0};
    return space.forEach(limits, state -> true, state -> ++count[0] <= limit);
  }

  private boolean isFinite(Plan plan) {
    try {
      return Truncation.of(
              network, plan.sublevel(job.deadline()), options.maxStates, job.deadline())
          .isComplete();
    } catch (TooLarge e) {
      return false;
    }
  }

  private Pilot pilot() {
    if (pilot == null) {
      job.progress("taking a first look");
      pilot = new Pilot(network, job.deadline());
    }
    return pilot;
  }
}
