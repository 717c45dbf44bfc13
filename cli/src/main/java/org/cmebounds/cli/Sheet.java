package org.cmebounds.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.cmebounds.model.ModelException;

/** The rows under the header of a CSV file. Fields are trimmed, and empty rows are left out. */
final class Sheet {
  /**
   * Of those that give equally wide headers the first is taken, so 3,5 in one column stays whole.
   */
  private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',');

  private static final int MAX_TITLE_ROWS = 100;
  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}\\x1A]+|[\\s\\p{Z}\\p{Cf}\\x1A]+$");

  private static final Pattern FULL_WIDTH = Pattern.compile("[！-～]");

  private final Path file;
  private final Row header;
  private final List<Row> rows = new ArrayList<>();

  /** A row, with the number that a spreadsheet shows beside it. */
  record Row(long number, List<String> fields) {
    String get(int column) {
      return column < fields.size() ? fields.get(column) : "";
    }

    long filled() {
      return fields.stream().filter(field -> !field.isEmpty()).count();
    }
  }

  private record Candidate(char delimiter, Row row, long matches) {}

  /** The header is the row that names the wanted columns, under whichever delimiter does that. */
  Sheet(Path file, Collection<String> wanted) {
    this.file = file;
    String text = TextFile.read(file, "CSV");
    Candidate best =
        DELIMITERS.stream()
            .flatMap(delimiter -> candidates(text, delimiter, wanted).stream())
            .reduce((a, b) -> isBetter(b, a) ? b : a)
            .orElseThrow(() -> new ModelException(file + ": no row can be read as a header"));
    header = best.row();
    wanted.forEach(this::column);
    try {
      read(text, best.delimiter(), Long.MAX_VALUE, this::add);
    } catch (UncheckedIOException e) {
      throw new ModelException(
          file
              + ": a quotation mark is out of place ("
              + Objects.requireNonNull(e.getCause()).getMessage()
              + ")");
    }
  }

  private static List<Candidate> candidates(
      String text, char delimiter, Collection<String> wanted) {
    List<Candidate> candidates = new ArrayList<>();
    try {
      read(
          text,
          delimiter,
          MAX_TITLE_ROWS,
          row -> {
            Set<String> keys = row.fields().stream().map(Sheet::key).collect(Collectors.toSet());
            long matches = wanted.stream().map(Sheet::key).filter(keys::contains).count();
            candidates.add(new Candidate(delimiter, row, matches));
          });
    } catch (UncheckedIOException wrongDelimiter) {
      return candidates;
    }
    return candidates;
  }

  /** A title may be the name of a column, but stands alone in its row. */
  private static boolean isBetter(Candidate a, Candidate b) {
    return Comparator.comparingLong(Candidate::matches)
            .thenComparing(candidate -> candidate.row().filled() > 1)
            .thenComparingInt(candidate -> candidate.row().fields().size())
            .compare(a, b)
        > 0;
  }

  private static void read(String text, char delimiter, long limit, Consumer<Row> consumer) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      parser.stream()
          .limit(limit)
          .map(row -> new Row(row.getRecordNumber(), row.stream().map(Sheet::trim).toList()))
          .filter(row -> row.filled() > 0)
          .forEach(consumer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(Row row) {
    // Files that were joined end to end repeat their header.
    if (row.number() <= header.number() || row.fields().equals(header.fields())) {
      return;
    }
    for (int column = header.fields().size(); column < row.fields().size(); column++) {
      if (!row.get(column).isEmpty()) {
        throw error(
            row,
            column,
            "the row has more fields than the header; put a field in quotation marks if it holds"
                + " the delimiter");
      }
    }
    rows.add(row);
  }

  /**
   * Returns text without spaces of any kind at its ends, with its accents composed, and with ASCII
   * for the full-width forms. Unicode's own folding of those would also turn 10² into 102.
   */
  static String trim(String text) {
    String narrow =
        FULL_WIDTH
            .matcher(text)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    return Normalizer.normalize(EDGES.matcher(narrow).replaceAll(""), Normalizer.Form.NFC);
  }

  private static String key(String name) {
    return trim(name)
        .replaceFirst("^#\\s+", "")
        .replaceAll("[\\s\\p{Z}]+", " ")
        .toLowerCase(Locale.ROOT);
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns the index of a column. Letter case counts only where it tells two columns apart. */
  int column(String name) {
    int[] alike =
        IntStream.range(0, header.fields().size())
            .filter(k -> key(header.get(k)).equals(key(name)))
            .toArray();
    int[] exact = Arrays.stream(alike).filter(k -> header.get(k).equals(trim(name))).toArray();
    if (alike.length == 1 || exact.length == 1) {
      return alike.length == 1 ? alike[0] : exact[0];
    }
    throw new ModelException(
        file
            + (alike.length == 0
                ? ": there is no column '"
                    + name
                    + "'; row "
                    + header.number()
                    + " has "
                    + some(header.fields().stream())
                : ": " + alike.length + " columns are named '" + name + "'; rename all but one"));
  }

  /** Lists the first distinct values, for a message. */
  static String some(Stream<String> values) {
    List<String> distinct = values.distinct().limit(21).toList();
    return distinct.stream().limit(20).map(Sheet::quote).collect(Collectors.joining(", "))
        + (distinct.size() > 20 ? ", ..." : "");
  }

  static String quote(String field) {
    String plain = field.replaceAll("\\p{Cc}", " ");
    return "'" + (plain.length() > 60 ? plain.substring(0, 60) + "..." : plain) + "'";
  }

  ModelException error(Row row, int column, String problem) {
    return new ModelException(
        file
            + ": row "
            + row.number()
            + ", column "
            + (column + 1)
            + (header.get(column).isEmpty() ? "" : " (" + quote(header.get(column)) + ")")
            + ": "
            + problem);
  }
}
