package org.cmebounds.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmebounds.model.ModelException;

/** Takes the counts of the chosen rows of a {@link Sheet}. */
final class CellReader {
  private static final Pattern MISSING = Pattern.compile("(?i)|na|nan|#?n/a|#nv|null");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|mean|average|median):?");

  private final Path file;
  private final Sheet sheet;
  private final Map<String, String> observed;
  private final Map<String, List<String>> conditions;
  private final List<DecimalMark> marks;
  private final List<String> notes = new ArrayList<>();

  /**
   * Reads the file.
   *
   * @param observed the column of each species
   * @param conditions for some columns, the values of which a row must have one
   * @param marks the decimal marks that the file may use
   */
  CellReader(
      Path file,
      Map<String, String> observed,
      Map<String, List<String>> conditions,
      List<DecimalMark> marks) {
    this.file = file;
    this.observed = observed;
    this.conditions = conditions;
    this.marks = marks;
    this.sheet =
        new Sheet(
            file, Stream.concat(observed.values().stream(), conditions.keySet().stream()).toList());
  }

  CellData read() {
    List<Sheet.Row> rows = chosenRows();
    refuseSummary(rows);
    Map<String, Integer> columns = new LinkedHashMap<>();
    observed.forEach((species, name) -> columns.put(species, sheet.column(name)));
    List<Map<String, Integer>> cells = new ArrayList<>();
    List<Sheet.Row> empty = new ArrayList<>();
    List<Sheet.Row> partial = new ArrayList<>();
    for (Sheet.Row row : rows) {
      Map<String, Integer> cell = new HashMap<>();
      columns.forEach((species, column) -> count(row, column).ifPresent(n -> cell.put(species, n)));
      if (cell.isEmpty()) {
        empty.add(row);
        continue;
      }
      cells.add(Map.copyOf(cell));
      if (cell.size() < columns.size()) {
        partial.add(row);
      }
    }
    observed.forEach(
        (species, name) -> {
          if (cells.stream().noneMatch(cell -> cell.containsKey(species))) {
            throw new ModelException(file + ": the column '" + name + "' has no counts to use");
          }
        });
    note(empty, "left out for having no count");
    note(partial, "summed over the species whose count is missing");
    return new CellData(List.copyOf(observed.keySet()), cells, notes);
  }

  private void note(List<Sheet.Row> rows, String fate) {
    if (!rows.isEmpty()) {
      notes.add(
          "row "
              + rows.get(0).number()
              + (rows.size() == 1 ? " is " : " and " + (rows.size() - 1) + " more are ")
              + fate);
    }
  }

  private List<Sheet.Row> chosenRows() {
    List<Sheet.Row> rows = sheet.rows();
    for (Map.Entry<String, List<String>> condition : conditions.entrySet()) {
      int column = sheet.column(condition.getKey());
      List<Sheet.Row> before = rows;
      List<String> values = condition.getValue().stream().map(Sheet::trim).toList();
      for (String value : values) {
        if (!before.isEmpty() && before.stream().noneMatch(row -> matches(row, column, value))) {
          throw new ModelException(
              file
                  + ": no row has "
                  + condition.getKey()
                  + "="
                  + value
                  + "; the values are "
                  + Sheet.some(before.stream().map(row -> row.get(column))));
        }
      }
      Map<Boolean, List<Sheet.Row>> split =
          before.stream()
              .collect(
                  Collectors.partitioningBy(
                      row -> values.stream().anyMatch(value -> matches(row, column, value))));
      noteDoubtful(split.getOrDefault(false, List.of()), condition.getKey(), values);
      rows = split.getOrDefault(true, List.of());
    }
    return rows;
  }

  /** Tells of the rows that a condition leaves out, but that may have been meant to meet it. */
  private void noteDoubtful(List<Sheet.Row> leftOut, String name, List<String> values) {
    int column = sheet.column(name);
    boolean numeric = values.stream().noneMatch(value -> given(value).isEmpty());
    Set<String> spellings = values.stream().map(CellReader::letters).collect(Collectors.toSet());
    Predicate<String> doubtful =
        numeric
            ? field -> DecimalMark.readings(field, marks).isEmpty()
            : field -> field.isEmpty() || spellings.contains(letters(field));
    List<Sheet.Row> rows = leftOut.stream().filter(row -> doubtful.test(row.get(column))).toList();
    note(
        rows,
        "left out, where " + name + " is " + Sheet.some(rows.stream().map(row -> row.get(column))));
  }

  private static String letters(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the number that the value of a condition is, if it is one. */
  private static List<BigDecimal> given(String value) {
    return DecimalMark.readings(value.replace(',', '.'), List.of(DecimalMark.POINT));
  }

  /** Numbers are compared as numbers, so 0 matches 0,0. */
  private boolean matches(Sheet.Row row, int column, String value) {
    if (row.get(column).equals(value)) {
      return true;
    }
    List<BigDecimal> wanted = given(value);
    return !Collections.disjoint(wanted, DecimalMark.readings(row.get(column), marks))
        && wanted.contains(number(row, column));
  }

  /** A total under the cells would otherwise count as one more cell. */
  private void refuseSummary(List<Sheet.Row> rows) {
    Map<String, List<Sheet.Row>> labelled = new LinkedHashMap<>();
    for (Sheet.Row row : rows) {
      row.fields().stream()
          .filter(field -> SUMMARY.matcher(field).matches())
          .distinct()
          .forEach(label -> labelled.computeIfAbsent(label, unused -> new ArrayList<>()).add(row));
    }
    labelled.forEach(
        (label, with) -> {
          // A word that many rows share, or that was asked for, names a kind of cell.
          if (with.size() == 1 && conditions.values().stream().noneMatch(v -> v.contains(label))) {
            throw sheet.error(
                with.get(0),
                with.get(0).fields().indexOf(label),
                Sheet.quote(label) + " marks a summary, not a cell; delete the row, or relabel it");
          }
        });
  }

  private OptionalInt count(Sheet.Row row, int column) {
    String field = row.get(column);
    if (MISSING.matcher(field).matches()) {
      return OptionalInt.empty();
    }
    BigDecimal number = number(row, column);
    if (number.signum() < 0 || number.scale() > 0) {
      throw sheet.error(
          row,
          column,
          "the count "
              + Sheet.quote(field)
              + (number.signum() < 0 ? " is negative" : " is not whole"));
    }
    if (number.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw sheet.error(row, column, "the count " + Sheet.quote(field) + " is too large");
    }
    return OptionalInt.of(number.intValueExact());
  }

  private BigDecimal number(Sheet.Row row, int column) {
    List<BigDecimal> readings = DecimalMark.readings(row.get(column), marks);
    if (readings.size() == 1) {
      return readings.get(0);
    }
    throw sheet.error(
        row,
        column,
        Sheet.quote(row.get(column))
            + (readings.isEmpty()
                ? " is not a number; leave a missing count empty, or write NA"
                : " may be "
                    + readings.get(0).toPlainString()
                    + " or "
                    + readings.get(1).toPlainString()
                    + "; say which with --decimal-mark point or --decimal-mark comma"));
  }
}
