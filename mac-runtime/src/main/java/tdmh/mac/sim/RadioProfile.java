package tdmh.mac.sim;

/**
 * What a node draws from its battery.
 *
 * @param sleepMa with the radio off; it includes the clock that keeps the time
 * @param wakeUs spent at the receive current before each frame sent and each window listened to
 */
public record RadioProfile(double txMa, double rxMa, double sleepMa, double wakeUs) {
  /** A CC2520 at 0 dBm, beside a time base of 0.1 mA. */
  public static final RadioProfile CC2520 = new RadioProfile(25.8, 18.5, 0.1, 192);

  /** Checks the ranges. */
  public RadioProfile {
    Ranges.require("txMa", txMa, 0, 10_000);
    Ranges.require("rxMa", rxMa, 0, 10_000);
    Ranges.require("sleepMa", sleepMa, 0, 10_000);
    Ranges.require("wakeUs", wakeUs, 0, 100_000);
  }

  /** The mean current of a radio that sends and receives for these shares of the time. */
  public double meanMa(double txShare, double rxShare) {
    return txMa * txShare + rxMa * rxShare + sleepMa * Math.max(0, 1 - txShare - rxShare);
  }
}
