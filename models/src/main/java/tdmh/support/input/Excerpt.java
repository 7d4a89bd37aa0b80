package tdmh.support.input;

import java.util.List;
import java.util.stream.Collectors;

/** Lists things in a message without letting it grow long. */
public final class Excerpt {
  private Excerpt() {}

  /** "a, b", or "a, b and 3 more". */
  public static String of(List<?> items, int most) {
    return items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }
}
