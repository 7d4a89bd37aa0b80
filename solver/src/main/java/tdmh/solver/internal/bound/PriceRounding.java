package tdmh.solver.internal.bound;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

/**
 * Rounds one set of prices to decimals, few enough that the verifier can add them exactly. Bounds
 * use the rounded prices, so a certificate proves just what the solver says it does.
 */
final class PriceRounding {
  /** A hop costs less than 10 to this power, counted in the last decimal place. */
  private static final int DIGITS = 11;

  private static final int MOST_DECIMALS = 30;

  private final BigDecimal weightUnit;
  private final int decimals;

  /** {@code total} is the sum of the prices on arcs. */
  PriceRounding(Instance instance, double total) {
    weightUnit = instance.weightOf(1);
    int repetitions = instance.demands().stream().mapToInt(Demand::repetitions).max().orElse(1);
    BigDecimal dearestHop = BigDecimal.valueOf(total * repetitions).multiply(weightUnit);
    decimals =
        total == 0
            ? DIGITS
            : Math.min(MOST_DECIMALS, DIGITS - (dearestHop.precision() - dearestHop.scale()));
  }

  /** In the problem's own weights. */
  BigDecimal decimal(double price) {
    return BigDecimal.valueOf(price)
        .multiply(weightUnit)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros();
  }

  double round(double price) {
    return price == 0 ? 0 : decimal(price).divide(weightUnit, MathContext.DECIMAL128).doubleValue();
  }
}
