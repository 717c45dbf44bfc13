package org.cmebounds.analysis.internal.run;

import java.util.Optional;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Lyapunov;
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
  private Optional<Lyapunov> witness = Optional.empty();
  private Stability proved = Stability.UNKNOWN;

  StabilityProof(Problem problem, Notes notes) {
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
      Optional<LyapunovProof> found =
          problem.settings().lyapunov == null
              ? LyapunovProof.find(problem.network(), problem.deadline())
              : given(problem.settings().lyapunov);
      search = found.filter(this::accept);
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

  private Optional<LyapunovProof> given(String text) {
    ReactionNetwork network = problem.network();
    Polynomial function =
        network
            .evaluate("the Lyapunov function", text)
            .asRational()
            .filter(RationalFunction::isPolynomial)
            .orElseThrow(
                () ->
                    new ModelException("the Lyapunov function must be a polynomial in the species"))
            .numerator();
    Optional<LyapunovProof> checked = LyapunovProof.check(network, function, problem.deadline());
    if (checked.isEmpty()) {
      notes.miss(
          Stop.NOT_PROVED,
          "stability was not proved with "
              + text
              + ": "
              + LyapunovProof.objection(network, function, problem.deadline()));
    }
    return checked;
  }

  private boolean accept(LyapunovProof proposal) {
    try {
      proved = Stability.check(problem.model(), proposal.witness());
      witness = Optional.of(proposal.witness());
      return true;
    } catch (Refusal refusal) {
      notes.add("a Lyapunov function failed its check: " + refusal.getMessage());
      return false;
    }
  }

  /** Tries to prove the moments finite up to an order. */
  public boolean coversMoments(int order) {
    return order <= proved.finiteMoments()
        || search.filter(p -> p.coversMoments(order) && accept(p)).isPresent();
  }

  /** Returns V, if the chain is proved stable. */
  public Optional<Polynomial> function() {
    return search.map(LyapunovProof::function);
  }

  /** Returns the inequality in words. */
  public Optional<String> statement() {
    return search.map(LyapunovProof::statement);
  }

  public Stability proved() {
    return proved;
  }

  public Optional<Lyapunov> witness() {
    return witness;
  }
}
