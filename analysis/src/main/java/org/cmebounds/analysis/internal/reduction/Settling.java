package org.cmebounds.analysis.internal.reduction;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmebounds.analysis.internal.run.Problem;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.analysis.internal.run.Settings;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.verifier.internal.product.ProductWitness;
import org.cmebounds.verifier.internal.reduction.Influence;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.reduction.ReductionWitness;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Stability;

/** Tries to prove that the species which are left out do not run away. */
final class Settling {
  private static final int MAX_ORDER = 8;

  /** The bounds get the rest of the time. */
  private static final int PARTS_OF_TIME = 4;

  private final Run run;
  private final Reduction reduction;
  private final Deadline deadline;

  private Settling(Run run, Reduction reduction) {
    this.run = run;
    this.reduction = reduction;
    this.deadline = Deadline.after(run.deadline().remaining().dividedBy(PARTS_OF_TIME));
  }

  /** Adds what it finds to the reduction, and to the stability of the run. */
  static void prove(Run run, Reduction reduction) {
    Settling settling = new Settling(run, reduction);
    try {
      for (boolean going = run.stability().proved().stable(); going; ) {
        going = settling.byMoments() || settling.byBlock();
      }
    } catch (Deadline.Passed e) {
      run.problem().progress("no time is left for the species that are left out");
    }
  }

  private int open(Stability ofKept) {
    return reduction.unsettled(ofKept).cardinality()
        + Math.min(1, reduction.unprovedMoments(ofKept));
  }

  /** Proves the least order of moments of the kept species that is of use, if it can. */
  private boolean byMoments() {
    int now = open(run.stability().proved());
    return IntStream.rangeClosed(1, MAX_ORDER)
        .filter(order -> now > 0 && open(new Stability(true, order)) < now)
        .limit(1)
        .anyMatch(order -> run.stability().coversMoments(order));
  }

  /** Proves the smallest chain that has an unsettled species stable, if it can. */
  private boolean byBlock() {
    Influence influence = new Influence(reduction.whole());
    return reduction.unsettled(run.stability().proved()).stream()
        .mapToObj(influence::closure)
        .min(Comparator.comparingInt(BitSet::cardinality))
        .filter(this::isProvedStable)
        .isPresent();
  }

  private boolean isProvedStable(BitSet species) {
    Settings settings =
        run.settings()
            .with(
                copy -> {
                  copy.certificate = false;
                  copy.timeLimit = deadline.remaining();
                });
    try {
      ReactionNetwork chain = reduction.chainOf(species);
      Problem problem = Problem.of(chain, settings);
      Optional<ProductWitness> law = ProductSearch.of(problem).flatMap(ProductSearch::any);
      Optional<Lyapunov> function =
          law.isPresent()
              ? Optional.empty()
              : Run.start(problem, run.engines()).stability().witness();
      if (law.isEmpty() && function.isEmpty()) {
        return false;
      }
      reduction.accept(new ReductionWitness.Block(chain.species(), function, law));
      return true;
    } catch (ModelException | Refusal noChainOfItsOwn) {
      return false;
    }
  }
}
