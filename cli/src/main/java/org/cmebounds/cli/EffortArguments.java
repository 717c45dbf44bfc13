package org.cmebounds.cli;

import org.cmebounds.api.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how far an analysis goes. */
final class EffortArguments {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      converter = NumberArguments.Real.class,
      description = "The error of a distribution, or the relative width of a bound (default 1e-6).")
  private @Nullable Double tolerance;

  @Option(
      names = "--order",
      paramLabel = "D",
      converter = NumberArguments.Whole.class,
      description = "Fixes the order of the moment relaxation.")
  private @Nullable Integer order;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      converter = NumberArguments.Whole.class,
      description =
          "The largest truncation (default 400000 for each GB of heap, and at least 1000000).")
  private @Nullable Integer maxStates;

  Options apply(Options base) {
    Options options = tolerance == null ? base : base.withTolerance(tolerance);
    options = order == null ? options : options.withOrder(order);
    return maxStates == null ? options : options.withMaxStates(maxStates);
  }
}
