package org.cmebounds.moments.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.solver.spi.SdpResult;
import org.cmebounds.solver.spi.SdpSolver;
import org.cmebounds.solver.spi.SemidefiniteProgram;
import org.cmebounds.solver.spi.SolveOptions;
import org.cmebounds.solver.spi.internal.GuardedSolvers;
import org.jspecify.annotations.Nullable;

/** Asks a backend for dual points of one pruned program, until one of them proves a bound. */
final class DualSearch {
  /**
   * How far inside the cone the dual point is asked to stay, in turn. Each costs about that much.
   */
  private static final double[] MARGINS = {1e-10, 1e-8, 1e-6, 1e-4, 1e-2};

  private static final double FINE_MARGIN = 1e-8;

  /** The share of the accuracy below which a margin is needlessly small. */
  private static final double HARMLESS = 1e-4;

  private static final int MAX_RECENTRINGS = 3;
  private static final int FADE_BITS = 10;

  private final PrunedProgram program;
  private final Function<Moment, BigInteger> reference;
  private final double accuracy;
  private final SdpSolver solver;
  private final Deadline deadline;
  private final Consumer<String> notes;
  private boolean conditioned;
  private Optional<Prepared> prepared = Optional.empty();

  private record Prepared(Conditioning conditioning, SemidefiniteProgram exported) {}

  DualSearch(
      PrunedProgram program,
      Function<Moment, BigInteger> reference,
      double accuracy,
      SdpSolver solver,
      Deadline deadline,
      Consumer<String> notes) {
    this.program = program;
    this.reference = reference;
    this.accuracy = accuracy;
    this.solver = solver;
    this.deadline = deadline;
    this.notes = notes;
  }

  boolean covers(Set<Moment> moments) {
    return program.covered().containsAll(moments);
  }

  /** Returns the lower bound that the equations and the signs of the moments give, or −∞. */
  Proved plainBound(LinearForm objective) {
    return prove(objective, List.of());
  }

  /** Returns a lower bound that is about the optimum of this program, or −∞ if none was proved. */
  Proved lowerBound(LinearForm objective) {
    Echelon.Remainder reduced = program.equations().reduce(objective);
    return needsBackend(reduced)
        ? search(objective, reduced, MAX_RECENTRINGS)
        : plainBound(objective);
  }

  /** Returns the first problem that {@link #lowerBound} hands to the backend, if there is one. */
  Optional<PosedProblem> conditioned(LinearForm objective) {
    Echelon.Remainder reduced = program.equations().reduce(objective);
    if (!needsBackend(reduced)) {
      return Optional.empty();
    }
    prepare();
    return prepared.map(
        ready -> {
          Conditioning.Objective goal = ready.conditioning().new Objective(reduced);
          return new PosedProblem(ready.exported(), goal.cost(0), goal::value);
        });
  }

  /** Returns the same problem without conditioning. */
  Optional<PlainProblem> plain(LinearForm objective) {
    return needsBackend(program.equations().reduce(objective))
        ? PlainProblem.of(program, objective, deadline)
        : Optional.empty();
  }

  private boolean needsBackend(Echelon.Remainder reduced) {
    return program.free().stream().anyMatch(reduced.numerators()::containsKey)
        && reduced.isAtLeastConstant(moment -> !program.covered().contains(moment));
  }

  /** Conditions the program now, if a bound on this objective will need that. */
  void prepareFor(LinearForm objective) {
    if (program.free().stream()
        .anyMatch(program.equations().reduce(objective).numerators()::containsKey)) {
      prepare();
    }
  }

  private synchronized void prepare() {
    if (!conditioned) {
      prepared =
          Conditioning.of(program, reference, deadline)
              .map(conditioning -> new Prepared(conditioning, conditioning.export()));
      conditioned = true;
    }
  }

  private Proved search(LinearForm objective, Echelon.Remainder reduced, int recentrings) {
    prepare();
    if (prepared.isEmpty()) {
      return Proved.NOTHING;
    }
    Conditioning conditioning = prepared.get().conditioning();
    Conditioning.Objective goal = conditioning.new Objective(reduced);
    Proved bound = Proved.NOTHING;
    SdpResult.Solved first = null;
    for (double wanted : MARGINS) {
      if (wanted < HARMLESS * accuracy && wanted < FINE_MARGIN) {
        continue;
      }
      double margin = wanted;
      SdpResult.Solved solved = solve(prepared.get().exported(), goal.cost(margin));
      if (solved == null && first == null) {
        // The dual may have an interior that is thinner than any margin.
        margin = 0;
        solved = solve(prepared.get().exported(), goal.cost(margin));
      }
      if (solved == null) {
        break;
      }
      first = first == null ? solved : first;
      bound =
          goal.squares(solved.dual(), margin)
              .map(squares -> prove(objective, squares))
              .orElse(bound);
      if (Double.isFinite(bound.value())) {
        double loss = Math.abs(goal.value(dot(goal.cost(0), solved.primal())) - bound.value());
        if (solved.converged()
            && (margin <= FINE_MARGIN || loss < accuracy * Math.abs(bound.value()))) {
          return bound;
        }
        break;
      }
    }
    if (first == null || recentrings == 0) {
      return bound;
    }
    Function<Moment, BigInteger> closer = conditioning.referenceAt(first.primal(), FADE_BITS);
    return bound.or(
        program
            .recentred(closer, deadline)
            .map(
                moved ->
                    new DualSearch(moved, closer, accuracy, solver, deadline, notes)
                        .search(objective, reduced, recentrings - 1))
            .orElse(bound));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }

  private Proved prove(LinearForm objective, List<SumOfSquares> squares) {
    return SumOfSquares.prove(objective, squares, program.equations())
        .map(bound -> new Proved(bound.roundDown(), squares, program.equations()))
        .orElse(Proved.NOTHING);
  }

  /** Returns the backend's points if they have the right shape. Its verdicts prove nothing. */
  private SdpResult.@Nullable Solved solve(SemidefiniteProgram exported, double[] cost) {
    deadline.check();
    SdpResult result;
    try {
      result =
          solver.minimise(
              exported, cost, SolveOptions.defaults().withTimeLimit(deadline.remaining()));
    } catch (RuntimeException | LinkageError e) {
      result = new SdpResult.Failed(e.toString());
    }
    deadline.check();
    if (result instanceof SdpResult.Solved solved) {
      if (GuardedSolvers.isWellFormed(solved, exported)) {
        return solved;
      }
      notes.accept("the SDP backend returned a malformed point, so a bound is looser");
    } else if (result instanceof SdpResult.Failed failed) {
      notes.accept("the SDP backend failed, so a bound is looser: " + failed.reason());
    }
    return null;
  }
}
