package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Serves every {@code ./cmebounds} that a shell calls in one folder from one JVM, which works in
 * that folder. A script there sends the arguments through a named pipe, and prints the reply.
 */
final class SharedJvm implements AutoCloseable {
  private static final String SCRIPT =
      """
      #!/bin/sh
      printf '%s\\0' "$@" >../request
      read -r status <../reply
      cat ../out
      cat ../err >&2
      exit "$status"
      """;

  private final Path parent;
  private final Path folder;
  private final Process jvm;

  SharedJvm(Path parent) throws IOException, InterruptedException {
    this.parent = parent;
    this.folder = Files.createDirectory(parent.resolve("work"));
    Files.writeString(parent.resolve("cmebounds"), SCRIPT);
    assertThat(shell("mkfifo ../request ../reply && chmod +x ../cmebounds").status()).isZero();
    this.jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                SharedJvm.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(parent.resolve("jvm.log").toFile())
            .start();
  }

  /** Leaves nothing in the folder but the script and a copy of the examples. */
  void reset(Path examples) throws IOException, InterruptedException {
    Run run =
        shell("find . -mindepth 1 -delete && cp -R ../cmebounds \"$1\" .", examples.toString());
    assertThat(run.status()).as(run.err()).isZero();
  }

  Run shell(String script, String... arguments) throws IOException, InterruptedException {
    Path out = parent.resolve("shell.out");
    Path err = parent.resolve("shell.err");
    List<String> command =
        new ArrayList<>(List.of("bash", "-eo", "pipefail", "-c", script, "bash"));
    command.addAll(List.of(arguments));
    Process shell =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    return new Forked(shell, out, err).await();
  }

  @Override
  public void close() {
    jvm.destroyForcibly();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It only ends this JVM if the test is killed.
  public static void main(String[] unused) throws IOException {
    ProcessHandle.current().parent().ifPresent(test -> test.onExit().thenRun(() -> System.exit(1)));
    while (true) {
      String request = Files.readString(Path.of("../request"));
      Run run = Run.of(request.substring(0, request.length() - 1).split("\0", -1));
      Files.writeString(Path.of("../out"), run.out());
      Files.writeString(Path.of("../err"), run.err());
      Files.writeString(Path.of("../reply"), run.status() + "\n");
    }
  }
}
