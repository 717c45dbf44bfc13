package org.cmebounds.analysis.internal.question;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cmebounds.analysis.internal.run.Run;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.algebra.Intervals;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.witness.Identity;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.moments.internal.Relaxation;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.IdentityCheck;
import org.cmebounds.verifier.internal.symbolic.Refusal;

/** The bounds of one moment relaxation, each as the verifier derives it from an identity. */
final class CheckedRelaxation {
  private record Side(double bound, Optional<Identity> witness, Assumptions premises) {
    static final Side NONE = new Side(Double.NEGATIVE_INFINITY, Optional.empty(), Assumptions.NONE);
  }

  private final Run run;
  private final String name;
  private final Map<Piecewise, Side> known = new ConcurrentHashMap<>();
  private Optional<Relaxation> relaxation;

  CheckedRelaxation(Run run, String name, Relaxation relaxation) {
    this.run = run;
    this.name = name;
    this.relaxation = Optional.of(relaxation);
  }

  /** Returns words such as "order 4". */
  String name() {
    return name;
  }

  /** Returns what the bounds on some averages rest on. */
  Assumptions premises(Collection<Piecewise> functions) {
    return functions.stream()
        .flatMap(f -> Stream.of(known(f), known(f.negate())))
        .map(Side::premises)
        .reduce(Assumptions.NONE, Assumptions::and);
  }

  /** Returns whether some bound rests on more moments than are proved finite. */
  boolean assumes() {
    return premises(known.keySet()).finiteMoments() > run.stability().proved().finiteMoments();
  }

  /** Solves both sides at once, unless they are known. */
  Interval average(Piecewise f) {
    List<Piecewise> open = Stream.of(f, f.negate()).filter(g -> !known.containsKey(g)).toList();
    if (!open.isEmpty()) {
      relaxation.ifPresent(solved -> solved.prepareFor(f));
      open.parallelStream().forEach(g -> known.put(g, side(g)));
    }
    return soFar(f);
  }

  /** Solves the lower side alone. */
  void boundBelow(Piecewise f) {
    if (!known.containsKey(f)) {
      known.put(f, side(f));
    }
  }

  /** Returns the sides that have been solved. */
  Interval soFar(Piecewise f) {
    return Intervals.between(known(f).bound, -known(f.negate()).bound);
  }

  Sides<Identity> witnesses(Piecewise f) {
    return new Sides<>(known(f).witness, known(f.negate()).witness);
  }

  /** Keeps the bounds so far, and lets the relaxation go. */
  void close() {
    relaxation.ifPresent(solved -> solved.notes().forEach(run.notes()::add));
    relaxation = Optional.empty();
  }

  private Side known(Piecewise f) {
    return known.getOrDefault(f, Side.NONE);
  }

  private Side side(Piecewise f) {
    Optional<Identity> witness = relaxation.flatMap(solved -> solved.witness(f));
    if (witness.isEmpty()) {
      return Side.NONE;
    }
    try {
      IdentityCheck.Bound bound = IdentityCheck.lowerBound(run.problem().model(), witness.get(), f);
      return new Side(bound.value().roundDown(), witness, bound.premises());
    } catch (Refusal refusal) {
      run.notes().add("a witness failed its check, so a bound is looser: " + refusal.getMessage());
      return Side.NONE;
    }
  }
}
