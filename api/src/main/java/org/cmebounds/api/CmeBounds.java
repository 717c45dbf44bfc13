package org.cmebounds.api;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.question.AverageAnalysis;
import org.cmebounds.analysis.internal.question.ClassAnalysis;
import org.cmebounds.analysis.internal.question.Distribution;
import org.cmebounds.analysis.internal.question.DistributionAnalysis;
import org.cmebounds.analysis.internal.question.LikelihoodAnalysis;
import org.cmebounds.analysis.internal.question.MomentAnalysis;
import org.cmebounds.analysis.internal.question.OptimalPoint;
import org.cmebounds.analysis.internal.question.ProductAnalysis;
import org.cmebounds.analysis.internal.question.StabilityAnalysis;
import org.cmebounds.analysis.internal.reduction.Question;
import org.cmebounds.analysis.internal.reduction.Reducer;
import org.cmebounds.analysis.internal.run.Engines;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.cmebounds.model.internal.Contradiction;
import org.cmebounds.model.internal.network.Marginal;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.moments.internal.MomentEngine;
import org.cmebounds.simulation.internal.RateEquations;
import org.cmebounds.simulation.internal.Simulator;
import org.cmebounds.solver.spi.LpSolver;
import org.cmebounds.solver.spi.SdpSolver;
import org.cmebounds.verifier.internal.cases.Partition;

/**
 * The analyses. An instance has no state of its own, and may be shared between threads.
 *
 * <p>A quantity is an expression in species and parameters, which stands for its stationary
 * average, or {@code variance(E)}, {@code cv(E)}, {@code skewness(E)} or {@code covariance(E, F)}
 * of such expressions.
 *
 * <p>Every method throws {@link ModelException} for bad input, and {@link ContradictionException}
 * if it proves that no stationary distribution meets its assumptions.
 */
public final class CmeBounds {
  private final Engines engines;

  @Inject
  CmeBounds(Engines engines) {
    this.engines = engines;
  }

  /** Returns the analyses with the default backends. */
  public static CmeBounds create() {
    return new CmeBounds(
        new Engines(
            new MomentEngine(() -> Defaults.INJECTOR.getInstance(SdpSolver.class)),
            () -> Defaults.INJECTOR.getInstance(LpSolver.class)));
  }

  /** Returns the analyses with the backends of a module. */
  public static CmeBounds create(CmeBoundsModule module) {
    Injector injector = Guice.createInjector(module);
    return unwrapping(
        () -> {
          module.verify(injector);
          return injector.getInstance(CmeBounds.class);
        });
  }

  /** The default backends, which are wired only when an analysis first needs one. */
  private static final class Defaults {
    static final Injector INJECTOR = Guice.createInjector(CmeBoundsModule.create());
  }

  /**
   * Bounds quantities by semidefinite programming. Unless the order is fixed, it rises until the
   * bounds meet the tolerance or stop closing; only a tolerance that was set counts as a target.
   *
   * @param quantities polynomial ones; if empty, the mean, variance and CV of each species
   */
  public MomentBounds moments(Network network, List<String> quantities, Options options) {
    return run(
        network,
        Question.ofMoments(ReactionNetwork.from(network), quantities, options.settings),
        options,
        run -> new MomentBounds(MomentAnalysis.run(run, quantities)));
  }

  /** Bounds the probability of each state. */
  public DistributionBounds distribution(Network network, Options options) {
    return marginal(network, network.species(), options);
  }

  /** Bounds the joint distribution of some species or {@link Network#observables}. */
  public DistributionBounds marginal(Network network, List<String> species, Options options) {
    List<String> ids = Marginal.of(ReactionNetwork.from(network), species).ids();
    return run(
        network,
        Question.ofMarginals(ReactionNetwork.from(network), List.of(ids))
            .judgedBy(ProductAnalysis.ofMarginals(List.of(ids))),
        options,
        run ->
            new DistributionBounds(DistributionAnalysis.marginals(run, List.of(ids)).get(0), ids));
  }

  /**
   * Bounds several marginals from one truncation, for little more than the cost of one.
   *
   * @param marginals for each distribution, its species
   * @return the bounds, in the order asked
   */
  public List<DistributionBounds> marginals(
      Network network, List<List<String>> marginals, Options options) {
    if (marginals.isEmpty()) {
      throw new ModelException("name at least one marginal");
    }
    ReactionNetwork whole = ReactionNetwork.from(network);
    List<List<String>> asked =
        marginals.stream().map(names -> Marginal.of(whole, names).ids()).toList();
    List<Distribution> laws =
        run(
            network,
            Question.ofMarginals(whole, asked).judgedBy(ProductAnalysis.ofMarginals(asked)),
            options.plain(),
            run -> DistributionAnalysis.marginals(run, asked));
    return IntStream.range(0, laws.size())
        .mapToObj(k -> new DistributionBounds(laws.get(k), asked.get(k)))
        .toList();
  }

  /**
   * Bounds the probability of each cell of any partition.
   *
   * @param cellOf gives the label of the cell that holds a state
   */
  public <K> PartitionBounds<K> partition(
      Network network, Function<List<Integer>, K> cellOf, Options options) {
    Map<K, Integer> numbers = new LinkedHashMap<>();
    UnaryOperator<int[]> numbered =
        state ->
            new int[] {
              numbers.computeIfAbsent(
                  Objects.requireNonNull(cellOf.apply(Marginal.boxed(state)), "a label"),
                  label -> numbers.size())
            };
    Distribution cells =
        run(
            network,
            Question.ofEverything(ReactionNetwork.from(network)),
            options.plain(),
            run ->
                DistributionAnalysis.partition(
                    run, new Partition(numbered, species -> false, false)));
    Map<K, Interval> probabilities = new LinkedHashMap<>();
    numbers.values().removeIf(number -> cells.law().cells().indexOf(new int[] {number}) < 0);
    numbers.forEach(
        (label, number) -> probabilities.put(label, cells.law().cell(new int[] {number})));
    return new PartitionBounds<>(cells, probabilities);
  }

  /**
   * Bounds quantities by the {@link AverageMethod} of the options. Expressions may be rational, and
   * a condition such as {@code X >= 50} is 1 where it holds and 0 elsewhere. A side is infinite if
   * its growth cannot be dominated.
   *
   * @param quantities if empty, the mean, variance and CV of each species
   */
  public AverageBounds average(Network network, List<String> quantities, Options options) {
    return run(
        network,
        Question.ofQuantities(ReactionNetwork.from(network), quantities)
            .judgedBy(ProductAnalysis.ofAverages(quantities)),
        options,
        run -> new AverageBounds(AverageAnalysis.run(run, quantities)));
  }

  /**
   * Bounds the log-likelihood of counts in cells that are independent and at stationarity. The
   * truncation grows until even the rarest observation is bounded well enough for the tolerance,
   * which is the relative width.
   *
   * @param cells for each cell, the counts of the species that were measured in it; the others are
   *     summed over
   */
  public LikelihoodBounds likelihood(
      Network network, List<Map<String, Integer>> cells, Options options) {
    Map<Map<String, Integer>, Long> tally = new HashMap<>();
    cells.forEach(cell -> tally.merge(cell, 1L, Long::sum));
    return likelihood(network, tally, options);
  }

  /**
   * Does the same for cells that are tallied.
   *
   * @param cells for each distinct observation, the number of cells that showed it
   */
  public LikelihoodBounds likelihood(
      Network network, Map<Map<String, Integer>, Long> cells, Options options) {
    return run(
        network,
        LikelihoodAnalysis.question(ReactionNetwork.from(network), cells),
        options.settings.direct ? options.plain() : options,
        run -> new LikelihoodBounds(LikelihoodAnalysis.run(run, cells)));
  }

  /**
   * Finds the closed classes, and bounds the ergodic distribution of each over the given species.
   */
  public ClassBounds classes(Network network, List<String> species, Options options) {
    Marginal marginal = Marginal.of(ReactionNetwork.from(network), species);
    return run(
        network,
        Question.ofEverything(ReactionNetwork.from(network)),
        options,
        run -> new ClassBounds(ClassAnalysis.run(run, marginal), marginal.ids()));
  }

  /**
   * Returns the point of a truncation's linear program at which the average of an expression is
   * greatest. It is an approximation, not a bound. For the condition of being in one state, it
   * tends to the ergodic distribution of that state's class. The truncation grows until its tail is
   * within the tolerance.
   *
   * @return the positive probabilities by state, or nothing if a limit or the backend left no point
   */
  public Map<List<Integer>, Double> optimalPoint(
      Network network, String expression, Options options) {
    return run(network, options.plain(), run -> OptimalPoint.run(run, expression));
  }

  /** Searches for a proof of stability, or checks the Lyapunov function of the options. */
  public StabilityReport stability(Network network, Options options) {
    return run(network, options.plain(), run -> new StabilityReport(StabilityAnalysis.run(run)));
  }

  /**
   * Estimates quantities and marginals as time averages along one seeded path of Gillespie's direct
   * method, with standard errors from batches. The path starts at the initial state, or else with
   * no molecules. Nothing is proved.
   *
   * @param quantities as for {@link #average}; if empty, the mean, variance and CV of each species
   * @param marginals for each distribution that is wanted, its species
   */
  public Simulation simulate(
      Network network,
      List<String> quantities,
      List<List<String>> marginals,
      SimulationOptions options) {
    ReactionNetwork reactions = ReactionNetwork.from(network);
    Simulator.Settings settings =
        new Simulator.Settings(options.seed, options.jumps, options.timeLimit, options.progress);
    return new Simulation(
        new Simulator(reactions, Statistic.parseAll(reactions, quantities), marginals, settings)
            .run());
  }

  /**
   * Returns the steady states of the deterministic rate equations, in lexicographic order. These
   * take each propensity as it is written, and each burst as its mean. Newton's method finds the
   * states from many starts, so they are approximate, and one may be missed.
   */
  public List<FixedPoint> fixedPoints(Network network) {
    return new RateEquations(ReactionNetwork.from(network))
        .steadyStates().stream()
            .map(point -> new FixedPoint(point.counts(), point.stable()))
            .toList();
  }

  /** Runs an analysis on the network as it is. */
  <R> R run(Network network, Options options, Function<Run, R> analysis) {
    return finish(Run.start(ReactionNetwork.from(network), options.settings, engines), analysis);
  }

  /** Runs it on the smallest network that is found to answer a question. */
  private <R> R run(
      Network network, Question question, Options options, Function<Run, R> analysis) {
    return finish(
        Reducer.start(ReactionNetwork.from(network), question, options.settings, engines),
        analysis);
  }

  /** A contradiction means that an assumption is false or, if there is none, a fault. */
  private static <R> R finish(Run run, Function<Run, R> analysis) {
    try {
      return unwrapping(() -> analysis.apply(run));
    } catch (Contradiction contradiction) {
      List<String> assumptions = run.summary().assumptions();
      if (assumptions.isEmpty()) {
        throw new IllegalStateException("proved statements contradict each other", contradiction);
      }
      throw new ContradictionException(
          "there is nothing to bound: it is false that "
              + String.join(" and that ", assumptions)
              + ", because "
              + contradiction.getMessage());
    }
  }

  private static <R> R unwrapping(Supplier<R> task) {
    try {
      return task.get();
    } catch (ProvisionException e) {
      throw e.getCause() instanceof ModelException cause ? cause : e;
    }
  }
}
