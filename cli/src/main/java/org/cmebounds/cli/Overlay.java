package org.cmebounds.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cmebounds.api.Estimate;
import org.cmebounds.api.Simulation;
import org.cmebounds.cli.Chart.Point;
import org.cmebounds.cli.Chart.Span;

/** A simulation to draw over bounds. */
interface Overlay {
  String LABEL = "simulation (an estimate)";

  Simulation simulate(List<String> quantities, List<List<String>> marginals);

  /** Adds estimates, by their x, with bars of two standard errors. */
  static Chart draw(Chart chart, Map<Integer, Estimate> estimates) {
    List<Point> points = new ArrayList<>();
    List<Span> bars = new ArrayList<>();
    estimates.forEach(
        (x, estimate) -> {
          double reach = 2 * estimate.standardError();
          points.add(new Point(x, estimate.value()));
          if (Double.isFinite(reach)) {
            bars.add(new Span(x, estimate.value() - reach, estimate.value() + reach));
          }
        });
    return chart.errorBars(LABEL, bars).hollowPoints(LABEL, points);
  }

  /** Returns sentences to append to a caption. */
  static String caption(Simulation simulation) {
    return String.format(
            Locale.ROOT,
            " Circles are estimates from a path of %,d jumps with seed %d, and prove nothing. Their"
                + " bars reach two standard errors.",
            simulation.jumps(),
            simulation.seed())
        + simulation.notes().stream()
            .map(note -> " Note: " + note + ".")
            .collect(Collectors.joining());
  }
}
