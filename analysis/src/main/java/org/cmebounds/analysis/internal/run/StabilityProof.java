package org.cmebounds.analysis.internal.run;

import java.util.Optional;
import java.util.stream.Collectors;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.model.internal.witness.Spline;
import org.cmebounds.stability.internal.LyapunovProof;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;

/** The Lyapunov function of a run, and what the verifier has made of it. */
public final class StabilityProof {
  private static final double SHARE_FOR_BOUNDS = 0.25;

  private final Problem problem;
  private final Notes notes;
  private Optional<LyapunovProof> search = Optional.empty();
  private Optional<String> cases = Optional.empty();
  private Optional<Lyapunov> witness = Optional.empty();
  private Stability proved = Stability.UNKNOWN;

  StabilityProof(Problem problem, Engines engines, Notes notes) {
    this.problem = problem;
    this.notes = notes;
    if (problem.product().isPresent()) {
      proved = ProductLaw.STABILITY;
      return;
    }
    problem.progress("proving stability");
    // Bounds that assume stability are better than none.
    problem.deadline().holdBack(SHARE_FOR_BOUNDS);
    try {
      if (problem.settings().lyapunov != null) {
        take(problem.settings().lyapunov);
        return;
      }
      search = LyapunovProof.find(problem.network(), problem.deadline()).filter(this::accept);
      if (search.isEmpty()) {
        new FurtherStability(problem.model(), engines).find(v -> refusal(v).isEmpty());
      }
    } catch (Deadline.Passed e) {
      problem.deadline().release();
      if (problem.deadline().passed()) {
        notes.missTimeLimit();
      } else {
        notes.miss(Stop.TIME_LIMIT, "the time limit ended the search for a Lyapunov function");
      }
    } finally {
      problem.deadline().release();
    }
  }

  private void take(String text) {
    ReactionNetwork network = problem.network();
    Piecewise given = network.evaluate("the Lyapunov function", text);
    if (!given.pieces().stream()
        .allMatch(
            p ->
                p.value().isPolynomial()
                    && p.guards().stream().allMatch(g -> g.function().isPolynomial()))) {
      throw new ModelException(
          "the Lyapunov function must be a polynomial in the species, or one in each of some"
              + " cases");
    }
    Optional<String> objection;
    if (given.asRational().isPresent()) {
      Polynomial function = given.asRational().orElseThrow().numerator();
      Optional<LyapunovProof> checked = LyapunovProof.check(network, function, problem.deadline());
      search = checked.filter(this::accept);
      objection =
          checked.isPresent()
              ? Optional.empty()
              : Optional.of(LyapunovProof.objection(network, function, problem.deadline()));
    } else {
      String plain = given.format(network.species());
      objection = refusal(new Lyapunov(plain, false, 0, 0));
      cases = objection.isEmpty() ? Optional.of(plain) : Optional.empty();
    }
    objection.ifPresent(
        reason ->
            notes.miss(Stop.NOT_PROVED, "stability was not proved with " + text + ": " + reason));
  }

  private boolean accept(LyapunovProof proposal) {
    Optional<String> refusal = refusal(proposal.witness());
    refusal.ifPresent(reason -> notes.add("a Lyapunov function failed its check: " + reason));
    return refusal.isEmpty();
  }

  /** Has the verifier check a witness, which is kept unless there is a reason to refuse it. */
  private Optional<String> refusal(Lyapunov proposal) {
    try {
      proved = Stability.check(problem.model(), proposal);
      witness = Optional.of(proposal);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
  }

  /** Tries to prove the moments finite up to an order. */
  public boolean coversMoments(int order) {
    return order <= proved.finiteMoments()
        || search.filter(p -> p.coversMoments(order) && accept(p)).isPresent();
  }

  /** Returns V, if it is a polynomial that a search or the user gave. */
  public Optional<Polynomial> function() {
    return search.map(LyapunovProof::function);
  }

  /** Returns the text of V, if it is such a polynomial or has the user's cases. */
  public Optional<String> text() {
    return function().map(v -> v.format(problem.network().species())).or(() -> cases);
  }

  /** Returns the inequality in words. */
  public Optional<String> statement() {
    return search
        .map(LyapunovProof::statement)
        .or(
            () ->
                witness.map(
                    v -> describe(v) + " tends to infinity, and QV < 0 at all large counts"));
  }

  private String describe(Lyapunov v) {
    if (v.spline().isPresent()) {
      return v.spline().get().curves().stream()
          .map(Spline.Curve::form)
          .collect(Collectors.joining("; ", "V, a sum of splines in ", ","));
    }
    return v.identity().isPresent()
        ? "V, a polynomial from a moment relaxation,"
        : "V = " + problem.settings().lyapunov;
  }

  public Stability proved() {
    return proved;
  }

  public Optional<Lyapunov> witness() {
    return witness;
  }
}
