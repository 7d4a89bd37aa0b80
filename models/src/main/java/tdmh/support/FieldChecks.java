package tdmh.support;

import java.text.Normalizer;
import java.util.function.BiFunction;

/**
 * Checks whose errors name the field, the value and the limit. The model types use them, so the
 * exception, which is one of those types, is handed in.
 */
public final class FieldChecks {
  private static final int FIRST_COMBINING_MARK = 0x300;

  private final BiFunction<String, String, RuntimeException> error;

  /** {@code error} makes an exception from a cause and a remedy. */
  public FieldChecks(BiFunction<String, String, RuntimeException> error) {
    this.error = error;
  }

  public int between(String field, int value, int least, int most) {
    if (value < least || value > most) {
      throw error.apply(
          field + " is " + value + ", which is out of range.",
          "Use a value from " + least + " to " + most + ".");
    }
    return value;
  }

  public double probability(String field, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw error.apply(
          field + " is " + value + ", which is not a probability.",
          "Use a fraction from 0 to 1, such as 0.97, or a percentage with its sign, such as \"97%\".");
    }
    return value;
  }

  public void atMost(String things, int count, int most) {
    if (count > most) {
      throw error.apply(
          "There are " + count + " " + things + ", and the limit is " + most + ".",
          "Split the network into smaller problems.");
    }
  }

  /** {@code kind} is what has the id, such as "stream". */
  public void newId(String kind, String id, boolean isNew) {
    if (!isNew) {
      throw error.apply(
          "Duplicate " + kind + " id " + Spelling.quote(id) + ".",
          "Give each " + kind + " an id of its own.");
    }
  }

  /** Control characters are refused because names are printed to terminals and logs. */
  public String name(String field, String name) {
    if (name.isBlank()) {
      throw error.apply(field + " is empty.", "Give it a name or a number.");
    }
    if (name.length() > Limits.MAX_NAME_CHARS) {
      throw error.apply(
          field + " has " + name.length() + " characters.",
          "Shorten it to " + Limits.MAX_NAME_CHARS + " or fewer.");
    }
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        throw error.apply(
            "%s holds the control character U+%04X.".formatted(field, (int) name.charAt(i)),
            "Use printable characters on one line.");
      }
    }
    // macOS and other keyboards spell the same accent differently.
    return name.chars().anyMatch(c -> c >= FIRST_COMBINING_MARK)
        ? Normalizer.normalize(name, Normalizer.Form.NFC)
        : name;
  }
}
