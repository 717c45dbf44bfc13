package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.DistributionBounds;
import org.cmebounds.api.Options;
import org.cmebounds.cli.Chart.Span;
import org.cmebounds.model.ModelReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistogramTest {
  /** Its species are independent, and Poisson with means 4 and 2. */
  private static final String CHAIN = "-> A; 4\nA -> B; A\nB -> ; 2*B";

  @TempDir Path folder;

  private Run run(String command, String model) throws IOException {
    return Run.of(command, Files.writeString(folder.resolve("model.ant"), model).toString());
  }

  private static double poisson(double mean, double count) {
    return count == 0 ? Math.exp(-mean) : poisson(mean, count - 1) * mean / count;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 13, 20, 30})
  void marginalsOfAJointLawHoldTheTruthAtAnyLevel(int level) {
    DistributionBounds joint =
        CmeBounds.create()
            .distribution(
                ModelReader.create().parse(CHAIN), Options.defaults().withLevel("" + level));
    List<Marginal> marginals = Marginal.of(joint);
    assertThat(marginals).extracting(Marginal::species).containsExactly("A", "B");
    for (Marginal marginal : marginals) {
      double mean = marginal.species().equals("A") ? 4 : 2;
      assertThat(marginal.leastMean()).isBetween(level == 30 ? mean - 1e-6 : 0, mean);
      assertThat(marginal.counts()).hasSize(level);
      for (Span count : marginal.counts()) {
        assertThat(poisson(mean, count.x())).isBetween(count.lower(), count.upper());
      }
      for (Span pair : marginal.groups(0, 2, 20)) {
        assertThat(poisson(mean, pair.x()) + poisson(mean, pair.x() + 1))
            .isBetween(pair.lower(), pair.upper());
      }
    }
  }

  @Test
  void theBarsOfABinomialLawHaveItsHeights() throws IOException {
    // The probabilities are 1/8, 3/8, 3/8 and 1/8, and 48 eighths of a row make 0.38.
    assertThat(run("distribution", "-> X; 3 - X\nX -> ; X\nX = 0").out().lines())
        .containsSubsequence(
            "   0.38 ┤    ▇▇▇▇▇▇▇▇",
            "        │    ████████",
            "        │    ████████",
            "        │    ████████",
            "        │████████████████",
            "        │████████████████",
            "      0 └┬───┬───┬───┬───",
            "         0   1   2   3")
        .anyMatch(line -> line.matches("X: mean at least 1\\.(5|49999)"))
        .anyMatch(line -> line.startsWith("error "));
  }

  @Test
  void thousandsOfStatesTakeAFewNarrowLines() throws IOException {
    String out = run("distribution", "-> X; 5000\nX -> ; X").out();
    assertThat(out).contains("mean at least 4999.99", "a bar holds 10 counts", " 5000 ");
    assertThat(out.lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
  }

  @Test
  void looseBoundsAreShadedAndNotSolid() {
    assertThat(Run.of("distribution", Run.example("dimer")).out())
        .contains("░░░", "mean at least 0;")
        .doesNotContain("█");
  }

  @Test
  void eachClassHasItsOwn() throws IOException {
    assertThat(Run.of("classes", Run.example("dimer")).out())
        .containsSubsequence(
            "Class 1",
            "mean at least 9.99999",
            "█",
            "error",
            "Class 2",
            "mean at least 10",
            "█",
            "error");
    assertThat(run("classes", "2 X -> ; X*(X - 1)").out())
        .contains("it is 0 with probability at least", "it is 1 with probability at least");
  }
}
