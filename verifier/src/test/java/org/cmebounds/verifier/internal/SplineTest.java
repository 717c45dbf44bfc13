package org.cmebounds.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.internal.algebra.Rational;
import org.cmebounds.model.internal.space.StateSpace;
import org.cmebounds.model.internal.witness.Lyapunov;
import org.cmebounds.model.internal.witness.Spline;
import org.cmebounds.verifier.internal.chain.States;
import org.cmebounds.verifier.internal.symbolic.Box;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.Refusal;
import org.cmebounds.verifier.internal.symbolic.SplineDrift;
import org.cmebounds.verifier.internal.symbolic.SplineFunction;
import org.cmebounds.verifier.internal.symbolic.Stability;
import org.cmebounds.verifier.internal.symbolic.Tail;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.cmebounds.verifier.internal.truncation.Sublevel;
import org.cmebounds.verifier.internal.truncation.Truncation;
import org.junit.jupiter.api.Test;

/** What is proved of a spline agrees with its drift, summed exactly at each state. */
class SplineTest {
  private static final double PADDING = 1.0 / 256;
  private static final int EXTENT = 32;
  private static final Model PAIR = KnownChain.model("=> X; 3", "X => ; X", "=> Y; 2", "Y => ; Y");

  /** A reaction that changes X and Y, and its rate. */
  private record Step(int x, int y, Function<int[], Rational> rate) {
    int[] from(int[] state) {
      int[] next = state.clone();
      next[0] += x;
      next[1] += y;
      return next;
    }
  }

  /** A model, its reactions once more, and the state that has some X and Y. */
  private record Chain(Model model, List<Step> steps, UnaryOperator<int[]> completed) {
    List<int[]> states() {
      return IntStream.range(0, EXTENT * EXTENT)
          .mapToObj(i -> completed.apply(new int[] {i / EXTENT, i % EXTENT}))
          .filter(model.network().space()::contains)
          .toList();
    }

    /** Returns the sum of the rates times a function of the jumps of f. */
    Rational drift(Function<int[], Rational> f, UnaryOperator<Rational> ofJump, int[] state) {
      return steps.stream()
          .filter(step -> !step.rate.apply(state).isZero())
          .map(
              step ->
                  ofJump
                      .apply(f.apply(step.from(state)).subtract(f.apply(state)))
                      .multiply(step.rate.apply(state)))
          .reduce(Rational.ZERO, Rational::add);
    }

    Rational padded(Function<int[], Rational> v, int[] state) {
      return drift(v, jump -> jump.add(jump.pow(2).multiply(Rational.from(PADDING))), state);
    }
  }

  private static final List<Chain> CHAINS =
      List.of(
          // A quotient, a long jump, and rates that are multiples of each other.
          new Chain(
              KnownChain.model(
                  "species X, Y",
                  "=> X; 7/(1 + Y^2)",
                  "X => ; X",
                  "X => X + Y; X/8",
                  "=> 5 Y; 1/3",
                  "Y => ; 2*Y"),
              List.of(
                  new Step(1, 0, s -> Rational.of(7, 1L + s[1] * (long) s[1])),
                  new Step(-1, 0, s -> Rational.of(s[0])),
                  new Step(0, 1, s -> Rational.of(s[0], 8)),
                  new Step(0, 5, s -> Rational.of(1, 3)),
                  new Step(0, -1, s -> Rational.of(2L * s[1]))),
              s -> s),
          // Odd counts, a conservation law, and a condition.
          new Chain(
              KnownChain.model(
                  "species X, Y, Z",
                  "=> 2 X; 5 + 20*Y*(X < 9)",
                  "2 X => ; X*(X - 1)/2",
                  "Z => Y; Z",
                  "Y => Z; Y*X/(1 + X)",
                  "X = 1; Y = 0; Z = 3"),
              List.of(
                  new Step(2, 0, s -> Rational.of(s[0] < 9 ? 5 + 20L * s[1] : 5)),
                  new Step(-2, 0, s -> Rational.of(s[0] * (s[0] - 1L), 2)),
                  new Step(0, 1, s -> Rational.of(3L - s[1])),
                  new Step(0, -1, s -> Rational.of(s[1] * (long) s[0], 1L + s[0]))),
              s -> new int[] {s[0], s[1], 3 - s[1]}));

  private static Spline.Curve curve(String form, Random random) {
    long second = random.nextInt(1, 6);
    return new Spline.Curve(
        form,
        List.of(0L, second, second + random.nextInt(1, 9)),
        List.of(random.nextDouble(-2, 2), random.nextDouble(-1, 2), random.nextDouble(1, 2)));
  }

  private static Spline spline(Random random) {
    return new Spline(
        List.of(curve("X", random), curve("Y", random), curve("X + 2*Y", random)), PADDING);
  }

  /** Adds up the slopes one by one. */
  private static Rational[] table(Spline.Curve curve) {
    Rational[] values = new Rational[4 * EXTENT];
    values[0] = Rational.ZERO;
    for (int u = 0, k = 0; u + 1 < values.length; u++) {
      k += k < 2 && curve.knots().get(k + 1) == u ? 1 : 0;
      Rational slope = Rational.from(curve.slopes().get(k));
      if (k < 2) {
        long knot = curve.knots().get(k);
        Rational rise = Rational.from(curve.slopes().get(k + 1)).subtract(slope);
        slope = slope.add(rise.multiply(Rational.of(u - knot, curve.knots().get(k + 1) - knot)));
      }
      values[u + 1] = values[u].add(slope);
    }
    return values;
  }

  private static Function<int[], Rational> values(Spline spline) {
    List<Rational[]> tables = spline.curves().stream().map(SplineTest::table).toList();
    return s -> tables.get(0)[s[0]].add(tables.get(1)[s[1]]).add(tables.get(2)[s[0] + 2 * s[1]]);
  }

  private static List<int[]> core(Model model, Spline spline, double floor) {
    return Sublevel.of(model, "0", "0").outside().core(spline, floor).stream()
        .sorted(Arrays::compare)
        .toList();
  }

  private static Tail tail(
      Model model, List<int[]> states, Spline spline, int power, double floor) {
    Truncation truncation = Truncation.of(Sublevel.of(model, "0", "0"), States.of(states));
    truncation.acceptTail(TailWitness.of(new TailWitness.OfSpline(spline, power, floor)));
    return truncation.tails().get(0);
  }

  @Test
  void theBoundOnABoxHoldsAtEachOfItsStates() {
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      Chain chain = CHAINS.get(round % CHAINS.size());
      Spline spline = spline(random);
      Function<int[], Rational> v = values(spline);
      SplineDrift drift = new SplineDrift(SplineFunction.check(chain.model, spline));
      for (int[] state : chain.states().stream().filter(s -> s[0] + s[1] < 20).toList()) {
        Box box =
            new Box(
                Arrays.stream(state).mapToDouble(n -> Math.max(0, n - random.nextInt(3))).toArray(),
                Arrays.stream(state).mapToDouble(n -> n + random.nextInt(3)).toArray());
        Rational truth = chain.padded(v, state);
        assertThat(Rational.from(drift.above(box))).isGreaterThanOrEqualTo(truth);
        double atState = drift.above(Box.of(Arrays.stream(state).asDoubleStream().toArray()));
        assertThat(Rational.from(atState)).isGreaterThanOrEqualTo(truth);
      }
    }
  }

  @Test
  void outsideTheCoreEachPowerFallsAsFastAsItsTailSays() {
    Random random = new Random(2);
    for (int round = 0; round < 8; round++) {
      Chain chain = CHAINS.get(round % CHAINS.size());
      Spline spline = spline(random);
      double floor = random.nextDouble(0.01, 5);
      int power = 1 + round / 2;
      List<int[]> core = core(chain.model, spline, floor);
      Tail tail = tail(chain.model, core, spline, power, floor);
      Function<int[], Rational> v = values(spline);
      Function<int[], Rational> raised = tail.v().after(List.of());
      States listed = States.of(core);
      List<int[]> outside = chain.states().stream().filter(s -> listed.indexOf(s) < 0).toList();
      assertThat(outside).isNotEmpty();
      for (int[] state : outside) {
        assertThat(chain.padded(v, state)).isLessThanOrEqualTo(Rational.from(-floor));
        assertThat(tail.parts().get(0).top().at(StateSpace.widen(state)))
            .isBetween(chain.drift(raised, jump -> jump, state), tail.floor().negate());
      }
    }
  }

  private static Spline.Curve line(String form, double slope) {
    return new Spline.Curve(form, List.of(0L), List.of(slope));
  }

  private static Spline of(Spline.Curve... curves) {
    return new Spline(List.of(curves), PADDING);
  }

  private static Stability stability(Model model, Spline spline) {
    return Stability.check(model, Lyapunov.of(spline));
  }

  /**
   * The padded drift of X + Y is 5(1 + η) − (X + Y)(1 − η), which is above −1 up to a total of 6.
   */
  @Test
  void eachStateOfTheCoreMustBeListed() {
    Spline sum = of(line("X + Y", 1));
    List<int[]> core = core(PAIR, sum, 1);
    assertThat(core).hasSize(28).allMatch(state -> state[0] + state[1] <= 6);
    for (int[] hole : core) {
      List<int[]> rest = core.stream().filter(state -> !Arrays.equals(state, hole)).toList();
      assertThatThrownBy(() -> tail(PAIR, rest, sum, 2, 1))
          .hasMessageContaining("negative at " + PAIR.describe(hole));
    }
  }

  @Test
  void aPaddingOrFloorOutOfRangeIsRefused() {
    List<Spline.Curve> sum = List.of(line("X + Y", 1));
    assertThat(stability(PAIR, new Spline(sum, 0.5)).stable()).isTrue();
    List<int[]> core = core(PAIR, new Spline(sum, PADDING), 1);
    for (double padding : new double[] {0.51, 0, -1, Double.NaN}) {
      assertThatThrownBy(() -> tail(PAIR, core, new Spline(sum, padding), 1, 1))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("padding");
    }
    for (double floor : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> tail(PAIR, core, new Spline(sum, PADDING), 1, floor))
          .hasMessageContaining("not positive");
    }
  }

  @Test
  void aSplineMustTendToInfinity() {
    Model growing = KnownChain.model("=> X; 1 + 2*X", "X => ; X");
    assertThatThrownBy(() -> stability(growing, of(line("X", -1))))
        .hasMessageContaining("falls without end");
    Spline.Curve flat = new Spline.Curve("Y", List.of(0L, 50L), List.of(1.0, 0.0));
    assertThatThrownBy(() -> stability(PAIR, of(line("X", 1), flat)))
        .hasMessageContaining("does not grow with Y");
    for (String form : List.of("X - Y", "X + Y/2", "X + Y + 1", "X*Y")) {
      assertThatThrownBy(() -> stability(PAIR, of(line("X + Y", 1), line(form, 1))))
          .isInstanceOf(ModelException.class);
    }
    Model bursts = KnownChain.model("=> geometric(9) X; X", "X => ; X");
    assertThatThrownBy(() -> stability(bursts, of(line("X", 1)))).hasMessageContaining("burst");
  }

  /** The decay of Y stops on a face, on a line inside, on a diagonal, or very far out. */
  @Test
  void aFailureFarOutIsFoundWhereverItIs() {
    Spline sum = of(line("X + Y", 1));
    Function<String, Model> stopping =
        condition ->
            KnownChain.model(
                "=> X; 3", "X => ; X*" + condition, "=> Y; 2", "Y => ; Y*" + condition);
    assertThat(stability(stopping.apply("(X + Y != 1000)"), sum).stable()).isTrue();
    for (String condition :
        List.of("(X > 0)", "(X != 12345)", "(X != Y + 7)", "(Y < 1e30)", "exp(-Y/1e20)")) {
      assertThatThrownBy(() -> stability(stopping.apply(condition), sum))
          .as(condition)
          .hasMessageContaining("QV is negative");
    }
  }

  /** The chain stops at W = 0 and X = 10⁷. There Y = 10⁶·(10⁶·X − W) is too large for a long. */
  @Test
  void aCoreStateIsNotLostForTheSizeOfADependentCount() {
    String running = "*((X != 1e7) + (W > 0))";
    Model model =
        KnownChain.model(
            "species X, W, Y",
            "=> X + 1000000 W; 0.01" + running,
            "X + 1000000 W => ; (X > 0)*(W >= 1e6)" + running,
            "W => 1000000 Y; 0.01*(W > 0)" + running,
            "1000000 Y => W; (Y >= 1e6)" + running,
            "X = 0; W = 0; Y = 0");
    SplineDrift drift =
        new SplineDrift(
            SplineFunction.check(model, of(line("X", 1), line("W", 1e-9), line("Y", 1e-6))));
    assertThatThrownBy(() -> drift.core(0.1)).hasMessageContaining("X = 10000000");
  }
}
