package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final Network POISSON = Models.parse("-> X; 10\nX -> ; X");
  private static final SimulationOptions SHORT = SimulationOptions.defaults().withJumps(1 << 16);

  private static Simulation simulate(Network network, SimulationOptions options, String... of) {
    return Models.CME.simulate(network, List.of(of), List.of(network.species()), options);
  }

  private static Estimate of(Simulation simulation, String quantity) {
    return Objects.requireNonNull(simulation.quantities().get(quantity));
  }

  private static Estimate cell(Simulation simulation, int count) {
    return Objects.requireNonNull(
        simulation.marginals().values().iterator().next().get(List.of(count)));
  }

  private static double score(Estimate estimate, double truth) {
    return (estimate.value() - truth) / estimate.standardError();
  }

  /** Over many seeds, errors in units of the standard error must have a mean square near 1. */
  @Test
  void standardErrorsAreNeitherTooSmallNorTooLarge() {
    Map<String, Double> truths =
        Map.of(
            "X", 10.0, "variance(X)", 10.0, "cv(X)", Math.sqrt(0.1), "skewness(X)", Math.sqrt(0.1));
    List<Simulation> runs =
        IntStream.range(0, 100)
            .mapToObj(
                s -> simulate(POISSON, SHORT.withSeed(s), truths.keySet().toArray(String[]::new)))
            .toList();
    truths.forEach(
        (quantity, truth) ->
            assertThat(meanSquare(runs, run -> score(of(run, quantity), truth)))
                .as(quantity)
                .isBetween(0.6, 1.7));
    assertThat(meanSquare(runs, run -> score(cell(run, 7), Models.poisson(10, 7))))
        .isBetween(0.6, 1.7);
  }

  private static double meanSquare(List<Simulation> runs, ToDoubleFunction<Simulation> score) {
    return runs.stream().mapToDouble(score).map(z -> z * z).average().orElseThrow();
  }

  @Test
  void burstsGiveTheNegativeBinomialLaw() {
    Simulation run =
        simulate(
            Models.parse("-> geometric(5) P; 2\nP -> ; P"),
            SimulationOptions.defaults(),
            "P",
            "covariance(P, 2*P)");
    assertThat(run.targetReached()).isTrue();
    assertThat(score(of(run, "P"), 10)).isBetween(-4.0, 4.0);
    assertThat(of(run, "P").standardError()).isLessThan(0.1);
    assertThat(score(of(run, "covariance(P, 2*P)"), 120)).isBetween(-4.0, 4.0);
    assertThat(score(cell(run, 0), 1.0 / 36)).isBetween(-4.0, 4.0);
  }

  @Test
  void aSeedFixesThePath() {
    assertThat(simulate(POISSON, SHORT.withSeed(7)).quantities())
        .isEqualTo(simulate(POISSON, SHORT.withSeed(7)).quantities())
        .isNotEqualTo(simulate(POISSON, SHORT.withSeed(8)).quantities());
  }

  @Test
  void aPathThatSwitchesSeldomGivesNoStandardErrorsUntilItIsLongEnough() {
    Network slow = Models.parse("A -> B; A/500\nB -> A; B/500\n-> X; 10 + 10*A\nX -> ; X\nA = 1");
    Simulation brief = simulate(slow, SHORT, "A");
    assertThat(brief.targetReached()).isFalse();
    assertThat(of(brief, "A").standardError()).isInfinite();
    Simulation grown = simulate(slow, SimulationOptions.defaults(), "A");
    assertThat(grown.targetReached()).isTrue();
    assertThat(grown.jumps()).isGreaterThan(1 << 20);
    assertThat(score(of(grown, "A"), 0.5)).isBetween(-4.0, 4.0);
  }

  @Test
  void anAbsorbedPathGivesItsLastStateAndNoErrors() {
    Simulation run = simulate(Models.parse("X -> ; X\nX = 5"), SHORT);
    assertThat(of(run, "X")).isEqualTo(new Estimate(0, Double.POSITIVE_INFINITY));
    assertThat(of(run, "cv(X)").value()).isNaN();
    assertThat(cell(run, 0).value()).isEqualTo(1);
    assertThat(run.notes()).anyMatch(note -> note.contains("ends for good at X = 0"));
  }

  @Test
  void anUnstableChainAndATimeLimitMissTheTarget() {
    assertThat(simulate(Models.parse("-> X; 2 + 2*X\nX -> ; X"), SHORT).targetReached()).isFalse();
    Simulation cut = simulate(POISSON, SHORT.withJumps(1L << 50).withTimeLimit(Duration.ZERO), "X");
    assertThat(cut.targetReached()).isFalse();
    assertThat(of(cut, "X").value()).isBetween(7.0, 13.0);
  }

  @Test
  void aMarginalWithTooManyCellsDoesNotCostTheQuantities() {
    Network large = Models.parse("-> X; 600000\nX -> ; X");
    Simulation run = simulate(large, SHORT.withJumps(1 << 21), "X");
    assertThat(run.marginals()).isEmpty();
    assertThat(run.notes()).anyMatch(note -> note.contains("a marginal is left out"));
    assertThat(of(run, "X").value()).isBetween(4e5, 6e5);
  }

  @Test
  void aConservedTotalNeedsAStart() {
    assertThatThrownBy(() -> simulate(Models.parse("A -> B; A\nB -> A; B"), SHORT))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("initial state");
  }
}
