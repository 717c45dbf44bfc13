package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class FixedPointsTest {
  private static void assertPoints(String model, double[][] counts, Boolean... stable) {
    List<FixedPoint> points = Models.CME.fixedPoints(Models.parse(model));
    assertThat(points).as(model).extracting(FixedPoint::stable).containsExactly(stable);
    for (int k = 0; k < counts.length; k++) {
      assertThat(points.get(k).counts().stream().mapToDouble(x -> x).toArray())
          .containsExactly(counts[k], within(1e-6));
    }
  }

  @Test
  void findsEveryRootOfACubic() {
    // The velocity is −(X − 2)(X − 30)(X − 5000).
    assertPoints(
        "-> X; 300000 + 5032*X^2\nX -> ; X^3 + 160060*X",
        new double[][] {{2}, {30}, {5000}},
        true,
        false,
        true);
  }

  @Test
  void findsTheSaddleBetweenTheStatesOfASwitch() {
    // With x = 10/(1 + y²) and y = 10/(1 + x²): x = y = 2, or xy = 1 and x + y = 10.
    double low = 5 - Math.sqrt(24);
    assertPoints(
        "-> A; 10/(1 + B^2)\nA -> ; A\n-> B; 10/(1 + A^2)\nB -> ; B",
        new double[][] {{low, 10 - low}, {2, 2}, {10 - low, low}},
        true,
        false,
        true);
  }

  @Test
  void countsBurstsByTheirMeanAndKeepsConservedTotals() {
    assertPoints(
        "Off -> On; Off\nOn -> Off; 3*On\nOn -> On + geometric(5) P; 8*On\nP -> ; P\nOff = 1",
        new double[][] {{0.75, 0.25, 10}},
        true);
  }

  @Test
  void findsPointsOnTheBoundary() {
    assertPoints("X -> 2 X; X\nX -> ; X^2/50", new double[][] {{0}, {50}}, false, true);
    assertPoints("A -> B; A\nA = 7", new double[][] {{0, 7}}, true);
    assertPoints(
        "S + I -> 2 I; S*I/50\nI -> S; I\nS = 99; I = 1",
        new double[][] {{50, 50}, {100, 0}},
        true,
        false);
  }

  @Test
  void tellsAFocusThatRepelsFromOneThatAttracts() {
    // The Brusselator's point (1, b) loses its stability at b = 2.
    String plain = "-> X; 1\nY -> X; X^2*Y\nX -> Y; b*X\nX -> ; X\nb = ";
    assertPoints(plain + "1.9", new double[][] {{1, 1.9}}, true);
    assertPoints(plain + "2.1", new double[][] {{1, 2.1}}, false);
  }

  @Test
  void takesRatesThatAreNotRational() {
    assertPoints("-> X; 6\nX -> ; sqrt(X)", new double[][] {{36}}, true);
    assertPoints("-> X; pi\nX -> ; ln(1 + X)", new double[][] {{Math.expm1(Math.PI)}}, true);
    assertPoints("-> X; max(2, 10 - X)\nX -> ; X", new double[][] {{5}}, true);
    assertPoints("-> X; 1\nX -> ; X*exp(-1)", new double[][] {{Math.E}}, true);
  }

  @Test
  void growthWithoutEndHasNone() {
    assertPoints("-> X; 1 + 2*X\nX -> ; X", new double[0][]);
  }
}
