package tdmh.models.internal.importing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tdmh.support.Limits;

/** The mean reliability of each direction in each window of a trace. */
final class Windows {
  /**
   * A direction's next row is overdue after this many rounds; then the direction counts as lost.
   */
  private static final double OVERDUE_ROUNDS = 1.5;

  private static final double UNHEARD = -1;

  private final Rounds rounds;
  private final ImportSettings options;
  private final long[] boundsMs;
  private final Map<Integer, History> histories = new HashMap<>();

  Windows(Rounds rounds, ImportSettings options, int directions) {
    this.rounds = rounds;
    this.options = options;
    boundsMs =
        rounds.bounds(options, Math.min(Limits.MAX_WINDOWS, Limits.MAX_WINDOW_CELLS / directions));
  }

  void add(int direction, long timeMs, double reliability) {
    int found = Arrays.binarySearch(boundsMs, timeMs);
    int window = Math.max(0, Math.min(boundsMs.length - 2, found >= 0 ? found : -found - 2));
    histories.computeIfAbsent(direction, key -> new History()).add(window, timeMs, reliability);
  }

  Timeline timeline(Survey survey, Optional<LocalDateTime> startDate) {
    long roundMs = rounds.roundMs();
    boolean snapshots = rounds.isSnapshots() && options.window().isEmpty();
    Map<Integer, double[]> byWindow = new HashMap<>();
    histories.forEach(
        (direction, history) ->
            byWindow.put(
                direction,
                options.hold() || snapshots
                    ? history.measured(options.hold())
                    : history.bridged(roundMs)));

    return new Timeline(
        Arrays.stream(boundsMs).mapToObj(ms -> Duration.ofMillis(ms - boundsMs[0])).toList(),
        window -> {
          Map<Integer, Double> values = new HashMap<>();
          byWindow.forEach(
              (direction, all) -> {
                // An undirected link may be listed from one end now, and from the other later.
                if (all[window] != UNHEARD || survey.directions != Directions.UNDIRECTED) {
                  values.put(direction, Math.max(0, all[window]));
                }
              });
          return survey.directions.links(values, survey.nodes);
        },
        startDate);
  }

  private final class History {
    private final double[] sums = new double[boundsMs.length - 1];
    private final int[] counts = new int[sums.length];
    private final long[] firstMs = new long[sums.length];
    private final long[] lastMs = new long[sums.length];

    void add(int window, long timeMs, double reliability) {
      boolean isFirst = counts[window]++ == 0;
      sums[window] += reliability;
      firstMs[window] = isFirst ? timeMs : Math.min(firstMs[window], timeMs);
      lastMs[window] = isFirst ? timeMs : Math.max(lastMs[window], timeMs);
    }

    /** A window without a row takes the value before it if rows hold. */
    double[] measured(boolean hold) {
      double[] values = new double[sums.length];
      for (int window = 0; window < values.length; window++) {
        double before = hold && window > 0 ? values[window - 1] : UNHEARD;
        values[window] = counts[window] > 0 ? mean(window) : before;
      }
      return values;
    }

    /** A window without a row takes its neighbour's value if no row was due in it. */
    double[] bridged(long roundMs) {
      double[] values = new double[sums.length];
      Arrays.fill(values, UNHEARD);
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
      return Mean.of(sums[window], counts[window]);
    }
  }
}
