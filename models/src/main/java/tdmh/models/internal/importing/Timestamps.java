package tdmh.models.internal.importing;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** The times of a trace, in any usual spelling. Shown them all, it learns if days come first. */
final class Timestamps {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
              + "(\\d{1,4}|[a-z]{3,9})([-/. ]) ?(\\d{1,2}|[a-z]{3,9})[-/.,]? ?(?<=\\D)(\\d{1,4})"
              + "(?:[T_ ,-]{1,3}(\\d{1,2})[:.-](\\d{2})(?:[:.-](\\d{2})([.,]\\d{1,9})?)?"
              + " ?([ap]m)? ?(?:Z|UTC|GMT)?([+-]\\d{2}(?::?\\d{2})?)?)?");
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_ -](\\d\\d):?(\\d\\d):?(\\d\\d.*)");
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(\\p{Alpha}{3} \\p{Alpha}{3}) +(\\d{1,2}) ([\\d:.]+(?: UTC| GMT)?) (\\d{4})");
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,5}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** Counts of seconds since 1970 lie between these; larger counts are in finer units. */
  private static final double EARLIEST_EPOCH_SECONDS = 1e8;

  private static final double LATEST_EPOCH_SECONDS = 1e11;

  /** A spreadsheet that forgets a date's format shows it as days since the end of 1899. */
  private static final long SHEET_DAYS_TO_1970 = 25_569;

  private static final long SHEET_DAYS_TO_2100 = 73_051;
  private static final long DAY_MS = 86_400_000;

  private enum FirstPart {
    DAY,
    MONTH
  }

  private final Set<FirstPart> orders;
  private final String heading;
  private String ambiguous = "";
  private String lastText = "";
  private long lastMs;
  private boolean dated;

  Timestamps(String heading, Optional<Boolean> dayFirst) {
    this.heading = heading.toLowerCase(Locale.ROOT);
    orders =
        dayFirst
            .map(day -> EnumSet.of(day ? FirstPart.DAY : FirstPart.MONTH))
            .orElseGet(() -> EnumSet.allOf(FirstPart.class));
  }

  /** Milliseconds since 1970, or since the trace's own zero. Final only after {@link #settle}. */
  long millis(String text) {
    if (!text.equals(lastText)) {
      lastMs = parse(text);
      lastText = text;
    }
    return lastMs;
  }

  /** Refuses dates that still have two readings. */
  void settle(String file) {
    lastText = "";
    if (orders.size() > 1 && !ambiguous.isEmpty()) {
      throw new InputException(
          file,
          "The date " + Spelling.quote(ambiguous) + " may start with the day or with the month.",
          "Use --date-order day-first or month-first (in a problem, dateOrder).");
    }
  }

  Optional<LocalDateTime> date(long ms) {
    return dated
        ? Optional.of(LocalDateTime.ofEpochSecond(Math.floorDiv(ms, 1_000), 0, ZoneOffset.UTC))
        : Optional.empty();
  }

  private long parse(String text) {
    Matcher date = DATE.matcher(text);
    if (date.matches()) {
      dated = true;
      return fromDate(date);
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return parse(compact.replaceFirst("$1-$2-$3 $4:$5:$6"));
    }
    Matcher yearLast = YEAR_LAST.matcher(text);
    if (yearLast.matches()) {
      return parse(yearLast.replaceFirst("$1 $2 $4 $3"));
    }
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return (number(clock, 1) * 60L + number(clock, 2)) * 60_000
          + Numbers.decimal(clock.group(3)).movePointRight(3).longValue();
    }
    double count = Numbers.tryDecimal(text).orElseThrow(() -> noDate(text)).doubleValue();
    if (count < 0 || count > LATEST_EPOCH_SECONDS * 1e9) {
      throw noDate(text);
    }
    return fromCount(count);
  }

  private long fromCount(double count) {
    if (heading.startsWith("date") && count > SHEET_DAYS_TO_1970 && count < SHEET_DAYS_TO_2100) {
      dated = true;
      return Math.round((count - SHEET_DAYS_TO_1970) * DAY_MS);
    }
    double seconds =
        Column.key(heading).endsWith("ms") || heading.contains("ms)") ? count / 1e3 : count;
    while (seconds > LATEST_EPOCH_SECONDS) {
      seconds /= 1e3;
    }
    dated |= seconds > EARLIEST_EPOCH_SECONDS;
    return Math.round(seconds * 1e3);
  }

  private long fromDate(Matcher date) {
    try {
      int hour = number(date, 5);
      if (date.group(9) != null) {
        hour = hour % 12 + (date.group(9).equalsIgnoreCase("pm") ? 12 : 0);
      }
      ZoneOffset zone = date.group(10) == null ? ZoneOffset.UTC : ZoneOffset.of(date.group(10));
      long fractionMs =
          date.group(8) == null ? 0 : Numbers.decimal(date.group(8)).movePointRight(3).longValue();
      return day(date).atTime(hour, number(date, 6), number(date, 7)).toEpochSecond(zone) * 1_000
          + fractionMs;
    } catch (DateTimeException e) {
      throw noDate(date.group());
    }
  }

  private LocalDate day(Matcher date) {
    int first = number(date, 1);
    int second = number(date, 3);
    int third = number(date, 4);
    if (date.group(1).length() == 4 && !isWord(date.group(1))) {
      return LocalDate.of(first, second, third);
    }
    int year = third < 100 ? 2000 + third : third;
    if (isWord(date.group(1))) {
      return LocalDate.of(year, first, second);
    }
    // Only day-first countries write dates with full stops.
    if (isWord(date.group(3)) || date.group(2).equals(".")) {
      return LocalDate.of(year, second, first);
    }
    if (orders.size() > 1 && Math.max(first, second) > MONTHS.size()) {
      orders.remove(first > second ? FirstPart.MONTH : FirstPart.DAY);
    }
    if (first != second && ambiguous.isEmpty()) {
      ambiguous = date.group();
    }
    return orders.contains(FirstPart.DAY)
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }

  /** A group's number, or its month's; 0 if it is absent. */
  private static int number(Matcher match, int group) {
    String text = match.group(group);
    if (text == null) {
      return 0;
    }
    return isWord(text)
        ? MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
        : Integer.parseInt(text);
  }

  private static boolean isWord(String text) {
    return Character.isLetter(text.charAt(0));
  }

  private static InputException noDate(String text) {
    return new InputException(
        Spelling.quote(text) + " is not a date or a time that fits the others.",
        "Write it as 2018-01-11 16:32:22, or as a number of seconds.");
  }
}
