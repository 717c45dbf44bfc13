package org.cmebounds.truncation.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.truncation.internal.shape.Flows;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.truncation.CaseProof;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * Bounds a truncation by witnesses that come from a few solves of its chain. It needs no backend.
 */
public final class ReducedFormulation implements TruncationSolver {
  /**
   * What is wanted. It steers the proposals alone.
   *
   * @param rare whether even the least probabilities need a small relative error
   * @param byHand whether the truncation was given, so that more work is its only way to gain
   * @param modes likely states, as a smaller truncation has found them
   */
  public record Request(double tolerance, boolean rare, boolean byHand, List<int[]> modes) {}

  /** Rays are made up to this many numbers, or more for a truncation that was given by hand. */
  private static final double CHEAP_RAYS = 2e4;

  private static final double AFFORDABLE_RAYS = 6e5;

  private final Truncation truncation;
  private final Map<CaseProof, CaseSearch> searches = new LinkedHashMap<>();
  private final List<RememberedCase> cases = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean sharp;

  /**
   * Finds the anchors of each case, and bounds the mass that their excursions leave.
   *
   * @param truncation with the tails that it has accepted
   * @param drift the function of one of those, whose powers may dominate averages
   */
  public ReducedFormulation(Truncation truncation, Optional<Polynomial> drift, Request request) {
    this.truncation = truncation;
    TailSearch tails = new TailSearch(truncation, drift);
    for (CaseProof proof : truncation.cases()) {
      truncation.outside().model().deadline().check();
      CaseSearch search =
          new CaseSearch(
              truncation,
              proof,
              tails,
              CaseSearch.excursions(truncation, proof, request),
              request.tolerance(),
              notes::add);
      if (!proof.isImpossible()) {
        searches.put(proof, search);
        cases.add(
            new RememberedCase(
                proof.existence(),
                f -> {
                  search.average(f);
                  return proof.average(0, f);
                },
                partition -> {
                  search.rays(request.byHand() ? AFFORDABLE_RAYS : CHEAP_RAYS);
                  if (sharp) {
                    search.spread();
                  }
                  return proof.law(partition);
                }));
      }
    }
  }

  @Override
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  @Override
  public double tail() {
    return truncation.cases().stream().mapToDouble(CaseProof::tail).max().orElse(0);
  }

  @Override
  public void sharpen() {
    sharp = true;
    cases.forEach(RememberedCase::refreshLaws);
  }

  @Override
  public List<Point> maximisers(Piecewise f) {
    List<Point> points = new ArrayList<>();
    searches.forEach(
        (proof, search) ->
            points.add(new Point(proof.chain().states(), search.maximiser(proof.valuesBelow(f)))));
    return points;
  }

  @Override
  public RoughLaw estimate() {
    return truncation
        .rest()
        .filter(searches::containsKey)
        .or(() -> searches.keySet().stream().findFirst())
        .map(proof -> Objects.requireNonNull(searches.get(proof)).estimate())
        .orElseGet(
            () ->
                new RoughLaw(truncation.chain(), new double[truncation.chain().size()], List.of()));
  }

  @Override
  public Optional<Flows> flows(States core) {
    return truncation
        .rest()
        .filter(rest -> rest.chain().size() > 0)
        .map(searches::get)
        .map(search -> search.flows(core));
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public void close() {
    cases.forEach(RememberedCase::close);
    searches.clear();
  }
}
