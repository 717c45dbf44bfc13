package org.cmebounds.report.internal.view;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.cmebounds.api.AverageBounds;
import org.cmebounds.api.AverageMethod;
import org.cmebounds.api.Bound;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.Options;
import org.cmebounds.api.Simulation;
import org.cmebounds.model.Network;
import org.cmebounds.report.internal.chart.Figure;
import org.cmebounds.report.internal.figure.BoundFigures;
import org.cmebounds.report.internal.figure.ErrorBySizeFigure;
import org.cmebounds.study.internal.format.Json;
import org.cmebounds.study.internal.format.Names;
import org.cmebounds.study.internal.format.ResultKeys;

public record AverageView(AverageBounds result, Names names) implements BoundsView {
  @Override
  public void text(PrintWriter out) {
    out.println(heading());
    boundRows().print(out);
    out.println();
    guarantee(out);
  }

  @Override
  public List<Bound> bounds() {
    return result.bounds();
  }

  @Override
  public void ownKeys(Json json) {
    ResultKeys.average(json, result);
  }

  @Override
  public Optional<Simulation> simulate(Simulator simulator) {
    return Optional.of(simulator.simulate(quantities(), List.of()));
  }

  @Override
  public SortedMap<Integer, Double> smallerErrors(Network network, Supplier<Options> options) {

    return ErrorBySizeFigure.solveSmaller(
        result,
        options,
        limited ->
            CmeBounds.create()
                .average(network, quantities(), limited.withMethod(AverageMethod.TRUNCATION)),
        AverageBounds::errorBySize);
  }

  @Override
  public List<Figure> figures(Extras extras) {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        BoundFigures.rows("Stationary averages", result.bounds(), names, extras.simulation()));
    figures.addAll(
        new ErrorBySizeFigure(result.errorBySize(), extras.smallerErrors())
            .figures(
                "relative width",
                "The greatest relative width of the bounds, or their plain width while they leave"
                    + " the sign open"));
    return figures;
  }

  @Override
  public void tables(HtmlPage page) {
    page.paragraph(heading()).table(boundRows());
  }

  private String heading() {
    boolean relaxed = result.methods().contains(AverageMethod.RELAXATION);
    String states = result.states() + " states";
    return "Stationary averages, from "
        + (!relaxed
            ? states
            : (result.methods().size() > 1 ? states + " and " : "") + "moment relaxations");
  }
}
