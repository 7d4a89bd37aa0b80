package tdmh.cli.regress;

import java.math.BigDecimal;
import java.math.RoundingMode;
import tdmh.support.input.Numbers;

/** A figure that a baseline records. */
enum Measure {
  SCHEDULED_STREAMS("scheduledStreams", "scheduled streams", true),
  REJECTED_WEIGHT("rejectedWeight", "rejected weight", false),
  TOTAL_LATENCY("totalLatencyMs", "sum of latencies", false),
  WORST_LATENCY("worstLatencyMs", "worst latency", false),
  VALID_SHARE("validShare", "time that the schedule is valid", true),
  SERVED_SHARE("servedShare", "time served with rescheduling", true),
  LATENCY("latencyMs", "latency", false),
  HOLD_SHARE("holdShare", "time that it holds", true),
  DELIVERY("delivery", "simulated delivery", true),
  PACKETS("packets", "simulated packets", true);

  private static final int DECIMALS = 6;

  private final String key;
  private final String label;
  private final boolean moreIsBetter;

  Measure(String key, String label, boolean moreIsBetter) {
    this.key = key;
    this.label = label;
    this.moreIsBetter = moreIsBetter;
  }

  /** Rounds down, so that a share is 1 only if it is whole. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.FLOOR).doubleValue();
  }

  String key() {
    return key;
  }

  String label() {
    return label;
  }

  boolean isWorse(double value, double than) {
    return moreIsBetter ? value < than : value > than;
  }

  String show(double value) {
    return switch (this) {
      case TOTAL_LATENCY, WORST_LATENCY, LATENCY -> Numbers.plain(value) + " ms";
      case VALID_SHARE, SERVED_SHARE, HOLD_SHARE, DELIVERY ->
          BigDecimal.valueOf(value)
                  .movePointRight(2)
                  .setScale(2, RoundingMode.FLOOR)
                  .stripTrailingZeros()
                  .toPlainString()
              + "%";
      case SCHEDULED_STREAMS, REJECTED_WEIGHT, PACKETS -> Numbers.plain(value);
    };
  }
}
