package org.cmebounds.analysis.internal.reduction;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cmebounds.verifier.internal.product.CountRate;

/**
 * The weights of one species in a product law, in plain floating point.
 *
 * @param from the least count whose weight is not negligible
 * @param to the greatest
 * @param logSum the logarithm of the sum of the weights, with 1 at the count 0
 */
record RoughCount(int from, int to, double logSum, double mean, double variance) {
  private static final int MAX_COUNT = 1 << 30;
  private static final int MAX_WIDTH = 1 << 21;
  private static final double NEGLIGIBLE = 1e-12;

  /** Returns what Newton's method needs, for which a Poisson law may pass its greatest count. */
  static Optional<RoughCount> moments(CountRate theta, double logPoint) {
    double c = Math.exp(logPoint);
    return theta.isMassAction()
        ? Optional.of(new RoughCount(0, 0, c, c, c))
        : within(theta, logPoint, 0, NEGLIGIBLE);
  }

  /**
   * Returns the counts whose weights are at least a share of the greatest, or nothing if they are
   * too many, as when they do not fall.
   */
  static Optional<RoughCount> window(CountRate theta, double logPoint, double share) {
    // Forty standard deviations below its mean, a Poisson weight is less than any double.
    double c = Math.min(Math.exp(logPoint), (double) theta.max());
    double first = theta.isMassAction() ? Math.max(0, c - 40 * Math.sqrt(c)) : 0;
    return first > MAX_COUNT ? Optional.empty() : within(theta, logPoint, (int) first, share);
  }

  private static Optional<RoughCount> within(
      CountRate theta, double logPoint, int first, double share) {
    DoubleStream.Builder found = DoubleStream.builder().add(0);
    double log = 0;
    double peak = 0;
    for (int count = first; count < theta.max() && log >= peak + Math.log(share); count++) {
      if (count - first >= MAX_WIDTH) {
        return Optional.empty();
      }
      log += logPoint - Math.log(theta.at(count + 1).upper());
      peak = Math.max(peak, log);
      found.add(log);
    }
    double[] logs = found.build().toArray();
    double[] sums = new double[3];
    int from = 0;
    while (from + 1 < logs.length
        && logs[from + 1] < peak + Math.log(share)
        && logs[from + 1] >= logs[from]) {
      from++;
    }
    for (int k = from; k < logs.length; k++) {
      double weight = Math.exp(logs[k] - peak);
      sums[0] += weight;
      sums[1] += weight * (k - from);
      sums[2] += weight * (k - from) * (k - from);
    }
    double mean = sums[1] / sums[0];
    return Optional.of(
        new RoughCount(
            first + from,
            first + logs.length - 1,
            peak + Math.log(sums[0]),
            first + from + mean,
            Math.max(0, sums[2] / sums[0] - mean * mean)));
  }
}
