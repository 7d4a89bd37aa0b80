package tdmh.models.internal.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;

/** The lines of a table as cells, for shapes that have no columns to go by, such as a matrix. */
public final class TableLines {
  private static final Pattern COMMENT_OR_RULE =
      Pattern.compile("\\s*(#(?![A-Z/0]+[!?A])|% |%%|//|sep=).*|[-=+|:,;\\s]{3,}|```\\w*");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand|sub) ?)?(totals?|sum|average|avg|mean|median|min(imum)?|max(imum)?|count|all|overall|std ?dev)( .*)?[.:]?");
  private static final Pattern SENTENCE = Pattern.compile("\\S++(\\s++\\S++){2}.*|.*:.*\\s.*");
  private static final int LINES_SAMPLED = 30;

  /** The cells of a line, without empty ones at its end. */
  public record Line(long number, List<String> cells) {
    public String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }

    /** The line without its first cells. */
    public Line from(int index) {
      return new Line(number, cells.subList(Math.min(index, cells.size()), cells.size()));
    }

    /** The number of empty cells at its start. */
    public int indent() {
      return (int) cells.stream().takeWhile(String::isEmpty).count();
    }

    /** Whether it starts with a word such as Total or Average. */
    public boolean isSummary() {
      return isSummaryWord(cell(indent()));
    }

    /** Whether it is one cell that holds a sentence. */
    public boolean isRemark() {
      return cells.size() == indent() + 1 && SENTENCE.matcher(cell(indent())).matches();
    }
  }

  private TableLines() {}

  public static boolean isSummaryWord(String cell) {
    return SUMMARY.matcher(cell).matches();
  }

  /**
   * Shows the visitor each line that is not blank or a comment, for as long as it returns true.
   *
   * @return whether it saw them all
   */
  public static boolean read(TextInput input, Separator separator, Predicate<Line> visitor) {
    boolean[] wantsMore = {true};
    input.readLines(
        text -> {
          long number = 0;
          for (String line = text.readLine();
              line != null && wantsMore[0];
              line = text.readLine()) {
            number++;
            List<String> cells =
                line.isBlank() || COMMENT_OR_RULE.matcher(line).matches()
                    ? List.of()
                    : separator.split(line);
            wantsMore[0] = cells.isEmpty() || visitor.test(new Line(number, cells));
          }
        });
    return wantsMore[0];
  }

  /** The separator that makes the most numbers of the first lines, and the fewest broken ones. */
  public static Separator separatorOfNumbers(TextInput input) {
    return best(
        input,
        cell -> Numbers.isNumeric(cell) ? 1 : cell.matches(".*\\d[\\s,;|]+-?\\d.*") ? -1 : 0);
  }

  public static Separator separatorOfMostCells(TextInput input) {
    return best(input, cell -> 1);
  }

  private static Separator best(TextInput input, ToIntFunction<String> score) {
    List<String> lines =
        input.headLines().stream()
            .filter(line -> !COMMENT_OR_RULE.matcher(line).matches())
            .limit(LINES_SAMPLED)
            .toList();
    return Collections.max(
        List.of(Separator.values()),
        Comparator.comparingInt(
            mark ->
                lines.stream().flatMap(line -> mark.split(line).stream()).mapToInt(score).sum()));
  }
}
