package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The channels that the network will use, and how a direction's reliabilities on them make one. A
 * <i>series</i> is one direction on one of these channels.
 *
 * @param numbers none if all rows count alike, whatever their channel
 * @param worstCounts whether a hop may stay on one channel, as under TSCH; otherwise it visits all
 *     equally often, and their mean counts
 * @param explicit whether the user chose them for this file, rather than for the network
 */
public record ChannelChoice(List<Integer> numbers, boolean worstCounts, boolean explicit) {
  static final ChannelChoice ANY = new ChannelChoice(List.of(), false, false);

  /** The 16 channels of 802.15.4 fit in these low bits of a series' key. */
  private static final int INDEX_BITS = 4;

  static int series(int direction, int index) {
    return direction << INDEX_BITS | index;
  }

  static int directionOf(int series) {
    return series >>> INDEX_BITS;
  }

  int count() {
    return Math.max(1, numbers.size());
  }

  /**
   * Each direction's reliability, from those of its series. A series without a value is 0, or if
   * {@code mirrored} as good as the opposite direction on that channel.
   */
  Map<Integer, Double> combine(Map<Integer, Double> bySeries, boolean mirrored) {
    Map<Integer, Double> byDirection = new HashMap<>();
    for (int series : bySeries.keySet()) {
      byDirection.computeIfAbsent(directionOf(series), key -> combine(key, bySeries, mirrored));
    }
    return byDirection;
  }

  private double combine(int direction, Map<Integer, Double> bySeries, boolean mirrored) {
    double sum = 0;
    double worst = 1;
    for (int index = 0; index < count(); index++) {
      double fallback =
          mirrored ? bySeries.getOrDefault(series(Directions.reverse(direction), index), 0.0) : 0;
      double value = bySeries.getOrDefault(series(direction, index), fallback);
      sum += value;
      worst = Math.min(worst, value);
    }
    return worstCounts ? worst : Mean.of(sum, count());
  }
}
