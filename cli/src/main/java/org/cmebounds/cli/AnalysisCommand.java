package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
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

  @Option(names = "--json", description = "Prints one JSON object in place of the text.")
  private boolean json;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also writes the results as a table.")
  private @Nullable Path csv;

  abstract View analyse(Network network, Options options);

  final ModelArguments model() {
    return model;
  }

  @Override
  public final Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (csv != null) {
      OutputFile.check(csv, model.file());
    }
    Network network = model.read();
    network.notes().forEach(note -> err.println("note: " + note));
    View view;
    try (StatusLine status = new StatusLine(err)) {
      Options options = Options.defaults().withProgress(status::show);
      options = lyapunov == null ? options : options.withLyapunovFunction(lyapunov);
      view = analyse(network, timeLimit == null ? options : options.withTimeLimit(timeLimit));
    }
    if (json) {
      Json.write(out, view);
    } else {
      view.text(out);
    }
    out.flush();
    view.result().notes().stream()
        .filter(note -> !network.notes().contains(note))
        .forEach(note -> err.println("note: " + note));
    if (csv != null) {
      OutputFile.write(csv, writer -> Csv.write(writer, view.table()));
    }
    return view.result().targetReached() ? Main.ANSWERED : Main.TARGET_MISSED;
  }
}
