package tdmh.models.internal.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import tdmh.support.Blanks;
import tdmh.support.Limits;

/** What parts the cells of a row. Where two fit equally well, the earlier one wins. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  /** In a table parted by spaces, a unit or a time of day belongs to the word before it. */
  private static final Pattern UNIT = Pattern.compile("%|ms|[(\\[].*");

  private static final Pattern DATE_AND_TIME = Pattern.compile("\\d+([-/.]\\d+){2} \\d+:\\d.*");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  char mark() {
    return mark;
  }

  /** The cells of one line, without empty ones at its end; none if its quotes are broken. */
  public List<String> split(String line) {
    try {
      return records(new StringReader(line)).stream()
          .findFirst()
          .map(this::cells)
          .orElse(List.of());
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  CsvReader<CsvRecord> records(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(mark)
        .commentStrategy(CommentStrategy.READ)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(this != SPACES && this != TAB)
        .maxBufferSize(2 * Limits.MAX_LINE_BYTES)
        .ofCsvRecord(text);
  }

  List<String> cells(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      cells.add(Blanks.trim(record.getField(i)));
    }
    if (this == SPACES) {
      return words(cells);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static List<String> words(List<String> cells) {
    List<String> words = new ArrayList<>();
    for (String cell : cells) {
      for (String word : cell.split("\t", -1)) {
        int last = words.size() - 1;
        if (word.equals("#")) {
          return words;
        }
        if (last >= 0 && continues(words.get(last), word)) {
          words.set(last, words.get(last) + " " + word);
        } else if (!word.isEmpty()) {
          words.add(word);
        }
      }
    }
    return words;
  }

  private static boolean continues(String before, String word) {
    return before.length() < Limits.MAX_NAME_CHARS
        && (UNIT.matcher(word).matches()
            || (word.contains(":") && DATE_AND_TIME.matcher(before + " " + word).matches()));
  }
}
