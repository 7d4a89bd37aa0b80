package tdmh.models.internal.importing;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.internal.importing.Heading.Kind;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/**
 * Turns the numbers of the chosen column or attribute into reliabilities, and settles their scale.
 */
final class Quality {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|nan|<?n/?a>?|none|null|nil|\\?+|[-\u2013\u2014]+|\\.");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf(inite|inity)?|\u221E)");
  private static final Pattern DECIBELS = Pattern.compile("(?i)\\h*dBm?$");

  /** Repeated frames can lift a delivery ratio a little above 1, but not above this. */
  private static final double LARGEST_FRACTION = 2;

  /** Numbers that never exceed this are more likely grades, counts or costs than percentages. */
  private static final double LARGEST_GRADE = 20;

  /** If no link has a better ETX than this, the numbers are in fixed point. */
  private static final double LEAST_FIXED_POINT_ETX = 8;

  /** Tools write 0, 127, -128 or -1000 for no signal. */
  private static final double NO_SIGNAL_DBM = 127;

  private static final double STRONGEST_DBM = 20;
  private static final String SCALE_REMEDY =
      "Give the value of a perfect link with --scale: 255 for LQI, 3 for Thread, 100 for percent.";

  private final Heading heading;
  private final LinkMetric metric;
  private final boolean unnamed;
  private final boolean explained;
  private final OptionalDouble scale;
  private boolean percent;
  private long fractions;
  private long aboveOne;
  private boolean allWhole = true;
  private double largest;
  private double smallest = Double.POSITIVE_INFINITY;
  private String firstFraction = "";
  private String largestPlace = "";

  /** {@code unnamed} says that the file gives the numbers no heading of their own. */
  Quality(Heading heading, boolean unnamed, ImportSettings options) {
    this.heading = heading;
    this.unnamed = unnamed;
    scale = options.scale;
    metric =
        options.minRssiDbm.isPresent()
            ? LinkMetric.RSSI
            : options.metric.orElseGet(() -> metricOf(heading));
    percent = scale.isEmpty() && (options.percent || heading.saysPercent());
    explained =
        options.explainsNumbers() || (options.column.isPresent() && heading.kind() == Kind.VAGUE);
    if (metric == LinkMetric.RSSI && options.minRssiDbm.isEmpty()) {
      throw signalAlone(subject());
    }
    if (heading.kind() != Kind.SNR && options.minRssiDbm.orElse(0) > STRONGEST_DBM) {
      throw new InputException(
          "--min-rssi is stronger than any signal that a radio receives.",
          "Write it with its minus sign, as in --min-rssi -85.");
    }
  }

  static boolean isMissing(String text) {
    return (text.isEmpty() || !Character.isDigit(text.charAt(0)))
        && MISSING.matcher(text).matches();
  }

  /** Whether a cell of this kind shows that a frame was received at all. */
  static boolean showsSignal(Kind kind, String text) {
    return Numbers.tryDecimal(withoutDecibels(text))
        .map(BigDecimal::doubleValue)
        .filter(value -> kind == Kind.SNR || (kind == Kind.RSSI ? isSignal(value) : value > 0))
        .isPresent();
  }

  static boolean isInDbm(String text) {
    return text.toLowerCase(Locale.ROOT).endsWith("dbm")
        && Numbers.isNumeric(withoutDecibels(text));
  }

  static boolean isNumberOrMissing(String text) {
    return Numbers.isNumeric(withoutDecibels(text))
        || isMissing(text)
        || text.equalsIgnoreCase("x")
        || INFINITE.matcher(text).matches();
  }

  boolean isSignal() {
    return metric == LinkMetric.RSSI;
  }

  String unit() {
    if (scale.isPresent() && !isSignal()) {
      return " with " + Numbers.plain(scale.getAsDouble()) + " for a perfect link";
    }
    return percent && metric != LinkMetric.ETX && !isSignal() ? " in percent" : "";
  }

  /**
   * The reliability that a cell stands for, which may exceed 1 until the scale is settled; or its
   * signal strength. NaN if it holds no measurement.
   */
  double read(String text, Supplier<String> place) {
    if (isMissing(text)) {
      return Double.NaN;
    }
    return switch (metric) {
      case RSSI -> signal(text);
      case ETX -> fromEtx(text, place);
      case RELIABILITY -> ratio(text, place);
      case LOSS ->
          BigDecimal.ONE
              .subtract(BigDecimal.valueOf(Math.min(1, ratio(text, place))))
              .doubleValue();
    };
  }

  /**
   * Decides, once every cell has been read, whether they were percentages and must be read again.
   *
   * @param isTrace whether the cells are counted ratios, which often exceed 1 a little
   */
  boolean turnsOutPercent(boolean isTrace, Consumer<String> warnings) {
    if (metric == LinkMetric.ETX) {
      requirePlainEtx();
      return false;
    }
    if (aboveOne > 0
        && (aboveOne >= fractions || isGrade())
        && (largest > LARGEST_FRACTION || isGrade())) {
      acceptAsPercent(warnings);
      percent = true;
      return true;
    }
    if (aboveOne > 0 && (!isTrace || largest > 100)) {
      throw new InputException(
          largestPlace,
          "%s is above 1 here, which is no fraction, and it is not clear that all are percentages."
              .formatted(subject()),
          "Correct it, or say what the numbers are with --percent, --scale or --metric etx.");
    }
    if (largest > 1 && !isTrace) {
      warnings.accept(
          largestPlace + ": " + subject() + " is above a perfect link here, and was capped at 1.");
    }
    warnOfGuessedFractions(warnings);
    return false;
  }

  private void warnOfGuessedFractions(Consumer<String> warnings) {
    if (explained || largest == 0) {
      return;
    }
    if (heading.kind() == Kind.VAGUE) {
      warnings.accept(
          "%s: %s was taken as the reliability. If it is not, use --column none or --metric."
              .formatted(largestPlace, subject()));
    } else if (isGrade() && allWhole && fractions > 0) {
      warnings.accept(
          "%s: %s is only 0 or 1, and 1 was taken as perfect. If it is a grade, give the best with --scale."
              .formatted(largestPlace, subject()));
    }
  }

  private void acceptAsPercent(Consumer<String> warnings) {
    boolean isRatio = !unnamed && (heading.kind() == Kind.RATIO || metric == LinkMetric.LOSS);
    boolean plausible =
        isRatio
            ? largest <= 100 * LARGEST_FRACTION && smallest <= 100
            : largest > LARGEST_GRADE && largest <= 100 && (unnamed || !needsStatedScale());
    if (!plausible) {
      throw new InputException(
          largestPlace,
          "%s is %s here, on a scale that the file does not state."
              .formatted(subject(), Numbers.plain(largest)),
          isGrade() ? SCALE_REMEDY : SCALE_REMEDY + otherReadings());
    }
    if (!isRatio || largest > 100 || (largest <= LARGEST_GRADE && metric != LinkMetric.LOSS)) {
      warnings.accept(
          "%s: %s was read as a percentage%s. Confirm that with --percent, or give the value of a perfect link with --scale.%s"
              .formatted(
                  largestPlace,
                  subject(),
                  largest > 100 ? ", and capped at 100" : "",
                  unnamed ? otherReadings() : ""));
    } else if (fractions > 0) {
      warnings.accept(
          firstFraction + ": This value is read as 1% or less, as the others are percentages.");
    }
  }

  private boolean needsStatedScale() {
    // Zigbee2MQTT spells its LQI "linkquality".
    return heading.kind() == Kind.LQI
        || (heading.kind() == Kind.VAGUE && !explained)
        || heading.text().equals("linkquality");
  }

  private String otherReadings() {
    return " For ETX use --metric etx, and to ignore the numbers --column none."
        + (unnamed ? " If the rows are positions, use --range." : "");
  }

  private void requirePlainEtx() {
    if (scale.isEmpty() && Double.isFinite(smallest) && smallest >= LEAST_FIXED_POINT_ETX) {
      throw new InputException(
          largestPlace,
          "The best ETX is %s, so the numbers seem to be in fixed point."
              .formatted(Numbers.plain(smallest)),
          "Give the ETX of a perfect link with --scale, such as 128; or --scale 1 if they are plain.");
    }
  }

  private double ratio(String text, Supplier<String> place) {
    double value = Numbers.fraction(text, percent);
    boolean scaled = percent || text.endsWith("%") || scale.isPresent();
    if (scale.isPresent() && !text.endsWith("%")) {
      value = Mean.rounded(value / scale.getAsDouble());
    }
    if (value < -1 && (unnamed || heading.kind() != Kind.RATIO)) {
      throw signalAlone(Spelling.quote(text) + " is negative, so it");
    }
    if (value < 0 || (scaled && value > LARGEST_FRACTION)) {
      throw new InputException(
          Spelling.quote(text) + " is not a reliability.",
          "Use a fraction from 0 to 1 or a percentage, or give the value of a perfect link with --scale.");
    }
    note(value, place);
    if (!scaled && value > 1) {
      aboveOne++;
    } else if (!scaled && value > 0 && fractions++ == 0) {
      firstFraction = place.get();
    }
    return value;
  }

  private double fromEtx(String text, Supplier<String> place) {
    if (INFINITE.matcher(text).matches()) {
      return 0;
    }
    double cost = Numbers.decimal(text).doubleValue();
    if (cost == 0) {
      return Double.NaN;
    }
    double perfect = scale.orElse(1);
    if (cost < perfect) {
      throw new InputException(
          "An ETX of %s is below %s.".formatted(Spelling.quote(text), Numbers.plain(perfect)),
          "ETX counts the transmissions that a packet needs: correct it, or give a perfect link's with --scale.");
    }
    note(cost, place);
    return perfect / cost;
  }

  private double signal(String text) {
    if (INFINITE.matcher(text).matches()) {
      return Double.NaN;
    }
    double dbm = Numbers.decimal(withoutDecibels(text)).doubleValue();
    // A simulator's gain may be 0, or weaker than any radio reports.
    if (heading.kind() == Kind.SNR || heading.text().equals("gain")) {
      return dbm;
    }
    if (isSignal(dbm) && dbm > (heading.kind() == Kind.RSSI ? STRONGEST_DBM : 0)) {
      throw new InputException(
          Spelling.quote(text) + " is not a received signal strength in dBm.",
          "Write it with its minus sign, or leave out --min-rssi.");
    }
    return isSignal(dbm) ? dbm : Double.NaN;
  }

  private void note(double value, Supplier<String> place) {
    if (value > largest) {
      largest = value;
      largestPlace = place.get();
    }
    smallest = Math.min(smallest, value);
    allWhole &= value == Math.rint(value);
  }

  private boolean isGrade() {
    return heading.kind() == Kind.QUALITY || heading.kind() == Kind.LQI;
  }

  private String subject() {
    return unnamed ? "The unnamed number" : heading.quoted();
  }

  private static boolean isSignal(double dbm) {
    return dbm != 0 && Math.abs(dbm) < NO_SIGNAL_DBM;
  }

  private static String withoutDecibels(String text) {
    return text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))
        ? text
        : DECIBELS.matcher(text).replaceFirst("");
  }

  private static LinkMetric metricOf(Heading heading) {
    return switch (heading.kind()) {
      case LOSS -> LinkMetric.LOSS;
      case ETX -> LinkMetric.ETX;
      case RSSI, SNR -> LinkMetric.RSSI;
      default ->
          Column.key(heading.text()).equals("cost") ? LinkMetric.ETX : LinkMetric.RELIABILITY;
    };
  }

  private static InputException signalAlone(String subject) {
    return new InputException(
        subject + " gives a signal strength, and nothing gives a reliability.",
        "Give the weakest usable signal with --min-rssi, as in --min-rssi -85 (in a problem, minRssi).");
  }
}
