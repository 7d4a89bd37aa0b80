package tdmh.support.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes CSV in which no name can turn into a spreadsheet's formula. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("(?s)'*[=+\\-@\t\r].*");

  private CsvText() {}

  /** Numbers are written as they are; any other cell is written as text. */
  public static String of(List<String> headings, Stream<? extends List<?>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(headings);
      rows.forEachOrdered(row -> csv.writeRecord(row.stream().map(CsvText::guard).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Takes off the apostrophe that keeps a cell from being a formula. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  private static String guard(Object cell) {
    String text = cell.toString();
    return !(cell instanceof Number) && FORMULA.matcher(text).matches() ? "'" + text : text;
  }
}
