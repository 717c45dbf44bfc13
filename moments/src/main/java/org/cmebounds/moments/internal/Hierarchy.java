package org.cmebounds.moments.internal;

import jakarta.inject.Provider;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.solver.spi.SdpSolver;

/** One kind of relaxation, at every order. */
public final class Hierarchy {
  private final ReactionNetwork network;
  private final String name;
  private final IntFunction<Optional<? extends Layers>> layout;
  private final Provider<SdpSolver> solver;
  private final Map<Integer, Optional<? extends Layers>> known = new HashMap<>();

  /** The layout has layers at order 1, and may lack them where they would be far too many. */
  Hierarchy(
      ReactionNetwork network,
      String name,
      IntFunction<Optional<? extends Layers>> layout,
      Provider<SdpSolver> solver) {
    this.network = network;
    this.name = name;
    this.layout = layout;
    this.solver = solver;
  }

  private Optional<? extends Layers> layers(int order) {
    return known.computeIfAbsent(order, layout::apply);
  }

  public boolean isPlain() {
    return layers(1).orElseThrow() instanceof PlainLayers;
  }

  /**
   * Returns whether an order is plain, yet gives each denominator its own moments as a local one
   * does.
   */
  public boolean isSplit(int order) {
    return layers(order)
        .filter(l -> l instanceof PlainLayers && l.count() > 2 * l.modes().count())
        .isPresent();
  }

  /** Returns words such as "order 4 on cells". */
  public String describe(int order) {
    return ("order " + order + " " + name).strip();
  }

  /** Returns the least order that can bound ⟨f⟩, if any can. */
  public OptionalInt leastOrder(Piecewise f) {
    return layers(1).orElseThrow() instanceof LocalLayers local
        ? local.leastOrder(f).map(OptionalInt::of).orElse(OptionalInt.empty())
        : f.asRational().map(g -> MomentEngine.leastOrder(network, g)).orElse(OptionalInt.empty());
  }

  /** Returns about the number of unknown moments at an order, which governs the cost. */
  public double size(int order) {
    return layers(order).map(layers -> layers.size(order)).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the order up to which moments must be finite, for an order of finite size. */
  public int finiteMoments(int order) {
    return layers(order).orElseThrow() instanceof LocalLayers local
        ? local.finiteMoments(order)
        : order + 1;
  }

  /**
   * Returns the relaxation of an order of finite size.
   *
   * @param accuracy the relative distance from the optimum at which a bound is good enough
   */
  public Relaxation at(int order, ReferenceMeasure reference, double accuracy, Deadline deadline) {
    return new Relaxation(
        network,
        layers(order).orElseThrow(),
        order,
        reference,
        true,
        accuracy,
        solver.get(),
        deadline);
  }
}
