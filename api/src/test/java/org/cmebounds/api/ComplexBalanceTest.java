package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cmebounds.api.Certificates.refused;
import static org.cmebounds.api.Certificates.verified;
import static org.cmebounds.api.Models.CME;
import static org.cmebounds.api.Models.DEFAULTS;
import static org.cmebounds.api.Models.assertHolds;
import static org.cmebounds.api.Models.assertOverlap;
import static org.cmebounds.api.Models.parse;
import static org.cmebounds.api.Models.poisson;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Product laws. */
class ComplexBalanceTest {
  private static final Options PROVING = DEFAULTS.withCertificate();
  private static final String TWO_POISSON = "=> X; 5000\nX => Y; X\nY => ; Y\n";

  /**
   * With these a truncation is large, so that a small network beside them has its product summed.
   */
  private static final String BALLAST = "\n=> U; 300\nU => V; U\nV => ; V\nU = 0; V = 0";

  private static boolean isProduct(Result result) {
    return result.notes().stream().anyMatch(note -> note.contains("its law is a product"));
  }

  private static <R extends Result> R summed(R result) {
    assertThat(isProduct(result)).isTrue();
    assertThat(result.guarantee()).isEqualTo(Guarantee.CERTIFIED);
    assertThat(result.targetReached()).isTrue();
    return verified(result);
  }

  private static void assertAverages(String model, Map<String, Double> expected, double accuracy) {
    List<String> quantities = expected.keySet().stream().sorted().toList();
    AverageBounds result = summed(CME.average(parse(model), quantities, PROVING));
    for (int k = 0; k < quantities.size(); k++) {
      assertHolds(result.bounds().get(k).interval(), expected.get(quantities.get(k)), accuracy);
    }
  }

  @Test
  void twoLargePoissonCounts() {
    assertAverages(
        TWO_POISSON,
        Map.of(
            "Y", 5000.0,
            "variance(X + Y)", 10000.0,
            "covariance(X, Y)", 0.0,
            "skewness(Y)", 1 / Math.sqrt(5000),
            "1/(1 + Y)", 1 / 5000.0),
        1e-14);
    DistributionBounds law = summed(CME.marginal(parse(TWO_POISSON), List.of("Y"), PROVING));
    assertThat(law.unique()).contains(true);
    assertHolds(law.probability(List.of(5100)), poisson(5000, 5100), 1e-10);
    assertHolds(law.probability(List.of(4400)), poisson(5000, 4400), 1e-10);
  }

  @Test
  void aRareEventKeepsItsRelativeAccuracy() {
    assertAverages(TWO_POISSON, Map.of("Y == 6000", poisson(5000, 6000)), 1e-10);
  }

  @Test
  void anObservableOfTwoSpecies() {
    Network network = parse("=> X; 200\nX => Y; X\nY => ; Y\ntotal := X + Y");
    DistributionBounds law = summed(CME.marginal(network, List.of("total"), PROVING));
    assertHolds(law.probability(List.of(390)), poisson(400, 390), 1e-12);
  }

  @Test
  void aClosedCycleIsMultinomial() {
    String cycle = "A => B; A\nB => C; 2*B\nC => A; 2*C\nA = 20000; B = 0; C = 0";
    assertAverages(
        cycle, Map.of("A", 10000.0, "variance(B)", 3750.0, "covariance(A, B)", -2500.0), 0);
  }

  @Test
  void theClosedSystemOfHoltorfAndBarton() {
    assertAverages(
        """
        A => B + C; A
        B + C => A; B*C
        B => 2 D; B
        2 D => B; D*(D - 1)
        C => E; C
        E => C; E
        E + F => G; 10000*E*F
        G => E + F; 10000*G
        A => H; A
        H => A; H
        H => I; H
        I => J; 100000*I
        J => I; 100000*J
        J => A; J
        A = 53; B = 0; C = 0; D = 0; E = 0; F = 53; G = 0; H = 0; I = 0; J = 0
        """,
        Map.of("A", 12.48460653),
        1e-9);
  }

  @Test
  void anOpenNetworkOfQueues() {
    // The loads are 5/7 and 2/9 at the first two, and an M/M/2 queue at the load 1/2 has the mean
    // 4/3.
    assertAverages(
        """
        => Q1; 8
        Q1 => Q2; 2.8*(Q1 > 0)
        Q1 => Q3; 11.2*(Q1 > 0)
        Q2 => Q1; 9*(Q2 > 0)
        Q3 => Q4; 8*min(Q3, 2)
        Q4 => ; 8.5*(Q4 > 0)
        """,
        Map.of("Q1", 2.5, "Q2", 2 / 7.0, "Q3", 4 / 3.0, "variance(Q4)", 16 * 17.0),
        1e-14);
  }

  @Test
  void aClosedNetworkOfEqualQueuesIsUniform() {
    String ring = "A => B; (A > 0)\nB => C; (B > 0)\nC => A; (C > 0)\nA = 300; B = 0; C = 0";
    assertAverages(ring, Map.of("A", 100.0, "A == 0", 2 / 302.0), 1e-14);
  }

  @Test
  void anIrrationalPointIsEnclosed() {
    // The states (A, B) = (3, 0) and (0, 2) are left at the rates 6 and 2·2.
    String model = "3 A => 2 B; A*(A - 1)*(A - 2)\n2 B => 3 A; 2*B*(B - 1)\nA = 3; B = 0" + BALLAST;
    assertAverages(model, Map.of("A", 1.2, "variance(V)", 300.0), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Almost balanced.
        "=> A; 1\nA => ; A\n=> 2 A; 1\n2 A => ; 1.000000001*A*(A - 1)\nA = 0",
        // Balanced, but the start cannot reach all states with its totals.
        "A + B => 2 B; A*B\n2 B => A + B; B*(B - 1)\nA = 3; B = 1",
        "=> 2 A; 1\n2 A => ; A*(A - 1)\nA = 1",
        // Not mass action.
        "A + B => C; A*B*(1 + B)\nC => A + B; C\nA = 3; B = 3; C = 0",
        // A queue with more arrivals than it can serve.
        "=> A; 2\nA => ; 2*(A > 0)\nA = 0"
      })
  void aNearMissIsNoProduct(String model) {
    assertThat(byProduct(model, List.of("variance(A)"))).isEmpty();
  }

  /** Returns the bounds beside the ballast, or nothing as soon as another method is begun. */
  private static Optional<AverageBounds> byProduct(String model, List<String> quantities) {
    Options productOnly =
        DEFAULTS.withProgress(
            step -> {
              if (!step.contains("product law")) {
                throw new CancellationException();
              }
            });
    List<String> all = Stream.concat(quantities.stream(), Stream.of("variance(V)")).toList();
    try {
      return Optional.of(CME.average(parse(model + BALLAST), all, productOnly));
    } catch (CancellationException otherMethod) {
      return Optional.empty();
    }
  }

  @Test
  void aMethodThatIsAskedForIsUsed() {
    AverageBounds result =
        CME.average(
            parse(TWO_POISSON),
            List.of("variance(Y)"),
            DEFAULTS.withMethod(AverageMethod.RELAXATION));
    assertThat(isProduct(result)).isFalse();
    assertHolds(result.bounds().get(0).interval(), 5000, 0);
  }

  private static ObjectNode factor(ObjectNode file) {
    return file.withObject("/witnesses/product/factors/0");
  }

  @Test
  void aTamperedWitnessIsRefused() {
    AverageBounds result = summed(CME.average(parse(TWO_POISSON), List.of("variance(Y)"), PROVING));
    assertThat(refused(result, file -> factor(file).put("point", "5000.000000001")))
        .contains("balance");
    assertThat(refused(result, file -> file.withObject("/witnesses/product").put("root", 2)))
        .contains("balance");
    assertThat(refused(result, file -> factor(file).put("kinetics", "X^2")))
        .contains("no multiple");
    assertThat(refused(result, file -> factor(file).put("kinetics", "X + 1")))
        .contains("zero at 0");
    assertThat(refused(result, file -> factor(file).put("to", 4900))).contains("fall above");
    assertThat(refused(result, file -> factor(file).put("from", 5100))).contains("fall below");
    assertThat(
            refused(
                result, file -> file.withObject("/witnesses/product/factors/1").put("to", 5100)))
        .contains("the witnesses give only");
  }

  @Test
  void aSumOverSeveralClassesIsRefused() {
    AverageBounds result = summed(CME.average(parse(TWO_POISSON), List.of("variance(Y)"), PROVING));
    Consumer<ObjectNode> inPairs =
        file ->
            file.putArray("model")
                .add("=> 2 X; 25000000")
                .add("2 X => ; X*(X - 1)")
                .add("X => Y; X")
                .add("Y => X; Y");
    assertThat(refused(result, inPairs)).contains("one closed class");
  }

  /** Reversible reactions that keep the number of atoms, balanced at a random point. */
  @Test
  void randomClosedNetworksAgreeWithTheirFiniteChains() {
    Random random = new Random(1);
    int products = 0;
    for (int trial = 0; trial < Integer.getInteger("campaign.tries", 40); trial++) {
      String model = randomClosedNetwork(random);
      List<String> species = parse(model).species();
      List<String> asked =
          List.of("variance(" + String.join(" + 2*", species) + ")", species.get(0) + " > 1");
      Optional<AverageBounds> sum = byProduct(model, asked);
      if (sum.isPresent()) {
        products++;
        AverageBounds chain =
            CME.average(
                parse(model),
                asked,
                DEFAULTS.withWeight(String.join(" + ", species)).withLevel("100"));
        for (int k = 0; k < asked.size(); k++) {
          Interval exact = chain.bounds().get(k).interval();
          assertThat(exact.width()).as(model).isLessThan(1e-6);
          assertOverlap(sum.get().bounds().get(k).interval(), exact);
        }
      }
    }
    assertThat(products).isGreaterThan(10);
  }

  private static String randomClosedNetwork(Random random) {
    int[] atoms = random.ints(4, 1, 3).toArray();
    int[] point = random.ints(4, 1, 6).toArray();
    List<String> lines = new ArrayList<>();
    Set<Integer> used = new TreeSet<>();
    for (int pairs = 1 + random.nextInt(3); lines.size() < 2 * pairs; ) {
      int[] left = random.ints(1 + random.nextInt(2), 0, 4).sorted().toArray();
      int[] right = random.ints(1 + random.nextInt(2), 0, 4).sorted().toArray();
      if (!Arrays.equals(left, right)
          && IntStream.of(left).map(i -> atoms[i]).sum()
              == IntStream.of(right).map(i -> atoms[i]).sum()) {
        lines.add(reaction(left, right, point));
        lines.add(reaction(right, left, point));
        IntStream.concat(IntStream.of(left), IntStream.of(right)).forEach(used::add);
      }
    }
    used.forEach(i -> lines.add("S" + i + " = " + random.nextInt(4)));
    return String.join("\n", lines);
  }

  private static String reaction(int[] from, int[] to, int[] point) {
    Function<int[], String> side =
        complex -> IntStream.of(complex).mapToObj(i -> "S" + i).collect(Collectors.joining(" + "));
    return side.apply(from)
        + " => "
        + side.apply(to)
        + "; "
        + IntStream.range(0, from.length)
            .mapToObj(
                k ->
                    "(S"
                        + from[k]
                        + " - "
                        + (k > 0 && from[k] == from[0] ? 1 : 0)
                        + ")/"
                        + point[from[k]])
            .collect(Collectors.joining("*"));
  }
}
