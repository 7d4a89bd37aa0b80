package tdmh.models.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A column that a table may have, with the headings that it goes by. */
public final class Column {
  private static final Pattern NOT_IN_KEY = Pattern.compile("[(\\[].{0,20}[)\\]]$|[^\\p{L}\\p{N}]");

  private final String name;
  private final boolean required;
  private final List<Pattern> headings;

  private Column(String name, boolean required, String... headings) {
    this.name = name;
    this.required = required;
    this.headings = Arrays.stream(headings).map(Pattern::compile).toList();
  }

  /** The patterns are matched against {@link #key}; an earlier one wins over a later one. */
  public static Column required(String name, String... headings) {
    return new Column(name, true, headings);
  }

  public static Column optional(String name, String... headings) {
    return new Column(name, false, headings);
  }

  /** A heading without its unit in brackets, its punctuation and its capitals. */
  public static String key(String heading) {
    return NOT_IN_KEY.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  public String name() {
    return name;
  }

  boolean isRequired() {
    return required;
  }

  /** The places of the keys that name this column best; more than one is an ambiguity. */
  public List<Integer> findIn(List<String> keys) {
    for (Pattern heading : headings) {
      List<Integer> found =
          IntStream.range(0, keys.size())
              .filter(index -> heading.matcher(keys.get(index)).matches())
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}
