package tdmh.cli.regress;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Predicate;
import tdmh.models.Rejection;
import tdmh.models.Violation;
import tdmh.support.input.Durations;

/** How one schedule fares in each window of a trace; {@code source} says how that was read. */
record Replay(String source, Optional<LocalDateTime> startDate, List<Window> windows) {
  /** What scheduling again achieves in a window. */
  enum Rescheduling {
    NOT_NEEDED,
    RECOVERS,
    /** Some stream is proved not to fit, whatever the schedule. */
    IMPOSSIBLE,
    /** The search found no place for some stream within its work limit. */
    NOT_FOUND
  }

  /**
   * @param violations the first few ways in which the schedule breaks
   * @param broken every stream that a violation names
   * @param lost the streams that rescheduling leaves out
   */
  record Window(
      Duration start,
      Duration end,
      List<Violation> violations,
      SortedSet<String> broken,
      Rescheduling rescheduling,
      List<Rejection> lost) {
    boolean isValid() {
      return violations.isEmpty();
    }

    boolean isServed() {
      return isValid() || rescheduling == Rescheduling.RECOVERS;
    }

    String firstFault() {
      return Check.describe(violations.get(0));
    }

    List<String> lostIds() {
      return lost.stream().map(Rejection::id).toList();
    }

    private boolean isLike(Window other) {
      return broken.equals(other.broken)
          && rescheduling == other.rescheduling
          && lostIds().equals(other.lostIds());
    }
  }

  Duration duration() {
    return windows.get(windows.size() - 1).end();
  }

  double validShare() {
    return share(Window::isValid);
  }

  /** The share of the time in which the schedule is valid, or a new one carries all its streams. */
  double servedShare() {
    return share(Window::isServed);
  }

  double holdShare(String stream) {
    return share(window -> !window.broken().contains(stream));
  }

  /** Each stretch of windows that break the same streams with the same outcome, as one window. */
  List<Window> outages() {
    List<Window> outages = new ArrayList<>();
    for (int first = 0, last = 0; first < windows.size(); first = ++last) {
      Window window = windows.get(first);
      while (last + 1 < windows.size() && window.isLike(windows.get(last + 1))) {
        last++;
      }
      if (!window.isValid()) {
        outages.add(
            new Window(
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
  String when(Duration time) {
    return startDate
        .map(
            start ->
                start
                    .plus(time)
                    .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)))
        .orElse("+" + Durations.format(time));
  }

  private double share(Predicate<Window> counted) {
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
