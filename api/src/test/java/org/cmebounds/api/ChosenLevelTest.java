package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChosenLevelTest {
  /** Markov's inequality asks for a level of 8e12 here. */
  @Test
  void aLevelBeyondAllCountsIsALimitAndNoBadInput() {
    Options options =
        Models.DEFAULTS
            .withFormulation(Formulation.DIRECT)
            .withWeight("X")
            .withTolerance(1e-12)
            .withMaxStates(2000);
    AverageBounds result =
        Models.CME.average(Models.parse("-> X; 4\nX -> ; X"), List.of("X == 0"), options);
    assertThat(result.targetReached()).isFalse();
    assertThat(result.notes()).anyMatch(note -> note.contains("best bounds so far"));
    Models.assertHolds(result.bounds().get(0).interval(), Math.exp(-4), 1e-15);
  }
}
