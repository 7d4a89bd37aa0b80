package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.internal.table.Separator;
import tdmh.models.internal.table.TableLayout;
import tdmh.models.internal.table.TableLines;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;

/** Recognises a link table without known headings: two nodes a row, and perhaps a reliability. */
final class BareTable {
  /** The heading that stands in for that of the third column. */
  static final String UNNAMED = "";

  private static final int LINES_SAMPLED = 500;

  /** No code, and no reliability or date either, which would show that a column is missing. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?!0?\\.\\d*[1-9]$|.*%$|\\d{4}-\\d\\d-\\d\\d(?![\\w-]))[^\\[\\]{}<>=;,|\\p{Cc}\uFFFD]+");

  private BareTable() {}

  static Optional<TableLayout> find(
      TextInput input, ImportSettings options, Consumer<String> warnings) {
    List<String> lines =
        input.headLines().stream()
            .limit(LINES_SAMPLED)
            .map(line -> line.matches("\\s*(#|% |//).*") ? "" : line)
            .toList();
    Separator separator =
        Collections.max(
            List.of(Separator.values()),
            Comparator.comparingInt(mark -> rows(lines, mark).mapToInt(List::size).sum()));
    List<List<String>> rows = rows(lines, separator).toList();
    List<String> ends = rows.stream().flatMap(row -> row.stream().limit(2)).toList();
    boolean hasNumbers = rows.stream().anyMatch(row -> Numbers.isNumeric(row.get(row.size() - 1)));
    // Lines of two words are no links unless some word comes up again.
    if (2L * rows.size() < lines.stream().filter(line -> line.matches(".*[^\\s,;].*")).count() - 2
        || !(hasNumbers || new HashSet<>(ends).size() < ends.size())) {
      return Optional.empty();
    }
    int width = rows.stream().mapToInt(List::size).max().orElseThrow();
    List<String> headings = new ArrayList<>(List.of("src", "dst", UNNAMED).subList(0, width));
    int above = 0;
    for (; above < lines.size() - 1; above++) {
      List<String> cells = separator.split(lines.get(above));
      if (startsRows(cells, rows, ends)) {
        break;
      }
      if (cells.size() == 3 && width == 3 && separator != Separator.SPACES) {
        // Headings that are not known: the nodes go by their place, but the number needs a meaning.
        headings.set(2, cells.get(2));
      }
    }
    if (options.layout.isEmpty() && isCountLine(input, separator, above, width)) {
      warnings.accept(
          "%s:%s: Took this line as the counts of nodes and links. If it is a link, use --layout links."
              .formatted(input.name(), above + 1));
      above++;
    }
    return Optional.of(new TableLayout(separator, above, false, headings, 0));
  }

  /** The error for rows with several numbers after their nodes, which only a header can explain. */
  static Optional<InputException> lackOfHeader(TextInput input) {
    List<List<String>> rows = new ArrayList<>();
    TableLines.read(
        input,
        TableLines.separatorOfNumbers(input),
        line -> rows.add(line.cells()) && rows.size() < LINES_SAMPLED);
    if (rows.isEmpty()
        || !rows.stream()
            .allMatch(
                row ->
                    row.size() > 3 && row.stream().skip(2).allMatch(Quality::isNumberOrMissing))) {
      return Optional.empty();
    }
    return Optional.of(
        new InputException(
            input.name() + ":1",
            "The rows have several numbers each, and no header says what they are.",
            "For links, add a first line such as src,dst,pdr,reverse_pdr or src,dst,pdr,rssi."
                + " For positions give --range, and for a matrix --layout matrix."));
  }

  /** Many programs start with the number of nodes, of links, or of both. */
  private static boolean isCountLine(TextInput input, Separator separator, int above, int width) {
    List<String> cells = separator.split(input.headLines().get(above));
    if (cells.isEmpty()
        || !cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        || (cells.size() == 3 && !cells.get(0).equals(cells.get(1)))) {
      return false;
    }
    Set<String> nodes = new HashSet<>();
    long[] rows = {0};
    TableLines.read(
        input,
        separator,
        line -> {
          if (line.number() > above + 1) {
            rows[0]++;
            nodes.addAll(List.of(line.cell(0), line.cell(1)));
          }
          return nodes.size() <= Limits.MAX_NODES;
        });
    long first = Long.parseLong(cells.get(0));
    long last = Long.parseLong(cells.get(cells.size() - 1));
    boolean countsBoth =
        (first == nodes.size() && last == rows[0])
            || (cells.size() < width && last == nodes.size() && first == rows[0]);
    return cells.size() == 1
        || countsBoth
        || ((cells.size() != 2 || width != 2) && first >= nodes.size() && last == rows[0]);
  }

  private static Stream<List<String>> rows(List<String> lines, Separator separator) {
    return lines.stream().map(separator::split).filter(BareTable::isRow);
  }

  private static boolean isRow(List<String> cells) {
    return (cells.size() == 2 || (cells.size() == 3 && Quality.isNumberOrMissing(cells.get(2))))
        && cells.stream().limit(2).allMatch(cell -> NAME.matcher(cell).matches());
  }

  /** A title's words are not numbers or nodes of other rows, and it is not shaped as they are. */
  private static boolean startsRows(
      List<String> cells, List<List<String>> rows, List<String> ends) {
    int own = isRow(cells) ? 1 : 0;
    if (cells.stream().limit(1).anyMatch(Numbers::isNumeric)
        || cells.stream().limit(2).anyMatch(cell -> Collections.frequency(ends, cell) > own)) {
      return true;
    }
    List<String> last = rows.get(rows.size() - 1);
    return isRow(cells)
        && (cells.size() == 3
            ? Numbers.isNumeric(cells.get(2)) && Numbers.fraction(cells.get(2), true) <= 1
            : last.size() == 2 && !Numbers.isNumeric(last.get(0)));
  }
}
