package org.cmebounds.model.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelReader;
import org.cmebounds.model.Network;
import org.cmebounds.model.internal.network.ReactionNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxEvaluatorTest {
  private static Formula rate(String text) {
    Network network = ModelReader.create().parse("=> X; " + text + "\nX => ; X\n=> Y; 1\nY => ; Y");
    return ReactionNetwork.from(network).channels().get(0).rate();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.3*X*(X - 1)*Y*(Y - 1)",
        "Y*(X - Y)^2",
        "0.1 + 2*X^2/(100 + X^2)",
        "X/(3 + X + Y)",
        "50/(1 + Y^2.5)",
        "X^sqrt(2)*exp(-Y/7)",
        "ln(1 + X*Y) + pi",
        "ln((1 + X)/(1 + Y))^2",
        "14*(X > 0)*(Y < 12) + min(X, 2*Y)/3",
        "abs(X - 2*Y)^0.5"
      })
  void everyValueInABoxIsEnclosed(String text) {
    Formula rate = rate(text);
    BoxEvaluator boxes = new BoxEvaluator(rate);
    FormulaEvaluator exact = new FormulaEvaluator(rate);
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int[] point = {
        random.nextInt(1 << random.nextInt(10)), random.nextInt(1 << random.nextInt(10))
      };
      double[] lower = new double[2];
      double[] upper = new double[2];
      for (int i = 0; i < 2; i++) {
        lower[i] = Math.max(0, point[i] - random.nextInt(3) * random.nextInt(20));
        upper[i] =
            round % 5 == i
                ? Double.POSITIVE_INFINITY
                : point[i] + random.nextInt(3) * random.nextInt(20);
      }
      Interval range = boxes.on(lower, upper);
      Enclosure value = exact.enclose(point, 200);
      assertThat(range.lower()).isLessThanOrEqualTo(value.upper().roundDown());
      assertThat(range.upper()).isGreaterThanOrEqualTo(value.lower().roundUp());
    }
  }

  @Test
  void aSaturatingRateIsBoundedOnAnEndlessBox() {
    double[] endless = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    Interval range = new BoxEvaluator(rate("4*X^2/(100 + X^2)")).on(new double[] {10, 0}, endless);
    assertThat(range.lower()).isBetween(1.999, 2.0);
    assertThat(range.upper()).isBetween(4.0, 4.001);
  }

  @Test
  void aFactorThatIsZeroMakesTheRateZero() {
    double[] upper = {1, Double.POSITIVE_INFINITY};
    assertThat(new BoxEvaluator(rate("0.3*X*(X - 1)*Y*(Y - 1)")).on(new double[] {1, 0}, upper))
        .isEqualTo(new Interval(0, 0));
  }
}
