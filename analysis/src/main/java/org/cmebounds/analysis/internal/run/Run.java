package org.cmebounds.analysis.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.file.Document;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.truncation.Part;

/** One run of an analysis: its input, its engines, and what it has gathered. */
public record Run(
    Problem problem, Engines engines, StabilityProof stability, Premises premises, Notes notes) {
  /** Starts the clock, and looks for a proof of stability. */
  public static Run start(ReactionNetwork network, Settings settings, Engines engines) {
    return start(Problem.of(network, settings), engines);
  }

  /** Looks for a proof of stability. */
  public static Run start(Problem problem, Engines engines) {
    Notes notes = new Notes();
    problem.network().notes().forEach(notes::add);
    StabilityProof stability = new StabilityProof(problem, engines, notes);
    return new Run(
        problem, engines, stability, new Premises(stability, problem.reduction()), notes);
  }

  public ReactionNetwork network() {
    return problem.network();
  }

  public Settings settings() {
    return problem.settings();
  }

  public Deadline deadline() {
    return problem.deadline();
  }

  /**
   * Returns whether the tails of sublevel sets are bounded by a drift, and not by a moment alone.
   */
  public boolean usesDrift() {
    return stability.text().isPresent() && !settings().direct;
  }

  /** Returns whether a truncation may take any shape around the core of some drift. */
  public boolean mayShape() {
    return stability.proved().stable() && !settings().direct;
  }

  /** Returns the summary of a result that has no certificate. */
  public Summary summary() {
    return notes.summary(premises.assumptions().statements(), Optional.empty());
  }

  /** Returns the summary of a result, and writes down its proof if that is wanted. */
  public Summary summary(
      Supplier<Claims> claims, List<Sides<Identity>> identities, Supplier<List<Part>> parts) {
    Assumptions assumptions = premises.assumptions();
    return notes.summary(
        assumptions.statements(),
        problem
            .text()
            .map(
                text ->
                    new Document<>(
                        Document.FORMAT,
                        Document.VERSION,
                        text.lines().toList(),
                        assumptions,
                        claims.get(),
                        new Document.Witnesses<>(
                            problem.reduction().map(Reduction::witness),
                            problem.product().map(ProductLaw::witness),
                            stability.witness(),
                            identities,
                            parts.get()))));
  }
}
