package tdmh.support.input;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/** Lengths of time as people write them: 90s, 30m, 2.5h. */
public final class Durations {
  private static final Pattern AMOUNT_AND_UNIT = Pattern.compile("(.*?)\\h?(\\p{L}*)");
  private static final long MINUTE_MS = 60_000;
  private static final long HOUR_MS = 60 * MINUTE_MS;
  private static final long DAY_MS = 24 * HOUR_MS;
  private static final BigDecimal LONGEST_MS = BigDecimal.valueOf(36_500 * DAY_MS);

  private Durations() {}

  /** A bare number counts seconds. */
  public static Duration parse(String text) {
    BigDecimal ms = millis(text, "s");
    if (ms.signum() < 0 || ms.compareTo(LONGEST_MS) > 0) {
      throw new InputException(
          Spelling.quote(text) + " is out of range.", "Use a length such as 90s, 30m or 2h.");
    }
    return Duration.ofMillis(ms.longValue());
  }

  /** The milliseconds in an amount with a unit, or in {@code plainUnit} if it has none. */
  public static BigDecimal millis(String text, String plainUnit) {
    Matcher parts =
        AMOUNT_AND_UNIT.matcher(text.length() > Limits.MAX_NAME_CHARS ? "" : text.strip());
    if (!parts.matches() || parts.group(1).isEmpty()) {
      throw new InputException(
          "Expected a length of time, but found " + Spelling.quote(text) + ".",
          "Write a number and a unit, as in 200ms, 90s or 2h.");
    }
    return Numbers.amount(parts.group(1))
        .multiply(
            BigDecimal.valueOf(unitMs(parts.group(2).isEmpty() ? plainUnit : parts.group(2))));
  }

  /** The two largest units, as in "2h 31m". */
  public static String format(Duration length) {
    long ms = length.toMillis();
    if (ms >= DAY_MS) {
      return length.toDays() + "d " + length.toHoursPart() + "h";
    }
    if (ms >= HOUR_MS) {
      return length.toHours() + "h " + length.toMinutesPart() + "m";
    }
    return ms >= MINUTE_MS
        ? length.toMinutes() + "m " + length.toSecondsPart() + "s"
        : Numbers.plain(ms / 1e3) + "s";
  }

  private static long unitMs(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "ms", "msec", "millis", "milliseconds" -> 1;
      case "s", "sec", "secs", "second", "seconds" -> 1_000;
      case "m", "min", "minute", "minutes" -> MINUTE_MS;
      case "h", "hour", "hours" -> HOUR_MS;
      case "d", "day", "days" -> DAY_MS;
      default ->
          throw new InputException(
              "Unknown unit of time " + Spelling.quote(unit) + ".", "Use ms, s, m, h or d.");
    };
  }
}
