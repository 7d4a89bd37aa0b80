package tdmh.cli.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jline.utils.WCWidth;

/** Text in aligned columns. A heading that starts with {@code >} aligns its column right. */
public final class Table {
  private static final String GAP = "  ";
  private static final int WIDE_FROM = 0x300;

  private final List<Boolean> alignRight = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    List<String> names = new ArrayList<>();
    for (String heading : headings) {
      alignRight.add(heading.startsWith(">"));
      names.add(heading.replaceFirst("^>", ""));
    }
    rows.add(names);
  }

  public Table row(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    return this;
  }

  /** The lines of the table, each ending in a newline, with the headings in bold on a terminal. */
  public String render(Terminal terminal) {
    int[] widths = new int[alignRight.size()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner cells = new StringJoiner(GAP);
      for (int column = 0; column < row.size(); column++) {
        String padding = " ".repeat(widths[column] - width(row.get(column)));
        cells.add(alignRight.get(column) ? padding + row.get(column) : row.get(column) + padding);
      }
      String line = cells.toString().stripTrailing();
      text.append(text.isEmpty() ? terminal.paint(Terminal.Style.HEADING, line) : line)
          .append('\n');
    }
    return text.toString();
  }

  private static int width(String cell) {
    // Chinese, Japanese and Korean characters take two columns.
    return cell.codePoints().map(c -> c < WIDE_FROM ? 1 : Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
