package tdmh.regression;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The checks of one run of a case, each with the time that passed since the one before. */
final class CheckLog {
  private final Instant start = Instant.now();
  private final List<CheckResult> checks = new ArrayList<>();
  private final List<Duration> durations = new ArrayList<>();
  private long lastNanos = System.nanoTime();
  private Duration total = Duration.ZERO;

  void add(CheckResult check) {
    checks.add(check);
    durations.add(lap());
  }

  /** Counts the work since the last check into the total. */
  void finish() {
    lap();
  }

  Instant start() {
    return start;
  }

  List<CheckResult> checks() {
    return List.copyOf(checks);
  }

  Duration durationOf(int check) {
    return durations.get(check);
  }

  Duration total() {
    return total;
  }

  private Duration lap() {
    Duration lap = Duration.ofNanos(System.nanoTime() - lastNanos);
    lastNanos += lap.toNanos();
    total = total.plus(lap);
    return lap;
  }
}
