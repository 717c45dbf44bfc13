package org.cmebounds.verifier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in format-1 must verify in every release. Never write them anew. */
class FormatTest {
  static List<Path> stored() throws IOException {
    try (Stream<Path> files = Files.list(Fixtures.FOLDER)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("stored")
  void certificatesOfFormatOneStillVerify(Path file) {
    Document document = DocumentReader.read(file);
    assertThat(document.version()).isEqualTo(1);
    assertThatCode(() -> Fixtures.verify(document)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /version | 2 | newer than this program's
          /version | 0 | no certificate
          /format | "a sweep" | no certificate
          /model | null | damaged at /model
          /model/1 | "=> X; k" | k has no value
          /claims/distribution/error | "small" | damaged at /claims/distribution/error
          /claims/distribution/error | "" | damaged at /claims/distribution/error
          /claims/distribution/species/0 | "Y" | no species Y
          /claims/distribution/probabilities/0 | null | damaged at /claims/distribution/probabilities
          /claims/distribution/probabilities/1/state | [0] | a cell is repeated
          /claims/distribution/probabilities/0/state | [0.5] | damaged at
          /claims/distribution/probabilities/0/state | [null] | damaged at
          /witnesses/parts | [] | needs a truncation
          /witnesses/parts/0/digits | 0 | the digits
          /witnesses/parts/0/rest/states/0 | [0, 0] | the wrong length
          /witnesses/parts/0/rest/probabilities/anchor | 99 | the index 99
          /witnesses/parts/0/rest/probabilities/lower | ["0"] | one value for each state
          /witnesses/parts/0/tails/0/drift | null | of one kind
          /witnesses/parts/0/tails/0/drift/floor | "X" | not a number
          /witnesses/parts/0/tails/0/drift/power | 2000000000 | a power must be
          """)
  void damageIsToldFromAFalseClaim(String pointer, String value, String message)
      throws IOException {
    JsonNode tree = Fixtures.tree("poisson");
    Fixtures.set(tree, pointer, Fixtures.JSON.readTree(value));
    assertThatThrownBy(() -> Fixtures.verify(tree))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNewerFormatIsNamedWhateverElseItHolds() {
    assertThatThrownBy(
            () ->
                Fixtures.read(
                    "{\"proofs\": [1], \"version\": 7, \"format\": \"cmebounds certificate\"}"))
        .hasMessageContaining("version 7");
  }

  /** A reader could take a key that the verifier ignores for a claim that it has checked. */
  @Test
  void keysMayNotBeUnknownRepeatedOrMissing() throws IOException {
    JsonNode extra = Fixtures.tree("poisson");
    ((ObjectNode) extra.at("/claims")).put("mean", 7);
    JsonNode missing = Fixtures.tree("poisson");
    Fixtures.remove(missing, "/assumptions/existence");
    String whole = Fixtures.tree("poisson").toString();
    for (String text :
        List.of(
            extra.toString(),
            missing.toString(),
            whole.replace("\"unique\":", "\"unique\":false,\"unique\":"),
            whole + whole,
            whole.substring(0, whole.length() / 2),
            "",
            "null",
            "[]")) {
      assertThatThrownBy(() -> Fixtures.read(text))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("certificate");
    }
  }
}
