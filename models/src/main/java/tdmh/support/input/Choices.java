package tdmh.support.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tdmh.models.InputException;
import tdmh.support.Spelling;

/** Reads a word that must be one of a fixed set. */
public final class Choices {
  private Choices() {}

  /** The constant spelled {@code word}, in any letter case. */
  public static <E extends Enum<E>> E parse(Class<E> type, String word) {
    String wanted = word.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    List<String> known = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (Spelling.of(constant).equals(wanted)) {
        return constant;
      }
      known.add(Spelling.of(constant));
    }
    throw new InputException(
        "Unknown value " + Spelling.quote(word) + ".",
        Spelling.didYouMean(word, known) + "Use one of: " + String.join(", ", known) + ".");
  }
}
