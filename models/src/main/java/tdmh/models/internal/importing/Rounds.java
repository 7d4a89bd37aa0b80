package tdmh.models.internal.importing;

import java.time.Duration;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.LongStream;
import tdmh.models.InputException;

/** Learns from the times of a trace's rows how often each link was measured. */
final class Rounds {
  private static final int MOST_SERIES_SAMPLED = 100_000;
  private static final int MOST_DEFAULT_WINDOWS = 1_000;

  /** The rows of one direction on one channel. */
  private record Series(int direction, String channel) {}

  private final Map<Series, Times> series = new HashMap<>();
  private final TreeSet<Long> instants = new TreeSet<>();
  private final LongSummaryStatistics times = new LongSummaryStatistics();

  void add(int direction, String channel, long timeMs) {
    times.accept(timeMs);
    if (instants.size() <= MOST_DEFAULT_WINDOWS) {
      instants.add(timeMs);
    }
    Series key = new Series(direction, channel);
    if (series.size() < MOST_SERIES_SAMPLED || series.containsKey(key)) {
      series.computeIfAbsent(key, unused -> new Times()).add(timeMs);
    }
  }

  long firstMs() {
    return times.getMin();
  }

  long lastMs() {
    return times.getMax();
  }

  /** The usual time between two rows of a series; the whole trace if none has two. */
  long roundMs() {
    long[] gaps =
        series.values().stream()
            .mapToLong(Times::meanGapMs)
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    return gaps.length == 0 ? lastMs() - firstMs() + 1_000 : gaps[gaps.length / 2];
  }

  /** Whether the rows come in snapshots, each of which gives most links at one instant. */
  boolean isSnapshots() {
    return instants.size() <= MOST_DEFAULT_WINDOWS
        && 2 * times.getCount() > (long) instants.size() * series.size();
  }

  /** The start of each window and the end of the last, in the time of the rows. */
  long[] bounds(ImportSettings options, int mostWindows) {
    int mostByDefault = Math.min(mostWindows, MOST_DEFAULT_WINDOWS);
    long spanMs = lastMs() - firstMs();
    if (options.window.isEmpty()
        && instants.size() <= mostByDefault
        && (options.hold || isSnapshots())) {
      long lastLengthMs = instants.size() == 1 ? 1_000 : spanMs / (instants.size() - 1);
      return LongStream.concat(
              instants.stream().mapToLong(Long::longValue), LongStream.of(lastMs() + lastLengthMs))
          .toArray();
    }
    long lengthMs =
        options
            .window
            .map(Duration::toMillis)
            .orElseGet(() -> roundMs() * (spanMs / roundMs() / mostByDefault + 1));
    long windows = spanMs / lengthMs + 1;
    if (windows > mostWindows) {
      throw new InputException(
          "The trace would have %s windows, and the limit for its links is %s."
              .formatted(windows, mostWindows),
          "Use a window of at least " + (spanMs / mostWindows / 1_000 + 1) + "s.");
    }
    return LongStream.rangeClosed(0, windows).map(index -> firstMs() + index * lengthMs).toArray();
  }

  private static final class Times {
    private final LongSummaryStatistics distinct = new LongSummaryStatistics();
    private long previousMs = Long.MIN_VALUE;

    void add(long timeMs) {
      if (timeMs != previousMs) {
        distinct.accept(timeMs);
      }
      previousMs = timeMs;
    }

    long meanGapMs() {
      return (distinct.getMax() - distinct.getMin()) / Math.max(1, distinct.getCount() - 1);
    }
  }
}
