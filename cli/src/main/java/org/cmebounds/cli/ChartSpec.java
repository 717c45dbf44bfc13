package org.cmebounds.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cmebounds.cli.Chart.Layer;
import org.cmebounds.cli.Chart.Mark;
import org.cmebounds.cli.Chart.Span;
import org.jetbrains.letsPlot.commons.values.Color;

/**
 * A chart as a Lets-Plot specification.
 *
 * <p>Lets-Plot drops values that are infinite or out of range, and would so hide the loosest
 * bounds. It is therefore given places in the unit square, with such bounds at its edge.
 */
final class ChartSpec {
  /** The most labels that a chart should have, as its legend is one line. */
  static final int COLOURS = 4;

  private static final double MARGIN = 0.04;

  // Lets-Plot's numbers for the shapes of points.
  private static final double CIRCLE = 1;
  private static final double SQUARE = 15;
  private static final double DISC = 16;
  private static final double FILLED_CIRCLE = 21;

  /** Okabe and Ito's colours, which readers with a colour deficiency can tell apart. */
  private static final List<String> PALETTE =
      List.of("#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9");

  private static final List<String> PALETTE_ON_HEAT = List.of("#ff3b30", "#ff9ff3", "#ffa500");

  private final Chart chart;
  private final Optional<Raster> raster;
  private final Extent x;
  private final Extent y;
  private final List<String> labels;
  private final List<Object> layers = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();

  ChartSpec(Chart chart) {
    this.chart = chart;
    raster = chart.heat().map(map -> new Raster(map, chart.x(), chart.y()));
    labels = chart.layers().stream().map(Layer::label).distinct().toList();
    x = raster.isPresent() ? Extent.of(chart.x(), raster.get().xEnds(), 0) : across();
    y = raster.isPresent() ? Extent.of(chart.y(), raster.get().yEnds(), 0) : up();
    // Lets-Plot needs a layer, and the legend takes its entries from this one.
    legend();
    raster.ifPresent(this::heat);
    chart.layers().forEach(this::draw);
    remarks.addAll(chart.x().footnotes());
  }

  /** Returns what a reader must know of how the data was reduced. */
  Set<String> remarks() {
    return remarks;
  }

  private Extent across() {
    return Extent.of(
        chart.x(),
        chart.layers().stream()
            .flatMapToDouble(
                layer -> {
                  double half = layer.mark() == Mark.COLUMNS ? 0.5 : 0;
                  return layer.spans().stream()
                      .flatMapToDouble(span -> DoubleStream.of(span.x() - half, span.x() + half));
                })
            .map(chart.x()::position),
        MARGIN / 2);
  }

  private Extent up() {
    return Extent.of(
        chart.y(),
        chart.layers().stream()
            .flatMap(layer -> layer.spans().stream())
            .filter(span -> inView(x.place(span.x())))
            .flatMapToDouble(span -> DoubleStream.of(span.lower(), span.upper()))
            .map(chart.y()::position),
        MARGIN);
  }

  private static boolean inView(double place) {
    return place >= 0 && place <= 1;
  }

  private static double clamp(double place) {
    return Math.max(0, Math.min(1, place));
  }

  private String colour(String label) {
    List<String> palette = raster.isPresent() ? PALETTE_ON_HEAT : PALETTE;
    return palette.get(labels.indexOf(label) % palette.size());
  }

  private void heat(Raster image) {
    layers.add(
        map(
            "geom",
            "image",
            "href",
            image.url(x, y),
            "xmin",
            0.0,
            "xmax",
            1.0,
            "ymin",
            0.0,
            "ymax",
            1.0));
    // It draws nothing but the colour bar.
    layers.add(
        layer(
            "point",
            map("x", List.of(0.5, 0.5), "y", List.of(0.5, 0.5), "fill", List.of(0.0, 1.0)),
            "size",
            0.0,
            "stroke",
            0.0));
    if (image.isCrowded(x, y)) {
      remarks.add("Where cells share a pixel, it shows the greatest.");
    }
  }

  private void draw(Layer layer) {
    String colour = colour(layer.label());
    List<Span> placed =
        (layer.mark() == Mark.COLUMNS ? Columns.corners(layer, x, remarks::add) : layer.spans())
            .stream()
                .map(s -> new Span(x.place(s.x()), y.place(s.lower()), y.place(s.upper())))
                .toList();
    List<Span> shown =
        placed.stream()
            .filter(s -> inView(s.x()) && !Double.isNaN(s.lower()) && !Double.isNaN(s.upper()))
            .toList();
    switch (layer.mark()) {
      case COLUMNS -> {
        ribbon(shown.stream().map(s -> new Span(s.x(), 0, s.lower())).toList(), colour, 0.12);
        band(shown, colour, 0.5);
      }
      case BAND -> band(shown, colour, 0.25);
      case ERROR_BARS -> errorBars(shown, colour);
      case LINE -> path(placed, Span::lower, colour, "solid");
      case DASHED_LINE -> path(placed, Span::lower, colour, "dashed");
      case POINTS, HOLLOW_POINTS -> {
        List<Span> points = shown.stream().filter(s -> inView(s.lower())).toList();
        add(
            points,
            layer(
                "point",
                map("x", column(points, Span::x), "y", column(points, Span::lower)),
                "color",
                colour,
                "fill",
                layer.mark() == Mark.POINTS ? colour : "white",
                "shape",
                FILLED_CIRCLE,
                "stroke",
                0.7,
                "size",
                points.size() > 36 ? 1.4 : 2.3));
      }
    }
  }

  private void band(List<Span> spans, String colour, double opacity) {
    if (spans.size() == 1) {
      errorBars(spans, colour);
      return;
    }
    ribbon(squared(spans), colour, opacity);
    path(spans, Span::lower, colour, "solid");
    path(spans, Span::upper, colour, "solid");
  }

  /** Keeps an infinite side at the edge all the way to its neighbours, lest it look finite. */
  private static List<Span> squared(List<Span> spans) {
    List<Span> corners = new ArrayList<>();
    for (int k = 0; k < spans.size(); k++) {
      Span span = spans.get(k);
      Stream.of(k - 1, k, k + 1)
          .map(j -> spans.get(Math.max(0, Math.min(spans.size() - 1, j))))
          .map(
              other ->
                  new Span(
                      span.x(),
                      Double.isInfinite(other.lower())
                          ? Math.min(other.lower(), span.lower())
                          : span.lower(),
                      Double.isInfinite(other.upper())
                          ? Math.max(other.upper(), span.upper())
                          : span.upper()))
          .filter(corner -> corners.isEmpty() || !corner.equals(corners.get(corners.size() - 1)))
          .forEachOrdered(corners::add);
    }
    return corners;
  }

  private void ribbon(List<Span> spans, String colour, double opacity) {
    List<Span> outline = new ArrayList<>(spans);
    for (int k = spans.size() - 1; k >= 0; k--) {
      outline.add(new Span(spans.get(k).x(), spans.get(k).upper(), spans.get(k).upper()));
    }
    add(
        spans,
        layer(
            "polygon",
            map("x", column(outline, Span::x), "y", column(outline, Span::lower)),
            "fill",
            colour,
            "alpha",
            opacity,
            "size",
            0.0));
  }

  /** Draws each run of points that are in view. */
  private void path(List<Span> spans, ToDoubleFunction<Span> side, String colour, String type) {
    List<Span> points = new ArrayList<>();
    List<Double> runs = new ArrayList<>();
    double run = 0;
    for (Span span : spans) {
      if (inView(span.x()) && inView(side.applyAsDouble(span))) {
        points.add(span);
        runs.add(run);
      } else {
        run++;
      }
    }
    add(
        points,
        layer(
            "path",
            map("x", column(points, Span::x), "y", column(points, side), "group", runs),
            "color",
            colour,
            "linetype",
            type,
            "size",
            raster.isPresent() ? 0.9 : 0.55));
  }

  /** A side that runs off the chart has no cap. */
  private void errorBars(List<Span> spans, String colour) {
    double half = Math.min(0.012, 0.3 / Math.max(1, spans.size()));
    List<Span> strokes = new ArrayList<>();
    Span gap = new Span(Double.NaN, 0, 0);
    for (Span span : spans) {
      for (double end : new double[] {span.lower(), span.upper()}) {
        strokes.add(new Span(span.x(), clamp(end), 0));
      }
      for (double end : new double[] {span.lower(), span.upper()}) {
        strokes.add(gap);
        strokes.add(new Span(clamp(span.x() - half), end, 0));
        strokes.add(new Span(clamp(span.x() + half), end, 0));
      }
      strokes.add(gap);
    }
    path(strokes, Span::lower, colour, "solid");
  }

  private void add(List<Span> spans, Map<String, Object> layer) {
    if (!spans.isEmpty()) {
      layers.add(layer);
    }
  }

  private static List<Double> column(List<Span> spans, ToDoubleFunction<Span> value) {
    return spans.stream().map(span -> clamp(value.applyAsDouble(span))).toList();
  }

  private List<String> entries() {
    return labels.stream().filter(label -> !label.isEmpty()).toList();
  }

  /** Its points lie outside the scales, so only their keys are drawn. */
  private void legend() {
    List<String> entries = new ArrayList<>();
    for (String label : entries()) {
      // Labels that were cut to the same text must keep their own keys.
      String entry = spaced(label);
      entries.add(entries.contains(entry) ? entry + "\u200b".repeat(entries.size()) : entry);
    }
    List<Double> outside = Collections.nCopies(Math.max(1, entries.size()), -1.0);
    Map<String, Object> symbols = map("x", outside, "y", outside);
    if (!entries.isEmpty()) {
      symbols.putAll(map("color", entries, "shape", entries, "alpha", entries));
      layers.add(
          layer(
              "path",
              map(
                  "x",
                  outside,
                  "y",
                  outside,
                  "color",
                  entries,
                  "linetype",
                  entries,
                  "size",
                  entries)));
    }
    layers.add(layer("point", symbols, "size", 3.2));
  }

  /** Lets-Plot leaves no room after a label in a legend. */
  private static String spaced(String label) {
    return Markup.label(label) + "\u00a0\u200b";
  }

  private Object key(String aesthetic, String label) {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    chart.layers().stream().filter(l -> l.label().equals(label)).forEach(l -> marks.add(l.mark()));
    boolean area = marks.contains(Mark.BAND) || marks.contains(Mark.COLUMNS);
    boolean line =
        marks.contains(Mark.LINE)
            || marks.contains(Mark.DASHED_LINE)
            || marks.equals(Set.of(Mark.ERROR_BARS));
    boolean hollow = marks.contains(Mark.HOLLOW_POINTS);
    return switch (aesthetic) {
      case "color" -> colour(label);
      case "linetype" -> marks.contains(Mark.DASHED_LINE) ? "dashed" : "solid";
      case "size" -> line ? 0.7 : 0.0;
      case "shape" -> area ? SQUARE : hollow ? CIRCLE : DISC;
      default -> area || hollow || marks.contains(Mark.POINTS) ? 1.0 : 0.0;
    };
  }

  Map<String, Object> build() {
    List<Object> scales = new ArrayList<>(List.of(scale("x", x), scale("y", y)));
    if (!entries().isEmpty()) {
      for (String aesthetic : List.of("color", "linetype", "size", "shape", "alpha")) {
        scales.add(
            map(
                "aesthetic",
                aesthetic,
                "name",
                "",
                "values",
                entries().stream().map(label -> key(aesthetic, label)).toList()));
      }
    }
    raster.ifPresent(
        image -> {
          Map<String, Object> bar = scale("fill", image.colours());
          bar.putAll(
              map(
                  "name",
                  spaced(image.colours().axis().label()),
                  "scale_mapper_kind",
                  "color_gradientn",
                  "colors",
                  Raster.COLOURS.stream().map(Color::toHexColor).toList(),
                  "guide",
                  map("name", "colorbar", "barwidth", 230.0, "barheight", 10.0, "nbin", 64.0)));
          scales.add(bar);
        });
    Map<String, Object> plot =
        map(
            "kind",
            "plot",
            "layers",
            layers,
            "scales",
            scales,
            "coord",
            map("name", "cartesian", "flip", chart.x().scale() == Axis.Scale.NAMES),
            "theme",
            map(
                "name",
                "bw",
                "legend_position",
                "bottom",
                "panel_grid_minor",
                "blank",
                "text",
                map("family", "Helvetica, Arial, sans-serif", "color", "#222222"),
                "plot_title",
                map("size", 14.0, "face", "bold"),
                "legend_title",
                map("size", 13.0),
                "axis_title",
                map("size", 14.0)));
    if (!chart.title().isEmpty()) {
      plot.put("ggtitle", map("text", Markup.label(chart.title())));
    }
    return plot;
  }

  private static Map<String, Object> scale(String aesthetic, Extent extent) {
    SortedMap<Double, String> ticks = extent.ticks();
    if (ticks.isEmpty()) {
      // Lets-Plot fails on a colour bar without one.
      ticks.put(0.0, "");
    }
    return map(
        "aesthetic", aesthetic,
        "name", Markup.label(extent.axis().label()),
        "limits", List.of(0.0, 1.0),
        "expand", List.of(0.0, 0.0),
        "breaks", List.copyOf(ticks.keySet()),
        "labels", ticks.values().stream().map(Markup::label).toList());
  }

  /** Each column of the data is mapped to the aesthetic of its name. */
  private static Map<String, Object> layer(String geom, Map<String, Object> data, Object... style) {
    Map<String, Object> layer = map(style);
    Map<String, Object> mapping = new LinkedHashMap<>();
    data.keySet().forEach(name -> mapping.put(name, name));
    layer.putAll(
        map(
            "geom",
            geom,
            "data",
            data,
            "mapping",
            mapping,
            "sampling",
            "none",
            "tooltips",
            "none"));
    return layer;
  }

  /** Returns a map that Lets-Plot may change, from keys and values in turn. */
  static Map<String, Object> map(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int k = 0; k < entries.length; k += 2) {
      map.put((String) entries[k], entries[k + 1]);
    }
    return map;
  }
}
