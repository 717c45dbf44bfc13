package org.cmebounds.testkit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;

/** The random choices that all families share. */
final class RandomChoices {
  private final Random random;
  private final boolean stiff;

  RandomChoices(Random random) {
    this(random, random.nextBoolean());
  }

  private RandomChoices(Random random, boolean stiff) {
    this.random = random;
    this.stiff = stiff;
  }

  /** Returns the choices of a network that is not stiff. */
  RandomChoices mild() {
    return new RandomChoices(random, false);
  }

  /** Returns a whole number from one end to the other, both included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a decimal of three digits that is a tenth of the limit or more, up to the limit. */
  BigDecimal upTo(double limit) {
    return BigDecimal.valueOf(limit * between(100, 999) / 1000)
        .round(new MathContext(3, RoundingMode.DOWN))
        .stripTrailingZeros();
  }

  /** Returns a rate constant: from 1e-6 to 1e6 in a stiff network, and from 0.1 to 10 otherwise. */
  BigDecimal rate() {
    return upTo(1).scaleByPowerOfTen(stiff ? between(-5, 6) : between(0, 1));
  }

  /** Returns 1, or at times in a stiff network a power of ten down to 1e-12. */
  BigDecimal weakening() {
    return BigDecimal.ONE.scaleByPowerOfTen(stiff && oneIn(2) ? -between(1, 12) : 0);
  }
}
