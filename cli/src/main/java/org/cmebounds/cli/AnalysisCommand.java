package org.cmebounds.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.cmebounds.api.Options;
import org.cmebounds.api.Result;
import org.cmebounds.api.SimulationOptions;
import org.cmebounds.model.ModelException;
import org.cmebounds.model.Network;
import org.cmebounds.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The steps of every command on a model: read it, analyse it, print the result, choose the status.
 */
abstract class AnalysisCommand implements Callable<Integer> {
  private static final Set<String> OVERLAID = Set.of("distribution", "moments", "average");

  @Spec private CommandSpec spec;
  @Mixin ModelArguments model;

  @Option(
      names = "--lyapunov",
      paramLabel = "EXPR",
      description = "Checks this polynomial, which may have cases, as the Lyapunov function.")
  private @Nullable String lyapunov;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = NumberArguments.Time.class,
      description = "Seconds, or such as 500ms, 2m or 1h.")
  private @Nullable Duration timeLimit;

  @Mixin private OutputArguments outputs;

  @Option(
      names = "--overlay-simulation",
      description =
          "Draws a simulation's estimates over the bounds of distribution, moments or average.")
  private boolean overlay;

  /** A result, and how to report it. */
  record Answer(Result result, Report report) {
    Answer(Network network, Result result) {
      this(result, Report.of(network, result));
    }
  }

  abstract Answer analyse(Network network, Options options, Messages messages);

  /** Refuses, before the work, an output that this analysis cannot give. */
  void checkOutputs(OutputArguments outputs) throws IOException {}

  /** Writes the files that only this command has. */
  void save(Result result) {}

  @Override
  public final Integer call() throws IOException {
    outputs.check();
    checkOutputs(outputs);
    checkOverlay();
    Network network = model.read();
    Answer answer;
    try (Messages messages = new Messages(spec)) {
      network.notes().forEach(messages::note);
      long start = System.nanoTime();
      answer = analyse(network, options(messages, timeLimit), messages);
      if (outputs.reports()) {
        answer.report().showConvergence(() -> options(messages, timeLeft(start)));
      }
      if (overlay) {
        overlay(answer.report(), messages, timeLeft(start));
      }
    }
    List<String> notes = new ArrayList<>(answer.result().notes());
    notes.removeAll(network.notes());
    try {
      return outputs.write(answer.report(), model.name(), notes);
    } finally {
      save(answer.result());
    }
  }

  private Options options(Messages messages, @Nullable Duration limit) {
    Options options = Options.defaults().withProgress(messages::progress);
    options = lyapunov == null ? options : options.withLyapunovFunction(lyapunov);
    return limit == null ? options : options.withTimeLimit(limit);
  }

  private @Nullable Duration timeLeft(long start) {
    return timeLimit == null
        ? null
        : Collections.max(List.of(Duration.ZERO, timeLimit.minusNanos(System.nanoTime() - start)));
  }

  private void checkOverlay() {
    if (overlay && !OVERLAID.contains(spec.name())) {
      throw new ModelException(
          "--overlay-simulation is for 'distribution', 'moments' and 'average'");
    }
    if (overlay && !outputs.draws()) {
      throw new ModelException("--overlay-simulation draws in a figure; add --report or --plot");
    }
  }

  /** A simulation that fails must not cost the bounds. */
  private static void overlay(Report report, Messages messages, @Nullable Duration limit) {
    SimulationOptions options = SimulationOptions.defaults().withProgress(messages::progress);
    try {
      report.overlaySimulation(limit == null ? options : options.withTimeLimit(limit));
    } catch (ModelException e) {
      messages.note("no simulation is drawn: " + e.getMessage());
    }
  }
}
