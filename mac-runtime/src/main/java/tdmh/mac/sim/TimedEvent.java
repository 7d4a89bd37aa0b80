package tdmh.mac.sim;

import java.time.Duration;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.sim.internal.Ranges;

/** A change, and when it happens, counted from the moment that all nodes are switched on. */
public record TimedEvent(Duration at, Change change) {
  /** Checks that the time is within a simulation's reach. */
  public TimedEvent {
    Ranges.requireTime("An event's time", at);
  }

  public double seconds() {
    return (double) at.toNanos() / FrameTiming.NANOS_PER_SECOND;
  }

  public static TimedEvent at(double seconds, Change change) {
    return new TimedEvent(Simulation.seconds(seconds), change);
  }
}
