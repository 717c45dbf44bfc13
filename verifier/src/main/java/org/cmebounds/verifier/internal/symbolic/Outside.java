package org.cmebounds.verifier.internal.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.network.DriftBound;
import org.cmebounds.model.internal.space.Region;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.space.Verdict;
import org.cmebounds.model.internal.witness.Spline;

/**
 * The states outside a truncation, and proofs about them. It remembers each proof, so that checking
 * what a search has just found costs nothing more. It is not thread-safe.
 */
public final class Outside {
  private final Model model;
  private final Region region;
  private final BiFunction<Region, Polynomial, Verdict> prover;
  private final Predicate<int[]> listed;
  private final Map<List<Object>, Verdict> verdicts = new HashMap<>();
  private final Map<DriftFunction, Optional<List<DriftBound.Part>>> drifts = new HashMap<>();
  private final Functions functions;

  /** What is proved of functions, whatever the outside is. */
  private record Functions(
      Map<List<Object>, DriftFunction> plain,
      Map<List<Object>, IdentityDrift> ofIdentities,
      Map<List<Object>, List<int[]>> cores) {}

  /**
   * The region holds every state outside.
   *
   * @param prover proves a polynomial non-negative at the states outside in a part of the region
   */
  public Outside(Model model, Region region, BiFunction<Region, Polynomial, Verdict> prover) {
    this(
        model,
        region,
        prover,
        state -> false,
        new Functions(new HashMap<>(), new HashMap<>(), new HashMap<>()));
  }

  private Outside(
      Model model,
      Region region,
      BiFunction<Region, Polynomial, Verdict> prover,
      Predicate<int[]> listed,
      Functions functions) {
    this.model = model;
    this.region = region;
    this.prover = prover;
    this.listed = listed;
    this.functions = functions;
  }

  /** Returns this outside without some listed states, given a prover for what is left. */
  public Outside without(Predicate<int[]> states, BiFunction<Region, Polynomial, Verdict> rest) {
    return new Outside(
        model,
        region,
        (part, p) -> {
          Verdict known = verdicts.get(List.of(part, List.of(), p.primitive()));
          return known != null && known.proved() ? known : rest.apply(part, p);
        },
        states,
        functions);
  }

  /** Returns true only if a state is not outside. */
  boolean excludes(int[] state) {
    return listed.test(state) || !region.contains(StateSpace.widen(state));
  }

  public Model model() {
    return model;
  }

  public Region region() {
    return region;
  }

  /** Tries to prove p ≥ 0 at the states outside that lie in a part and meet some guards. */
  public Verdict prove(Region part, List<Piecewise.Guard> guards, Polynomial p) {
    return verdicts.computeIfAbsent(
        List.of(part, guards, p.primitive()), key -> prover.apply(part.where(guards), p));
  }

  /** Returns 1 or −1 if p provably has that sign at those states, and otherwise 0. */
  public int sign(Region part, List<Piecewise.Guard> guards, Polynomial p) {
    return IntStream.of(1, -1)
        .filter(
            sign ->
                prove(part, guards, p.primitive().multiply(Rational.of(sign)).add(Rational.of(-1)))
                    .proved())
        .findFirst()
        .orElse(0);
  }

  /** Returns a power of a function, which must tend to infinity. */
  public DriftFunction function(String text, int power) {
    return functions.plain.computeIfAbsent(
        List.of(text, power), key -> DriftFunction.check(model, text, power));
  }

  /** Returns the function of an identity that bounds a power of a weight. */
  public IdentityDrift function(TailWitness.OfMoment witness, String weight) {
    return functions.ofIdentities.computeIfAbsent(
        List.of(witness, weight),
        key -> {
          IdentityDrift v =
              new IdentityDrift(
                  model,
                  witness.identity(),
                  model.power(model.polynomial(weight), witness.power()));
          if (witness.grows()) {
            v.requireGrowth();
          }
          return v;
        });
  }

  /** Returns states beside which the padded drift of a spline is at most minus a floor. */
  public List<int[]> core(Spline spline, double floor) {
    return functions.cores.computeIfAbsent(
        List.of(spline, floor),
        key -> {
          SplineDrift drift = new SplineDrift(SplineFunction.check(model, spline));
          model.require(drift.farOut(floor), "the drift is negative far out");
          return drift.core(floor);
        });
  }

  /** Returns upper bounds on QV that cover the region, unless a rate has no rational bound. */
  public Optional<List<DriftBound.Part>> drift(DriftFunction v) {
    return drifts.computeIfAbsent(v, key -> v.drift(region));
  }

  /** Requires the bounds on a drift to be at most minus a margin, and returns them. */
  List<DriftBound.Part> requireBelow(
      Optional<List<DriftBound.Part>> drift, Polynomial margin, String what) {
    Refusal.unless(
        drift.isPresent(), () -> "a rate has no rational bound, so it is not shown that " + what);
    for (DriftBound.Part part : drift.orElseThrow()) {
      model.require(
          prove(part.region(), List.of(), part.top().add(part.bottom().multiply(margin)).negate()),
          what);
    }
    return drift.orElseThrow();
  }
}
