package org.cmebounds.verifier.internal.symbolic;

import java.util.Optional;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Spline;

/**
 * The witness of a {@link Tail}. It has one of its components.
 *
 * @param drift the tail is −Q(V^power), whose average is at most 0
 * @param markov the tail is the weight of the truncation
 * @param spline the same as a drift, for a spline
 * @param moment the same as a drift, for the function of an identity
 */
public record TailWitness(
    Optional<Drift> drift,
    Optional<Markov> markov,
    Optional<OfSpline> spline,
    Optional<OfMoment> moment) {

  /** The function V, and the least value of the tail outside. */
  public record Drift(String function, int power, String floor) {}

  /** A bound on the average of the weight. It is an assumption unless an identity shows it. */
  public record Markov(String atMost, Optional<Identity> identity) {}

  /** A spline whose padded drift is at most minus the floor outside. */
  public record OfSpline(Spline function, int power, double floor) {}

  /**
   * An identity that bounds the average of a power of the weight.
   *
   * @param grows whether its function tends to infinity, so that no moments need be finite
   */
  public record OfMoment(Identity identity, int power, boolean grows) {}

  public TailWitness(Optional<Drift> drift, Optional<Markov> markov) {
    this(drift, markov, Optional.empty(), Optional.empty());
  }

  public static TailWitness of(OfSpline spline) {
    return new TailWitness(
        Optional.empty(), Optional.empty(), Optional.of(spline), Optional.empty());
  }

  public static TailWitness of(OfMoment moment) {
    return new TailWitness(
        Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(moment));
  }
}
