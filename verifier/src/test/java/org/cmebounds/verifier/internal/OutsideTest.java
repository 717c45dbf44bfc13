package org.cmebounds.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cmebounds.model.Interval;
import org.cmebounds.model.internal.Deadline;
import org.cmebounds.model.internal.witness.Sides;
import org.cmebounds.verifier.internal.file.Claims;
import org.cmebounds.verifier.internal.file.Document;
import org.cmebounds.verifier.internal.format1.DecimalPart;
import org.cmebounds.verifier.internal.symbolic.Model;
import org.cmebounds.verifier.internal.symbolic.TailWitness;
import org.junit.jupiter.api.Test;

/** What lies outside a truncation is counted wherever it can matter. */
class OutsideTest {
  /**
   * The mean is 1. With H = 1.001·X everywhere, −X − QH is −1.001 at X = 0, however far a burst
   * goes.
   */
  @Test
  void aBurstThatLeavesGoesOnToItsMeanSize() {
    BigDecimal slope = new BigDecimal("1.001");
    DecimalPart.Dual dual =
        new DecimalPart.Dual(
            OptionalInt.of(0),
            slope,
            "1.001",
            "0.993",
            BigDecimal.ZERO,
            IntStream.range(0, 8).mapToObj(x -> slope.multiply(BigDecimal.valueOf(x))).toList());
    DecimalPart.Witnesses rest =
        new DecimalPart.Witnesses(
            IntStream.range(0, 8).mapToObj(x -> new int[] {x}).toList(),
            Optional.empty(),
            Optional.empty(),
            List.of(new Sides<>(Optional.empty(), Optional.of(dual))));
    TailWitness tail =
        new TailWitness(Optional.of(new TailWitness.Drift("X", 1, "7")), Optional.empty());
    Proof proof =
        new Proof(
            Model.of(Verifier.network(List.of("=> geometric(1) X; 1", "X => ; X")), Deadline.NEVER),
            new Document.Witnesses<>(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                List.of(
                    new DecimalPart(
                        "X", "8", 30, List.of(tail), List.of(), List.of(), Optional.of(rest)))));
    Interval mean =
        proof.bound(
            new Claims.Bound("X", Optional.empty(), Optional.empty(), List.of(), List.of(0)));
    assertThat(mean.upper()).isCloseTo(1.001, within(1e-15));
  }
}
