package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @TempDir private Path folder;

  private Run sweep(String model, String arguments) throws IOException {
    Path file = Files.writeString(folder.resolve("model.ant"), model);
    return Run.of(
        Stream.concat(
                Stream.of("sweep", file.toString()),
                Stream.of(arguments.replace("@", folder + "/").split(" ")))
            .toArray(String[]::new));
  }

  private Run poisson(String arguments) throws IOException {
    return sweep("-> X; k\nX -> ; X/d\nk = 1; d = 1", arguments);
  }

  @Test
  void boundsAveragesOverTwoParameters() throws IOException {
    Run run =
        poisson("--vary k=1/3:1:3 --vary d=2,5 --of X --json --csv @out.csv --report @out.html");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("guarantee").asText()).isEqualTo("certified");
    assertThat(run.json().at("/vary/0/values").toString()).isEqualTo("[\"1/3\",\"2/3\",\"1\"]");
    assertThat(run.json().get("points")).hasSize(6);
    for (int index = 0; index < 6; index++) {
      JsonNode point = run.json().get("points").get(index);
      int thirds = index / 2 + 1;
      int d = index % 2 == 0 ? 2 : 5;
      assertThat(point.at("/parameters/d").asInt()).isEqualTo(d);
      Holds.closely(point.at("/bounds/0"), thirds * d / 3.0, 1e-5);
    }
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .hasSize(7)
        .startsWith("k,d,of,lower,upper,guarantee,targetReached,failure");
    assertThat(folder.resolve("out.html")).content().contains("<svg", "X -&gt; ; X/d");
  }

  @Test
  void boundsMomentsOverALogRange() throws IOException {
    Run run = poisson("--vary k=1:100:5:log --moments --of variance(X) --json --plot @out.svg");
    assertThat(run.json().at("/vary/0/values").toString())
        .isEqualTo("[\"1\",\"3.16228\",\"10\",\"31.6228\",\"100\"]");
    assertThat(run.json().at("/points/1").has("order")).isTrue();
    Holds.closely(run.json().at("/points/1/bounds/0"), 3.16228, 1e-5);
  }

  @Test
  void givesSeveralMarginalsAndTheFixedPoints() throws IOException {
    String chain = "-> A; k\nA -> B; A\nB -> ; B/2\nk = 1";
    Run both =
        sweep(
            chain, "--vary k=2,3 --marginal A --marginal B --json --plot @out.svg --csv @out.csv");
    JsonNode point = both.json().at("/points/1");
    assertThat(point.get("error").asDouble()).isLessThanOrEqualTo(1e-6);
    Holds.closely(point.at("/marginals/0/probabilities/4"), Holds.poisson(3, 4), 1e-6);
    Holds.closely(point.at("/marginals/1/probabilities/4"), Holds.poisson(6, 4), 1e-6);
    assertThat(point.at("/fixedPoints/0/counts/B").asDouble()).isCloseTo(6, within(1e-6));
    assertThat(folder.resolve("out.svg")).content().contains("stable fixed point");
    assertThat(folder.resolve("out.csv"))
        .content()
        .contains("k,A,B,lower", "\n3,4,,0.168", "\n3,,4,0.133");

    JsonNode joint = sweep(chain, "--vary k=3 --marginal B,A --json").json().at("/points/0");
    assertThat(joint.at("/probabilities/1/state").toString()).isEqualTo("[0,1]");
    Holds.closely(joint.at("/probabilities/1"), Holds.poisson(6, 0) * Holds.poisson(3, 1), 1e-6);
  }

  @Test
  void aFailedPointDoesNotStopTheRest() throws IOException {
    Run run =
        poisson("--vary d=0:2:3 --of X --store @store --json --report @out.html --csv @out.csv");
    assertThat(run.status()).isEqualTo(Main.TARGET_MISSED);
    assertThat(run.json().at("/points/0/failure").asText())
        .contains("model.ant:2", "division by zero");
    Holds.closely(run.json().at("/points/2/bounds/0"), 2, 1e-5);
    assertThat(run.err()).contains("(at d = 0)");
    assertThat(folder.resolve("out.csv")).content().contains("\n0,,,,,false,");
  }

  @Test
  void oneConditionalPointMakesTheSweepConditional() throws IOException {
    Run run = poisson("--vary k=1,2 --of X --weight X^2 --level 900 --moment-bound 10 --json");
    assertThat(run.json().get("guarantee").asText()).isEqualTo("conditional");
    assertThat(run.json().at("/assumptions/0").asText()).contains("at most 10");
  }

  @Test
  void showsWhichValuesAreProvablyWorse() throws IOException {
    // The likelihood of these counts is greatest at k = 2, and at k = 0 they cannot occur.
    Files.writeString(folder.resolve("cells.csv"), "n\n1\n3\n2\n");
    String model = "-> X; k\nX -> ; X\nk = 1; X = 1";
    String study = "--vary k=0,1,2,2.000000001,4 --data @cells.csv --observe X=n --store @store";
    JsonNode json = sweep(model, study + " --json --plot @out.svg").json();
    assertThat(json.get("points").findValuesAsText("provablyWorse"))
        .containsExactly("true", "true", "false", "false", "true");
    assertThat(json.at("/best/k").asDouble()).isCloseTo(2, within(1e-8));
    Holds.closely(json.at("/points/4/bounds/0"), 6 * Math.log(4) - 12 - Math.log(12), 1e-4);
    // The gap to k = 1 is 6·ln 2 − 3 = 1.158883.
    assertThat(sweep(model, study).out())
        .contains("worse by at least 1.1588", "not ruled out", "impossible", "3 of the other 4");
  }

  @Test
  void withoutAStoreItKeepsPointsOnlyUntilAllAreFinished() throws IOException {
    Run cut = poisson("--vary k=7,8 --of X --time-limit 0");
    Matcher kept = Pattern.compile("kept in (\\S+);").matcher(cut.err());
    assertThat(kept.find()).as(cut.err()).isTrue();
    Path store = Path.of(kept.group(1));
    assertThat(store.resolve("point-1.jsonl")).content().contains("\"limited\"");
    Run whole = poisson("--vary k=7,8 --of X --json");
    assertThat(store).doesNotExist();
    Holds.closely(whole.json().at("/points/1/bounds/0"), 8, 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --of X                                     | --vary
          --vary k                                   | NAME=FROM:TO:COUNT
          --vary k=1:2                               | NAME=FROM:TO:COUNT
          --vary k=1:2:0                             | the count
          --vary k=1:2:1                             | the count
          --vary k=1:2:2.5                           | not a whole number
          --vary k=1:x:3                             | not a number
          --vary k=0:2:3:log                         | positive
          --vary k=0.5,1/2                           | same value twice
          --vary k=1,2 --vary k=3,4                  | twice
          --vary k=1:2:1000 --vary d=1:2:1000        | at most 100000
          --vary k=1 --vary d=1 --vary X=1           | one or two
          --vary q=1,2                               | q
          --vary k=1,2 --set k=3                     | both --set and --vary
          --vary k=1,2 --of Y                        | Y
          --vary k=1,2 --marginal Y                  | no changing species
          --vary k=1,2 --of X --marginal X           | one analysis
          --vary k=1,2 --observe X                   | --data FILE
          --vary k=1,2 --shard 0/2                   | from 1 to N
          --vary k=1,2 --shard 3/2                   | from 1 to N
          --vary k=1,2 --jobs 0                      | at least 1
          --vary k=1,2 --tolerance 2                 | between 0 and 1
          """)
  void refusesBadUsageBeforeItStoresAnything(String arguments, String message) throws IOException {
    Run run = poisson(arguments + " --store @store");
    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("store")).doesNotExist();
  }
}
