package tdmh.support.input;

import java.text.Normalizer;
import tdmh.models.InputException;
import tdmh.support.Limits;

/** Range checks whose errors name the field, the value and the limit. */
public final class Require {
  private static final int FIRST_COMBINING_MARK = 0x300;

  private Require() {}

  public static int between(String field, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          field + " is " + value + ", which is out of range.",
          "Use a value from " + least + " to " + most + ".");
    }
    return value;
  }

  public static double probability(String field, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InputException(
          field + " is " + value + ", which is not a probability.",
          "Use a fraction from 0 to 1, such as 0.97, or a percentage with its sign, such as \"97%\".");
    }
    return value;
  }

  public static void atMost(String things, int count, int most) {
    if (count > most) {
      throw new InputException(
          "There are " + count + " " + things + ", and the limit is " + most + ".",
          "Split the network into smaller problems.");
    }
  }

  /** Control characters are refused because names are printed to terminals and logs. */
  public static String name(String field, String name) {
    if (name.isBlank()) {
      throw new InputException(field + " is empty.", "Give it a name or a number.");
    }
    if (name.length() > Limits.MAX_NAME_CHARS) {
      throw new InputException(
          field + " has " + name.length() + " characters.",
          "Shorten it to " + Limits.MAX_NAME_CHARS + " or fewer.");
    }
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        throw new InputException(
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
