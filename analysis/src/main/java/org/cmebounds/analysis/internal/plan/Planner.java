package org.cmebounds.analysis.internal.plan;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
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
import org.cmebounds.simulation.internal.Scatter;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Sublevel;
import org.cmebounds.verifier.internal.truncation.Truncation;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the first truncation, and whatever of weight, level and moment bound the user left open.
 */
public final class Planner {
  private static final int MAX_UNPROVED_STATES = 20_000;
  private static final double HOPELESS = 50;
  private static final double HOPELESS_SHAPE = 10;
  private static final double DEVIATIONS = 6;
  private static final int MAX_WHOLE_STATES = 30_000;
  private static final double MAX_RELAXATION_SIZE = 300;
  private static final int SPARE_ORDERS = 4;

  private final Run run;
  private final Model part;
  private final ReactionNetwork network;
  private final Settings options;
  private @Nullable Pilot pilot;

  /** Plans for a closed part of the states. */
  public Planner(Run run, Model part) {
    this.run = run;
    this.part = part;
    this.network = part.network();
    this.options = run.settings();
  }

  /** The weight that it chooses grows faster than functions of the given degree. */
  public Plan first(int degree) {
    if (options.weight != null || options.level != null || options.momentBound != null) {
      return byHand();
    }
    int n = network.species().size();
    Plan whole =
        new Plan.Levels(
            network.space(),
            RationalFunction.constant(n, Rational.ZERO),
            "0",
            Rational.ONE,
            Optional.empty());
    if (network.space().unbounded().length == 0 && isSmall(network.space())) {
      return whole;
    }
    SimplexShape shape = SimplexShape.around(network.space(), pilot().run(), options.target());
    boolean shaped = run.mayShape() && shape.dimension() > 1;
    double spread =
        shaped
            ? Math.min(
                shape.volume(),
                Scatter.ofWideSpecies(pilot().run(), network.space()).volume(DEVIATIONS))
            : shape.volume();
    if (run.stability().proved().stable()
        && spread
            > (shaped ? HOPELESS_SHAPE : HOPELESS)
                * Math.max(options.maxStates, MAX_UNPROVED_STATES)) {
      throw new TooLarge(
          String.format(
              Locale.ROOT,
              "the distribution spreads over about %.0e states, far more than the limit of %d",
              spread,
              options.maxStates));
    }
    // Without a proof of stability, the short run may be on its way to infinity.
    double affordable = run.stability().proved().stable() ? options.maxStates : MAX_UNPROVED_STATES;
    Plan adaptive = new Plan.Adaptive(shape.resized(Math.min(1, affordable / shape.volume())));
    return run.mayShape() || !network.isRational() || isFinite(adaptive)
        ? adaptive
        : byMarkov(shape, degree).orElse(adaptive);
  }

  /**
   * Returns a plan for which Markov's inequality is all there is, if a relaxation bounds its
   * weight. A higher power needs fewer states, and a larger relaxation.
   */
  public Optional<Plan> byMarkov(SimplexShape shape, int degree) {
    for (int power = Math.max(degree + 4, 16 / (shape.dimension() + 1) + 4);
        network.isRational() && power >= 1;
        power /= 2) {
      if (power == 1
          || MomentEngine.size(network, power + network.generator().denominator().degree())
              <= MAX_RELAXATION_SIZE) {
        pilot().reference(power);
        RationalFunction weight = RationalFunction.of(pilot().shape().weight().pow(power));
        Optional<TailWitness.Markov> moment = momentBound(weight);
        if (moment.isPresent()) {
          return Optional.of(
              new Plan.Levels(
                  network.space(),
                  weight,
                  weight.format(network.species()),
                  levelFor(moment.get()),
                  moment));
        }
      }
    }
    return Optional.empty();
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
        run.network()
            .evaluate("the weight", text)
            .asRational()
            .orElseThrow(
                () ->
                    new ModelException(
                        "the weight must be a rational function; take the condition out of it"));
    Optional<Rational> level =
        Optional.ofNullable(options.level)
            .map(expression -> run.problem().number("the level", expression));
    if (level.filter(given -> given.signum() <= 0).isPresent()) {
      throw new ModelException("the level must be positive");
    }
    String plain = run.problem().plain(text, weight);
    // This checks the weight, even if no time is left for work on it.
    Sublevel.of(Model.of(network, Deadline.NEVER), plain, "1");
    Optional<TailWitness.Markov> moment =
        options.momentBound == null
            ? momentBound(weight)
            : Optional.of(assumed(options.momentBound));
    return new Plan.Levels(
        network.space(),
        weight,
        plain,
        level.orElseGet(
            () ->
                moment
                    .filter(unused -> !run.usesDrift())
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

  private TailWitness.Markov assumed(String text) {
    Rational bound = run.problem().number("the moment bound", text);
    if (bound.signum() < 0) {
      throw new ModelException("the moment bound cannot be negative");
    }
    return new TailWitness.Markov(
        run.problem().plain(text, RationalFunction.constant(network.species().size(), bound)),
        Optional.empty());
  }

  /** Returns a level at which Markov's inequality leaves half the tolerance. */
  private Rational levelFor(TailWitness.Markov moment) {
    return Rational.rounded(
        Math.min(
            1e300,
            2 * Math.max(1e-6, part.number(moment.atMost()).approximate()) / options.target()),
        2,
        RoundingMode.CEILING);
  }

  /**
   * Returns the relaxation's bound on ⟨w⟩, unless it would be an assumption that a drift can spare.
   */
  private Optional<TailWitness.Markov> momentBound(RationalFunction weight) {
    OptionalInt order = orderFor(weight);
    if (order.isEmpty()) {
      return Optional.empty();
    }
    run.problem().progress("bounding the weight at order " + order.getAsInt());
    run.stability().coversMoments(order.getAsInt() + 1);
    try {
      Relaxation relaxation =
          run.engines()
              .moments()
              .relaxation(
                  network, order.getAsInt(), pilot().reference(order.getAsInt()), run.deadline());
      Optional<Identity> witness = relaxation.witness(weight.negate());
      relaxation.notes().forEach(run.notes()::add);
      return witness.map(
          identity ->
              new TailWitness.Markov(
                  Rational.from(
                          Rational.of(identity.constant(), identity.scale()).negate().roundUp())
                      .toString(),
                  witness));
    } catch (Contradiction contradiction) {
      // A part may have no distribution while another has. A bound on all states then shows that.
      if (!network.space().equals(run.network().space())) {
        return new Planner(run, run.problem().model()).momentBound(weight);
      }
      run.premises().needMoments(order.getAsInt() + 1);
      throw contradiction;
    }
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
    return run.usesDrift() && !run.stability().coversMoments(order + 1)
        ? OptionalInt.empty()
        : OptionalInt.of(order);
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
      return Truncation.of(plan.sublevel(part), options.maxStates).isComplete();
    } catch (TooLarge e) {
      return false;
    }
  }

  private Pilot pilot() {
    if (pilot == null) {
      run.problem().progress("taking a first look");
      pilot = new Pilot(part);
    }
    return pilot;
  }
}
