package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.algebra.Rounding;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.Table;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.truncation.CaseProof;
import org.cmebounds.verifier.internal.truncation.Mixture;
import org.cmebounds.verifier.internal.truncation.Part;
import org.cmebounds.verifier.internal.truncation.Truncation;

/**
 * Proposes functions H with f + M·φ − QH ≥ c off the anchors, for about the greatest c.
 *
 * <p>H is 0 at the anchors and M·V + K outside. From any other node it is what an excursion
 * collects of c − f, and of M·V + K if it leaves. Some K then gives H ≤ M·V + K at an entry,
 * without costing the anchors' excursions more than c, exactly if c is at most the average of f +
 * M·φ along the ray from that entry. H needs few correct digits, since its errors count only for
 * the remainder.
 */
final class Duals {
  private static final double LEAST_OUTFLOW = 1e-100;

  /** Beside a Markov tail the outflow may be so small that any K would do. This keeps K modest. */
  private static final double OUTFLOW_IN_MARKOV = 1e-9;

  /**
   * What is collected of a function.
   *
   * @param values from each node
   * @param onEntry what the ray from each entry is paid at its start
   * @param mean for each unit of time in the anchors' excursions
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Load(Table values, double[] onEntry, double mean) {}

  /** A function less a centre, a way to dominate it, the M and the c. */
  private record Setting(Load f, TailSearch.Choice choice, double multiplier, double level) {}

  private final Excursions excursions;
  private final CaseProof proof;
  private final Truncation truncation;
  private final int[] entries;
  private final double[] estimate;
  private final double outflow;
  private final double longest;
  private final IdentityHashMap<Tail, Load> tails = new IdentityHashMap<>();

  /** The estimate is a mixture of the anchors' excursions. */
  Duals(Excursions excursions, CaseProof proof, Truncation truncation, double[] estimate) {
    this.excursions = excursions;
    this.proof = proof;
    this.truncation = truncation;
    this.estimate = estimate;
    entries = excursions.chain.entries().stream().toArray();
    outflow = outflow(exit -> 1);
    longest = Tables.largest(excursions.time().high());
  }

  /** Returns the flux through the exits, with a weight for each by its index. */
  double outflow(IntToDoubleFunction weight) {
    List<Chain.Exit> exits = excursions.chain.exits();
    double[] rates = excursions.chain.edges().rate();
    return IntStream.range(0, exits.size())
        .mapToDouble(
            e ->
                estimate[exits.get(e).node()]
                    * rates[exits.get(e).edge()]
                    * weight.applyAsDouble(e))
        .sum();
  }

  /** Returns a witness that limits the mass of the remainder, or rules out the whole case. */
  Optional<Part.Dual> remainder() {
    for (TailSearch.Choice choice : choices(Rational.ZERO)) {
      Setting alone = setting(zero(), 0, choice, 1);
      if (value(alone) > 0) {
        return Optional.of(dual(alone, Rational.ZERO));
      }
    }
    return remainderSetting().map(setting -> dual(setting, Rational.ZERO));
  }

  private Optional<Setting> remainderSetting() {
    Table negated =
        Tables.combine(
            excursions.chain.size(), excursions.isWide(), new double[] {-1}, excursions.time());
    return best(new Load(negated, new double[entries.length], 0), 0, choices(Rational.ONE));
  }

  /** Returns about the time until an anchor is reached, if the remainder can be bounded at all. */
  Table timeHome() {
    return remainderSetting()
        .filter(setting -> value(setting) > -0.5)
        .map(setting -> dual(setting, Rational.ZERO).values())
        .orElse(excursions.time());
  }

  /** Returns a witness that limits the mass outside. */
  Optional<Part.Dual> outside() {
    return best(zero(), 0, choices(Rational.ONE)).map(setting -> dual(setting, Rational.ONE));
  }

  private List<TailSearch.Choice> choices(Rational slack) {
    return IntStream.range(0, truncation.tails().size())
        .mapToObj(k -> new TailSearch.Choice(OptionalInt.of(k), Rational.ZERO, slack))
        .toList();
  }

  /** Returns witnesses for lower bounds on ⟨f⟩ and ⟨−f⟩, given the ways to dominate each. */
  Sides<Part.Dual> average(
      double[] f, List<TailSearch.Choice> below, List<TailSearch.Choice> above) {
    double centre = mean(f);
    Table values =
        below.isEmpty() && above.isEmpty() ? zero().values : excursions.collect(x -> f[x] - centre);
    Table negated = Tables.combine(values.size(), excursions.isWide(), new double[] {-1}, values);
    return new Sides<>(
        best(new Load(values, new double[entries.length], 0), centre, below)
            .map(s -> dual(s, s.choice.slack())),
        best(new Load(negated, new double[entries.length], 0), -centre, above)
            .map(s -> dual(s, s.choice.slack())));
  }

  double mean(double[] f) {
    return IntStream.range(0, f.length).mapToDouble(x -> estimate[x] * f[x]).sum();
  }

  private Load zero() {
    return new Load(Table.of(new double[excursions.chain.size()]), new double[entries.length], 0);
  }

  private Optional<Setting> best(Load f, double centre, List<TailSearch.Choice> choices) {
    return choices.stream()
        .map(choice -> setting(f, centre, choice, multiplier(f, centre, choice)))
        .filter(setting -> Double.isFinite(value(setting)))
        .max(Comparator.comparingDouble(this::value));
  }

  private double value(Setting setting) {
    return setting.level - setting.multiplier * tail(setting.choice).budget().approximate();
  }

  private Tail tail(TailSearch.Choice choice) {
    return truncation.tail(choice.tail());
  }

  /** Solves the linear program over the rays and the outside, with the tail as its constraint. */
  private Mixture.Optimum optimum(Load f, double centre, TailSearch.Choice choice) {
    Tail tail = tail(choice);
    Load phi = load(tail);
    double share = choice.share().roundUp();
    double budget = tail.budget().approximate();
    double flux = outflow(tail);
    double[] g =
        Tables.of(
            entries.length + 1,
            k ->
                (k < entries.length
                        ? ray(k, flux, phi.mean, first(phi, k) - 2 * pad(phi, k))
                        : tail.floor().approximate())
                    - budget);
    double[] v =
        Tables.of(
            g.length,
            k ->
                k < entries.length
                    ? ray(k, flux, f.mean, first(f, k) - 2 * pad(f, k)) + share * g[k]
                    : -choice.slack().approximate() - centre - share * budget);
    return new Mixture(List.of(g)).minimise(v);
  }

  private double multiplier(Load f, double centre, TailSearch.Choice choice) {
    double extra = optimum(f, centre, choice).multiplier() * (1 + 1e-9);
    return Rounding.addUp(choice.share().roundUp(), Double.isFinite(extra) ? extra : 0);
  }

  private Setting setting(Load f, double centre, TailSearch.Choice choice, double multiplier) {
    Tail tail = tail(choice);
    Load phi = load(tail);
    double flux = outflow(tail);
    double level =
        (multiplier - choice.share().roundUp()) * tail.floor().approximate()
            - choice.slack().approximate()
            - centre;
    for (int k = 0; k < entries.length; k++) {
      double first = first(f, k) - 2 * pad(f, k) + multiplier * (first(phi, k) - 2 * pad(phi, k));
      level = Math.min(level, ray(k, flux, f.mean + multiplier * phi.mean, first));
    }
    return new Setting(f, choice, multiplier, level);
  }

  /** Returns the average along a ray: one excursion from its entry and then, maybe, many more. */
  private double ray(int k, double flux, double mean, double first) {
    double returning = excursions.returning(entries[k]);
    return (returning * mean + flux * first)
        / (returning + flux * excursions.time().high()[entries[k]]);
  }

  private double outflow(Tail tail) {
    double markov =
        tail.weight().isZero() || longest == 0
            ? 0
            : Math.min(1, tail.budget().approximate() / tail.floor().approximate()) / longest;
    return Math.max(Math.max(LEAST_OUTFLOW, outflow), OUTFLOW_IN_MARKOV * markov);
  }

  private double first(Load load, int k) {
    return load.values.high()[entries[k]] + load.onEntry[k];
  }

  /** Returns a margin for the rounding of a load at an entry. */
  private double pad(Load load, int k) {
    return Math.max(0x1p-48, excursions.rounding())
        * (Math.abs(load.values.high()[entries[k]]) + Math.abs(load.onEntry[k]));
  }

  /** By Dynkin's formula, the load of −QV is V at the entry minus V at the exit. */
  private Load load(Tail tail) {
    return tails.computeIfAbsent(
        tail,
        key -> {
          if (!tail.weight().isZero()) {
            double[] w = proof.valuesBelow(Piecewise.of(tail.weight()));
            return new Load(excursions.collect(x -> w[x]), new double[entries.length], mean(w));
          }
          Table v = proof.boundary(tail);
          int exits = excursions.chain.exits().size();
          double typical =
              outflow > LEAST_OUTFLOW
                  ? outflow(e -> v.high()[e]) / outflow
                  : Arrays.stream(v.high(), 0, exits).max().orElse(0);
          return new Load(
              excursions.payAtExits(v),
              Arrays.copyOfRange(v.high(), exits, v.size()),
              -outflow(tail) * typical);
        });
  }

  private Part.Dual dual(Setting setting, Rational slack) {
    Load phi = load(tail(setting.choice));
    double level = setting.level - 0x1p-30 * Math.abs(setting.level);
    double offset = offset(setting, phi, level, 0);
    offset = offset(setting, phi, level, Math.abs(offset));
    offset += 0x1p-40 * Math.abs(offset);
    return new Part.Dual(
        setting.choice.tail(),
        setting.multiplier,
        setting.choice.share().toString(),
        slack.toString(),
        offset,
        Tables.combine(
            excursions.states(),
            excursions.isWide(),
            new double[] {level, -1, -setting.multiplier, offset},
            excursions.time(),
            setting.f.values,
            phi.values,
            excursions.escape()));
  }

  /**
   * Returns the least K that keeps H low enough at every entry, with a margin for a K of a size.
   */
  private double offset(Setting setting, Load phi, double level, double size) {
    double offset = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < entries.length; k++) {
      double collected = level * excursions.time().high()[entries[k]];
      double need =
          collected
              - first(setting.f, k)
              + pad(setting.f, k)
              - setting.multiplier * (first(phi, k) - pad(phi, k));
      double returning = excursions.returning(entries[k]);
      if (returning > excursions.rounding()) {
        offset =
            Math.max(
                offset, (need + excursions.rounding() * (size + Math.abs(collected))) / returning);
      }
    }
    return Double.isFinite(offset) ? offset : 0;
  }

  /** Returns about the mixture of rays with the greatest average of f. */
  double[] maximiser(double[] f, TailSearch.Choice choice) {
    double centre = mean(f);
    Load negated = new Load(excursions.collect(x -> centre - f[x]), new double[entries.length], 0);
    Mixture.Optimum optimum = optimum(negated, -centre, choice);
    double[] first = ray(optimum.first());
    double[] second = ray(optimum.second());
    return Tables.of(f.length, x -> first[x] + optimum.shareOfSecond() * (second[x] - first[x]));
  }

  private double[] ray(int k) {
    if (k == entries.length) {
      return new double[estimate.length];
    }
    Table own =
        excursions.occupy(
            Table.of(Tables.of(estimate.length, x -> x == entries[k] ? 1 : 0)), 1e-12);
    return Tables.of(
        estimate.length,
        x -> ray(k, Math.max(LEAST_OUTFLOW, outflow), estimate[x], own.roughly(x)));
  }
}
