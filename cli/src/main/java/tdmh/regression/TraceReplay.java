package tdmh.regression;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Predicate;
import tdmh.models.Chain;
import tdmh.models.Rejection;
import tdmh.models.Violation;
import tdmh.report.page.Units;
import tdmh.support.input.Durations;

/**
 * How one schedule fares over a trace. A trace is cut into windows of time, each with its own link
 * qualities.
 *
 * @param source how the trace was read, in words
 * @param startDate when the trace begins, if it records dates
 */
public record TraceReplay(
    String source, Optional<LocalDateTime> startDate, List<WindowResult> windows) {
  /** What scheduling again achieves in a window. */
  public enum Rescheduling {
    /** The schedule is valid as it is. */
    NOT_NEEDED,
    /** A new schedule carries every stream that the old one did. */
    RECOVERS,
    /** Some stream is proved not to fit, whatever the schedule. */
    IMPOSSIBLE,
    /** The search found no place for some stream within its work limit. */
    NOT_FOUND
  }

  /**
   * How the schedule fares in one window. Times count from the start of the trace.
   *
   * @param violations the first few ways in which the schedule breaks
   * @param broken every stream that a violation names
   * @param lost the streams that rescheduling leaves out
   */
  public record WindowResult(
      Duration start,
      Duration end,
      List<Violation> violations,
      SortedSet<String> broken,
      Rescheduling rescheduling,
      List<Rejection> lost) {
    /** Whether the schedule breaks no rule in this window. */
    public boolean isValid() {
      return violations.isEmpty();
    }

    boolean isServed() {
      return isValid() || rescheduling == Rescheduling.RECOVERS;
    }

    /** The first violation in words, or nothing if the schedule is valid. */
    public String firstFault() {
      return isValid() ? "" : CheckResult.describe(violations.get(0));
    }

    /** What rescheduling achieves in words, or nothing if it is not needed. */
    public String describeRescheduling() {
      return switch (rescheduling) {
        case NOT_NEEDED -> "";
        case RECOVERS -> "rescheduling recovers";
        case IMPOSSIBLE ->
            "no schedule can recover it all: rescheduling loses " + Units.list(lostIds());
        case NOT_FOUND -> "rescheduling finds no place for " + Units.list(lostIds());
      };
    }

    private List<String> lostIds() {
      return lost.stream().map(Rejection::id).toList();
    }

    private boolean isLike(WindowResult other) {
      return broken.equals(other.broken)
          && rescheduling == other.rescheduling
          && lostIds().equals(other.lostIds());
    }
  }

  /** The length of the trace. */
  public Duration duration() {
    return windows.get(windows.size() - 1).end();
  }

  /** The share of the time in which the schedule breaks no rule. */
  public double validShare() {
    return share(WindowResult::isValid);
  }

  /** The share of the time in which the schedule is valid, or a new one carries all its streams. */
  public double servedShare() {
    return share(WindowResult::isServed);
  }

  /** The share of the time in which no violation names this stream. */
  public double holdShare(String stream) {
    return share(window -> !window.broken().contains(stream));
  }

  /** The share of the time in which no violation names any stream of this chain. */
  public double holdShare(Chain chain) {
    return share(window -> Collections.disjoint(window.broken(), chain.streams()));
  }

  /**
   * The windows in which the schedule is not valid. Consecutive ones are merged if the same streams
   * break and rescheduling has the same result.
   */
  public List<WindowResult> outages() {
    List<WindowResult> outages = new ArrayList<>();
    for (int first = 0, last = 0; first < windows.size(); first = ++last) {
      WindowResult window = windows.get(first);
      while (last + 1 < windows.size() && window.isLike(windows.get(last + 1))) {
        last++;
      }
      if (!window.isValid()) {
        outages.add(
            new WindowResult(
                window.start(),
                windows.get(last).end(),
                window.violations(),
                window.broken(),
                window.rescheduling(),
                window.lost()));
      }
    }
    return outages;
  }

  /** A time of the trace as its date, or else as the time since its start. */
  public String when(Duration time) {
    return startDate
        .map(
            start ->
                start
                    .plus(time)
                    .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)))
        .orElse("+" + Durations.format(time));
  }

  private double share(Predicate<WindowResult> counted) {
    long ms =
        windows.stream()
            .filter(counted)
            .mapToLong(window -> window.end().toMillis() - window.start().toMillis())
            .sum();
    return duration().toMillis() == 0
        ? (windows.stream().allMatch(counted) ? 1 : 0)
        : (double) ms / duration().toMillis();
  }
}
