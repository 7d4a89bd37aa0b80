package tdmh.report.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.stream.Collectors;
import tdmh.models.Problem;
import tdmh.support.input.Numbers;

/** Figures as reports show them. */
public final class Units {
  /** Stands for a figure that does not exist. */
  public static final String NONE = "-";

  private static final int MOST_NAMES = 5;
  private static final int MOST_DECIMALS = 7;

  private Units() {}

  /** As {@code %.2f} would give it, which takes much longer to start. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal size = BigDecimal.valueOf(Math.abs(value)).setScale(decimals, RoundingMode.HALF_UP);
    return (value < 0 ? "-" : "") + size.toPlainString();
  }

  public static String percent(double share, int decimals) {
    return fixed(100 * share, decimals) + "%";
  }

  /**
   * A percentage that is rounded down. Past 99.99% it has the decimals that show its first digit
   * other than 9, so that it can be told from a target such as 99.999%.
   */
  public static String probability(BigDecimal probability) {
    BigDecimal percent = probability.movePointRight(2);
    BigDecimal loss = BigDecimal.ONE.subtract(probability).movePointRight(2).stripTrailingZeros();
    int decimals = Math.min(MOST_DECIMALS, Math.max(2, loss.scale() - loss.precision() + 1));
    return percent.setScale(decimals, RoundingMode.DOWN).toPlainString() + "%";
  }

  /** The length of a problem's data superframe. */
  public static String superframe(Problem problem) {
    long ms = problem.network().slotStartMs(problem.dataSuperframeSlots());
    return ms < 1_000 ? ms + " ms" : Numbers.plain((double) ms / 1e3) + " s";
  }

  /** The first few, and how many more there are. */
  public static String list(Collection<?> names) {
    return names.stream().limit(MOST_NAMES).map(String::valueOf).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }
}
