package org.cmebounds.moments.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Monomial;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.Channel;
import org.cmebounds.model.internal.network.ReactionNetwork;

/**
 * The layers of a local relaxation. Each rate keeps the denominator that it has in a mode, and an
 * order is the degree of the moments that have none.
 *
 * <p>H is a sum of polynomials in some groups of species, the <em>seeds</em>. The drift of such a
 * polynomial involves the seed and the species of one rate at a time, and only those groups get
 * matrices.
 */
final class LocalLayers implements Layers {
  /** Where the rates are linear the equations close, and moments cost only this share. */
  private static final double CLOSED_COST = 0.25;

  /** The denominator is in the mode's variables. */
  private record Layer(int mode, Polynomial denominator) {}

  private final ReactionNetwork network;
  private final Modes modes;
  private final Deadline deadline;
  private final List<Layer> layers;
  private final List<List<Rate>> rates;

  /** The functions to be averaged, in each mode. */
  private final List<Rate> asked;

  private final List<Group> seeds;
  private final List<List<Group>> groups;
  private final int growth;

  private LocalLayers(
      ReactionNetwork network,
      Modes modes,
      Deadline deadline,
      List<Layer> layers,
      List<List<Rate>> rates,
      List<Rate> asked,
      List<Group> seeds) {
    this.network = network;
    this.modes = modes;
    this.deadline = deadline;
    this.layers = layers;
    this.rates = rates;
    this.asked = asked;
    this.seeds = Group.largest(seeds);
    this.groups = findGroups();
    this.growth =
        rates.stream().flatMap(List::stream).mapToInt(r -> growth(r.value())).reduce(0, Math::max);
  }

  /**
   * Returns the layers whose seeds are single species and the terms of some functions, unless the
   * modes leave the case of a rate open.
   */
  static Optional<LocalLayers> of(
      ReactionNetwork network, Modes modes, List<Piecewise> functions, Deadline deadline) {
    Polynomial one = Polynomial.constant(network.species().size(), 1);
    List<Layer> layers = new ArrayList<>();
    IntStream.range(0, modes.count()).forEach(mode -> layers.add(new Layer(mode, one)));
    List<Group> seeds = new ArrayList<>(List.of(Group.NONE));
    IntStream.of(modes.variables()).mapToObj(Group::of).forEach(seeds::add);
    List<List<Rate>> rates = new ArrayList<>();
    List<Rate> asked = new ArrayList<>();
    for (int mode = 0; mode < modes.count(); mode++) {
      deadline.check();
      List<Rate> own = new ArrayList<>();
      for (Channel channel : network.channels()) {
        Optional<Fraction> rate = Fraction.of(channel.rate(), modes.cell(mode), deadline);
        if (rate.isEmpty()) {
          return Optional.empty();
        }
        own.add(new Rate(indexOf(layers, new Layer(mode, rate.get().bottom())), rate.get()));
      }
      rates.add(own);
      for (Piecewise f : functions) {
        Optional<Fraction> value = Fraction.of(f, modes.cell(mode), deadline);
        if (value.isPresent()) {
          asked.add(new Rate(indexOf(layers, new Layer(mode, value.get().bottom())), value.get()));
          terms(value.get()).forEach(seeds::add);
        }
      }
    }
    return Optional.of(new LocalLayers(network, modes, deadline, layers, rates, asked, seeds));
  }

  private static int indexOf(List<Layer> layers, Layer layer) {
    if (!layers.contains(layer)) {
      layers.add(layer);
    }
    return layers.indexOf(layer);
  }

  /** Returns the species of each term, with those of the denominator. */
  private static Stream<Group> terms(Fraction value) {
    Group below = Group.of(value.bottom());
    return value.top().terms().keySet().stream().sorted().map(m -> Group.of(m).and(below));
  }

  /** Returns the layers whose seeds are the groups of these. */
  LocalLayers wider() {
    return seeded(Stream.concat(seeds.stream(), groups.stream().flatMap(List::stream)).toList());
  }

  /** Returns the layers in which H may have any monomial. */
  LocalLayers dense() {
    return seeded(List.of(Group.of(modes.variables())));
  }

  private LocalLayers seeded(List<Group> others) {
    return new LocalLayers(network, modes, deadline, layers, rates, asked, others);
  }

  private List<List<Group>> findGroups() {
    List<List<Group>> found = Stream.<List<Group>>generate(ArrayList::new).limit(count()).toList();
    for (int layer = 0; layer < count(); layer++) {
      found.get(layer).add(Group.of(layers.get(layer).denominator));
    }
    asked.forEach(f -> terms(f.value()).forEach(found.get(f.layer())::add));
    for (int mode = 0; mode < modes.count(); mode++) {
      deadline.check();
      Group here = Group.of(modes.variables(mode));
      seeds.stream().map(seed -> seed.within(here)).forEach(found.get(mode)::add);
      for (int j = 0; j < network.channels().size(); j++) {
        Channel channel = network.channels().get(j);
        Rate rate = rate(j, mode);
        boolean leaves = modes.after(mode, channel.move()) != modes.patch(mode);
        for (Group seed : seeds) {
          if (leaves || seed.species().stream().anyMatch(channel::changes)) {
            terms(rate.value()).forEach(g -> found.get(rate.layer()).add(g.and(seed.within(here))));
          }
        }
      }
    }
    // The matrices over a denominator serve the moments without one too.
    for (int layer = modes.count(); layer < count(); layer++) {
      List<Group> above = found.get(layer);
      found.get(modeOf(layer)).removeIf(plain -> above.stream().anyMatch(g -> g.holds(plain)));
    }
    return found.stream().map(Group::largest).toList();
  }

  /** Returns whether some matrices have all the variables. */
  boolean isDense() {
    int all = modes.variables().length;
    return groups.stream().flatMap(List::stream).anyMatch(group -> group.size() == all);
  }

  boolean hasGroupsOf(LocalLayers other) {
    return IntStream.range(0, count())
        .allMatch(layer -> Set.copyOf(groups(layer)).equals(Set.copyOf(other.groups(layer))));
  }

  @Override
  public Modes modes() {
    return modes;
  }

  @Override
  public int count() {
    return layers.size();
  }

  @Override
  public int modeOf(int layer) {
    return layers.get(layer).mode;
  }

  @Override
  public Polynomial denominator(int layer) {
    return modes.cell(modeOf(layer)).inCounts(layers.get(layer).denominator);
  }

  @Override
  public int degree(int layer, int order) {
    return order + layers.get(layer).denominator.degree();
  }

  @Override
  public List<Group> groups(int layer) {
    return groups.get(layer);
  }

  @Override
  public Rate rate(int channel, int mode) {
    return rates.get(mode).get(channel);
  }

  /** Equations whose moments are in no group are of use only where those cancel. */
  @Override
  public Set<Monomial> tests(int patch, int order) {
    int[] own = modes.modesOf(patch);
    Group varying =
        Group.of(
            IntStream.of(modes.space().independent())
                .filter(
                    i ->
                        modes.range(own[0], i).filter(first -> first.isSingle()).isEmpty()
                            || IntStream.of(own)
                                .anyMatch(m -> !modes.range(m, i).equals(modes.range(own[0], i))))
                .toArray());
    List<Group> all = new ArrayList<>(seeds);
    IntStream.range(0, count())
        .filter(layer -> modes.patch(modeOf(layer)) == patch)
        .forEach(layer -> all.addAll(groups(layer)));
    Set<Monomial> tests = new TreeSet<>();
    for (Group group : Group.largest(all.stream().map(g -> g.within(varying)).toList())) {
      tests.addAll(Monomial.upTo(network.species().size(), group.variables(), testDegree(order)));
    }
    return tests;
  }

  /** It is the same in all patches: one that lagged would leave the fluxes from it unbounded. */
  private int testDegree(int order) {
    return order + 1 - growth;
  }

  private static int growth(Fraction value) {
    return value.top().degree() - value.bottom().degree();
  }

  /** Returns the order up to which moments must be finite for the equations of an order. */
  int finiteMoments(int order) {
    return testDegree(order)
        + rates.stream()
            .flatMap(List::stream)
            .mapToInt(r -> r.value().top().degree())
            .reduce(0, Math::max);
  }

  /** Returns the least order that has ⟨f⟩ and the equations of the means, if any has. */
  Optional<Integer> leastOrder(Piecewise f) {
    int rising = Math.max(1, growth);
    return form(f)
        .map(
            form -> form.terms().keySet().stream().mapToInt(this::order).reduce(rising, Math::max));
  }

  @Override
  public Optional<LinearForm> form(Piecewise f) {
    LinearForm form = new LinearForm();
    for (int mode = 0; mode < modes.count(); mode++) {
      Optional<Fraction> value = Fraction.of(f, modes.cell(mode), deadline);
      int layer = value.isEmpty() ? -1 : layers.indexOf(new Layer(mode, value.get().bottom()));
      if (layer < 0) {
        return Optional.empty();
      }
      form.add(layer, value.orElseThrow().top());
    }
    return Optional.of(grouped(form));
  }

  /** Returns an equal form, with each moment that is in no group of its layer in one of another. */
  LinearForm grouped(LinearForm form) {
    LinearForm moved = new LinearForm();
    Map<Moment, Integer> homes = new HashMap<>();
    for (Moment moment : form.terms().keySet()) {
      if (moment.layer() < modes.count() && !isGrouped(moment)) {
        IntStream.range(modes.count(), count())
            .filter(l -> modeOf(l) == moment.layer() && isGrouped(new Moment(l, moment.monomial())))
            .findFirst()
            .ifPresent(layer -> homes.put(moment, layer));
      }
    }
    form.terms()
        .forEach(
            (moment, c) -> {
              Integer home = homes.get(moment);
              if (home == null) {
                moved.add(moment, c);
              } else {
                Polynomial term = Polynomial.of(moment.monomial()).multiply(c);
                moved.add(home, layers.get(home).denominator.multiply(term));
              }
            });
    return moved;
  }

  /** Pruning leaves a denominator in one species no more than its own powers to add. */
  @Override
  public double size(int order) {
    double size = 0;
    for (int layer = 0; layer < count(); layer++) {
      Polynomial denominator = layers.get(layer).denominator;
      boolean closed =
          modes.patches() > 1
              && rates.get(modeOf(layer)).stream()
                  .allMatch(
                      rate -> rate.value().bottom().isConstant() && growth(rate.value()) <= 1);
      int own = closed ? Math.min(order, testDegree(order)) : order;
      for (Group group : groups(layer)) {
        double moments =
            Group.of(denominator).size() == 1
                ? Group.monomials(group.size(), own)
                    + denominator.degree() * Group.monomials(group.size() - 1, own)
                : Group.monomials(group.size(), degree(layer, own));
        size += closed ? CLOSED_COST * moments : moments;
      }
    }
    return size;
  }
}
