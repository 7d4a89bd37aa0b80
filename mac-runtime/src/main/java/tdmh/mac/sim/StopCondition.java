package tdmh.mac.sim;

import java.time.Duration;
import java.util.Optional;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;

/** When a run ends: at a given time, or once the network has settled and carried some traffic. */
final class StopCondition {
  private static final long LEAST_TRAFFIC_MS = 60_000;
  private static final long TRAFFIC_PERIODS = 10;

  /** A network that has not settled after this many rounds and sync periods is given up on. */
  private static final long TIMEOUT_ROUNDS = 60;

  private final long lastEventNanos;
  private final long trafficNanos;
  private boolean decided;
  private long endNanos;

  StopCondition(Optional<Duration> given, Problem problem, Scenario scenario) {
    lastEventNanos = scenario.events().stream().mapToLong(StopCondition::endOf).max().orElse(0);
    long longestPeriodMs =
        problem.streams().stream().mapToLong(StreamSpec::periodMs).max().orElse(0);
    trafficNanos =
        Math.max(LEAST_TRAFFIC_MS, TRAFFIC_PERIODS * longestPeriodMs) * FrameTiming.NANOS_PER_MS;
    NetworkConfig network = problem.network();
    FrameTiming frameTiming = new FrameTiming(network, problem.maxNodes());
    long uplinks = network.superframe().chars().filter(tile -> tile == 'U').count();
    long roundNanos =
        frameTiming.tileNanos((long) problem.maxNodes() * network.superframe().length()) / uplinks;
    long timeoutNanos =
        (TIMEOUT_ROUNDS + frameTiming.maxHops())
            * Math.max(roundNanos, frameTiming.syncPeriodNanos());
    decided = given.isPresent();
    endNanos =
        given
            .map(Duration::toNanos)
            .orElse(
                Math.min(
                    Simulation.LONGEST.toNanos(), lastEventNanos + timeoutNanos + trafficNanos));
  }

  long endNanos() {
    return endNanos;
  }

  boolean awaitsSettling() {
    return !decided;
  }

  void settled(long nowNanos) {
    if (!decided && nowNanos > lastEventNanos) {
      decided = true;
      endNanos = nowNanos + trafficNanos;
    }
  }

  private static long endOf(TimedEvent event) {
    return event.at().plus(event.change().lasting()).toNanos();
  }
}
