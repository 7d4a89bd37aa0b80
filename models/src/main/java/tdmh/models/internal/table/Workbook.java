package tdmh.models.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.input.Numbers;

/** Turns the sheets of an .xlsx workbook into text, with each row on the line of its number. */
final class Workbook {
  /** What stands for a formula whose result was not saved. */
  static final String NOT_CALCULATED = "#NOT-CALCULATED!";

  /** Spreadsheets show 15 digits, and store 0.91 as 0.91000000000000003. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|(?i)general");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydhs]");
  private static final long MS_PER_DAY = 86_400_000;

  private final Path file;
  private long cellsAndChars;

  private Workbook(Path file) {
    this.file = file;
  }

  /** The text of each sheet, by name and in order. */
  static Map<String, String> sheets(Path file) {
    Workbook reader = new Workbook(file);
    try {
      reader.requireSize();
      Map<String, String> sheets = new LinkedHashMap<>();
      try (ReadableWorkbook book =
          new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
        for (Sheet sheet : book.getSheets().toList()) {
          sheets.put(sheet.getName(), reader.text(sheet));
        }
      }
      return sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage by many kinds of exception.
      throw new InputException(
          file.toString(),
          "This archive is not an .xlsx workbook, or is damaged.",
          "Save the sheet as CSV or .xlsx, or unpack the archive.");
    }
  }

  /** The sizes that an archive declares may be false, so its parts are unpacked and counted. */
  private void requireSize() throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long left = Limits.MAX_WORKBOOK_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          left -= in.skip(left + 1);
        }
        if (left < 0) {
          throw tooLarge();
        }
      }
    }
  }

  private String text(Sheet sheet) throws IOException {
    StringWriter text = new StringWriter();
    try (Stream<Row> rows = sheet.openStream();
        CsvWriter csv =
            CsvWriter.builder().fieldSeparator('\t').lineDelimiter(LineDelimiter.LF).build(text)) {
      int line = 1;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        for (; line < row.getRowNum(); line++) {
          count(1);
          csv.writeRecord("");
        }
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          String shown = cell == null ? "" : text(cell);
          count(shown.length() + 1);
          cells.add(shown);
        }
        csv.writeRecord(cells);
      }
    }
    return text.toString();
  }

  /** One shared string may fill many cells, so the text has a limit of its own. */
  private void count(int chars) {
    cellsAndChars += chars;
    if (cellsAndChars > Limits.MAX_WORKBOOK_BYTES / 2) {
      throw tooLarge();
    }
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return text(cell, number);
    }
    if (cell.getType() == CellType.ERROR) {
      return Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!");
    }
    if (value == null) {
      return cell.getFormula() == null ? "" : NOT_CALCULATED;
    }
    return value.toString().replace('\n', ' ').replace('\r', ' ');
  }

  private static String text(Cell cell, BigDecimal number) {
    String format =
        LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), "")).replaceAll("");
    if (format.contains("%")) {
      return digits(number.scaleByPowerOfTen(2)) + "%";
    }
    if (!DATE_CODE.matcher(format).find() || number.signum() < 0) {
      return digits(number);
    }
    LocalTime time =
        LocalTime.MIDNIGHT.plus(
            Duration.ofMillis(Math.round(number.doubleValue() % 1 * MS_PER_DAY)));
    String clock = time.format(DateTimeFormatter.ISO_LOCAL_TIME);
    if (number.doubleValue() < 1) {
      return clock;
    }
    return cell.asDate().toLocalDate()
        + (time.equals(LocalTime.MIDNIGHT) && !format.contains(":") ? "" : "T" + clock);
  }

  private static String digits(BigDecimal number) {
    return Double.isFinite(number.doubleValue())
        ? Numbers.plain(BigDecimal.valueOf(number.doubleValue()).round(SHOWN_DIGITS))
        : "#NUM!";
  }

  private InputException tooLarge() {
    return new InputException(
        file.toString(),
        "Unpacked, the workbook is larger than the limit of %s MiB, or its cells hold more than half of that."
            .formatted(Limits.MAX_WORKBOOK_BYTES >> 20),
        "Save the sheet as CSV, or in a workbook of its own.");
  }
}
