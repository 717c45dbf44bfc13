package org.cmebounds.truncation.internal.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.cmebounds.model.internal.network.Trajectory;
import org.cmebounds.verifier.internal.chain.Chain;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.symbolic.Model;

/**
 * Chooses ever larger truncations around a core. Each grows where probability has left the one
 * before, and where chains that start in the core have left it on their way home.
 */
public final class Shaper {
  /** A state is on a way home if chains from the core, one from each state, visit it so often. */
  private static final double VISITS = 0.05;

  /** The next truncation aims this far below the tolerance. */
  private static final double SAFETY = 4;

  /** A larger error says nothing of how much is missing. */
  private static final double INFORMATIVE = 0.3;

  private static final double MAX_FACTOR = 4;
  private static final double MAX_BLIND_FACTOR = 2.8;
  private static final double LEAST_FACTOR = 1.05;
  private static final double BLIND_FACTOR = 1.5;
  private static final double FIRST_URGENCY = 2.5;
  private static final double WAY_URGENCY = 3;

  /** The cost of a standard deviation, at about the distance of the farthest samples. */
  private static final double FIRST_SLOPE = 2.5;

  /**
   * A step that is large beside the scatter, as that of a gene, may still be taken all the time.
   */
  private static final double MAX_FIRST_COST = 0.7;

  private static final double RIM_SLOPE = 1.5;
  private static final double LEAST_DISCOUNT = 0.4;

  /** So many more states cost next to nothing. */
  private static final int FEW_STATES = 500;

  private static final int SLOPE_SAMPLES = 3000;
  private static final int WALKERS = 64;
  private static final int MAX_WALKERS = 4000;
  private static final int MAX_JUMPS = 4_000_000;

  private final Model model;
  private final States core;
  private final List<Flood.Step> steps;
  private final Trajectory path;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] costs;
  private double discount = 1;
  private double lastOutflow;
  private double lastAllowed;

  /** The length gives the size of a change of the counts, in standard deviations. */
  public Shaper(Model model, States core, ToDoubleFunction<int[]> length) {
    this.model = model;
    this.core = core;
    steps = Flood.steps(model.network());
    path = new Trajectory(model.network(), model.network().space().origin(), 1);
    costs =
        steps.stream()
            .mapToDouble(
                step -> Math.min(MAX_FIRST_COST, FIRST_SLOPE * length.applyAsDouble(step.change())))
            .toArray();
  }

  /** Returns the core, and up to some number of states around likely ones. */
  public States first(List<int[]> likely, int most) {
    Flood flood = new Flood(model.network().species().size());
    likely.forEach(state -> flood.seed(state, FIRST_URGENCY));
    flood.spread(model, steps, costs, 0, most);
    core.stream().forEach(flood::keep);
    return flood.states();
  }

  /** Returns a truncation of at most some states, in which an error should fall to a tolerance. */
  public States next(States last, Flows flows, double error, double tolerance, int most) {
    Chain chain = flows.chain();
    double[] leaks = flows.atExits(flows.law());
    double outflow = Arrays.stream(leaks).sum();
    boolean informative = error < INFORMATIVE;
    double allowed =
        informative
            ? outflow * tolerance / error / SAFETY
            : Math.min(outflow, tolerance / flows.timeToMix() / SAFETY);
    double negligible = Math.max(Double.MIN_NORMAL, level(leaks, allowed));
    if (informative && lastOutflow > outflow && lastAllowed < outflow / SAFETY) {
      // The last growth fell short of its aim, so its costs were too high.
      discount =
          Math.max(
              LEAST_DISCOUNT,
              discount * Math.log(lastOutflow / outflow) / Math.log(lastOutflow / lastAllowed));
    }
    measureCosts(flows, leaks, outflow);

    Flood flood = new Flood(model.network().species().size());
    core.stream().forEach(flood::keep);
    for (int x = 0; x < chain.states().size(); x++) {
      if (!informative
          || flows.through(flows.law(), x) > negligible
          || flows.through(flows.fromCore(), x) > VISITS) {
        flood.keep(chain.point(x));
      }
    }
    // The states of the other cases.
    last.stream()
        .filter(x -> chain.states().size() < last.size() && chain.states().indexOf(x) < 0)
        .forEach(flood::keep);
    int kept = flood.size();

    double[] strays = flows.atExits(flows.fromCore());
    for (int e = 0; e < leaks.length; e++) {
      int[] point = chain.exits().get(e).point();
      if (model.network().space().contains(point)) {
        flood.seed(
            point,
            Math.log(
                Math.max(Double.MIN_NORMAL, Math.max(leaks[e] / negligible, strays[e] / VISITS))));
      }
    }
    double excess = outflow / allowed;
    int walkers = (int) Math.min(MAX_WALKERS, excess);
    follow(flood, chain, leaks, walkers, 1 + Math.log(excess / walkers), flood::has);
    follow(
        flood,
        chain,
        strays,
        (int) Math.min(WALKERS, Arrays.stream(strays).sum()),
        WAY_URGENCY,
        x -> flood.has(x) && isHome(flows, x));
    int limit =
        (int)
            Math.min(
                most, (informative ? MAX_FACTOR : MAX_BLIND_FACTOR) * (last.size() + FEW_STATES));
    flood.spread(
        model,
        steps,
        costs,
        (int) (FEW_STATES + kept * (informative ? LEAST_FACTOR : BLIND_FACTOR)),
        limit);
    lastOutflow = informative && flood.size() < limit ? outflow : 0;
    lastAllowed = allowed;
    return flood.states();
  }

  /** Returns a truncation that is wider all round, for one that has shown no flows. */
  public States wider(Chain last, int most) {
    Flood flood = new Flood(model.network().species().size());
    last.states().stream().forEach(flood::keep);
    last.exits().stream()
        .map(Chain.Exit::point)
        .filter(model.network().space()::contains)
        .forEach(x -> flood.seed(x, 0));
    flood.spread(model, steps, costs, (int) Math.min(most, 1 + flood.size() * BLIND_FACTOR), most);
    return flood.states();
  }

  private static boolean isHome(Flows flows, int[] state) {
    int x = flows.chain().states().indexOf(state);
    return x < 0 || flows.returning()[x] > 0.5;
  }

  /** Returns the level to which the greatest fluxes must be cut, for all to add up to a total. */
  private static double level(double[] fluxes, double total) {
    double[] sorted = Arrays.stream(fluxes).sorted().toArray();
    double rest = total;
    for (int k = 0; k < sorted.length; k++) {
      if (sorted[k] * (sorted.length - k) >= rest) {
        return rest / (sorted.length - k);
      }
      rest -= sorted[k];
    }
    return sorted.length == 0 ? total : sorted[sorted.length - 1];
  }

  /**
   * Takes the cost of each step from the slope of the law's logarithm, about halfway to the rim. At
   * the rim itself the exits bend it. For a normal law it is √2 times as steep there.
   */
  private void measureCosts(Flows flows, double[] leaks, double outflow) {
    States states = flows.chain().states();
    double[] law = flows.law();
    double rim = Arrays.stream(leaks).map(flux -> flux * flux).sum() / outflow;
    int[] ranked =
        random
            .ints(states.size() == 0 ? 0 : SLOPE_SAMPLES, 0, Math.max(1, states.size()))
            .filter(x -> flows.through(law, x) > rim)
            .boxed()
            .sorted(Comparator.comparingDouble(x -> -law[x]))
            .mapToInt(x -> x)
            .toArray();
    for (int k = 0; k < costs.length; k++) {
      double squares = 0;
      int count = 0;
      int[] moved = new int[states.width()];
      for (int x : Arrays.copyOfRange(ranked, ranked.length / 4, ranked.length * 3 / 5)) {
        int y =
            Flood.move(states.get(x), steps.get(k).change(), moved) ? states.indexOf(moved) : -1;
        if (y >= 0 && law[y] > 0) {
          squares += Math.pow(Math.log(law[y] / law[x]), 2);
          count++;
        }
      }
      costs[k] =
          count >= 20 && squares > 0 ? discount * RIM_SLOPE * Math.sqrt(squares / count) : costs[k];
    }
  }

  /** Seeds the paths of some walkers, which leave by the exits in proportion to their fluxes. */
  private void follow(
      Flood flood,
      Chain chain,
      double[] fluxes,
      int walkers,
      double urgency,
      Predicate<int[]> arrived) {
    double[] cumulative = fluxes.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    int budget = MAX_JUMPS;
    for (int walker = 0; walker < walkers && budget > 0; walker++) {
      model.deadline().check();
      double drawn = random.nextDouble() * cumulative[cumulative.length - 1];
      int exit =
          Math.min(cumulative.length - 1, Math.abs(Arrays.binarySearch(cumulative, drawn) + 1));
      path.moveTo(chain.exits().get(exit).point());
      for (int jumps = MAX_JUMPS / WALKERS;
          jumps > 0 && !arrived.test(path.state());
          jumps--, budget--) {
        flood.seed(path.state(), urgency);
        if (!Double.isFinite(path.jump())) {
          break;
        }
      }
    }
  }
}
