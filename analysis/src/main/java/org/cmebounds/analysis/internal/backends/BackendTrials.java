package org.cmebounds.analysis.internal.backends;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.backends.Trial.Form;
import org.cmebounds.analysis.internal.backends.Trial.Side;
import org.cmebounds.analysis.internal.plan.Pilot;
import org.cmebounds.analysis.internal.plan.Plan;
import org.cmebounds.analysis.internal.plan.Planner;
import org.cmebounds.analysis.internal.question.AverageAnalysis;
import org.cmebounds.analysis.internal.run.Method;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.analysis.internal.run.Stop;
import org.cmebounds.analysis.internal.run.Summary;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.Statistic;
import org.cmebounds.moments.internal.MomentEngine;
import org.cmebounds.moments.internal.PlainProblem;
import org.cmebounds.moments.internal.PosedProblem;
import org.cmebounds.moments.internal.ReferenceMeasure;
import org.cmebounds.moments.internal.Relaxation;
import org.cmebounds.solver.spi.LinearProgram;
import org.cmebounds.solver.spi.LpSolver;
import org.cmebounds.solver.spi.SdpResult;
import org.cmebounds.solver.spi.SdpSolver;
import org.cmebounds.solver.spi.SolveOptions;
import org.cmebounds.solver.spi.internal.GuardedSolvers;
import org.cmebounds.truncation.internal.DirectFormulation;
import org.cmebounds.truncation.internal.RoughLaw;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.TooLarge;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Runs the trials of a comparison, and judges what each backend reported. */
public final class BackendTrials {
  private static final int MAX_DEFAULT_ORDER = 13;
  private static final double MAX_DEFAULT_SIZE = 70;
  private static final int MAX_DEFAULT_STATES = 990;
  private static final int MAX_SHRINKS = 40;
  private static final double SHRINK = 0.8;
  private static final double JUDGE_TOLERANCE = 1e-12;
  private static final Duration JUDGE_LIMIT = Duration.ofSeconds(10);

  /** The trials in order, and the best bounds on what they were about. */
  public record Answer(
      Summary summary,
      OptionalInt order,
      OptionalInt states,
      Map<String, Interval> bounds,
      List<Trial> trials) {}

  private final Run run;
  private final String expression;
  private final RationalFunction function;
  private final int order;
  private final WorkRecorder recorder;
  private final Optional<ProblemExport> export;
  private final List<Trial> entries = new ArrayList<>();
  private OptionalInt states = OptionalInt.empty();

  public BackendTrials(Run run, String expression, Duration limit, Optional<ProblemExport> export) {
    run.problem().requireBoundedFamily();
    this.run = run;
    this.expression = expression;
    this.recorder = new WorkRecorder(limit);
    this.export = export;
    Statistic quantity = run.network().vocabulary().statistic(expression);
    this.function =
        quantity
            .arguments()
            .get(0)
            .asRational()
            .filter(f -> quantity.kind() == Statistic.Kind.MEAN)
            .filter(f -> MomentEngine.leastOrder(run.network(), f).isPresent())
            .orElseThrow(
                () ->
                    new ModelException(
                        "'" + expression + "' is not a polynomial in the species; compare on one"));
    this.order = order(MomentEngine.leastOrder(run.network(), function).orElseThrow());
  }

  private int order(int least) {
    Integer given = run.settings().order;
    if (given != null && given < least) {
      throw new ModelException("'" + expression + "' needs order " + least + " or more");
    }
    int chosen = Math.max(1, least);
    while (chosen < MAX_DEFAULT_ORDER
        && MomentEngine.size(run.network(), chosen + 1) <= MAX_DEFAULT_SIZE
        && run.stability().coversMoments(chosen + 2) == run.stability().coversMoments(least + 1)) {
      chosen++;
    }
    return given == null ? chosen : given;
  }

  public Answer run(Map<String, SdpSolver> sdp, Map<String, LpSolver> lp) {
    try {
      if (!sdp.isEmpty()) {
        run.premises().needMoments(order + 1);
        ReferenceMeasure reference = new Pilot(run.problem().model()).reference(order);
        sdp.forEach(
            (id, solver) -> relax(id, recorder.sdp(GuardedSolvers.sdp(id, solver)), reference));
      }
      if (!lp.isEmpty()) {
        truncate(lp);
      }
    } catch (Deadline.Passed e) {
      run.notes().missTimeLimit();
    } catch (TooLarge e) {
      run.notes()
          .miss(
              Stop.of(e),
              e.getMessage() + "; choose a lower level or a wider tolerance for the LP backends");
    }
    Map<String, Interval> bounds = new LinkedHashMap<>();
    entries.forEach(entry -> bounds.computeIfAbsent(entry.of(), this::best));
    return new Answer(
        run.summary(),
        sdp.isEmpty() ? OptionalInt.empty() : OptionalInt.of(order),
        states,
        bounds,
        entries.stream().sorted(Comparator.comparing(Trial::form)).toList());
  }

  private void relax(String id, SdpSolver solver, ReferenceMeasure reference) {
    run.problem().progress(id + " at order " + order);
    for (Side side : Side.values()) {
      RationalFunction f = side == Side.LOWER ? function : function.negate();
      SdpSolver conditioned = exporting(solver, Form.CONDITIONED, side);
      Relaxation relaxation =
          new MomentEngine(() -> conditioned)
              .relaxation(run.network(), order, reference, run.deadline());
      Optional<PosedProblem> posed = relaxation.conditioned(f);
      if (posed.isEmpty()) {
        run.notes()
            .add(
                "at order "
                    + order
                    + " there is no SDP to solve for the "
                    + word(side)
                    + " bound: the moment equations settle it, or leave it open");
        continue;
      }
      add(id, expression, Form.CONDITIONED, side, relaxation.lowerBound(f), posed.get().value());
      relaxation
          .plain(f)
          .ifPresentOrElse(
              plain -> solve(id, exporting(solver, Form.PLAIN, side), side, plain),
              () ->
                  run.notes()
                      .add("the coefficients of the plain problem overflow double precision"));
    }
  }

  private void solve(String id, SdpSolver solver, Side side, PlainProblem plain) {
    PosedProblem posed = plain.posed();
    SdpResult result =
        solver.minimise(
            posed.program(),
            posed.cost(),
            SolveOptions.defaults().withTimeLimit(run.deadline().remaining()));
    double proved =
        result instanceof SdpResult.Solved solved
            ? plain.prove(solved.dual())
            : Double.NEGATIVE_INFINITY;
    add(id, expression, Form.PLAIN, side, proved, posed.value());
  }

  private SdpSolver exporting(SdpSolver solver, Form form, Side side) {
    return export.map(files -> files.sdp(solver, word(form) + "-" + word(side))).orElse(solver);
  }

  private void truncate(Map<String, LpSolver> solvers) {
    Plan plan = new Planner(run, run.problem().model()).first(0);
    Truncation truncation = truncation(plan);
    plan.moment()
        .filter(unused -> !truncation.isComplete())
        .ifPresent(
            markov ->
                truncation.acceptTail(new TailWitness(Optional.empty(), Optional.of(markov))));
    run.premises().need(truncation.premises());
    States all = truncation.chain().states();
    if (all.size() == 0) {
      throw new ModelException("the truncation is empty; raise the level");
    }
    RoughLaw rough = RoughLaw.of(truncation);
    double[] estimate = rough.probabilities();
    int likeliest =
        IntStream.range(0, estimate.length).reduce(0, (a, b) -> estimate[b] > estimate[a] ? b : a);
    int state = all.indexOf(rough.chain().point(likeliest));
    states = OptionalInt.of(all.size());
    String of = condition(all.get(state));
    solvers.forEach(
        (id, backend) -> {
          run.problem().progress(id + " on " + all.size() + " states");
          LpSolver recorded = recorder.lp(GuardedSolvers.lp(id, backend));
          LpSolver solver = export.map(files -> files.lp(recorded)).orElse(recorded);
          try (DirectFormulation direct =
              new DirectFormulation(
                  truncation, truncation.tails().stream().map(Tail::budget).findFirst(), solver)) {
            double unit = probabilityPerUnit(direct.program(), state);
            add(id, of, Form.DIRECT, Side.LOWER, direct.lowerBound(x -> x == state), v -> v * unit);
            add(
                id,
                of,
                Form.DIRECT,
                Side.UPPER,
                -direct.upperBound(x -> x == state),
                v -> v * unit);
          }
        });
  }

  /** Unless the user has chosen its size, it shrinks to one that every backend can take. */
  private Truncation truncation(Plan plan) {
    Settings options = run.settings();
    Plan smaller = plan;
    for (int k = 0; k < MAX_SHRINKS && options.level == null && options.tolerance == null; k++) {
      try {
        return truncation(smaller, Math.min(MAX_DEFAULT_STATES, options.maxStates));
      } catch (TooLarge e) {
        smaller = smaller.resized(SHRINK);
      }
    }
    return truncation(plan, options.maxStates);
  }

  private Truncation truncation(Plan plan, int maxStates) {
    return Truncation.of(plan.sublevel(run.problem().model()), maxStates);
  }

  /** Reads a state's scale from the row that sums the probabilities, which is the last but one. */
  private static double probabilityPerUnit(LinearProgram program, int state) {
    return program.entries().stream()
        .filter(entry -> entry.column() == state && entry.row() == program.rows().size() - 2)
        .mapToDouble(LinearProgram.Entry::value)
        .sum();
  }

  private String condition(int[] counts) {
    return IntStream.range(0, counts.length)
        .mapToObj(i -> run.network().species().get(i) + " == " + counts[i])
        .collect(Collectors.joining(" && "));
  }

  /** The bound and the value are those of a minimum, which an upper bound negates. */
  private void add(
      String id, String of, Form form, Side side, double minimum, DoubleUnaryOperator value) {
    run.deadline().check();
    Trial.Work work = recorder.take();
    work.failure().ifPresent(run.notes()::add);
    int sign = side == Side.LOWER ? 1 : -1;
    OptionalDouble reported =
        work.objective().stream()
            .map(objective -> sign * value.applyAsDouble(objective) + 0.0)
            .filter(Double::isFinite)
            .findAny();
    entries.add(new Trial(id, of, form, side, work, reported, sign * minimum + 0.0));
  }

  /** A reduced truncation needs no backend, and is mostly far tighter than any trial. */
  private Interval best(String of) {
    run.problem().progress("bounding " + of + " without a backend");
    Duration left = run.deadline().remaining();
    Settings settings = new Settings();
    settings.method = Method.TRUNCATION;
    settings.tolerance = JUDGE_TOLERANCE;
    settings.timeLimit = left.compareTo(JUDGE_LIMIT) < 0 ? left : JUDGE_LIMIT;
    AverageAnalysis.Answer reduced =
        AverageAnalysis.run(Run.start(run.network(), settings, run.engines()), List.of(of));
    return entries.stream()
        .filter(entry -> entry.of().equals(of))
        .map(
            entry ->
                entry.side() == Side.LOWER
                    ? new Interval(entry.proved(), Double.POSITIVE_INFINITY)
                    : new Interval(Double.NEGATIVE_INFINITY, entry.proved()))
        .reduce(
            reduced.summary().assumptions().isEmpty()
                ? reduced.bounds().get(0).getValue()
                : Interval.ALL,
            Intervals::intersect);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
