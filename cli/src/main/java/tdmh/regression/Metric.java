package tdmh.regression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import tdmh.report.page.Units;
import tdmh.support.input.Numbers;

/** A quantity that a run measures and a baseline records. A share runs from 0 to 1. */
public enum Metric {
  /** The number of streams that are scheduled. */
  SCHEDULED_STREAMS("scheduledStreams", "scheduled streams", true),
  /** The sum of the weights of the streams that are not scheduled. */
  REJECTED_WEIGHT("rejectedWeight", "rejected weight", false),
  /** The sum of the latencies, in ms. A chain counts from end to end, in place of its streams. */
  TOTAL_LATENCY("totalLatencyMs", "sum of latencies", false),
  /** The largest latency of a scheduled stream, in ms. */
  WORST_LATENCY("worstLatencyMs", "worst latency", false),
  /** See {@link TraceReplay#validShare}. */
  VALID_SHARE("validShare", "time that the schedule is valid", true),
  /** See {@link TraceReplay#servedShare}. */
  SERVED_SHARE("servedShare", "time served with rescheduling", true),
  /** One stream's or one chain's latency, in ms. */
  LATENCY("latencyMs", "latency", false),
  /** See {@link TraceReplay#holdShare}. */
  HOLD_SHARE("holdShare", "time that it holds", true),
  /** The exact probability that one stream's packet reaches its worst destination. */
  CALCULATED_DELIVERY("calculatedDelivery", "calculated delivery", true),
  /** The share of one stream's packets that arrived in simulation. */
  DELIVERY("delivery", "simulated delivery", true),
  /** The number of packets that one stream sent in simulation. */
  PACKETS("packets", "simulated packets", true);

  private static final int DECIMALS = 6;

  private final String key;
  private final String label;
  private final boolean moreIsBetter;

  Metric(String key, String label, boolean moreIsBetter) {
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

  /** A value of this metric with its unit, as in "18 ms" or "99.5%". */
  public String show(double value) {
    return switch (this) {
      case TOTAL_LATENCY, WORST_LATENCY, LATENCY -> Numbers.plain(value) + " ms";
      case VALID_SHARE, SERVED_SHARE, HOLD_SHARE, DELIVERY ->
          BigDecimal.valueOf(value)
                  .movePointRight(2)
                  .setScale(2, RoundingMode.FLOOR)
                  .stripTrailingZeros()
                  .toPlainString()
              + "%";
      case CALCULATED_DELIVERY -> Units.probability(BigDecimal.valueOf(value));
      case SCHEDULED_STREAMS, REJECTED_WEIGHT, PACKETS -> Numbers.plain(value);
    };
  }
}
