package org.cmebounds.analysis.internal.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmebounds.analysis.internal.certificate.ClaimWriter;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.file.Claims;

/** The bounds that each method has found for some quantities, and the best of them. */
final class Findings {
  /**
   * Bounds on a quantity, from averages about some centres.
   *
   * @param relaxation what proved them, unless a truncation or the ranges of the species did
   */
  record Finding(
      Quantity quantity,
      Interval bounds,
      List<Rational> centres,
      Optional<CheckedRelaxation> relaxation) {
    List<Piecewise> averaged() {
      return quantity.statistic().averaged(centres);
    }
  }

  /** Claims, with the function and the identities that each of their indices stands for. */
  record Written(
      List<Claims.Bound> claims, List<Piecewise> averaged, List<Sides<Identity>> identities) {}

  private final Run run;
  private final List<Quantity> quantities;
  private final List<Finding> found = new ArrayList<>();

  Findings(Run run, List<Quantity> quantities) {
    this.run = run;
    this.quantities = quantities;
    for (Quantity quantity : quantities) {
      List<Rational> centres = quantity.centres(f -> Interval.ALL);
      found.add(
          new Finding(
              quantity, quantity.bound(centres, f -> Interval.ALL), centres, Optional.empty()));
    }
  }

  List<Quantity> quantities() {
    return quantities;
  }

  void add(Finding finding) {
    found.add(finding);
  }

  /** Makes a finding the only one of its quantity. */
  void replace(Finding finding) {
    found.removeIf(other -> other.quantity.equals(finding.quantity));
    found.add(finding);
  }

  /** Drops what some relaxations have found. */
  void forget(Predicate<CheckedRelaxation> unwanted) {
    found.removeIf(finding -> finding.relaxation.filter(unwanted).isPresent());
  }

  private Stream<Finding> of(Quantity quantity) {
    return found.stream().filter(finding -> finding.quantity.equals(quantity));
  }

  Interval best(Quantity quantity) {
    return of(quantity).map(Finding::bounds).reduce(Interval.ALL, Intervals::intersect);
  }

  List<Map.Entry<String, Interval>> bounds() {
    return quantities.stream().map(q -> Map.entry(q.text(), best(q))).toList();
  }

  boolean isTight(Quantity quantity) {
    return Quantity.gap(best(quantity)) <= run.settings().target();
  }

  /**
   * Returns the finding with both best sides, or else one for each. A tie goes to no relaxation.
   */
  private List<Finding> sources(Quantity quantity) {
    List<Finding> own =
        of(quantity).sorted(Comparator.comparing(one -> one.relaxation.isPresent())).toList();
    double lower = own.stream().mapToDouble(one -> one.bounds.lower()).max().orElseThrow();
    double upper = own.stream().mapToDouble(one -> one.bounds.upper()).min().orElseThrow();
    List<Finding> below = own.stream().filter(one -> one.bounds.lower() == lower).toList();
    List<Finding> above = own.stream().filter(one -> one.bounds.upper() == upper).toList();
    return below.stream()
        .filter(above::contains)
        .findFirst()
        .map(List::of)
        .orElseGet(() -> List.of(below.get(0), above.get(0)));
  }

  /** Returns the findings that the best bounds come from. */
  List<Finding> sources() {
    return quantities.stream().flatMap(quantity -> sources(quantity).stream()).toList();
  }

  /** Records what the best bounds rest on. */
  void needPremises() {
    for (Finding source : sources()) {
      source.relaxation.ifPresent(used -> run.premises().need(used.premises(source.averaged())));
    }
  }

  /** A quantity whose sides have two sources has two claims. */
  Written write() {
    Written written = new Written(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<List<Object>, Integer> indices = new HashMap<>();
    for (Finding source : sources()) {
      List<Integer> averages = new ArrayList<>();
      for (Piecewise f : source.averaged()) {
        if (indices.putIfAbsent(List.of(source.relaxation, f), indices.size()) == null) {
          written.averaged.add(f);
          written.identities.add(
              source
                  .relaxation
                  .map(used -> used.witnesses(f))
                  .orElse(new Sides<>(Optional.empty(), Optional.empty())));
        }
        averages.add(indices.get(List.of(source.relaxation, f)));
      }
      written.claims.add(
          ClaimWriter.bound(
              source.quantity.claim(run.network()), source.bounds, source.centres, averages));
    }
    return written;
  }
}
