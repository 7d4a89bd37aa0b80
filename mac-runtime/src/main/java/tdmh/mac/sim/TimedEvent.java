package tdmh.mac.sim;

import java.time.Duration;

/** A change, and when it happens, counted from the moment that all nodes are switched on. */
public record TimedEvent(Duration at, Change change) {
  /** Checks that the time is within a simulation's reach. */
  public TimedEvent {
    Simulation.requireTime("An event's time", at);
  }

  public static TimedEvent at(double seconds, Change change) {
    return new TimedEvent(Simulation.seconds(seconds), change);
  }
}
