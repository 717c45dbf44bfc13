package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.DEFAULTS;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.parse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.ModelException;
import org.junit.jupiter.api.Test;

/** Relaxations on cells, on groups of species and with irrational constants. */
class LocalRelaxationTest {
  private static final Options PROVED = DEFAULTS.withCertificate();
  private static final String QUEUE = "-> Q; 1\nQ -> ; 2*(Q > 0)\nQ = 0";
  private static final String HALF_LIFE = "-> X; 3\nX -> ; ln(2)*X\nX = 0";

  private static MomentBounds solve(String model, String quantity, Options options) {
    MomentBounds result = verified(CME.moments(parse(model), List.of(quantity), options));
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    return result;
  }

  private static void assertCloses(String model, String quantity, double truth, double tolerance) {
    Interval bounds =
        solve(model, quantity, PROVED.withTolerance(tolerance)).bounds().get(0).interval();
    assertHolds(bounds, truth, 1e-13);
    assertThat(bounds.width()).isLessThanOrEqualTo(1.01 * tolerance * truth);
  }

  /** Returns the mean of a birth-death chain, by its product formula. */
  private static double mean(IntToDoubleFunction birth, IntToDoubleFunction death) {
    double weight = 1;
    double total = 1;
    double sum = 0;
    for (int x = 1; x < 400; x++) {
      weight *= birth.applyAsDouble(x - 1) / death.applyAsDouble(x);
      total += weight;
      sum += x * weight;
    }
    return sum / total;
  }

  @Test
  void aQueueHasItsGeometricLaw() {
    assertCloses(QUEUE, "variance(Q)", 2, 1e-6);
    assertCloses(QUEUE, "Q >= 3", 0.125, 1e-6);
  }

  @Test
  void theSecondOfTwoQueuesIsGeometricToo() {
    assertCloses("-> A; 1\nA -> B; 3*(A > 0)\nB -> ; 4*(B > 0)\nA = 0; B = 0", "B", 1 / 3.0, 1e-2);
  }

  @Test
  void ratesMayChangeAtAnyThreshold() {
    assertCloses(
        "-> X; piecewise(9, 2*X < 11, 2)\nX -> ; min(X, 4)\nX = 0",
        "X",
        mean(x -> 2 * x < 11 ? 9 : 2, x -> Math.min(x, 4)),
        1e-5);
  }

  @Test
  void conditionsHoldOnALatticeWithGaps() {
    assertCloses("-> 2 X; 3\n2 X -> ; X/2\nX = 0", "X < 3", 4 * Math.exp(-3), 1e-5);
  }

  /** S is Poisson(2), and 1/(S + 1) has the mean (1 − e^−2)/2. */
  @Test
  void aQuantityMayHaveADenominatorOfItsOwn() {
    assertCloses("-> S; 2\nS -> ; S\nS = 0", "1/(S + 1)", (1 - Math.exp(-2)) / 2, 1e-5);
  }

  /**
   * A molecule of I survives for t with the chance exp(−t)·E exp(−∫S). For S with births at rate 2
   * and deaths at rate S, that average is exp(−t − (1 − e^−2t)/2).
   */
  @Test
  void conditionalMomentsCloseANetworkThatIsLinearGivenAScarceSpecies() {
    double step = 1e-4;
    double life =
        IntStream.range(0, 300_000)
            .mapToDouble(k -> (k + 0.5) * step)
            .map(t -> step * Math.exp(-2 * t - (1 - Math.exp(-2 * t)) / 2))
            .sum();
    String model = "-> I; 1e5\nI -> ; I + I*S\n-> S; 2\nS -> ; S\nI = 0; S = 0";
    Interval bounds = solve(model, "I", PROVED.withTolerance(1e-6)).bounds().get(0).interval();
    assertHolds(bounds, 1e5 * life, 1e-8);
    assertThat(bounds.width()).isLessThan(0.05);
  }

  @Test
  void manyDenominatorsAreNeverMultipliedOut() {
    List<Integer> genes = IntStream.range(0, 14).boxed().toList();
    String model =
        genes.stream()
            .map(i -> "-> X#; 200/(20 + X#)\nX# -> ; X#\nX# = 0".replace("#", i.toString()))
            .collect(Collectors.joining("\n"));
    String total = genes.stream().map(i -> "X" + i).collect(Collectors.joining(" + "));
    assertCloses(model, total, 14 * mean(x -> 200.0 / (20 + x), x -> x), 2e-2);
  }

  @Test
  void irrationalConstantsAreEnclosed() {
    assertCloses(HALF_LIFE, "variance(X)", 3 / Math.log(2), 1e-12);
    assertCloses(
        "-> X; 20*sqrt(2)/(sqrt(3) + X)\nX -> ; ln(2)*X*(X + 9)/10\nX = 0",
        "X",
        mean(x -> 20 * Math.sqrt(2) / (Math.sqrt(3) + x), x -> Math.log(2) * x * (x + 9) / 10),
        1e-5);
  }

  @Test
  void aConditionOnTwoSpeciesIsLeftToTheTruncation() {
    assertThatThrownBy(() -> CME.moments(Models.named("toggle"), List.of("P1 > P2"), DEFAULTS))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("P1 > P2", "'average'");
  }

  /** Returns the failed step, after a change to the identity of the first lower bound. */
  private static String failure(Result result, Consumer<ObjectNode> change) throws IOException {
    JsonNode file = new ObjectMapper().readTree(Certificates.text(result));
    change.accept((ObjectNode) file.at("/witnesses/identities/0/lower"));
    Verification outcome = Certificates.verify(file.toString());
    assertThat(outcome).isNotInstanceOf(Verification.Proved.class);
    return outcome.toString();
  }

  private static void add(JsonNode owner, String key, BigInteger amount) {
    BigInteger value = new BigInteger(owner.path(key).asText("0"));
    ((ObjectNode) owner).put(key, value.add(amount).toString());
  }

  @Test
  void anIdentityOnCellsMustCoverThemAndBeOneFunction() throws IOException {
    Result result = solve(QUEUE, "Q", PROVED.withOrder(2));
    assertThat(failure(result, id -> add(id, "constant", new BigInteger(id.get("scale").asText()))))
        .contains("negative coefficient");
    assertThat(failure(result, id -> ((ArrayNode) id.get("modes")).remove(0)))
        .contains("the modes cover the states");
    assertThat(failure(result, id -> ((ArrayNode) id.at("/cuts/0")).remove(0)))
        .contains("least counts");
    assertThat(failure(result, id -> id.set("cuts", id.arrayNode().add(id.arrayNode().add(0)))))
        .contains("not one rational function");
    assertThat(
            failure(
                result,
                id -> {
                  id.set("cuts", id.arrayNode().add(id.arrayNode().add(0).add(1)));
                  add(id.at("/modes/0/function"), "1", BigInteger.ONE.shiftLeft(4000));
                  ((ArrayNode) id.get("modes")).forEach(m -> ((ObjectNode) m).putArray("squares"));
                }))
        .contains("differ in their function");
  }

  @Test
  void squaresMustHaveTheirOwnPositiveDenominator() throws IOException {
    Result result = solve("-> S; 2\nS -> ; S\nS = 0", "1/(S + 1)", PROVED.withOrder(3));
    assertThat(
            failure(result, id -> ((ObjectNode) id.at("/modes/0/squares/0")).put("over", "S - 1")))
        .contains("not shown to be positive");
    assertThat(
            failure(result, id -> ((ObjectNode) id.at("/modes/0/squares/0")).put("over", "S + 2")))
        .contains("over one denominator");
    assertThat(
            failure(
                result,
                id ->
                    ((ObjectNode) id.at("/modes/0/squares/0"))
                        .putArray("multipliers")
                        .add("S - 1")))
        .contains("S - 1 >= 0");
  }

  @Test
  void theRoundingOfConstantsMustBePaidFor() throws IOException {
    Result result = solve(HALF_LIFE, "X", PROVED.withOrder(1));
    assertThat(failure(result, id -> ((ObjectNode) id.at("/modes/0")).remove("reserve")))
        .contains("rounding of the constants");
  }
}
