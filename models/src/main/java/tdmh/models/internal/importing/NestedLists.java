package tdmh.models.internal.importing;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;

/** A list of rows in brackets, as JSON holds a matrix and as Python prints one or its edges. */
final class NestedLists {
  private static final Pattern START = Pattern.compile("\\s*+\\[(?=\\s*+[\\[(])");
  private static final Pattern ROW = Pattern.compile("\\s*+[\\[(]([^\\[\\](){}]*+)[\\])]\\s*+,?");

  private NestedLists() {}

  /** The rows as a table with one on each line; nothing if the file holds anything else. */
  static Optional<TextInput> asTable(TextInput input) {
    Matcher start = START.matcher(input.head());
    if (!start.lookingAt()) {
      return Optional.empty();
    }
    String text = input.all(Limits.MAX_DOCUMENT_BYTES);
    StringBuilder table = new StringBuilder();
    Matcher row = ROW.matcher(text);
    int at = start.end();
    for (; row.region(at, text.length()).lookingAt(); at = row.end()) {
      table.append(line(row.group(1).strip())).append('\n');
    }
    return text.substring(at).strip().equals("]")
        ? Optional.of(TextInput.of(input.name() + " (by rows)", table.toString()))
        : Optional.empty();
  }

  private static String line(String row) {
    return Arrays.stream(row.split(row.contains(",") ? "," : "\\s+"))
        .map(cell -> cell.strip().replaceFirst("^'(.*)'$", "$1"))
        .collect(Collectors.joining("\t"));
  }
}
