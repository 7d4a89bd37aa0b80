package tdmh.models.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's rows start and how they are parted.
 *
 * @param linesAbove lines before the header, or before the first row if there is no header
 * @param unitLines lines below the header whose units or directions have joined the headings
 */
public record TableLayout(
    Separator separator, int linesAbove, boolean hasHeader, List<String> headings, int unitLines) {
  private static final int MOST_TITLE_LINES = 200;
  private static final int ROWS_SAMPLED = 10;
  private static final int LONGEST_HEADER_CHARS = 10_000;

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)-*|[(\\[][^()\\[\\]]{0,18}[)\\]]|%|percent|dbm?|[mck]?m|ft|ms|s|sec|min|id|name|0-1|0-100"
              + "|forward|reverse|fwd|rev|in|out|up|down|[ab] ?(->|\u2192) ?[ab]");

  /** The first line that names every required column, with the separator that suits it best. */
  public static Optional<TableLayout> find(List<String> lines, List<Column> columns) {
    for (int line = 0; line < Math.min(lines.size(), MOST_TITLE_LINES); line++) {
      TableLayout best = null;
      long bestScore = 0;
      for (Separator separator : Separator.values()) {
        TableLayout layout = at(lines, line, separator);
        long score = layout.score(lines, columns);
        if (score > bestScore) {
          best = layout;
          bestScore = score;
        }
      }
      // A sentence in a title can hold the right words by chance, but not above a better header.
      if (best != null && (best.separator != Separator.SPACES || best.suitsRowsOf(lines))) {
        return Optional.of(best.withUnits(lines));
      }
    }
    return Optional.empty();
  }

  /** The line that comes nearest to being a header, to say what it lacks. */
  static TableLayout nearest(List<String> lines, List<Column> columns) {
    return IntStream.range(0, Math.min(lines.size(), MOST_TITLE_LINES))
        .boxed()
        .flatMap(line -> Arrays.stream(Separator.values()).map(mark -> at(lines, line, mark)))
        .max(Comparator.comparingLong(layout -> columns.stream().filter(layout::has).count()))
        .orElse(new TableLayout(Separator.COMMA, 0, true, List.of(), 0));
  }

  public boolean has(Column column) {
    return !column.findIn(keys()).isEmpty();
  }

  /** The cells of the first few rows among the file's first lines. */
  public List<List<String>> firstRows(List<String> lines) {
    return rowsBelow(lines).toList();
  }

  int linesBeforeRows() {
    return linesAbove + (hasHeader ? 1 : 0) + unitLines;
  }

  /** A row of units below the header says what the numbers mean, so it joins the headings. */
  private TableLayout withUnits(List<String> lines) {
    List<String> units =
        linesBeforeRows() < lines.size()
            ? separator.split(lines.get(linesBeforeRows()))
            : List.of();
    boolean couldBeNames = units.stream().allMatch(unit -> unit.matches("(?i)(?!dbm?$)[a-z]+"));
    if (couldBeNames
        || separator == Separator.SPACES
        || !units.stream().allMatch(unit -> UNIT.matcher(unit).matches())) {
      return this;
    }
    List<String> joined = new ArrayList<>();
    String above = "";
    for (int i = 0; i < Math.max(headings.size(), units.size()); i++) {
      String heading = i < headings.size() ? headings.get(i) : "";
      String unit = i < units.size() ? units.get(i).replaceAll("^-+$|[()\\[\\]]", "") : "";
      // A heading that is merged over several columns stands only in the first.
      above = heading.isEmpty() ? above : heading;
      joined.add(
          unit.isEmpty()
              ? heading
              : above.endsWith(")")
                  ? above.replaceFirst("\\)$", "") + " " + unit + ")"
                  : above + " (" + unit + ")");
    }
    return units.stream().allMatch(unit -> unit.matches("-*"))
        ? this
        : new TableLayout(separator, linesAbove, true, joined, unitLines + 1);
  }

  List<String> keys() {
    return headings.stream().map(Column::key).toList();
  }

  private static TableLayout at(List<String> lines, int line, Separator separator) {
    String text = lines.get(line);
    // A header is often written as a comment; a lone # heads a column of row numbers.
    String header = text.replaceFirst("^\\s*(#+|%|//) *", "");
    boolean possible =
        text.length() < LONGEST_HEADER_CHARS && !header.isBlank() && !text.startsWith("{");
    return new TableLayout(
        separator, line, true, possible ? separator.split(header) : List.of(), 0);
  }

  private long score(List<String> lines, List<Column> columns) {
    if (headings.size() < 2 || !columns.stream().filter(Column::isRequired).allMatch(this::has)) {
      return 0;
    }
    return columns.stream().filter(this::has).count() * (ROWS_SAMPLED + 1)
        + rowsBelow(lines).filter(cells -> cells.size() == headings.size()).count();
  }

  private boolean suitsRowsOf(List<String> lines) {
    return rowsBelow(lines).findAny().isEmpty()
        || rowsBelow(lines).anyMatch(cells -> cells.size() == headings.size());
  }

  private Stream<List<String>> rowsBelow(List<String> lines) {
    return lines.stream()
        .skip(linesBeforeRows())
        .filter(line -> !line.isBlank())
        .limit(ROWS_SAMPLED)
        .map(separator::split);
  }
}
