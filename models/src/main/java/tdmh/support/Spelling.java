package tdmh.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How enum constants are spelled in files, and what a misspelt word was meant to be. */
public final class Spelling {
  private static final Pattern CONTROL_CHARACTER = Pattern.compile("\\p{Cc}");
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** {@code DOUBLE_SPATIAL} is {@code double-spatial}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A sentence that suggests the nearest of {@code known}, with a space after it. */
  public static String didYouMean(String word, Collection<String> known) {
    String typed = shorten(word).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(other -> distance(typed, other.toLowerCase(Locale.ROOT))))
        .map(nearest -> "Did you mean " + quote(nearest) + "? ")
        .orElse("");
  }

  /** Users' text, made short and safe for a message. */
  public static String quote(String text) {
    return '"' + printable(text) + '"';
  }

  public static String printable(String text) {
    return CONTROL_CHARACTER.matcher(shorten(text)).replaceAll("?");
  }

  /** "1 stream" or "2 streams". */
  public static String count(long amount, String noun) {
    return amount + " " + noun + (amount == 1 ? "" : "s");
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_COMPARED ? text : text.substring(0, LONGEST_COMPARED) + "...";
  }

  /** A word that only lacks its unit, as "period" does, is nearer than any typing slip. */
  private static int distance(String typed, String known) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(typed, known);
    boolean contained = typed.length() > 2 && (known.contains(typed) || typed.contains(known));
    return contained ? edits : edits + LONGEST_COMPARED;
  }
}
