package org.cmebounds.truncation.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.cmebounds.truncation.internal.elimination.TooLarge;
import org.jspecify.annotations.Nullable;

/**
 * A finite set of states, the jumps from them, and what their graph proves. It is not thread-safe.
 */
public final class Truncation {
  /**
   * Elimination is preferred up to this many multiplications, or to more where iteration is not
   * accurate enough.
   */
  private static final double MAX_WORK = 5e10;

  private static final double MAX_PRECISE_WORK = 2e12;
  private static final double ITERATIVE_ACCURACY = 1e-7;
  private static final int MAX_STATES_IN_FOUR_DIMENSIONS = 100_000;
  private static final int MIN_EXTENT = 4;

  private final ReactionNetwork network;
  private final Sublevel sublevel;
  private final States states;
  private final boolean complete;
  private final Chain chain;
  private final Communication communication;
  private final Deadline deadline;
  private double accuracy = 1;
  private @Nullable Rays rays;
  private @Nullable Cycle cycle;

  private Truncation(
      ReactionNetwork network,
      Sublevel sublevel,
      List<int[]> list,
      boolean complete,
      Deadline deadline) {
    this.network = network;
    this.sublevel = sublevel;
    this.states = new States(list);
    this.complete = complete;
    this.deadline = deadline;
    this.chain = new Chain(network, states, this::isOutside, deadline);
    this.communication =
        new Communication(chain, network.space().start().map(states::indexOf).orElse(-1), network);
  }

  /**
   * Returns the truncation to a sublevel set. If the initial state provably never leaves it, the
   * chain is finite and only the states that it reaches are kept.
   *
   * @throws TooLarge if the set has too many states
   */
  public static Truncation of(
      ReactionNetwork network, Sublevel sublevel, int maxStates, Deadline deadline) {
    List<int[]> all = sublevel.enumerate(maxStates, deadline);
    TooLarge.check(all.size(), (long) all.size() * network.channels().size(), 0);
    Truncation truncation =
        new Truncation(network, sublevel, all, sublevel.isEverything(), deadline);
    Optional<BitSet> reach =
        network.space().start().flatMap(start -> truncation.communication.finiteReach());
    if (reach.isEmpty() || (truncation.complete && reach.get().cardinality() == all.size())) {
      return truncation;
    }
    return new Truncation(
        network, sublevel, reach.get().stream().mapToObj(all::get).toList(), true, deadline);
  }

  /**
   * Sets the relative error that the caller hopes for, before the first solve. It chooses the
   * arithmetic.
   */
  public void aimFor(double error) {
    accuracy = error;
  }

  public ReactionNetwork network() {
    return network;
  }

  public Sublevel sublevel() {
    return sublevel;
  }

  /** Returns the states in lexicographic order. */
  public List<int[]> states() {
    return states.list();
  }

  /** Returns whether the states provably hold all probability. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns the number of closed classes inside that are not proved unreachable. */
  public int closedClasses() {
    return communication.roots().length;
  }

  /** Returns the index of a state of one of those classes. */
  public int stateOfClass(int closedClass) {
    return communication.roots()[closedClass];
  }

  /**
   * Returns whether one of those classes is provably reachable. Without an initial state, all are.
   */
  public boolean isReached(int closedClass) {
    return communication.isReached(communication.roots()[closedClass]);
  }

  /** Returns whether the states that lead to no closed class inside provably form a closed set. */
  public boolean restIsClosed() {
    return !communication.classesCanBeEntered();
  }

  /**
   * Returns a rough stationary distribution, which proves nothing. It is zero if nothing has mass.
   */
  public double[] estimate() {
    return Arrays.copyOf(estimateByNode(), states.size());
  }

  /** Returns the index of the state that is likeliest by that estimate. */
  public int likeliestState() {
    double[] estimate = estimateByNode();
    return IntStream.range(0, states.size()).reduce(0, (a, b) -> estimate[b] > estimate[a] ? b : a);
  }

  /**
   * Returns an estimate of the flux out of the truncation, with each landing point given a weight.
   */
  public double outflow(ToDoubleFunction<int[]> weight) {
    double[] estimate = estimateByNode();
    return chain.exits().stream()
        .mapToDouble(
            exit -> estimate[exit.node()] * exit.rate() * weight.applyAsDouble(exit.point()))
        .sum();
  }

  /** Returns whether a point is a state that is left out and may have mass. */
  boolean isOutside(int[] point) {
    return !complete && states.indexOf(point) < 0 && network.space().contains(point);
  }

  Chain chain() {
    return chain;
  }

  Communication communication() {
    return communication;
  }

  Deadline deadline() {
    return deadline;
  }

  Rays rays() {
    if (rays == null) {
      rays = new Rays(chain, communication, accuracy, deadline);
    }
    return rays;
  }

  Cycle cycle() {
    if (cycle == null) {
      cycle = new Cycle(chain, communication, deadline);
    }
    return cycle;
  }

  private double[] estimateByNode() {
    return fillsIn() ? cycle().estimate() : rays().estimate();
  }

  /**
   * Returns whether elimination would cost too much here, and one cycle can cover all the mass
   * instead.
   */
  boolean fillsIn() {
    long dimension =
        Arrays.stream(network.space().independent())
            .filter(
                i ->
                    states().stream()
                        .anyMatch(state -> state[i] >= network.space().min(i) + MIN_EXTENT))
            .count();
    boolean single =
        complete
            ? closedClasses() == 1
            : closedClasses() == 0 && communication.entries().length > 0;
    return single
        && dimension >= 3
        && ((dimension >= 4 && states.size() > MAX_STATES_IN_FOUR_DIMENSIONS)
            || rays().work() > (accuracy < ITERATIVE_ACCURACY ? MAX_PRECISE_WORK : MAX_WORK));
  }
}
