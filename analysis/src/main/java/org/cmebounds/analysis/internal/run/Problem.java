package org.cmebounds.analysis.internal.run;

import java.util.List;
import java.util.Optional;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.read.NetworkText;
import org.cmebounds.model.internal.space.Reachability;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.verifier.internal.product.ProductLaw;
import org.cmebounds.verifier.internal.reduction.Reduction;
import org.cmebounds.verifier.internal.symbolic.Model;

/**
 * The input of a run.
 *
 * @param network as the user's text is read for it
 * @param model the same as the verifier sees it, with the deadline of the run
 * @param text the whole network in a certificate, if one is wanted
 * @param reduction the step from the whole network to this one, if they differ
 * @param product the stationary law of this network, if the run is to sum that
 */
public record Problem(
    ReactionNetwork network,
    Model model,
    Settings settings,
    Optional<String> text,
    Optional<Reduction> reduction,
    Optional<ProductLaw> product) {
  /**
   * Starts the clock. With a certificate, the proofs are made on the network that its text reads
   * back as, so that {@code verify} takes the same steps.
   */
  public static Problem of(ReactionNetwork given, Settings settings) {
    Optional<String> text = settings.certificate ? Optional.of(given.toString()) : Optional.empty();
    ReactionNetwork network = given;
    if (text.isPresent()) {
      network =
          NetworkText.readAs(text.get(), given)
              .orElseThrow(
                  () ->
                      new ModelException(
                          "this model has no text that reads back as the same chain, so no"
                              + " certificate can hold it; simplify its conditions, or run without"
                              + " a certificate"))
              .with(given.vocabulary());
    }
    return new Problem(
        network,
        Model.of(network, Deadline.after(settings.timeLimit)),
        settings,
        text,
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the problem on the network that a reduction leaves, with the same clock. */
  public Problem reducedBy(Reduction step) {
    return new Problem(
        step.network(),
        Model.of(step.network(), deadline()),
        settings,
        text,
        Optional.of(step),
        product);
  }

  /** Returns the problem with its law known. */
  public Problem solvedBy(ProductLaw law) {
    return new Problem(network, model, settings, text, reduction, Optional.of(law));
  }

  public Deadline deadline() {
    return model.deadline();
  }

  public void progress(String step) {
    settings.progress.accept(step);
  }

  public Rational number(String source, String expression) {
    return network
        .evaluate(source, expression)
        .asConstant()
        .orElseThrow(
            () -> new ModelException(source + " must be a number; take the species out of it"));
  }

  /** Returns the user's text for a function if the verifier reads it so, and else writes it out. */
  public String plain(String text, RationalFunction meaning) {
    try {
      return model.function(text).equals(meaning) ? text : meaning.format(network.species());
    } catch (ModelException ownNames) {
      return meaning.format(network.species());
    }
  }

  /**
   * Returns the closed parts into which the states provably fall. With an initial state there is
   * one.
   */
  public List<Model> parts() {
    requireBoundedFamily();
    List<StateSpace> spaces =
        network.space().start().isPresent()
            ? List.of()
            : Reachability.components(network.species().size(), network.moves());
    return spaces.size() < 2 ? List.of(model) : spaces.stream().map(model::on).toList();
  }

  /**
   * Refuses to cover all states when each value of a conserved total has its own stationary law.
   */
  public void requireBoundedFamily() {
    if (network.space().start().isEmpty() && !network.conservationLaws().isEmpty()) {
      throw new ModelException(
          network.conservationLaws().get(0)
              + ", so each total has its own stationary distribution; give an initial state, such"
              + " as '"
              + network.species().get(0)
              + " = 10', and do not ask for all states");
    }
  }
}
