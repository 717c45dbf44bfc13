package org.cmebounds.truncation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.algebra.Evaluator;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.witness.Part;
import org.cmebounds.truncation.internal.elimination.RateGraph;

/**
 * Proposes functions H with f − QH ≥ c at every state, for about the greatest c.
 *
 * <p>H is 0 at the anchor and M·V + K outside. From any other node it is what an excursion collects
 * of c − f, and of M·V + K if it leaves. The inequality at the anchor and H ≤ M·V + K at an entry
 * can both be met, by some K, exactly if c is at most the average of f + M·φ along the ray from
 * that entry.
 */
final class Duals {
  /** Rounding the multiplier up to few digits keeps it on the safe side of a steep constraint. */
  private static final MathContext MULTIPLIER = new MathContext(8, RoundingMode.CEILING);

  private static final int MAX_PASSES = 3;

  /** A witness, and a lower bound on what it will prove. */
  record Proposal(Part.Dual dual, BigDecimal bound) {}

  /**
   * What an excursion from each node collects.
   *
   * @param sizes the same with every term taken as positive
   * @param onEntry what the ray from each entry is paid at its start
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Load(BigDecimal[] values, BigDecimal[] sizes, BigDecimal[] onEntry) {}

  private record Setting(TailChoices.Choice choice, BigDecimal multiplier, BigDecimal bound) {}

  /** The greatest c for a load, and the K that goes with it. */
  private record Fit(Load load, BigDecimal level, BigDecimal offset) {
    boolean outgrows(Fit other) {
      return level.abs().compareTo(other.level.abs().movePointRight(1)) > 0
          || offset.abs().compareTo(other.offset.abs().movePointRight(1)) > 0;
    }
  }

  private final Excursions excursions;
  private final Chain chain;
  private final Optional<TailChoices> tails;
  private final MathContext context;
  private final int[] entries;
  private final BigDecimal[] time;
  private final BigDecimal[] leaves;
  private final BigDecimal[] returns;
  private final Map<Optional<TailBound>, Load> loads = new HashMap<>();

  /** A closed class has no tails. */
  Duals(Excursions excursions, Optional<TailChoices> tails) {
    this.excursions = excursions;
    this.chain = excursions.chain;
    this.tails = tails;
    context = excursions.context();
    entries = chain.entries().stream().toArray();
    time = excursions.sum(excursions.byState(state -> BigDecimal.ONE));
    leaves = excursions.sum(excursions.rateTo(RateGraph.EXIT));
    returns = tails.isEmpty() ? leaves : excursions.sum(excursions.rateTo(excursions.anchor));
  }

  /**
   * Returns a witness for a lower bound on an average, unless nothing bounds the function outside.
   *
   * @param inside the function by node
   */
  Optional<Proposal> lowerBound(BigDecimal[] inside, Piecewise outside, List<TailBound> bounds) {
    Load f = load(inside, k -> BigDecimal.ZERO);
    List<TailChoices.Choice> choices =
        tails
            .map(t -> t.choices(outside, bounds))
            .orElse(
                List.of(new TailChoices.Choice(Optional.empty(), Rational.ZERO, Rational.ZERO)));
    return choices.stream()
        .map(choice -> best(f, choice))
        .max(Comparator.comparing(Setting::bound))
        .map(setting -> propose(f, setting));
  }

  /** Returns a witness for ⟨0⟩ &gt; 0, if some tail bound rules out every ray. */
  Optional<Part.Dual> impossibility(List<TailBound> bounds) {
    Load zero = load(excursions.byNode(node -> BigDecimal.ZERO), k -> BigDecimal.ZERO);
    return bounds.stream()
        .map(
            bound ->
                setting(
                    zero,
                    new TailChoices.Choice(Optional.of(bound), Rational.ZERO, Rational.ZERO),
                    BigDecimal.ONE))
        .filter(setting -> setting.bound().signum() > 0)
        .map(setting -> propose(zero, setting))
        .filter(proposal -> proposal.bound().signum() > 0)
        .map(Proposal::dual)
        .findFirst();
  }

  /** Chooses the multiplier as the reduced formulation does. */
  private Setting best(Load f, TailChoices.Choice choice) {
    if (choice.bound().isEmpty()) {
      return setting(f, choice, BigDecimal.ZERO);
    }
    BigDecimal share = excursions.decimal(choice.share());
    BigDecimal budget = budget(choice);
    Load phi = tail(choice.bound());
    double[] v = new double[entries.length + 1];
    double[] g = new double[entries.length + 1];
    for (int k = 0; k < entries.length; k++) {
      BigDecimal excess = ray(phi, k).subtract(budget, context);
      v[k] = ray(f, k).add(share.multiply(excess), context).doubleValue();
      g[k] = excess.doubleValue();
    }
    v[entries.length] = -choice.slack().approximate() - share.multiply(budget).doubleValue();
    g[entries.length] =
        tails.orElseThrow().floor(choice.bound()).approximate() - budget.doubleValue();
    Mixture mixture = new Mixture();
    if (Arrays.stream(g).anyMatch(value -> value <= 0)) {
      mixture.require(g);
    }
    double extra = mixture.minimise(v).multiplier() * (1 + 1e-7);
    return setting(
        f,
        choice,
        share
            .add(excursions.margin(share))
            .add(BigDecimal.valueOf(Double.isFinite(extra) ? extra : 0), MULTIPLIER));
  }

  private Setting setting(Load f, TailChoices.Choice choice, BigDecimal multiplier) {
    Load phi = tail(choice.bound());
    BigDecimal least =
        least(k -> ray(f, k).add(multiplier.multiply(ray(phi, k)), context), choice, multiplier);
    return new Setting(
        choice, multiplier, least.subtract(multiplier.multiply(budget(choice)), context));
  }

  private Proposal propose(Load f, Setting setting) {
    Load plain = plus(f, setting.multiplier(), tail(setting.choice().bound()));
    Fit rough = fit(plain, setting);
    Fit fit = fit(lowered(plain, rough), setting);
    // The margins can move c or K away from 0, and must then cover that as well.
    for (int pass = 0; pass < MAX_PASSES && fit.outgrows(rough); pass++) {
      rough = fit;
      fit = fit(lowered(plain, rough), setting);
    }
    return proposal(fit, setting.choice(), setting.multiplier());
  }

  private Fit fit(Load load, Setting setting) {
    BigDecimal level = least(k -> ray(load, k), setting.choice(), setting.multiplier());
    return new Fit(load, level, offset(load, level));
  }

  /**
   * Lowers a load by a margin for the errors in an H of about this size, which gives each residual
   * the right sign.
   */
  private Load lowered(Load plain, Fit rough) {
    BigDecimal level = rough.level().abs();
    BigDecimal offset = rough.offset().abs();
    BigDecimal[] sizes =
        excursions.byNode(
            node ->
                plain
                    .sizes()[node]
                    .add(level.multiply(time[node]), context)
                    .add(offset.multiply(leaves[node]), context));
    Load margin =
        load(
            excursions.margins(sizes),
            k ->
                excursions.margin(
                    sizes[entries[k]].add(offset, context).add(plain.onEntry()[k].abs(), context)));
    return plus(plain, BigDecimal.ONE.negate(), margin);
  }

  private Proposal proposal(Fit fit, TailChoices.Choice choice, BigDecimal multiplier) {
    BigDecimal level = fit.level();
    BigDecimal offset = fit.offset();
    List<BigDecimal> values =
        excursions.table(
            x ->
                x == excursions.anchor
                    ? BigDecimal.ZERO
                    : level
                        .multiply(time[x])
                        .subtract(fit.load().values()[x], context)
                        .add(offset.multiply(leaves[x]), context));
    BigDecimal cost = multiplier.multiply(budget(choice));
    return new Proposal(
        new Part.Dual(
            tails.map(t -> t.index(choice.bound())).orElse(OptionalInt.empty()),
            multiplier,
            choice.share().toString(),
            choice.slack().toString(),
            offset,
            values),
        level
            .subtract(cost, context)
            .subtract(excursions.margin(level.abs().add(cost, context)), context));
  }

  /**
   * Returns the least average along a ray, or value outside. A closed class has one ray, with the
   * index −1.
   */
  private BigDecimal least(
      IntFunction<BigDecimal> ray, TailChoices.Choice choice, BigDecimal multiplier) {
    if (tails.isEmpty()) {
      return ray.apply(-1);
    }
    BigDecimal outside =
        multiplier
            .subtract(excursions.decimal(choice.share()))
            .multiply(excursions.decimal(tails.get().floor(choice.bound())))
            .subtract(excursions.decimal(choice.slack()), context);
    return IntStream.range(0, entries.length).mapToObj(ray).reduce(outside, BigDecimal::min);
  }

  /**
   * Returns the average until the chain leaves: one excursion from the entry and then, maybe, many
   * from the anchor.
   */
  private BigDecimal ray(Load load, int k) {
    int z = excursions.anchor;
    if (k < 0) {
      return load.values()[z].divide(time[z], context);
    }
    BigDecimal first = fromEntry(load.values(), k).add(load.onEntry()[k], context);
    return reaches(k)
        .multiply(load.values()[z])
        .add(leaves[z].multiply(first), context)
        .divide(
            reaches(k).multiply(time[z]).add(leaves[z].multiply(fromEntry(time, k)), context),
            context);
  }

  /** Returns the K nearest to 0 that meets the inequalities at the anchor and at all entries. */
  private BigDecimal offset(Load load, BigDecimal level) {
    int z = excursions.anchor;
    if (tails.isEmpty()) {
      return BigDecimal.ZERO;
    }
    BigDecimal greatest =
        load.values()[z].subtract(level.multiply(time[z]), context).divide(leaves[z], context);
    return IntStream.range(0, entries.length)
        .filter(k -> reaches(k).signum() > 0)
        .mapToObj(
            k ->
                level
                    .multiply(fromEntry(time, k))
                    .subtract(fromEntry(load.values(), k), context)
                    .subtract(load.onEntry()[k], context)
                    .divide(reaches(k), context))
        .reduce(greatest.min(BigDecimal.ZERO), BigDecimal::max);
  }

  private BigDecimal reaches(int k) {
    return entries[k] == excursions.anchor ? BigDecimal.ONE : returns[entries[k]];
  }

  private BigDecimal fromEntry(BigDecimal[] values, int k) {
    return entries[k] == excursions.anchor ? BigDecimal.ZERO : values[entries[k]];
  }

  private BigDecimal budget(TailChoices.Choice choice) {
    return excursions.decimal(tails.map(t -> t.budget(choice.bound())).orElse(Rational.ZERO));
  }

  /**
   * Returns the load of φ. By Dynkin's formula that of −QV is V at the entry minus V at the exit.
   */
  private Load tail(Optional<TailBound> bound) {
    return loads.computeIfAbsent(
        bound,
        unused -> {
          if (bound.orElse(null) instanceof TailBound.Drift drift) {
            List<Evaluator> v = chain.extend(drift.function());
            Map<Integer, BigDecimal> atExit = new HashMap<>();
            chain
                .exits()
                .forEach(
                    exit ->
                        atExit.put(
                            exit.edge(),
                            excursions
                                .decimal(v.get(exit.layer()).exactly(exit.point()))
                                .negate()));
            return load(
                excursions.flow(edge -> atExit.getOrDefault(edge, BigDecimal.ZERO)),
                k ->
                    excursions.decimal(
                        v.get(chain.layerOf(entries[k])).exactly(chain.point(entries[k]))));
          }
          Optional<Evaluator> w = bound.map(moment -> Evaluator.of(tails.orElseThrow().weight()));
          return load(
              excursions.byState(
                  x ->
                      w.map(weight -> excursions.decimal(weight.exactly(chain.point(x))))
                          .orElse(BigDecimal.ZERO)),
              k -> BigDecimal.ZERO);
        });
  }

  private Load load(BigDecimal[] f, IntFunction<BigDecimal> onEntry) {
    BigDecimal[] gains = excursions.sum(excursions.byNode(node -> f[node].max(BigDecimal.ZERO)));
    BigDecimal[] losses =
        excursions.sum(excursions.byNode(node -> f[node].negate().max(BigDecimal.ZERO)));
    return new Load(
        excursions.byNode(node -> gains[node].subtract(losses[node], context)),
        excursions.byNode(node -> gains[node].add(losses[node], context)),
        IntStream.range(0, entries.length).mapToObj(onEntry).toArray(BigDecimal[]::new));
  }

  private Load plus(Load a, BigDecimal factor, Load b) {
    return new Load(
        plus(a.values(), factor, b.values()),
        plus(a.sizes(), factor.abs(), b.sizes()),
        plus(a.onEntry(), factor, b.onEntry()));
  }

  private BigDecimal[] plus(BigDecimal[] a, BigDecimal factor, BigDecimal[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> a[i].add(factor.multiply(b[i]), context))
        .toArray(BigDecimal[]::new);
  }
}
