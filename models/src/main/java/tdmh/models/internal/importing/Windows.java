package tdmh.models.internal.importing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tdmh.support.Limits;

/**
 * The mean of each series, which is one direction on one chosen channel, in each window of a trace.
 */
final class Windows {
  /**
   * A direction's next row is overdue after this many rounds; then the direction counts as lost.
   */
  private static final double OVERDUE_ROUNDS = 1.5;

  private static final double NO_ROW = Double.NaN;

  /** Below any reliability and any signal strength. */
  private static final double LOST = Double.NEGATIVE_INFINITY;

  private final Rounds rounds;
  private final ImportSettings options;
  private final long[] boundsMs;
  private final Map<Integer, History> histories = new HashMap<>();

  Windows(Rounds rounds, ImportSettings options, int series) {
    this.rounds = rounds;
    this.options = options;
    boundsMs =
        rounds.bounds(options, Math.min(Limits.MAX_WINDOWS, Limits.MAX_WINDOW_CELLS / series));
  }

  void add(int series, long timeMs, Measurement measurement) {
    int found = Arrays.binarySearch(boundsMs, timeMs);
    int window = Math.max(0, Math.min(boundsMs.length - 2, found >= 0 ? found : -found - 2));
    histories.computeIfAbsent(series, key -> new History()).add(window, timeMs, measurement);
  }

  Timeline timeline(Survey survey, Optional<LocalDateTime> startDate) {
    long roundMs = rounds.roundMs();
    boolean snapshots = rounds.isSnapshots() && options.window.isEmpty();
    Map<Integer, double[]> byWindow = new HashMap<>();
    histories.forEach(
        (series, history) ->
            byWindow.put(
                series,
                options.hold || snapshots
                    ? history.measured(options.hold)
                    : history.bridged(roundMs)));

    return new Timeline(
        Arrays.stream(boundsMs).mapToObj(ms -> Duration.ofMillis(ms - boundsMs[0])).toList(),
        window -> {
          Map<Integer, Double> values = new HashMap<>();
          Set<Integer> heard = new HashSet<>();
          byWindow.forEach(
              (series, all) -> {
                int direction = ChannelChoice.directionOf(series);
                boolean hasRow = !Double.isNaN(all[window]);
                // An undirected link may be listed from one end now, and from the other later.
                if (hasRow || survey.directions != Directions.UNDIRECTED) {
                  values.put(series, hasRow ? all[window] : LOST);
                }
                if (hasRow && survey.isHeard(direction)) {
                  heard.add(direction);
                }
              });
          return survey.links(values, heard);
        },
        startDate);
  }

  private final class History {
    private final double[] sums = new double[boundsMs.length - 1];
    private final int[] counts = new int[sums.length];
    private final long[] weights = new long[sums.length];
    private final long[] firstMs = new long[sums.length];
    private final long[] lastMs = new long[sums.length];

    void add(int window, long timeMs, Measurement measurement) {
      boolean isFirst = counts[window]++ == 0;
      if (!measurement.isMissing()) {
        sums[window] += measurement.value() * measurement.weight();
        weights[window] += measurement.weight();
      }
      firstMs[window] = isFirst ? timeMs : Math.min(firstMs[window], timeMs);
      lastMs[window] = isFirst ? timeMs : Math.max(lastMs[window], timeMs);
    }

    /** A window without a row takes the value before it if rows hold. */
    double[] measured(boolean hold) {
      double[] values = new double[sums.length];
      for (int window = 0; window < values.length; window++) {
        double before = hold && window > 0 ? values[window - 1] : NO_ROW;
        values[window] = counts[window] > 0 ? mean(window) : before;
      }
      return values;
    }

    /** A window without a row takes its neighbour's value if no row was due in it. */
    double[] bridged(long roundMs) {
      double[] values = new double[sums.length];
      Arrays.fill(values, NO_ROW);
      int before = -1;
      for (int next = 0; next <= values.length; next++) {
        boolean atEnd = next == values.length;
        if (!atEnd && counts[next] == 0) {
          continue;
        }
        long fromMs = before < 0 ? rounds.firstMs() : lastMs[before];
        long gapMs = (atEnd ? rounds.lastMs() : firstMs[next]) - fromMs;
        boolean inTime = gapMs <= OVERDUE_ROUNDS * roundMs;
        for (int window = before + 1; window < next; window++) {
          if (inTime || (before >= 0 && boundsMs[window + 1] <= fromMs + roundMs)) {
            values[window] = mean(before < 0 ? next : before);
          }
        }
        if (!atEnd) {
          values[next] = mean(next);
        }
        before = next;
      }
      return values;
    }

    private double mean(int window) {
      return weights[window] == 0 ? LOST : Mean.of(sums[window], weights[window]);
    }
  }
}
