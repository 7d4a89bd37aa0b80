package tdmh.mac.sim.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import tdmh.support.input.Require;

/**
 * The periods in which one kind of fault is active. Where they overlap, each acts independently.
 */
final class TimedFault {
  private final List<Period> periods = new ArrayList<>();
  private long untilNanos;

  private record Period(double probability, long untilNanos) {}

  void start(double chance, Duration lasting, long nowNanos) {
    long endNanos = nowNanos + Ranges.requireTime("A fault's length", lasting).toNanos();
    periods.removeIf(period -> period.untilNanos <= nowNanos);
    periods.add(new Period(Require.probability("The probability", chance), endNanos));
    untilNanos = Math.max(untilNanos, endNanos);
  }

  long untilNanos() {
    return untilNanos;
  }

  boolean occurs(long nowNanos, SplittableRandom random) {
    if (nowNanos < untilNanos) {
      for (Period period : periods) {
        if (nowNanos < period.untilNanos && random.nextDouble() < period.probability) {
          return true;
        }
      }
    }
    return false;
  }
}
