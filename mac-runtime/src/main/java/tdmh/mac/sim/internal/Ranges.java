package tdmh.mac.sim.internal;

import java.time.Duration;
import tdmh.models.InputException;
import tdmh.support.json.JsonText;

/** Range checks for the simulator's times and fractional settings. */
public final class Ranges {
  /** The latest time in a simulation. */
  public static final Duration LONGEST_TIME = Duration.ofDays(366);

  private Ranges() {}

  public static Duration requireTime(String what, Duration time) {
    if (time.isNegative() || time.compareTo(LONGEST_TIME) > 0) {
      throw new InputException(
          what + " is out of range.", "Use 0 to " + LONGEST_TIME.toSeconds() + " seconds.");
    }
    return time;
  }

  public static double require(String field, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          field + " is " + value + ", which is out of range.",
          "Use a value from " + JsonText.line(least) + " to " + JsonText.line(most) + ".");
    }
    return value;
  }
}
