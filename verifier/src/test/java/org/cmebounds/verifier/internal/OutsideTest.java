package org.cmebounds.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cmebounds.model.Interval;
import org.junit.jupiter.api.Test;

/** What lies outside a truncation is counted wherever it can matter. */
class OutsideTest {
  @Test
  void aBurstFromBelowCanEnterAtEveryState() {
    Model model =
        new Model(Verifier.network(List.of("=> geometric(1) X; 1", "X => ; X")), new HashMap<>());
    List<int[]> states = List.of(new int[] {3}, new int[] {4}, new int[] {5}, new int[] {6});
    Chain chain = new Chain(model, states, point -> point[0] >= 0, Decimals.of(10));
    assertThat(chain.entries.get(0, 4).stream()).containsExactly(3);
    assertThat(chain.entered().get(0, 4).stream()).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aMarginalCellMayHoldAllTheMassOutside() {
    SortedMap<int[], Interval> states = new TreeMap<>(Arrays::compare);
    states.put(new int[] {0, 0}, new Interval(0.25, 0.25));
    states.put(new int[] {1, 0}, new Interval(0.25, 0.25));
    Law law = new Law(states, 0.5, true);
    assertThat(law.marginal(new int[] {0}, true).cell(new int[] {0}))
        .isEqualTo(new Interval(0.25, 0.75));
    assertThat(law.marginal(new int[] {0}, false).cell(new int[] {0}))
        .isEqualTo(new Interval(0.25, 0.25));
  }
}
