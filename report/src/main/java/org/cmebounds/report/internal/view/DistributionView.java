package org.cmebounds.report.internal.view;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.DistributionBounds;
import org.cmebounds.api.Options;
import org.cmebounds.api.Simulation;
import org.cmebounds.model.Interval;
import org.cmebounds.model.Network;
import org.cmebounds.report.internal.chart.Figure;
import org.cmebounds.report.internal.figure.DistributionFigures;
import org.cmebounds.report.internal.figure.ErrorBySizeFigure;
import org.cmebounds.report.internal.figure.SummedMarginal;
import org.cmebounds.study.internal.format.Json;
import org.cmebounds.study.internal.format.Names;
import org.cmebounds.study.internal.format.Outward;
import org.cmebounds.study.internal.format.ResultKeys;

public record DistributionView(DistributionBounds result, Names names) implements ResultView {
  static final String HINT =
      "--csv and --json list each probability. 'average' bounds means on both sides.";

  private static final int MAX_ROWS = 20;
  private static final int MAX_TRUNCATION_TEXT = 60;
  private static final int TALL = 6;
  private static final int SHORT = 3;

  @Override
  public void text(PrintWriter out) {
    out.println(heading());
    out.println();
    histograms(out);
    summary().add(uniqueness()).print(out);
    out.println();
    out.println(HINT);
    guarantee(out);
  }

  private String heading() {
    return "Stationary distribution of " + String.join(", ", names.labels(result.species()));
  }

  private List<String> uniqueness() {
    return List.of(
        "unique", result.unique().map(unique -> unique ? "yes" : "no").orElse("not decided"));
  }

  void histograms(PrintWriter out) {
    for (SummedMarginal marginal : SummedMarginal.of(result)) {
      new TextHistogram(marginal, names).print(out, result.species().size() > 2 ? SHORT : TALL);
      out.println();
    }
  }

  @Override
  public Optional<Simulation> simulate(Simulator simulator) {
    List<String> species = result.species();
    return Optional.of(simulator.simulate(species, species.stream().map(List::of).toList()));
  }

  @Override
  public SortedMap<Integer, Double> smallerErrors(Network network, Supplier<Options> options) {
    return ErrorBySizeFigure.solveSmaller(
        result,
        options,
        limited -> CmeBounds.create().marginal(network, result.species(), limited),
        DistributionBounds::errorBySize);
  }

  @Override
  public List<Figure> figures(Extras extras) {
    List<Figure> figures =
        new ArrayList<>(DistributionFigures.of(result, names, heading(), extras.simulation()));
    figures.addAll(
        new ErrorBySizeFigure(result.errorBySize(), extras.smallerErrors())
            .figures(
                "error",
                "The proved bound on the total-variation distance from the lower bounds to the"
                    + " truth"));
    return figures;
  }

  @Override
  public void tables(HtmlPage page) {
    tables(page, summary().add(uniqueness()));
  }

  /** Adds a summary, with the means, and the cells with the highest bounds in their own order. */
  void tables(HtmlPage page, TextTable summary) {
    for (SummedMarginal marginal : SummedMarginal.of(result)) {
      if (!names.isObservable(marginal.species())) {
        summary.add(
            "mean of " + names.label(marginal.species()), "at least " + marginal.leastMeanText());
      }
    }
    page.facts(summary);
    Map<List<Integer>, Interval> all = result.probabilities();
    double[] heights = all.values().stream().mapToDouble(DistributionView::height).toArray();
    Arrays.sort(heights);
    double cutOff = heights.length > MAX_ROWS ? heights[heights.length - MAX_ROWS] : 0;
    long ties = MAX_ROWS - Arrays.stream(heights).filter(height -> height > cutOff).count();
    TextTable table = TextTable.ofBounds(names.labels(result.species()));
    int shown = 0;
    for (Map.Entry<List<Integer>, Interval> cell : all.entrySet()) {
      double height = height(cell.getValue());
      if (height > cutOff || (height == cutOff && height > 0 && ties-- > 0)) {
        table.add(cell.getKey().stream().map(String::valueOf).toList(), cell.getValue());
        shown++;
      }
    }
    if (shown > 0) {
      String some =
          "The "
              + shown
              + " of "
              + all.size()
              + " with the highest bounds; --csv and --json give all.";
      page.paragraph(shown < all.size() ? some : "All that the truncation holds.").table(table);
    }
  }

  private static double height(Interval bounds) {
    return bounds.lower() + bounds.upper();
  }

  TextTable summary() {
    String truncation = result.truncation();
    String shape =
        truncation.length() > MAX_TRUNCATION_TEXT ? "" : " (" + names.sentence(truncation) + ")";
    String error = Outward.text(Outward.error(result.error(), 3));
    String upperError = Outward.text(Outward.upperError(result.upperError(), 3));
    String tail = Outward.text(Outward.up(result.tail(), 3));
    return new TextTable()
        .add("states", result.states() + shape)
        .add("error", error + " (total variation, lower bounds to the truth)")
        .add("upper error", upperError + " (the same for the upper bounds)")
        .add("tail", tail + " (probability outside the truncation, at most)");
  }

  @Override
  public boolean hasBounds() {
    return result.error() < 1
        || result.tail() < 1
        || result.probabilities().values().stream().anyMatch(bounds -> bounds.upper() < 1);
  }

  @Override
  public void ownKeys(Json json) {
    ResultKeys.distribution(json, result);
  }

  @Override
  public Stream<List<Object>> table() {
    return Csv.table(header(), rows());
  }

  List<String> header() {
    return Csv.join(result.species(), List.of("lower", "upper"));
  }

  Stream<List<Object>> rows() {
    return result.probabilities().entrySet().stream()
        .map(cell -> Csv.row(cell.getKey(), cell.getValue()));
  }
}
