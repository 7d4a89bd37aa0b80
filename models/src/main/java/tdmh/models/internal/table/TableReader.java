package tdmh.models.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.support.Spelling;
import tdmh.support.files.CsvText;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Tally;

/** Streams the rows of a table, whose cells are found by their columns' headings. */
public final class TableReader {
  private static final Pattern RULE_OR_REMARK =
      Pattern.compile("[-=+|:\\s]{3,}|```\\w*|(?:#|% |//).*");
  private static final Pattern NO_TITLE = Pattern.compile("[\\s,;|\"]*|\"?sep=.*|[#%{].*|//.*");

  private static final Pattern SHEET_ERROR =
      Pattern.compile("N/A|(?:REF|VALUE|DIV/0|NUM|NULL)!|NAME\\?");

  private static final Set<String> TOTALS =
      Set.of("Total", "Totals", "Grand Total", "Grand Totals", "TOTAL", "Average", "AVERAGE");

  private final TextInput input;
  private final TableLayout layout;
  private final Map<Column, Integer> places = new HashMap<>();
  private final List<Integer> requiredPlaces = new ArrayList<>();
  private boolean skipsFullTotals;

  public TableReader(TextInput input, TableLayout layout, List<Column> columns) {
    this.input = input;
    this.layout = layout;
    List<String> keys = layout.keys();
    for (Column column : columns) {
      List<Integer> found = column.findIn(keys);
      if (found.size() > 1) {
        throw new InputException(
            headerPlace(),
            "The columns %s and %s could both be the %s."
                .formatted(
                    Spelling.quote(layout.headings().get(found.get(0))),
                    Spelling.quote(layout.headings().get(found.get(1))),
                    column.name()),
            "Rename or remove one of them.");
      }
      found.forEach(place -> places.put(column, place));
      if (column.isRequired()) {
        requiredPlaces.addAll(found);
      }
    }
  }

  /** A table whose header names every required column. */
  public static TableReader open(TextInput input, List<Column> columns) {
    List<String> lines = input.requireContent().headLines();
    return new TableReader(
        input,
        TableLayout.find(lines, columns).orElseThrow(() -> missingHeader(input, columns)),
        columns);
  }

  private static InputException missingHeader(TextInput input, List<Column> columns) {
    TableLayout nearest = TableLayout.nearest(input.headLines(), columns);
    List<Column> required = columns.stream().filter(Column::isRequired).toList();
    return new InputException(
        input.name() + ":" + (nearest.linesAbove() + 1),
        "No header names the columns that are needed; missing: "
            + names(required.stream().filter(column -> !nearest.has(column)))
            + ".",
        "Start the table with a row of headings that has " + names(required.stream()) + ".");
  }

  public boolean has(Column column) {
    return places.containsKey(column);
  }

  /** The heading as the file spells it, or the column's own name if it is absent. */
  public String heading(Column column) {
    Integer place = places.get(column);
    return place == null ? column.name() : layout.headings().get(place);
  }

  /** The indices of the headings that no column claims. */
  public List<Integer> otherPlaces() {
    return IntStream.range(0, layout.headings().size())
        .filter(place -> !places.containsValue(place))
        .boxed()
        .toList();
  }

  /** The headings that no column claims. */
  public List<String> otherHeadings() {
    return otherPlaces().stream()
        .map(layout.headings()::get)
        .filter(heading -> !heading.isEmpty())
        .toList();
  }

  public String headerPlace() {
    return input.name() + ":" + (layout.linesAbove() + 1);
  }

  /** Visits every row. An error that has no place is placed at the row. */
  public void forEachRow(Consumer<String> warnings, Consumer<Row> visitor) {
    Tally titles = new Tally("Skipped %s above the table", "line");
    Tally commented = new Tally("Skipped %s commented out with #", "row");
    int skipped = layout.linesBeforeRows();
    Tally summaries = new Tally("Skipped %s of totals or remarks", "row");
    if (layout.unitLines() > 0) {
      warnings.accept(
          input.name() + ":" + skipped + ": Took this row as the units of the columns.");
    }
    input.readLines(
        text -> {
          for (int line = 1; line <= skipped; line++) {
            String title = Objects.requireNonNullElse(text.readLine(), "");
            if (line <= layout.linesAbove() && !NO_TITLE.matcher(title).matches()) {
              titles.add(input.name() + ":" + line);
            }
          }
          readRows(text, skipped, commented, summaries, visitor);
        });
    titles.report(warnings);
    commented.report(warnings);
    summaries.report(warnings);
  }

  private void readRows(
      Reader text, int skipped, Tally commented, Tally summaries, Consumer<Row> visitor) {
    long line = skipped;
    try {
      for (CsvRecord record : layout.separator().records(text)) {
        line = skipped + record.getStartingLineNumber();
        if (!record.isComment()) {
          List<String> cells = layout.separator().cells(record);
          if (isSummary(new TableLines.Line(line, cells))) {
            summaries.add(input.name() + ":" + line);
          } else if (isData(cells)) {
            visitor.accept(new Row(line, requireShape(cells)));
          }
        } else if (SHEET_ERROR.matcher(record.getField(0)).lookingAt()) {
          throw sheetError();
        } else if (looksLikeRow(record.getField(0))) {
          commented.add(input.name() + ":" + line);
        }
      }
    } catch (InputException e) {
      throw e.at(input.name() + ":" + line);
    } catch (CsvParseException e) {
      throw brokenQuotes().at(input.name() + ":" + (line + 1));
    }
  }

  /** Not a blank row, a ruled line, or the header again, as in files that were joined. */
  private boolean isData(List<String> cells) {
    if (cells.isEmpty() || (layout.hasHeader() && cells.equals(layout.headings()))) {
      return false;
    }
    if (cells.size() == 1) {
      return !RULE_OR_REMARK.matcher(cells.get(0)).matches();
    }
    for (String cell : cells) {
      if (!cell.isEmpty()
          && !cell.equals("-")
          && !cell.startsWith("---")
          && !cell.startsWith(":---")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Also skips a full row of numbers that starts with Total or Average, as no node is called so.
   */
  public TableReader skippingTotals() {
    skipsFullTotals = true;
    return this;
  }

  /** A stream may be called Total, but then its row lacks nothing. */
  private boolean isSummary(TableLines.Line line) {
    if (skipsFullTotals && TOTALS.contains(line.cell(0))) {
      return line.from(1).cells().stream()
          .allMatch(cell -> cell.isEmpty() || Numbers.isNumeric(cell));
    }
    for (int place : requiredPlaces) {
      if (line.cell(place).isEmpty()) {
        return isData(line.cells())
            && (line.isSummary() || (line.isRemark() && !looksLikeBrokenRow(line)));
      }
    }
    return false;
  }

  /** A row that is parted by another separator, or swallowed by a quote, is one long cell. */
  private static boolean looksLikeBrokenRow(TableLines.Line line) {
    return line.cell(line.indent()).matches("(?s).*([\\r\\n\\t]|[\\s,;|][-\\d.,]+%?).*")
        && !line.cell(line.indent()).matches("(\\p{L}+[:,]? +){3}.*");
  }

  private boolean looksLikeRow(String text) {
    return layout.separator().split(text).size() >= Math.min(layout.headings().size(), 3)
        && text.chars().anyMatch(Character::isDigit);
  }

  private List<String> requireShape(List<String> cells) {
    if (cells.size() > layout.headings().size()) {
      throw new InputException(
          "This row has %s cells, but the table has %s."
              .formatted(cells.size(), Spelling.count(layout.headings().size(), "column")),
          "Put quotes around any cell that holds the separator, such as a decimal comma.");
    }
    for (String cell : cells) {
      int lineBreak = Math.max(cell.indexOf('\n'), cell.indexOf('\r'));
      if (lineBreak >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeRow)) {
        throw brokenQuotes();
      }
    }
    return cells;
  }

  private static InputException sheetError() {
    return new InputException(
        "A cell holds a spreadsheet's error, such as #N/A.",
        "Repair its formula, or remove the row.");
  }

  private static InputException brokenQuotes() {
    return new InputException(
        "A quote at or just below this line is not closed where its cell ends.",
        "Close the quote, and double any quote inside a quoted cell.");
  }

  private static String names(Stream<Column> columns) {
    return columns.map(Column::name).collect(Collectors.joining(", "));
  }

  /** One row, whose errors name its line and the column. */
  public final class Row {
    private final long line;
    private final List<String> cells;

    private Row(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    public String place() {
      return input.name() + ":" + line;
    }

    /** The cell's text; empty if the cell is, or the table has no such column. */
    public String text(Column column) {
      Integer place = places.get(column);
      return place == null ? "" : text(place);
    }

    public String text(int place) {
      return place >= cells.size() ? "" : CsvText.unguard(cells.get(place));
    }

    public <T> T required(Column column, Function<String, T> reading) {
      String text = text(column);
      try {
        if (text.isEmpty()) {
          throw new InputException("The cell is empty.", "Fill it in, or remove the row.");
        }
        if (text.startsWith("#") && SHEET_ERROR.matcher(text.substring(1)).matches()) {
          throw sheetError();
        }
        if (text.equals(Workbook.NOT_CALCULATED)) {
          throw new InputException(
              "The result of this cell's formula was not saved.",
              "Open the workbook in a spreadsheet program, and save it again.");
        }
        return reading.apply(text);
      } catch (InputException e) {
        throw e.at(place() + ": column " + Spelling.quote(heading(column)));
      }
    }

    public <T> Optional<T> optional(Column column, Function<String, T> reading) {
      return text(column).isEmpty() ? Optional.empty() : Optional.of(required(column, reading));
    }
  }
}
