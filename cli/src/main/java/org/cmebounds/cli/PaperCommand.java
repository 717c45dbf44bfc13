package org.cmebounds.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cmebounds.model.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "paper",
    description = "Reproduces the figures of arXiv:1702.05468, beside its errors and times.")
final class PaperCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--figures",
      paramLabel = "N",
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      description = "The figures, from 1 to 8 (default all).")
  private List<Integer> numbers = new ArrayList<>();

  @Mixin private Outputs outputs;

  @Override
  public Integer call() throws IOException {
    List<Consumer<Reproduction>> figures =
        List.of(
            SchloeglFigures::regions,
            SchloeglFigures::moments,
            SchloeglFigures::distributions,
            ToggleFigures::joint,
            ToggleFigures::marginals,
            ToggleFigures::bifurcation,
            BurstyFigure::draw,
            DimerFigure::draw);
    SortedSet<Integer> chosen =
        new TreeSet<>(
            numbers.isEmpty()
                ? IntStream.rangeClosed(1, figures.size()).boxed().toList()
                : numbers);
    if (chosen.first() < 1 || chosen.last() > figures.size()) {
      throw new ModelException(
          "--figures: the paper's figures are numbered from 1 to " + figures.size());
    }
    if (chosen.size() > 1) {
      outputs.refusePlot("it writes one figure; choose it with --figures");
    }
    outputs.check();
    PrintWriter err = spec.commandLine().getErr();
    List<Reproduction> made = new ArrayList<>();
    try (StatusLine status = new StatusLine(err)) {
      for (int number : chosen) {
        Reproduction reproduction = new Reproduction(number, status::show);
        figures.get(number - 1).accept(reproduction);
        made.add(reproduction);
      }
    }
    PaperView view = new PaperView(made);
    outputs.write(view, "the figures of arXiv:1702.05468", null);
    view.notes().forEach(note -> err.println("note: " + note));
    if (!outputs.draws()) {
      err.println("note: --report FILE.html draws the figures");
    }
    return view.targetReached() ? Main.ANSWERED : Main.TARGET_MISSED;
  }
}
