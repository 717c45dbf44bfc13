package org.cmebounds.moments.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.solver.spi.SdpSolver;

/**
 * The moment relaxation of one order. Its bounds hold for every stationary distribution on the
 * state space with enough finite moments: up to order + 1 if it is plain. Objectives share its
 * pruning and conditioning where they can.
 */
public final class Relaxation {
  private final Layers layers;
  private final int order;
  private final MomentEquations equations;
  private final Multipliers multipliers;
  private final ReferenceMoments reference;
  private final double accuracy;
  private final SdpSolver solver;
  private final Deadline deadline;
  private final Map<Pruning, DualSearch> searches = new HashMap<>();
  private final Identities identities;
  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());

  Relaxation(
      ReactionNetwork network,
      int order,
      ReferenceMeasure measure,
      boolean strengthened,
      SdpSolver solver,
      Deadline deadline) {
    this(
        network, PlainLayers.of(network, order), order, measure, strengthened, 0, solver, deadline);
  }

  Relaxation(
      ReactionNetwork network,
      Layers layers,
      int order,
      ReferenceMeasure measure,
      boolean strengthened,
      double accuracy,
      SdpSolver solver,
      Deadline deadline) {
    this.accuracy = accuracy;
    this.layers = layers;
    this.order = order;
    this.equations = new MomentEquations(network, layers, order, deadline);
    this.multipliers = new Multipliers(layers.modes(), strengthened, measure);
    this.reference = new ReferenceMoments(layers, measure, order, deadline);
    this.identities = new Identities(network, layers, equations);
    this.solver = solver;
    this.deadline = deadline;
  }

  /** Returns a lower bound on ⟨f⟩, or −∞. */
  public double lowerBound(RationalFunction f) {
    return layers.form(Piecewise.of(f)).map(this::prove).orElse(Proved.NOTHING).value();
  }

  private Proved prove(LinearForm objective) {
    Proved bound =
        SumOfSquares.prove(objective, List.of(), Proved.NOTHING.equations()).isPresent()
            ? new Proved(0, List.of(), Proved.NOTHING.equations())
            : Proved.NOTHING;
    int degree = objective.terms().keySet().stream().mapToInt(layers::order).max().orElse(0);
    // Reactions of the top degree in both directions can leave the dual without an interior.
    // The face on which the top moments cancel from the equations then has one.
    for (int limit = order; limit >= Math.max(degree, order - 1); limit--) {
      DualSearch search = searchFor(objective, limit);
      Proved found = search.lowerBound(objective);
      bound = bound.or(search.plainBound(objective)).or(found);
      if (Double.isFinite(found.value())) {
        break;
      }
    }
    return bound;
  }

  /** Returns the witness of that bound, if it is finite. */
  public Optional<Identity> witness(RationalFunction f) {
    return witness(Piecewise.of(f));
  }

  /** Returns the same for a function that may have cases. */
  public Optional<Identity> witness(Piecewise f) {
    return layers.form(f).flatMap(this::witness);
  }

  private Optional<Identity> witness(LinearForm objective) {
    Proved proved = prove(objective);
    LinearForm goal = objective;
    LinearForm reserve = new LinearForm();
    if (Double.isFinite(proved.value())
        && layers instanceof LocalLayers local
        && !equations.errors().isEmpty()) {
      Map<Moment, Rational> function = identities.function(objective, proved);
      Map<Moment, LinearForm> errors = new LinkedHashMap<>(equations.errors());
      errors
          .entrySet()
          .removeIf(
              error ->
                  !function.containsKey(error.getKey())
                      && !local.grouped(error.getValue()).terms().keySet().stream()
                          .allMatch(local::isGrouped));
      reserve = Reserve.of(function, errors, reference);
      goal = local.grouped(reserve).times(Rational.of(-1));
      objective.terms().forEach(goal::add);
      proved = prove(goal);
    }
    return Double.isFinite(proved.value())
        ? Optional.of(identities.of(goal, proved, reserve))
        : Optional.empty();
  }

  /** Does the conditioning that both sides of ⟨f⟩ share, so that they can be solved at once. */
  public void prepareFor(Piecewise f) {
    layers
        .form(f)
        .filter(
            objective ->
                objective.terms().keySet().stream()
                    .allMatch(moment -> layers.order(moment) <= order))
        .ifPresent(objective -> searchFor(objective, order).prepareFor(objective));
  }

  /** Returns what went wrong with the backend so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the first problem that the backend gets for a lower bound on ⟨f⟩, if it gets one. */
  public Optional<PosedProblem> conditioned(RationalFunction f) {
    return layers
        .form(Piecewise.of(f))
        .flatMap(objective -> searchFor(objective, order).conditioned(objective));
  }

  /** Returns that problem in the monomial basis, if its coefficients fit in doubles. */
  public Optional<PlainProblem> plain(RationalFunction f) {
    return layers
        .form(Piecewise.of(f))
        .flatMap(objective -> searchFor(objective, order).plain(objective));
  }

  private DualSearch searchFor(LinearForm objective, int limit) {
    Set<Moment> used = objective.terms().keySet();
    DualSearch shared = search(new Pruning(Set.of(), limit));
    return shared.covers(used) ? shared : search(new Pruning(Set.copyOf(used), limit));
  }

  /** The moments that an objective adds to the hull, and the highest degree in the matrices. */
  private record Pruning(Set<Moment> wanted, int limit) {}

  private synchronized DualSearch search(Pruning pruning) {
    return searches.computeIfAbsent(
        pruning,
        key ->
            new DualSearch(
                PrunedProgram.of(
                    equations.forms(),
                    key.wanted(),
                    key.limit(),
                    layers,
                    multipliers,
                    reference,
                    deadline),
                reference,
                accuracy,
                solver,
                deadline,
                notes::add));
  }
}
