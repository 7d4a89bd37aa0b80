package tdmh.cli.schedule;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as people write them. */
final class Numbers {
  private Numbers() {}

  static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Rounded down, so that 100% is shown only for certainty. */
  static String percent(BigDecimal probability) {
    return probability.movePointRight(2).setScale(2, RoundingMode.DOWN) + "%";
  }
}
