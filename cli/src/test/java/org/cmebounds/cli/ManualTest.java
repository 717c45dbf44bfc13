package org.cmebounds.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmebounds.cli.Manual.Block;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual's commands run, and its snippets are code that tests run. docs/testing.md has the
 * rules.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the manual's commands are for a Unix shell")
class ManualTest {
  private static final Pattern NOT_RUN = Pattern.compile("<!-- not run: \\S.* -->");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?[A-Z]");
  private static final Pattern CALL = Pattern.compile("^[^#]*(?<![\\w./])\\./cmebounds\\s");

  private static SharedJvm jvm;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    jvm = new SharedJvm(folder);
  }

  @AfterAll
  static void stop() {
    jvm.close();
  }

  static Stream<Path> pages() throws IOException {
    return Manual.pages().stream().map(Manual.ROOT::relativize);
  }

  private static List<String> commands(String page) {
    return Manual.blocks(page, "sh").stream()
        .filter(block -> !NOT_RUN.matcher(block.above()).matches())
        .filter(block -> !VARIABLE.matcher(block.code()).find())
        .flatMap(block -> block.code().replace("\\\n", "").lines())
        .filter(CALL.asPredicate())
        .toList();
  }

  private static void run(String page) throws Exception {
    jvm.reset(Manual.ROOT.resolve("examples"));
    for (String command : commands(page)) {
      Run run = jvm.shell(command);
      assumeFalse(run.err().contains("cannot run here"), run.err());
      assertThat(run.status())
          .as("%s%n%s", command, run.err())
          .isEqualTo(command.matches(".*#.*\\bstatus 3\\b.*") ? Main.TARGET_MISSED : Main.ANSWERED);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsRun(Path page) throws Exception {
    run(Files.readString(Manual.ROOT.resolve(page)));
  }

  @Test
  void commandsAreFoundAndAFalseOneFails() throws Exception {
    assertThat(commands(Files.readString(Manual.ROOT.resolve("README.md")))).isNotEmpty();
    String page =
        """
        <!-- not run: it takes an hour -->
        ```sh
        ./cmebounds hour
        ```
        ```sh
        ./cmebounds check "$MODEL"
        ```
        Text.

        ```sh
        mvn verify # then ./cmebounds runs
        ./cmebounds check \\
          examples/toggle.ant | grep P1 > 'two words'
        ./cmebounds check 'two words'
        ```
        """;
    assertThat(commands(page)).hasSize(2);
    assertThatThrownBy(() -> run(page)).hasMessageContaining("error: two words");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsSnippetsAreInTests(Path page) throws IOException {
    String text = Files.readString(Manual.ROOT.resolve(page));
    List<Block> blocks = new ArrayList<>(Manual.blocks(text, "java"));
    blocks.addAll(Manual.blocks(text, "xml"));
    List<String> tests = blocks.isEmpty() ? List.of() : testSources();
    for (Block block : blocks) {
      // A whole file, under its name, is compiled by a test that reads it from the page.
      String wanted =
          block.above().matches("`\\S+/\\w+\\.java`")
              ? '"' + page.getFileName().toString() + '"'
              : bare(block.code());
      assertThat(tests.stream().anyMatch(source -> source.contains(wanted)))
          .as("a test holds this code of %s:%n%s", page, block.code())
          .isTrue();
    }
  }

  private static List<String> testSources() throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> files =
        Files.find(
            Manual.ROOT,
            Integer.MAX_VALUE,
            (file, attributes) ->
                Manual.ROOT
                    .relativize(file)
                    .toString()
                    .matches("[^/]+/src/test/.*\\.(java|xml)"))) {
      for (Path file : files.toList()) {
        sources.add(bare(Files.readString(file)));
      }
    }
    return sources;
  }

  private static String bare(String code) {
    return code.replaceAll("(?m)^import .*;$|\\s", "");
  }
}
