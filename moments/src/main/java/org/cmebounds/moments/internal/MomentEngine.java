package org.cmebounds.moments.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.algebra.Polynomial;
import org.cmebounds.model.internal.algebra.RationalFunction;
import org.cmebounds.model.internal.formula.Fraction;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.solver.spi.SdpSolver;

/** Builds moment relaxations that one backend solves. */
public final class MomentEngine {
  /** From so many variables on, groups of them are far cheaper than all together. */
  private static final int MANY_VARIABLES = 4;

  private static final int MAX_REACH = 3;
  private static final double MAX_FIRST_SIZE = 600;

  private final Provider<SdpSolver> solver;

  @Inject
  public MomentEngine(Provider<SdpSolver> solver) {
    this.solver = solver;
  }

  /** Returns the relaxation of an order, with integer cuts and products of species. */
  public Relaxation relaxation(
      ReactionNetwork network, int order, ReferenceMeasure reference, Deadline deadline) {
    return new Relaxation(network, order, reference, true, solver.get(), deadline);
  }

  /** Returns the plain relaxations, if the network has them. */
  public Optional<Hierarchy> plain(ReactionNetwork network) {
    return network.isRational()
        ? Optional.of(
            new Hierarchy(
                network, "", order -> Optional.of(PlainLayers.of(network, order)), solver))
        : Optional.empty();
  }

  /**
   * Returns the local relaxations that offer the averages of some functions more than the plain
   * ones do, from the smallest groups of species to the largest.
   */
  public List<Hierarchy> local(
      ReactionNetwork network, List<Piecewise> functions, Deadline deadline) {
    if (!network.channels().stream().allMatch(channel -> Fraction.suits(channel.rate()))) {
      return List.of();
    }
    Divisions divisions = new Divisions(network, functions);
    List<Hierarchy> found = new ArrayList<>();
    Optional<LocalLayers> first =
        divisions.byConditions().flatMap(m -> LocalLayers.of(network, m, functions, deadline));
    if (first.isEmpty()) {
      return found;
    }
    LocalLayers layers = first.get();
    int variables = layers.modes().variables().length;
    boolean needed =
        !network.isRational()
            || functions.stream()
                .anyMatch(
                    f -> f.asRational().filter(g -> leastOrder(network, g).isPresent()).isEmpty());
    boolean fractions = variables > 2 && layers.count() > 2 * layers.modes().count();
    for (int reach = 1;
        reach <= MAX_REACH && (variables >= MANY_VARIABLES || fractions) && !layers.isDense();
        reach++) {
      found.add(fixed(network, "on groups of species", layers));
      LocalLayers wider = layers.wider();
      if (wider.hasGroupsOf(layers) || wider.size(1) > MAX_FIRST_SIZE) {
        break;
      }
      layers = wider;
    }
    if (needed || fractions) {
      found.add(fixed(network, divisions.hasThresholds() ? "on cells" : "", layers.dense()));
    }
    divisions
        .brokenAtConditions()
        .flatMap(modes -> LocalLayers.of(network, modes, functions, deadline))
        .ifPresent(broken -> found.add(0, fixed(network, "on cells", affordable(broken))));
    return found;
  }

  /**
   * Returns the relaxations with a cell for each likely count of some species, if any is scarce.
   */
  public Optional<Hierarchy> conditional(
      ReactionNetwork network,
      List<Piecewise> functions,
      ReferenceMeasure reference,
      Deadline deadline) {
    Divisions divisions = new Divisions(network, functions);
    Function<Modes, Optional<LocalLayers>> layout =
        modes -> LocalLayers.of(network, modes, functions, deadline);
    List<Integer> scarce =
        divisions
            .byConditions()
            .flatMap(layout)
            .map(layers -> divisions.scarce(layers, reference))
            .orElse(List.of());
    IntFunction<Optional<? extends Layers>> byOrder =
        order ->
            divisions
                .byCounts(scarce, order, reference)
                .flatMap(layout)
                .map(MomentEngine::affordable);
    return scarce.isEmpty() || byOrder.apply(1).isEmpty()
        ? Optional.empty()
        : Optional.of(new Hierarchy(network, "on cells", byOrder, solver));
  }

  private static LocalLayers affordable(LocalLayers layers) {
    return layers.modes().variables().length < MANY_VARIABLES ? layers.dense() : layers;
  }

  private Hierarchy fixed(ReactionNetwork network, String name, LocalLayers layers) {
    return new Hierarchy(network, name, order -> Optional.of(layers), solver);
  }

  /**
   * Returns the paper's own relaxation, with no further constraints, for posing its plain problem.
   */
  public Relaxation papersRelaxation(ReactionNetwork network, int order) {
    ReferenceMeasure anywhere =
        new ReferenceMeasure(List.of(network.space().origin()), new double[] {1}, 1);
    return new Relaxation(network, order, anywhere, false, solver.get(), Deadline.NEVER);
  }

  /**
   * Returns the least order that can bound ⟨f⟩, or nothing if f is not a combination of moments.
   */
  public static OptionalInt leastOrder(ReactionNetwork network, RationalFunction f) {
    Polynomial s = network.generator().denominator();
    RationalFunction product = f.multiply(RationalFunction.of(s));
    if (!product.isPolynomial()) {
      return OptionalInt.empty();
    }
    Modes modes = Modes.of(network.space());
    return OptionalInt.of(Math.max(modes.degree(product.numerator()), modes.degree(s)));
  }

  /** Returns the number of unknown moments at an order, which governs the cost. */
  public static double size(ReactionNetwork network, int order) {
    return PlainLayers.of(network, order).size(order);
  }
}
