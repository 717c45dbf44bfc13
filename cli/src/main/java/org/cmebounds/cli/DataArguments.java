package org.cmebounds.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmebounds.model.ModelException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cell counts, and how to read them. */
final class DataArguments {
  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A CSV file with a row for each cell.")
  private @Nullable Path file;

  @Option(
      names = "--observe",
      paramLabel = "SPECIES=COLUMN",
      description = "The column that holds a species' counts. Repeat it for several species.")
  private List<String> observed = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keeps the rows with this value. Values for one column are alternatives.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Says how to read a number such as 1.000, which is otherwise refused.")
  private @Nullable DecimalMark mark;

  boolean isGiven() {
    return file != null || !observed.isEmpty() || !conditions.isEmpty() || mark != null;
  }

  /** Reads the file, and prints what it leaves out. */
  CellData read(PrintWriter err) {
    if (file == null || observed.isEmpty()) {
      throw new ModelException("a likelihood needs --data FILE and --observe SPECIES=COLUMN");
    }
    Map<String, String> columns = new LinkedHashMap<>();
    for (String text : observed) {
      List<String> pair =
          pair(text.contains("=") ? text : text + "=" + text, "--observe SPECIES=COLUMN");
      if (columns.put(pair.get(0), pair.get(1)) != null) {
        throw new ModelException("--observe names " + pair.get(0) + " twice; give it one column");
      }
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String text : conditions) {
      List<String> pair = pair(text, "--where COLUMN=VALUE");
      values.computeIfAbsent(pair.get(0), column -> new ArrayList<>()).add(pair.get(1));
    }
    List<DecimalMark> marks = mark == null ? List.of(DecimalMark.values()) : List.of(mark);
    CellData data = new CellReader(file, columns, values, marks).read();
    data.notes().forEach(note -> err.println("note: " + note));
    return data;
  }

  private static List<String> pair(String text, String form) {
    List<String> pair = Arrays.stream(text.split("=", 2)).map(String::strip).toList();
    if (pair.size() < 2 || pair.get(0).isEmpty()) {
      throw new ModelException("'" + text + "' is not of the form " + form);
    }
    return pair;
  }
}
