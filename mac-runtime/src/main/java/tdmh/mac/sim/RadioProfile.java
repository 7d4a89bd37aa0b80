package tdmh.mac.sim;

import tdmh.mac.sim.internal.Ranges;

/**
 * What a node draws from its battery.
 *
 * @param sleepMa with the radio off; it includes the clock that keeps the time
 * @param wakeUs spent at the receive current before each frame sent and each window listened to
 * @param batteryMah the charge that the node can use
 */
public record RadioProfile(
    double txMa, double rxMa, double sleepMa, double wakeUs, double batteryMah) {
  /** A CC2520 at 0 dBm, beside a time base of 0.1 mA, on two AA cells. */
  public static final RadioProfile CC2520 = new RadioProfile(25.8, 18.5, 0.1, 192, 2_400);

  /** Checks the ranges. */
  public RadioProfile {
    Ranges.require("txMa", txMa, 0, 10_000);
    Ranges.require("rxMa", rxMa, 0, 10_000);
    Ranges.require("sleepMa", sleepMa, 0, 10_000);
    Ranges.require("wakeUs", wakeUs, 0, 100_000);
    Ranges.require("batteryMah", batteryMah, 1, 10_000_000);
  }

  public RadioProfile withBatteryMah(double charge) {
    return new RadioProfile(txMa, rxMa, sleepMa, wakeUs, charge);
  }

  /** The mean current of a radio that sends and receives for these shares of the time. */
  public double meanMa(double txShare, double rxShare) {
    return txMa * txShare + rxMa * rxShare + sleepMa * Math.max(0, 1 - txShare - rxShare);
  }

  /** How long the battery lasts at a mean current, without self-discharge; infinite at none. */
  public double batteryDays(double meanMa) {
    return batteryMah / meanMa / 24;
  }
}
