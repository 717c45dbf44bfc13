package org.cmebounds.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.stability.internal.LyapunovProof;
import org.cmebounds.stability.internal.LyapunovSearch;
import org.cmebounds.truncation.internal.DirectPolytope;
import org.cmebounds.truncation.internal.Polytope;
import org.cmebounds.truncation.internal.Sublevel;
import org.cmebounds.truncation.internal.TailBound;
import org.cmebounds.truncation.internal.Truncation;
import org.jspecify.annotations.Nullable;

/** One truncation with the tail bounds that can be proved for it. */
final class Round implements AutoCloseable {
  private static final int EXTRA_POWERS = 2;

  private final Job job;
  private final Truncation truncation;
  private final Optional<TailBound.Moment> moment;
  private final Optional<TailBound.Drift> drift;
  private final Map<Integer, Optional<TailBound.Drift>> powers = new HashMap<>();
  private @Nullable Polytope polytope;

  Round(
      Job job,
      Truncation truncation,
      Optional<TailBound.Moment> moment,
      Optional<TailBound.Drift> drift) {
    this.job = job;
    this.truncation = truncation;
    this.moment = moment;
    this.drift = drift.filter(unused -> !truncation.isComplete());
  }

  /**
   * Tries the stability proof's own function, the weight, and a function fitted to the rim of a
   * set.
   */
  static Optional<TailBound.Drift> findDrift(Job job, ReactionNetwork network, Sublevel sublevel) {
    Polynomial weight = sublevel.weight().numerator();
    if (!job.usesDrift() || weight.isZero()) {
      return Optional.empty();
    }
    Polynomial proved = job.proof().orElseThrow().function();
    Function<Polynomial, Optional<TailBound.Drift>> prove =
        v -> TailBound.Drift.prove(network, sublevel, v);
    Optional<TailBound.Drift> found = prove.apply(proved);
    if (found.isPresent() || job.options().lyapunov != null) {
      return found;
    }
    if (weight.degree() == 1 && LyapunovProof.normLike(network, weight, job.deadline()).proved()) {
      found = prove.apply(weight);
    }
    Map<Polynomial, Optional<TailBound.Drift>> tried = new HashMap<>();
    return found.or(
        () ->
            new LyapunovSearch(network, sublevel.outside(), job.deadline())
                .find(
                    v ->
                        tried.computeIfAbsent(v, prove).isPresent()
                            ? new Verdict.Proved()
                            : new Verdict.Unknown(),
                    proved.degree() > 1)
                .flatMap(v -> tried.computeIfAbsent(v, prove)));
  }

  Truncation truncation() {
    return truncation;
  }

  /** Returns the bounds on the mass outside. */
  List<TailBound> tailBounds() {
    return Stream.<TailBound>concat(moment.stream(), drift.stream()).toList();
  }

  /** Returns the set that holds every stationary distribution, in the chosen formulation. */
  Polytope polytope() {
    if (polytope == null) {
      polytope =
          job.options().formulation == Formulation.DIRECT
              ? job.truncationEngine().direct(truncation, moment)
              : job.truncationEngine().reduced(truncation, tailBounds());
    }
    return polytope;
  }

  Interval average(Piecewise f) {
    return polytope().average(f, tailBounds(f));
  }

  /**
   * Returns the bounds on the share of ⟨f⟩ outside, with the drift of a power of V if f grows fast.
   */
  List<TailBound> tailBounds(Piecewise f) {
    List<TailBound> bounds = new ArrayList<>(moment.stream().toList());
    for (Piecewise side : List.of(f, f.map(RationalFunction::negate))) {
      drift.flatMap(base -> dominating(base, side)).ifPresent(bounds::add);
    }
    return bounds.stream().distinct().toList();
  }

  private Optional<TailBound.Drift> dominating(TailBound.Drift base, Piecewise f) {
    int degree =
        f.pieces().stream()
            .mapToInt(
                piece -> piece.value().numerator().degree() - piece.value().denominator().degree())
            .max()
            .orElseThrow();
    int natural = Math.max(1, (degree + base.function().degree() - 1) / base.function().degree());
    // A lower power can do where rates grow fast, but with several species it is slow to rule out.
    int lowest =
        truncation.network().space().unbounded().length == 1
            ? Math.max(1, natural - EXTRA_POWERS)
            : natural;
    for (int power :
        IntStream.concat(
                IntStream.rangeClosed(natural, natural + EXTRA_POWERS),
                IntStream.range(lowest, natural))
            .toArray()) {
      Optional<TailBound.Drift> bound =
          power == 1
              ? Optional.of(base)
              : powers.computeIfAbsent(
                  power,
                  k ->
                      TailBound.Drift.prove(
                          truncation.network(), truncation.sublevel(), base.function(), k));
      if (bound.filter(candidate -> candidate.dominates(f)).isPresent()) {
        return bound;
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    if (polytope instanceof DirectPolytope direct) {
      if (!job.deadline().passed()) {
        direct.notes().forEach(job::note);
      }
      direct.close();
    }
  }
}
