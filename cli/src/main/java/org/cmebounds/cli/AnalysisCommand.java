package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.cmebounds.api.Options;
import org.cmebounds.model.Network;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The steps of every command on a model: read it, analyse it, print the result, choose the status.
 */
abstract class AnalysisCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ModelArguments model;

  @Option(
      names = "--lyapunov",
      paramLabel = "EXPR",
      description = "Checks this polynomial as the Lyapunov function.")
  private @Nullable String lyapunov;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Numbers.Time.class,
      description = "Seconds, or such as 500ms, 2m or 1h.")
  private @Nullable Duration timeLimit;

  @Mixin private Outputs outputs;

  abstract View analyse(Network network, Options options);

  /** Refuses, before the work, an output that this analysis cannot give. */
  void checkOutputs(Outputs outputs) {}

  final ModelArguments model() {
    return model;
  }

  @Override
  public final Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    outputs.check();
    checkOutputs(outputs);
    Network network = model.read();
    network.notes().forEach(note -> err.println("note: " + note));
    View view;
    try (StatusLine status = new StatusLine(err)) {
      Options options = Options.defaults().withProgress(status::show);
      options = lyapunov == null ? options : options.withLyapunovFunction(lyapunov);
      view = analyse(network, timeLimit == null ? options : options.withTimeLimit(timeLimit));
    }
    try {
      outputs.write(view, String.valueOf(model.file().getFileName()), network);
    } finally {
      view.result().notes().stream()
          .filter(note -> !network.notes().contains(note))
          .forEach(note -> err.println("note: " + note));
    }
    return view.result().targetReached() ? Main.ANSWERED : Main.TARGET_MISSED;
  }
}
