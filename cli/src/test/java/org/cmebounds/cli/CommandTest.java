package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  @TempDir Path folder;

  private String model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.ant"), text).toString();
  }

  @Test
  void thePapersTruncationOfTheToggle() throws IOException {
    Run run =
        Run.of(
            "distribution",
            Run.example("toggle"),
            "--weight",
            "(P1+P2)^6",
            "--level",
            "75^6",
            "--moment-bound",
            "4.48e8",
            "--json");
    JsonNode json = run.json();
    assertThat(run.status()).isZero();
    assertThat(json.get("schema").asInt()).isEqualTo(1);
    assertThat(json.get("guarantee").asText()).isEqualTo("conditional");
    assertThat(json.get("assumptions").toString()).contains("4.48e8");
    assertThat(json.get("species").toString()).isEqualTo("[\"P1\",\"P2\"]");
    assertThat(json.get("states").asInt()).isEqualTo(2850);
    assertThat(json.get("unique").asBoolean()).isTrue();
    BigDecimal missing = BigDecimal.ONE;
    for (JsonNode cell : json.get("probabilities")) {
      missing = missing.subtract(cell.get("lower").decimalValue());
    }
    assertThat(json.get("error").decimalValue()).isBetween(missing, new BigDecimal("2.53e-3"));
  }

  @Test
  void printedBoundsAreRoundedOutward() throws IOException {
    String file = model("-> X; 1\nX -> ; 3*X");
    JsonNode mean = Run.of("moments", file, "--of", "X", "--json").json().get("bounds").get(0);
    assertThat(mean.get("of").asText()).isEqualTo("X");
    assertThat(BigDecimal.ONE)
        .isStrictlyBetween(
            mean.get("lower").decimalValue().multiply(BigDecimal.valueOf(3)),
            mean.get("upper").decimalValue().multiply(BigDecimal.valueOf(3)));
    assertThat(Run.of("moments", file, "--of", "X").out())
        .containsPattern("0\\.3{15} +0\\.3{14}4")
        .contains("Certified");
  }

  @Test
  void anInfiniteSideIsNullInJsonAndInfInText() throws IOException {
    String file = Run.example("schloegl-small");
    assertThat(
            Run.of("moments", file, "--order", "2", "--of", "X", "--json")
                .json()
                .get("bounds")
                .get(0)
                .get("upper")
                .isNull())
        .isTrue();
    assertThat(Run.of("moments", file, "--order", "2", "--of", "X").out())
        .containsPattern("X +0 +inf");
  }

  @Test
  void csvQuotesTextAndKeepsTheOrderAsked() throws IOException {
    Path csv = folder.resolve("out.csv");
    Run run =
        Run.of(
            "moments",
            model("-> A; k\nA -> B; A\nB -> ; B\nk = 1"),
            "--set",
            "k=2^2",
            "--of",
            "covariance(A,B)",
            "--of",
            "B",
            "--csv",
            csv.toString());
    assertThat(run.status()).isZero();
    assertThat(Files.readAllLines(csv))
        .containsExactly("of,lower,upper", "\"covariance(A,B)\",0,0", "B,4,4");
  }

  @Test
  void csvNeverOverwritesTheModel() throws IOException {
    String file = model("-> X; 1\nX -> ; X");
    assertThat(Run.of("moments", file, "--csv", file).status()).isEqualTo(2);
    assertThat(Path.of(file)).hasContent("-> X; 1\nX -> ; X");
  }

  @Test
  void aBadModelGetsItsPlaceAndNoStackTrace() throws IOException {
    String file = model("-> X; 1\nX -> ; g*X");
    Run run = Run.of("distribution", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("error: " + file + ":2:8: g has no value").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          distribution --tolerance 0          | between 0 and 1
          distribution --tolerance abc        | is not a number
          distribution --marginal Q           | no changing species
          distribution --weight P1 --level 9  | not provably finite
          distribution --weight P1-P2         | non-negative
          distribution --moment-bound 5       | needs the weight
          distribution --lp-solver nope       | cplex, cplex-py, highs, lpsolve, mosek-lp, ojalgo
          moments --of P1>P2                  | use 'average'
          average --of 1/P1                   | divides by zero at P1 = 0
          average --method relaxation --level 9 | belong to a truncation
          moments --order 2.5                 | whole number
          moments --frobnicate                | Unknown option
          """)
  void badOptionsAreRefused(String arguments, String message) {
    Run run =
        Run.of(
            Stream.concat(Arrays.stream(arguments.split(" ")), Stream.of(Run.example("toggle")))
                .toArray(String[]::new));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aLimitOnStatesEndsWithValidBoundsAndStatus3() throws IOException {
    Run run =
        Run.of(
            "average",
            Run.example("toggle"),
            "--of",
            "P1",
            "--method",
            "truncation",
            "--tolerance",
            "1e-12",
            "--max-states",
            "900",
            "--json");
    JsonNode mean = run.json().get("bounds").get(0);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("states").asInt()).isBetween(600, 900);
    assertThat(12.303221784121)
        .isBetween(mean.get("lower").asDouble(), mean.get("upper").asDouble());
    assertThat(run.err()).contains("900 states");
  }

  @ParameterizedTest
  @ValueSource(strings = {"moments", "distribution", "average", "classes", "check"})
  void aTimeLimitEndsWithAResultAndStatus3(String command) throws IOException {
    Run run = Run.of(command, Run.example("toggle"), "--time-limit", "0", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("targetReached").asBoolean()).isFalse();
    assertThat(run.err()).contains("time limit");
  }

  @Test
  void distributionPointsANonUniqueNetworkToClasses() throws IOException {
    Run run = Run.of("distribution", Run.example("dimer"), "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("unique").toString()).isEqualTo("false");
    assertThat(run.err()).contains("'classes'");
    assertThat(Run.of("classes", Run.example("dimer")).out()).contains("Class 2", "exactly 2");
    assertThat(Run.of("classes", Run.example("dimer"), "--json").json().get("classes")).hasSize(2);
  }

  @Test
  void checkShowsTheNetworkAndItsProof() {
    Run run = Run.of("check", Run.example("bursty"));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "burst: => geometric(10) P; 10*Gon",
            "Goff + Gon = 1",
            "V = P",
            "All moments are finite");
  }

  @Test
  void aWrongLyapunovFunctionFailsTheCheck() {
    assertThat(Run.of("check", Run.example("toggle"), "--lyapunov", "P1^2 + P2^2").status())
        .isZero();
    Run run = Run.of("check", Run.example("toggle"), "--lyapunov", "P1");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("does not provably grow");
  }
}
