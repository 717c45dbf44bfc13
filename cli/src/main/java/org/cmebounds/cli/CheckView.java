package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmebounds.api.StabilityReport;
import org.cmebounds.model.Network;

record CheckView(Network network, StabilityReport result) implements View {
  @Override
  public void text(PrintWriter out) {
    sections()
        .forEach(
            (title, lines) -> {
              out.println(title);
              (lines.isEmpty() ? List.of("none") : lines).forEach(line -> out.println("  " + line));
            });
  }

  private Map<String, List<String>> sections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    sections.put("Species", List.of(String.join(", ", network.species())));
    sections.put(
        "Initial state",
        List.of(
            network
                .initialState()
                .map(
                    counts ->
                        IntStream.range(0, counts.size())
                            .mapToObj(i -> network.species().get(i) + " = " + counts.get(i))
                            .collect(Collectors.joining(", ")))
                .orElse("none: every state is covered")));
    sections.put("Reactions, as net changes", network.reactions());
    sections.put("Conservation laws", network.conservationLaws());
    sections.put(
        "Stability",
        result
            .proof()
            .map(
                proof ->
                    List.of(
                        "Proved: " + proof + ".",
                        "The chain does not explode, and each closed class has a stationary"
                            + " distribution.",
                        moments()))
            .orElse(
                List.of(
                    "Not proved. Bounds will be conditional, unless the chain turns out to be"
                        + " finite.")));
    return sections;
  }

  private String moments() {
    if (result.finiteMoments() == Integer.MAX_VALUE) {
      return "All moments are finite.";
    }
    return result.finiteMoments() == 0
        ? "No moment is proved finite."
        : "Moments are proved finite up to order " + result.finiteMoments() + ".";
  }

  @Override
  public void json(Json json) throws IOException {
    json.put("species", network.species());
    json.put("initialState", network.initialState().orElse(null));
    json.put("reactions", network.reactions());
    json.put("conservationLaws", network.conservationLaws());
    json.put("proof", result.proof().orElse(null));
    json.put(
        "finiteMoments",
        result.finiteMoments() == Integer.MAX_VALUE ? null : result.finiteMoments());
  }

  @Override
  public Stream<List<Object>> table() {
    return Stream.concat(
        Stream.of(List.of("section", "text")),
        sections().entrySet().stream()
            .flatMap(
                section ->
                    section.getValue().stream().map(line -> List.of(section.getKey(), line))));
  }

  @Override
  public String statement() {
    return isCertified()
        ? "Certified: the chain is proved stable, in exact arithmetic and with nothing assumed."
        : "Not proved: no proof of stability was found for this model.";
  }

  @Override
  public boolean isCertified() {
    return result.proof().isPresent();
  }

  @Override
  public void tables(Page page) {
    sections()
        .forEach(
            (title, lines) ->
                page.subheading(title).list(lines.isEmpty() ? List.of("none") : lines));
  }
}
