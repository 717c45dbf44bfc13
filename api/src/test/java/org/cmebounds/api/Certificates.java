package org.cmebounds.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Takes certificates through their files, as a referee would. */
final class Certificates {
  private Certificates() {}

  static String text(Result result) {
    StringWriter out = new StringWriter();
    try {
      result.certificate().orElseThrow().write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  static Verification verify(String text) {
    try {
      Path file = Files.createTempFile("certificate", ".json");
      try {
        return Certificate.read(Files.writeString(file, text)).verify();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that a file fails once it is changed, and returns the step that fails. */
  static String refused(Result result, Consumer<ObjectNode> change) {
    try {
      ObjectNode file = (ObjectNode) new ObjectMapper().readTree(text(result));
      change.accept(file);
      Verification outcome = verify(file.toString());
      assertThat(outcome).isInstanceOf(Verification.Failed.class);
      return ((Verification.Failed) outcome).step();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Asserts that no witness failed, and that the file proves the result on the same assumptions.
   */
  static <R extends Result> R verified(R result) {
    assertThat(result.notes()).noneMatch(note -> note.contains("a witness failed"));
    assertThat(verify(text(result)))
        .isInstanceOfSatisfying(
            Verification.Proved.class,
            proved -> assertThat(proved.assumptions()).isEqualTo(result.assumptions()));
    return result;
  }
}
