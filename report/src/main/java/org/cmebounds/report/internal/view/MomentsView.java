package org.cmebounds.report.internal.view;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmebounds.api.Bound;
import org.cmebounds.api.MomentBounds;
import org.cmebounds.api.Simulation;
import org.cmebounds.model.Interval;
import org.cmebounds.report.internal.chart.Figure;
import org.cmebounds.report.internal.figure.BoundFigures;
import org.cmebounds.study.internal.format.Json;
import org.cmebounds.study.internal.format.Names;
import org.cmebounds.study.internal.format.ResultKeys;

public record MomentsView(MomentBounds result, Names names) implements BoundsView {
  @Override
  public void text(PrintWriter out) {
    if (result.byOrder().size() > 1) {
      orders().print(out);
      out.println();
    }
    out.println(heading());
    boundRows().print(out);
    out.println();
    guarantee(out);
  }

  private String heading() {
    return "Stationary moments"
        + (result.byOrder().isEmpty() ? "" : ", at order " + result.byOrder().lastKey());
  }

  /** Lists each order that improved a bound. */
  private TextTable orders() {
    TextTable table = TextTable.ofBounds(List.of("quantity", "order"));
    for (int k = 0; k < result.bounds().size(); k++) {
      Interval last = null;
      for (Map.Entry<Integer, List<Bound>> order : result.byOrder().entrySet()) {
        Bound bound = order.getValue().get(k);
        if (!bound.interval().equals(last)) {
          table.add(
              List.of(last == null ? label(bound) : "", order.getKey().toString()),
              bound.interval());
        }
        last = bound.interval();
      }
    }
    return table;
  }

  @Override
  public List<Bound> bounds() {
    return result.bounds();
  }

  @Override
  public void ownKeys(Json json) {
    ResultKeys.moments(json, result);
  }

  @Override
  public Optional<Simulation> simulate(Simulator simulator) {
    return Optional.of(simulator.simulate(quantities(), List.of()));
  }

  @Override
  public List<Figure> figures(Extras extras) {
    return result.byOrder().size() > 1
        ? BoundFigures.againstOrder(result.byOrder(), names, extras.simulation())
        : List.of(BoundFigures.rows(heading(), result.bounds(), names, extras.simulation()));
  }

  @Override
  public void tables(HtmlPage page) {
    page.paragraph(heading()).table(boundRows());
    if (result.byOrder().size() > 1) {
      page.subheading("At each order").table(orders());
    }
  }
}
