package org.cmebounds.verifier.internal.truncation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Piecewise;
import org.cmebounds.verifier.internal.cases.Case;
import org.cmebounds.verifier.internal.cases.Partition;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.Communication;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.symbolic.Assumptions;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Outside;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;

/**
 * A finite set of states, divided by its graph into the cases of where an ergodic distribution can
 * lie: each closed class inside, and the rest. It is not thread-safe.
 */
public final class Truncation {
  private final Sublevel sublevel;
  private final States listed;
  private final boolean isSublevel;
  private final Outside outside;
  private final Chain chain;
  private final Communication communication;
  private final List<TailWitness> tailWitnesses = new ArrayList<>();
  private final List<Tail> tails = new ArrayList<>();
  private final Tail noTail;
  private final List<CaseProof> classes;
  private final Optional<CaseProof> rest;
  private final Map<Partition, Cells> cells = new HashMap<>();

  private Truncation(Sublevel sublevel, States states, boolean isSublevel) {
    Model model = sublevel.outside().model();
    this.sublevel = sublevel;
    this.listed = states;
    this.isSublevel = isSublevel;
    outside =
        isSublevel
            ? sublevel.outside()
            : sublevel
                .outside()
                .without(
                    x -> states.indexOf(x) >= 0, new ListedStates(model, states)::proveElsewhere);
    noTail = Tail.none(outside);
    Chain whole = Chain.of(model.network(), states, model.deadline());
    Communication graph = new Communication(whole, model.network());
    Optional<BitSet> reach = graph.finiteReach();
    chain = reach.map(nodes -> whole.restrict(nodes, false)).orElse(whole);
    communication = reach.isPresent() ? new Communication(chain, model.network()) : graph;
    classes =
        communication.classes().stream()
            .map(
                c ->
                    new CaseProof(
                        this,
                        c.members(),
                        true,
                        c.isReached() ? Case.Existence.PROVED : Case.Existence.UNKNOWN))
            .toList();
    boolean complete =
        reach.isPresent()
            || (model.network().space().unbounded().length == 0
                && jumpsOnlyToStates()
                && outside.prove(outside.region(), List.of(), model.constant(-1)).proved());
    Case.Existence existence =
        communication.restIsClosed() ? Case.Existence.IF_STABLE : Case.Existence.UNKNOWN;
    rest =
        complete
            ? Optional.empty()
            : Optional.of(new CaseProof(this, communication.rest(), false, existence));
  }

  /** The nodes of a burst that never fires may have exits, which no path takes. */
  private boolean jumpsOnlyToStates() {
    int states = chain.states().size();
    return Arrays.stream(chain.edges().target(), 0, chain.edges().start()[states])
        .allMatch(target -> target < states);
  }

  /**
   * Returns the truncation to a sublevel set. If the initial state provably never leaves it, the
   * chain is finite and only the states that it reaches are kept.
   *
   * @throws TooLarge if the set has too many states
   */
  public static Truncation of(Sublevel sublevel, int maxStates) {
    return new Truncation(sublevel, sublevel.enumerate(maxStates), true);
  }

  /** Returns the truncation to any states that include a sublevel set. */
  public static Truncation of(Sublevel sublevel, States states) {
    Model model = sublevel.outside().model();
    Refusal.wellFormed(
        states.size() == 0 || states.width() == model.network().species().size(),
        "a state has the wrong length");
    states.stream()
        .forEach(
            x ->
                Refusal.unless(
                    model.network().space().contains(x),
                    () -> model.describe(x) + " is not a state"));
    return new Truncation(sublevel, states, sublevel.requireAmong(states) == states.size());
  }

  /** Returns this truncation with no witness accepted. */
  public Truncation afresh() {
    return new Truncation(sublevel, listed, isSublevel);
  }

  /** Returns the truncation of a file, with its witnesses accepted. */
  public static Truncation check(Model model, Part part) {
    Truncation truncation = of(Sublevel.of(model, part.weight(), part.level()), part.states());
    Refusal.unless(
        part.classes().size() == truncation.classes.size()
            && part.rest().isPresent() == truncation.rest.isPresent(),
        () ->
            "the states have "
                + truncation.classes.size()
                + " closed classes, and "
                + (truncation.isComplete() ? "no" : "a")
                + " rest");
    part.tails().forEach(truncation::acceptTail);
    IntStream.range(0, part.classes().size())
        .forEach(k -> truncation.classes.get(k).accept(part.classes().get(k)));
    truncation.rest.ifPresent(others -> others.accept(part.rest().orElseThrow()));
    return truncation;
  }

  /** Returns the witnesses that were accepted, with those of some averages. */
  public Part witnesses(List<Piecewise> averages) {
    // A finite chain lists only what its start reaches, which need not be a whole sublevel set.
    boolean reached = isComplete() && outside.model().network().space().start().isPresent();
    return new Part(
        reached ? "0" : sublevel.weightText(),
        reached ? "0" : sublevel.level().toString(),
        chain.states(),
        List.copyOf(tailWitnesses),
        classes.stream().map(closed -> closed.witnesses(averages)).toList(),
        rest.map(others -> others.witnesses(averages)));
  }

  /** Checks a tail unless it is known, and returns its index. */
  public int acceptTail(TailWitness witness) {
    if (!tailWitnesses.contains(witness)) {
      tails.add(Tail.check(outside, witness, sublevel.weightText(), sublevel.level().toString()));
      tailWitnesses.add(witness);
    }
    return tailWitnesses.indexOf(witness);
  }

  public List<TailWitness> tailWitnesses() {
    return Collections.unmodifiableList(tailWitnesses);
  }

  public List<Tail> tails() {
    return Collections.unmodifiableList(tails);
  }

  /** Returns the tail of an index, or else the one that is 0. */
  public Tail tail(OptionalInt index) {
    return index.isPresent() ? Refusal.element(tails, index.getAsInt()) : noTail;
  }

  /** Returns what the tails rest on. */
  public Assumptions premises() {
    return tails.stream().map(Tail::premises).reduce(Assumptions.NONE, Assumptions::and);
  }

  /** Returns the cases that are not impossible. */
  public List<CaseProof> cases() {
    return Stream.concat(classes.stream(), rest.stream())
        .filter(one -> !one.isImpossible())
        .toList();
  }

  public List<CaseProof> classes() {
    return classes;
  }

  public Optional<CaseProof> rest() {
    return rest;
  }

  /** Returns whether the states provably hold all probability. */
  public boolean isComplete() {
    return rest.isEmpty();
  }

  /** Returns whether the states are those of its sublevel set and no others. */
  public boolean isSublevel() {
    return isSublevel;
  }

  public Sublevel sublevel() {
    return sublevel;
  }

  public Outside outside() {
    return outside;
  }

  public Chain chain() {
    return chain;
  }

  IntStream trappingSpecies() {
    return communication.trappingSpecies();
  }

  /** A cell is wholly inside or wholly outside if it fixes all that the weight looks at. */
  public Cells cells(Partition partition) {
    boolean spills =
        !isSublevel
            || IntStream.range(0, sublevel.weight().variables())
                .anyMatch(i -> sublevel.weight().dependsOn(i) && !partition.fixes().test(i));
    return cells.computeIfAbsent(partition, key -> Cells.of(partition, chain.states(), spills));
  }

  /** Returns a lower bound on a function at some states, or throws {@link ModelException}. */
  public static double[] valuesBelow(Model model, States states, Piecewise f) {
    Function<int[], Interval> compiled = f.compile();
    IntFunction<Interval> value =
        states.remembering(
            f::dependsOn,
            state -> {
              try {
                return compiled.apply(state);
              } catch (ArithmeticException pole) {
                throw new ModelException(
                    "the expression divides by zero at "
                        + model.describe(state)
                        + "; keep its denominator above zero");
              }
            });
    return IntStream.range(0, states.size()).mapToDouble(x -> value.apply(x).lower()).toArray();
  }
}
