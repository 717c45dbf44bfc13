package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cmebounds.cli.Reproduction.Row;

record PaperView(List<Reproduction> made) implements Presentation {
  private static final String SOURCE =
      "The published numbers are from Kuntz, Thomas, Stan and Barahona, \"Rigorous bounds on the"
          + " stationary distributions of the chemical master equation via mathematical"
          + " programming\", arXiv:1702.05468.";
  private static final List<String> METHOD =
      List.of(
          "The models are the paper's, and so are the orders and truncations wherever it names"
              + " them. The bounds come from this program's default methods, which add valid"
              + " constraints to the paper's programs and also bound the tail by a drift, so they"
              + " may be tighter.",
          "Published times are those of the solvers alone, SDPA-GMP and CPLEX, on a 3.5 GHz"
              + " desktop. The times here are wall-clock times of this run, and include the"
              + " stability proof, the setting up and the proof of each bound. The first figure"
              + " also pays for starting the program.");
  private static final List<String> OTHER_MISPRINTS =
      List.of(
          "For birth-death chains, the set of states whose equations are imposed is said to reach"
              + " the last state of the truncation. It ends one state earlier, as the general"
              + " definition has it.",
          "In the appendix on the Foster-Lyapunov criterion, the bound printed as K₁/K−2 is"
              + " K₁/K₂.");

  boolean targetReached() {
    return made.stream().allMatch(Reproduction::targetReached);
  }

  private List<String> assumptions() {
    return made.stream().flatMap(one -> one.assumptions().stream()).distinct().toList();
  }

  @Override
  public List<String> notes() {
    return made.stream()
        .flatMap(one -> one.notes().stream().map(note -> "figure " + one.number() + ": " + note))
        .toList();
  }

  @Override
  public boolean isCertified() {
    return assumptions().isEmpty();
  }

  @Override
  public String statement() {
    return View.statement(
        "the bounds computed here hold for every stationary distribution of their models",
        assumptions());
  }

  private static String heading(Reproduction one) {
    return "Figure " + one.number() + ": " + one.figure().title();
  }

  private static TextTable rows(Reproduction one) {
    TextTable table = new TextTable().add(List.of("", "published", "here"));
    for (Row row : one.rows()) {
      table.add(
          List.of(
              row.of(),
              row.published() == null ? "-" : Outward.text(row.published()),
              Outward.text(row.here())));
    }
    return table;
  }

  @Override
  public void text(PrintWriter out) {
    for (Reproduction one : made) {
      out.println(heading(one));
      rows(one).print(out);
      one.misprints().forEach(misprint -> out.println("Misprint: " + misprint));
      out.println();
    }
    out.println(SOURCE);
    out.println(statement());
  }

  @Override
  public void printJson(PrintWriter out) throws IOException {
    Json.object(
        out,
        json -> {
          json.putStanding(isCertified(), assumptions(), targetReached(), notes());
          json.objects("figures", made, one -> json(json, one));
        });
  }

  private static void json(Json json, Reproduction one) throws IOException {
    json.put("figure", one.number());
    json.put("title", one.figure().title());
    json.objects(
        "rows",
        one.rows(),
        row -> {
          json.put("of", row.of());
          json.put("published", row.published());
          json.put("here", row.here());
        });
    json.put("misprints", one.misprints());
  }

  @Override
  public Stream<List<Object>> table() {
    return Stream.concat(
        Stream.of(List.of("figure", "of", "published", "here")),
        made.stream()
            .flatMap(
                one ->
                    one.rows().stream()
                        .map(
                            row ->
                                List.of(
                                    one.number(),
                                    row.of(),
                                    Objects.<Object>requireNonNullElse(row.published(), ""),
                                    row.here()))));
  }

  @Override
  public List<Figure> figures() {
    return made.stream().map(Reproduction::figure).toList();
  }

  @Override
  public void layOut(Page page, List<Figure> figures) {
    page.paragraph(SOURCE);
    METHOD.forEach(page::paragraph);
    for (Reproduction one : made) {
      page.heading(heading(one)).figure(one.figure()).table(rows(one));
      one.misprints().forEach(misprint -> page.statement("Misprint: " + misprint, false));
      one.models().forEach(page::listing);
    }
    page.heading("Misprints outside the figures").list(OTHER_MISPRINTS);
  }
}
