package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.truncation.internal.shape.Flows;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.chain.Table;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.truncation.CaseProof;
import org.cmebounds.verifier.internal.truncation.Part;
import org.cmebounds.verifier.internal.truncation.Truncation;

/** Proposes the witnesses of one case, and hands each to its proof. One that fails is left out. */
final class CaseSearch {
  /** The radius of the excursions is to be this share of the error at most. */
  private static final double SHARE_OF_ERROR = 1e-3;

  /** Each digit of an iteration has its price, so its radius may be a larger share. */
  private static final double ITERATIVE_SHARE = 0.02;

  private static final double[] CAUTIONS = {1, 0x1p10, 0x1p30};

  private final Truncation truncation;
  private final CaseProof proof;
  private final TailSearch tails;
  private final double tolerance;
  private final Consumer<String> notes;
  private final Set<Piecewise> averaged = new HashSet<>();
  private Excursions excursions;
  private final Duals duals;
  private final double[] estimate;
  private boolean tight;

  /** Proposes the anchors of some excursions, and bounds the mass that those leave. */
  CaseSearch(
      Truncation truncation,
      CaseProof proof,
      TailSearch tails,
      Excursions chosen,
      double tolerance,
      Consumer<String> notes) {
    this.truncation = truncation;
    this.proof = proof;
    this.tails = tails;
    this.tolerance = tolerance;
    this.notes = notes;
    excursions = chosen;
    if (proof.chain().size() > 0) {
      acceptAnchors();
    }
    estimate = excursions.mixture(shares());
    duals = new Duals(excursions, proof, truncation, estimate);
    if (proof.needsDuals()) {
      duals.remainder().ifPresent(dual -> attempt(() -> proof.acceptRemainder(dual)));
      duals
          .outside()
          .filter(dual -> !proof.isImpossible())
          .ifPresent(dual -> attempt(() -> proof.acceptOutside(dual)));
    }
  }

  static Excursions first(Truncation truncation, Chain chain, List<int[]> modes, double tolerance) {
    Model model = truncation.outside().model();
    int[] anchors = chain.size() == 0 ? new int[0] : Anchoring.first(chain, modes);
    return Excursions.of(
        chain, anchors, model.network().space().independent().length, tolerance, model.deadline());
  }

  /** Returns excursions with the anchors and the arithmetic that a case needs. */
  static Excursions excursions(
      Truncation truncation, CaseProof proof, ReducedFormulation.Request request) {
    Excursions start = first(truncation, proof.chain(), request.modes(), request.tolerance());
    Function<Excursions, Table> timeHome =
        e ->
            e.chain.entries().isEmpty()
                ? e.time()
                : new Duals(e, proof, truncation, e.mixture(Tables.of(e.anchors.length, k -> 1)))
                    .timeHome();
    Map<Excursions, Table> known = new WeakHashMap<>();
    return start.anchors.length == 0
        ? start
        : new Anchoring(e -> known.computeIfAbsent(e, timeHome)).choose(start, request.rare());
  }

  private double[] shares() {
    return proof.shares().isEmpty()
        ? Tables.of(excursions.anchors.length, k -> 1)
        : proof.shares().stream().mapToDouble(share -> share.lower() + share.upper()).toArray();
  }

  /** Tries wider margins, and then wider numbers. */
  private void acceptAnchors() {
    Optional<Refusal> refusal = tryAnchors();
    if (refusal.isPresent() && !excursions.isWide() && !excursions.isIterative()) {
      excursions = Anchoring.settled(excursions.widened());
      refusal = tryAnchors();
    }
    refusal.ifPresent(this::note);
  }

  private Optional<Refusal> tryAnchors() {
    Optional<Refusal> refusal = Optional.empty();
    for (double caution : CAUTIONS) {
      boolean withArrivals =
          excursions.anchors.length > 1
              && !proof.chain().entries().isEmpty()
              && caution < CAUTIONS[2];
      try {
        proof.acceptAnchors(
            IntStream.range(0, excursions.anchors.length)
                .mapToObj(
                    k ->
                        new Part.Anchor(
                            excursions.anchors[k],
                            new Measures(excursions).fromAnchor(k, accuracy(k), caution),
                            withArrivals
                                ? Arrivals.at(excursions, excursions.anchors[k])
                                : Optional.empty()))
                .toList());
        return Optional.empty();
      } catch (Refusal e) {
        refusal = Optional.of(e);
      }
    }
    return refusal;
  }

  /**
   * The remainder has at least about the mass that leaves, times the time that it takes from there.
   */
  private double accuracy(int k) {
    double[] own = excursions.mixture(Tables.of(excursions.anchors.length, l -> l == k ? 1 : 0));
    Chain chain = excursions.chain;
    double remainder =
        chain.exits().stream()
            .mapToDouble(
                e ->
                    own[e.node()]
                        * chain.edges().rate()[e.edge()]
                        * excursions.time().high()[e.node()])
            .sum();
    return excursions.isIterative()
        ? ITERATIVE_SHARE
            * (chain.exits().isEmpty()
                ? tolerance
                : Math.max(remainder, Math.min(tolerance, 100 * remainder)))
        : excursions.isSmall() ? 0 : SHARE_OF_ERROR * Math.min(tolerance, 100 * remainder);
  }

  private void attempt(Runnable acceptance) {
    try {
      acceptance.run();
    } catch (Refusal refusal) {
      note(refusal);
    }
  }

  private void note(Refusal refusal) {
    notes.accept("a witness failed its check, so a bound is looser: " + refusal.getMessage());
  }

  /** Finds the witnesses of both sides of an average. */
  void average(Piecewise f) {
    if (!proof.needsDuals() || !averaged.add(f)) {
      return;
    }
    double[] values = proof.valuesBelow(f);
    double mean = duals.mean(values);
    Sides<Part.Dual> sides =
        duals.average(values, tails.choices(f, mean), tails.choices(f.negate(), -mean));
    accept(f, sides.lower());
    accept(f.negate(), sides.upper());
  }

  /** Without a tail, H = 0 still gives the least value. */
  private void accept(Piecewise f, Optional<Part.Dual> dual) {
    dual.or(
            () ->
                tails
                    .slack(f)
                    .map(
                        c ->
                            new Part.Dual(
                                OptionalInt.empty(),
                                0,
                                "0",
                                c.toString(),
                                0,
                                Table.of(new double[excursions.states()]))))
        .ifPresent(witness -> attempt(() -> proof.acceptAverage(f, witness)));
  }

  /** Finds the rays, if they take at most so many numbers or are as few as a line has. */
  void rays(double affordable) {
    Chain chain = proof.chain();
    int[] entries = chain.entries().stream().filter(b -> !excursions.stops.get(b)).toArray();
    if (canTighten()
        && !excursions.isIterative()
        && (entries.length <= 2 || (double) entries.length * chain.size() <= affordable)) {
      Measures measures = new Measures(excursions);
      double accuracy = SHARE_OF_ERROR * Math.min(1e-9, 1e-3 * proof.remainder());
      attempt(
          () -> {
            proof.acceptRays(
                Arrays.stream(entries)
                    .parallel()
                    .mapToObj(b -> measures.fromEntry(b, accuracy))
                    .toList());
            tight = true;
          });
    }
  }

  /** Bounds the remainder at each state, unless rays have done better. */
  void spread() {
    if (canTighten() && proof.remainder() < 1) {
      Part.Spread witness =
          new Measures(excursions).spread(duals.outflow(exit -> 1) / proof.remainder(), estimate);
      attempt(() -> proof.acceptSpread(witness));
      tight = true;
    }
  }

  private boolean canTighten() {
    return !tight && proof.needsDuals() && !proof.isImpossible() && !proof.shares().isEmpty();
  }

  /** Returns about the point with the greatest average of a function, by the case's states. */
  double[] maximiser(double[] f) {
    OptionalInt tail =
        truncation.tails().isEmpty()
            ? OptionalInt.empty()
            : OptionalInt.of(truncation.tails().size() - 1);
    return proof.needsDuals()
        ? duals.maximiser(f, new TailSearch.Choice(tail, Rational.ZERO, Rational.ZERO))
        : estimate;
  }

  Flows flows(States core) {
    Chain chain = excursions.chain;
    double[] starts = new double[chain.size()];
    core.stream().mapToInt(chain.states()::indexOf).filter(x -> x >= 0).forEach(x -> starts[x] = 1);
    Table fromCore = excursions.occupy(Table.of(starts), 1e-3);
    double[] time = excursions.time().high();
    double returning =
        Math.max(
            1e-3,
            IntStream.range(0, excursions.states())
                .mapToDouble(x -> estimate[x] * excursions.returning(x))
                .sum());
    return new Flows(
        chain,
        estimate,
        Tables.of(starts.length, fromCore::roughly),
        Tables.of(starts.length, x -> excursions.returning(x) / returning),
        Math.max(
            IntStream.range(0, excursions.states()).mapToDouble(x -> estimate[x] * time[x]).sum()
                / returning,
            excursions.longestStay()));
  }

  RoughLaw estimate() {
    return RoughLaw.of(excursions, estimate);
  }
}
