package tdmh.cli.proof;

import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.report.page.Sheet;

/** Prints a table of a report in aligned columns. */
public final class SheetText {
  private SheetText() {}

  /** The table's lines, or nothing at all if it has no rows. */
  public static String of(Sheet sheet, Terminal terminal) {
    Table table = new Table(sheet.headings().toArray(String[]::new));
    sheet.textRows().forEach(row -> table.row(row.toArray()));
    return sheet.size() == 0 ? "" : table.render(terminal);
  }
}
