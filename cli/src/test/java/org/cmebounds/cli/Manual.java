package org.cmebounds.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The code blocks of README.md and of the pages under docs/. */
final class Manual {
  static final Path ROOT = Path.of(System.getProperty("cmebounds.root"));

  private static final Pattern BLOCK =
      Pattern.compile("(?m)^(\\S.*)?\\s*^ *```(\\w+)\\R((?s:.*?))^ *```$");

  /**
   * One block.
   *
   * @param above the last line of text before it
   */
  record Block(String above, String language, String code) {}

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  static List<Block> blocks(String page, String language) {
    return BLOCK
        .matcher(page)
        .results()
        .map(
            match ->
                new Block(Objects.toString(match.group(1), ""), match.group(2), match.group(3)))
        .filter(block -> block.language().equals(language))
        .toList();
  }
}
