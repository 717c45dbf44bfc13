package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.Propensity;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.model.internal.space.StateSpace;

/** Chooses the ranges into which the counts of species are cut. */
final class Divisions {
  /** The most counts, of all species together, that get a cell each at order 1. */
  private static final int MAX_SINGLES = 80;

  private static final int BALANCE_SAMPLES = 20;
  private static final int MAX_CUT = 1 << 30;

  private final ReactionNetwork network;
  private final StateSpace space;
  private final Modes coarse;
  private final Group variables;
  private final SortedMap<Integer, NavigableSet<Long>> thresholds = new TreeMap<>();
  private final Map<Integer, Double> balances = new HashMap<>();

  /** Finds the counts at which a condition of a rate or of a function changes. */
  Divisions(ReactionNetwork network, List<Piecewise> functions) {
    this.network = network;
    this.space = network.space();
    this.coarse = Modes.of(space);
    this.variables = Group.of(coarse.variables());
    Stream.concat(
            network.channels().stream()
                .flatMap(channel -> channel.rate().pieces().stream())
                .flatMap(piece -> Fraction.conditions(piece).stream()),
            functions.stream().flatMap(f -> f.pieces().stream()).map(Piecewise.Piece::guards))
        .flatMap(List::stream)
        .forEach(this::addThresholds);
  }

  private void addThresholds(Piecewise.Guard guard) {
    for (int mode = 0; mode < coarse.count(); mode++) {
      Polynomial form = coarse.restrict(mode, guard.function().numerator());
      Group group = Group.of(form);
      if (form.degree() != 1 || group.size() != 1) {
        continue;
      }
      int species = group.species().get(0);
      Rational root = form.constantTerm().negate().divide(form.slope(species));
      if (root.abs().compareTo(Rational.of(MAX_CUT)) > 0) {
        continue;
      }
      long floor = root.floor().longValue();
      for (long count = floor; count <= floor + 1; count++) {
        if (admits(guard, form, species, count - 1) != admits(guard, form, species, count)
            && count > least(species)
            && count <= space.max(species)) {
          thresholds.computeIfAbsent(species, unused -> new TreeSet<>()).add(count);
        }
      }
    }
  }

  private static boolean admits(Piecewise.Guard guard, Polynomial form, int species, long count) {
    return guard.signs().contains(form.substitute(species, count).constantTerm().signum());
  }

  private long least(int species) {
    return space.align(species, space.min(species));
  }

  boolean hasThresholds() {
    return !thresholds.isEmpty();
  }

  /** Returns the modes that follow the conditions. H is one polynomial across their thresholds. */
  Optional<Modes> byConditions() {
    return with(new TreeMap<>());
  }

  /** Returns the same modes, with a new polynomial for H beyond each threshold. */
  Optional<Modes> brokenAtConditions() {
    SortedMap<Integer, NavigableSet<Long>> breaks = new TreeMap<>(thresholds);
    breaks.keySet().removeIf(this::bursts);
    return breaks.isEmpty() ? Optional.empty() : with(breaks);
  }

  /**
   * Returns the species that are worth a cell for each likely count: those of few molecules that
   * make a rate nonlinear, or that a condition is about.
   */
  List<Integer> scarce(LocalLayers layers, ReferenceMeasure reference) {
    List<Integer> chosen = new ArrayList<>();
    long cells = coarse.count();
    for (int species :
        variables.species().stream()
            .filter(i -> !bursts(i) && (thresholds.containsKey(i) || isNonlinear(layers, i)))
            .sorted(Comparator.comparingLong(i -> singles(i, 1, reference)))
            .toList()) {
      cells *= singles(species, 1, reference) + 2;
      if (cells > MAX_SINGLES) {
        break;
      }
      chosen.add(species);
    }
    return chosen;
  }

  private boolean isNonlinear(LocalLayers layers, int species) {
    return IntStream.range(0, layers.modes().count())
        .boxed()
        .flatMap(
            mode ->
                IntStream.range(0, network.channels().size())
                    .mapToObj(j -> layers.rate(j, mode).value()))
        .anyMatch(
            rate ->
                rate.bottom().degreeIn(species) > 0
                    || rate.top().part(m -> m.degree() > 1).degreeIn(species) > 0);
  }

  /** Returns the modes in which some species have a cell for each count, further at each order. */
  Optional<Modes> byCounts(List<Integer> species, int order, ReferenceMeasure reference) {
    SortedMap<Integer, NavigableSet<Long>> breaks = new TreeMap<>();
    for (int i : species) {
      NavigableSet<Long> counts = new TreeSet<>();
      for (long k = singles(i, order, reference); k > 0; k--) {
        counts.add(least(i) + k * space.step(i));
      }
      breaks.put(i, counts);
    }
    return with(breaks);
  }

  private long singles(int species, int order, ReferenceMeasure reference) {
    // A short simulation sees too little of a slow species.
    double sampled = reference.mean(state -> state[species]);
    double mean = Math.max(sampled, balances.computeIfAbsent(species, i -> balance(i, reference)));
    double deviation =
        Math.sqrt(
            Math.max(
                mean - (double) least(species),
                reference.mean(state -> Math.pow(state[species] - sampled, 2))));
    double reach = mean - (double) least(species) + (2 + 1.5 * order) * deviation;
    return (long) Math.min(MAX_CUT, reach / space.step(species)) + 1 + order;
  }

  /** Returns the first count at which a species falls on average, beside samples of the others. */
  private double balance(int species, ReferenceMeasure reference) {
    List<Propensity> rates = network.propensities();
    int samples = reference.states().size();
    for (int k = 0; k < MAX_SINGLES; k++) {
      long count = least(species) + (long) k * space.step(species);
      double drift = 0;
      for (int sample = 0; sample < samples; sample += 1 + samples / BALANCE_SAMPLES) {
        int[] state = reference.states().get(sample).clone();
        state[species] = (int) count;
        for (int j = 0; j < rates.size(); j++) {
          int change = network.channels().get(j).change()[species];
          if (change != 0 && space.contains(state)) {
            drift += reference.weights()[sample] * change * rates.get(j).split(state)[0];
          }
        }
      }
      if (drift <= 0) {
        return (double) count;
      }
    }
    return MAX_CUT;
  }

  private boolean bursts(int species) {
    return network.channels().stream()
        .flatMap(channel -> channel.bursts().stream())
        .anyMatch(burst -> burst.species() == species);
  }

  /** A range must lead into one patch, so it is also cut a jump before each break. */
  private Optional<Modes> with(SortedMap<Integer, NavigableSet<Long>> breaks) {
    SortedMap<Integer, Modes.Division> divisions = new TreeMap<>();
    for (int species : variables.species()) {
      NavigableSet<Long> own = breaks.getOrDefault(species, new TreeSet<>());
      NavigableSet<Long> cuts = new TreeSet<>(own);
      cuts.addAll(thresholds.getOrDefault(species, own));
      for (Channel channel : network.channels()) {
        own.forEach(count -> cuts.add(count - channel.change()[species]));
      }
      cuts.removeIf(count -> count <= least(species) || count > Integer.MAX_VALUE);
      if (!cuts.isEmpty()) {
        cuts.add(least(species));
        divisions.put(species, new Modes.Division(cuts, own));
      }
    }
    return coarse.divided(divisions);
  }
}
