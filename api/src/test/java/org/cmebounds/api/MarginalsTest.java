package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.cmebounds.model.Network;
import org.junit.jupiter.api.Test;

class MarginalsTest {
  private static final Network CHAIN = Models.parse("-> A; 6\nA -> B; 2*A\nB -> ; B/2");
  private static final List<List<String>> BOTH = List.of(List.of("A"), List.of("B"));

  @Test
  void eachMarginalHoldsItsPoissonLaw() {
    List<DistributionBounds> laws = Models.CME.marginals(CHAIN, BOTH, Models.DEFAULTS);
    assertThat(laws).extracting(DistributionBounds::species).isEqualTo(BOTH);
    for (int k = 0; k < 2; k++) {
      assertThat(laws.get(k).error()).isLessThanOrEqualTo(1e-6);
      for (int count = 0; count < 60; count++) {
        Models.assertHolds(
            laws.get(k).probability(List.of(count)), Models.poisson(k == 0 ? 3 : 12, count), 1e-12);
      }
    }
  }

  @Test
  void aLimitBeforeTheFirstSolveLeavesTrivialBoundsForEach() {
    assertThat(Models.CME.marginals(CHAIN, BOTH, Models.DEFAULTS.withTimeLimit(Duration.ZERO)))
        .hasSize(2)
        .allMatch(law -> law.error() == 1 && !law.targetReached());
  }
}
