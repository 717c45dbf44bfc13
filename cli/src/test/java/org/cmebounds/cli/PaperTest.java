package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * True values are from closed forms, or from solves on far larger truncations by another program.
 */
class PaperTest {
  @TempDir Path folder;

  private Map<String, JsonNode> rows = Map.of();

  /** Runs one figure, and returns its page. */
  private Drawing figure(int number, int charts, int misprints) throws IOException {
    Path page = folder.resolve("paper.html");
    Run run = Run.of("paper", "--figures", "" + number, "--json", "--report", page.toString());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("guarantee").asText()).isEqualTo("certified");
    JsonNode figure = run.json().get("figures").get(0);
    assertThat(figure.get("figure").asInt()).isEqualTo(number);
    assertThat(figure.get("misprints")).hasSize(misprints);
    rows = new HashMap<>();
    figure.get("rows").forEach(row -> rows.put(row.get("of").asText(), row));
    assertThat(rows.keySet()).anyMatch(of -> of.startsWith("seconds"));
    Drawing drawing = Drawing.read(page);
    assertThat(drawing.elements("svg")).hasSize(1 + charts);
    assertThat(drawing.texts("td")).containsAll(rows.keySet());
    return drawing;
  }

  private double here(String of) {
    assertThat(rows).containsKey(of);
    return rows.get(of).get("here").asDouble();
  }

  private void holds(String quantity, double truth) {
    assertThat(truth)
        .isBetween(here("lower bound on " + quantity), here("upper bound on " + quantity));
  }

  private void errorsBeatThePublishedOnes(int count) {
    assertThat(rows.values())
        .filteredOn(
            row ->
                row.get("of").asText().contains("error")
                    && !row.get("of").asText().startsWith("seconds"))
        .hasSize(count)
        .allMatch(row -> row.get("here").asDouble() <= row.get("published").asDouble());
  }

  @Test
  void regionsOfMoments() throws IOException {
    figure(1, 2, 0);
    List.of(3, 5, 8).forEach(order -> holds("the mean, order " + order, 0.8290213255899714));
    double root = rows.get("upper bound on the mean, order 3").get("published").asDouble();
    assertThat(0.8 - 4 * root + 4 * root * root - root * root * root).isCloseTo(0, within(2e-6));
    assertThat(here("upper bound on the mean, order 3")).isLessThanOrEqualTo(root);
  }

  @Test
  void momentsAgainstTheOrder() throws IOException {
    figure(2, 8, 0);
    holds("X, order 17", 17.95374052647626);
    holds("X^3, order 17", 6777.585933782113);
    holds("skewness(X), order 17", 0.2336678862230767);
  }

  @Test
  void schloeglsDistributions() throws IOException {
    figure(3, 4, 1);
    assertThat(here("unimodal: upper bound on X, order 25")).isBetween(17.95374052647626, 17.95378);
    assertThat(here("bimodal: upper bound on X^25, order 25"))
        .isBetween(5.331666458779685e51, 6.0582e51);
  }

  @Test
  void theTogglesJointDistribution() throws IOException {
    assertThat(figure(4, 6, 2).elements("image")).hasSize(6);
    assertThat(here("upper bound on (P1+P2)^6, order 14")).isBetween(318801385.49533, 4.48e8);
    assertThat(here("states, r = 45^6")).isEqualTo(45 * 46 / 2.0);
    errorsBeatThePublishedOnes(4);
  }

  @Test
  void theTogglesMarginals() throws IOException {
    assertThat(figure(5, 6, 0).texts("text")).contains("estimate", "r = 60⁶");
    // The paper's own error on this truncation is c/r.
    assertThat(here("error of the lower bounds on P1, r = 60^6"))
        .isLessThan(4.48e8 / Math.pow(60, 6));
  }

  @Test
  void theBifurcationDiagram() throws IOException {
    assertThat(figure(6, 2, 0).texts("text"))
        .contains("stable fixed point (approx.)", "unstable (approx.)");
    assertThat(here("states, r = 83^6")).isEqualTo(83 * 84 / 2.0);
    errorsBeatThePublishedOnes(1);
  }

  @Test
  void burstyExpression() throws IOException {
    figure(7, 6, 0);
    holds("the CV, b = 1, order 13", 1.223862004615);
    holds("the CV, b = 10, order 13", 1.382363588352);
    holds("the CV, b = 100, r = 1500^6", 1.829066346114);
    holds("P^6, b = 100, order 13", 3.165710184883e13);
    errorsBeatThePublishedOnes(3);
  }

  @Test
  void theTwoClassesOfTheDimer() throws IOException {
    assertThat(figure(8, 3, 1).texts("text")).contains("even counts", "odd counts");
    assertThat(here("closed classes, at least")).isEqualTo(2);
    errorsBeatThePublishedOnes(4);
  }

  @ParameterizedTest
  @CsvSource({
    "--figures=9, from 1 to 8",
    "--figures=0, from 1 to 8",
    "--plot=all.svg, choose it with --figures"
  })
  void badChoicesAreRefused(String option, String message) {
    Run run = Run.of("paper", option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
