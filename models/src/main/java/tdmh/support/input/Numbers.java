package tdmh.support.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.support.Blanks;
import tdmh.support.Spelling;

/** Numbers as people type them: with a decimal point or comma, and perhaps a percent sign. */
public final class Numbers {
  private static final int LONGEST_CHARS = 60;
  private static final int LARGEST_SCALE = 400;
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}(([\\h'\u2019]\\d{3})+|(,\\d{3}){2,}|(\\.\\d{3}){2,})");

  private Numbers() {}

  /** The number, if the text is one of ordinary size. A comma is a decimal mark. */
  public static Optional<BigDecimal> tryDecimal(String text) {
    if (text.length() > LONGEST_CHARS) {
      return Optional.empty();
    }
    try {
      BigDecimal number =
          new BigDecimal(text.replace(',', '.').replace('\uFF0E', '.').replace('\u2212', '-'));
      return Math.abs((long) number.scale()) > LARGEST_SCALE
          ? Optional.empty()
          : Optional.of(number);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  public static BigDecimal decimal(String text) {
    return tryDecimal(text)
        .orElseThrow(
            () ->
                new InputException(
                    "Expected a number, but found " + Spelling.quote(text) + ".",
                    "Write digits with at most one decimal mark, as in 200 or 0.97."));
  }

  /** A quantity that may run into thousands, so that "1.000" and "1,000" have two readings. */
  public static BigDecimal amount(String text) {
    if (MAYBE_THOUSANDS.matcher(text).matches()) {
      throw new InputException(
          "%s is ambiguous: it may mean %s or %s."
              .formatted(
                  Spelling.quote(text),
                  decimal(text).stripTrailingZeros().toPlainString(),
                  text.replaceAll("\\D", "")),
          "Write it without a thousands separator, and not with exactly three decimals.");
    }
    boolean grouped = text.length() <= LONGEST_CHARS && GROUPED.matcher(text).matches();
    return decimal(grouped ? text.replaceAll("\\D", "") : text);
  }

  public static int whole(BigDecimal number) {
    try {
      return number.intValueExact();
    } catch (ArithmeticException e) {
      throw new InputException(
          "Expected a whole number, but found " + Spelling.quote(number.toString()) + ".",
          "Use a whole number up to " + Integer.MAX_VALUE + ".");
    }
  }

  /** Whether the text is a number, with or without a percent sign. */
  public static boolean isNumeric(String text) {
    return tryDecimal(withoutPercent(text)).isPresent();
  }

  /** The number, divided by 100 if it has a percent sign or {@code percent} says so. */
  public static double fraction(String text, boolean percent) {
    BigDecimal number = decimal(withoutPercent(text));
    return (percent || text.endsWith("%") ? number.movePointLeft(2) : number).doubleValue();
  }

  /** Digits without an exponent or trailing zeros. */
  public static String plain(double number) {
    return plain(BigDecimal.valueOf(number));
  }

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** A percentage that is rounded down, so that 100% is shown only for certainty. */
  public static String probability(BigDecimal probability) {
    return probability.movePointRight(2).setScale(2, RoundingMode.DOWN) + "%";
  }

  private static String withoutPercent(String text) {
    return text.endsWith("%") ? Blanks.trim(text.substring(0, text.length() - 1)) : text;
  }
}
