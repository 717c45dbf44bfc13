package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir private Path folder;

  private static Run simulate(String... more) {
    return Run.of(
        Stream.concat(
                Stream.of("simulate", Run.example("mrna"), "--jumps", "2^17"), Stream.of(more))
            .toArray(String[]::new));
  }

  private static void assertNear(JsonNode estimate, double truth) {
    double error = estimate.get("standardError").asDouble();
    assertThat(error).isBetween(1e-4 * truth, 0.1 * truth);
    assertThat(estimate.get("estimate").asDouble()).isCloseTo(truth, within(4 * error));
  }

  @Test
  void estimatesTheNegativeBinomialLawAndGivesNoBounds() throws IOException {
    Run run = simulate("--json");
    assertThat(run.status()).isZero();
    assertThat(run.json().get("guarantee").asText()).isEqualTo("estimate");
    assertThat(run.json().findValues("lower")).isEmpty();
    assertNear(run.json().at("/estimates/0"), 16);
    assertNear(run.json().at("/estimates/1"), 144);
    assertNear(run.json().at("/marginals/0/probabilities/1"), 2 * 8 / 729.0);
    assertThat(simulate("--json")).isEqualTo(run);
    assertThat(simulate("--json", "--seed", "2").json().get("estimates"))
        .isNotEqualTo(run.json().get("estimates"));
  }

  @Test
  void everyOutputSaysThatItIsAnEstimate() {
    Path csv = folder.resolve("out.csv");
    Path plot = folder.resolve("out.svg");
    Path report = folder.resolve("out.html");
    Run run =
        simulate(
            "--marginal",
            "M",
            "--csv",
            csv.toString(),
            "--plot",
            plot.toString(),
            "--report",
            report.toString());
    assertThat(run.out())
        .contains("standard error", "M == 8", "Estimate:")
        .doesNotContain("Certified");
    assertThat(csv).content().startsWith("of,estimate,standardError\nM,");
    assertThat(plot).content().contains("prove nothing");
    assertThat(report).content().contains("prove nothing");
  }

  @Test
  void whatAPathCannotTellIsNull() throws IOException {
    Path model = Files.writeString(folder.resolve("decay.ant"), "X -> ; X\nX = 3");
    JsonNode json = Run.of("simulate", model.toString(), "--json").json();
    assertThat(json.at("/estimates/0/standardError").isNull()).isTrue();
    assertThat(json.at("/estimates/2/estimate").isNull()).isTrue();
    assertThat(Run.of("simulate", model.toString()).out()).contains("unknown", "undefined");
  }

  @ParameterizedTest
  @CsvSource({"--seed, 1.5", "--jumps, 10", "--of, Y", "--marginal, Y", "--time-limit, -1"})
  void refusesBadUsage(String option, String value) {
    assertThat(Run.of("simulate", Run.example("mrna"), option, value).status())
        .isEqualTo(Main.BAD_INPUT);
  }
}
