package tdmh.mac.sim;

import tdmh.mac.sim.internal.Ranges;

/**
 * How wrong the nodes' crystals and timestamps are.
 *
 * @param skewPpm each crystal is off by a constant that is drawn uniformly within this, either way
 * @param driftPpm the amplitude of a sine wave, of random phase, that temperature adds to it
 * @param jitterNs each receive timestamp is off by an amount drawn uniformly within this
 */
public record ClockModel(
    double skewPpm, double driftPpm, double driftPeriodSeconds, double jitterNs) {
  /** The 40 ppm that 802.15.4 allows, a swing of about 2 °C an hour, and a 40 MHz timer's tick. */
  public static final ClockModel TYPICAL = new ClockModel(40, 0.5, 3_600, 25);

  /** Checks the ranges. */
  public ClockModel {
    Ranges.require("skewPpm", skewPpm, 0, 1_000);
    Ranges.require("driftPpm", driftPpm, 0, 1_000);
    Ranges.require("driftPeriodSeconds", driftPeriodSeconds, 10, 1e9);
    Ranges.require("jitterNs", jitterNs, 0, 1e8);
  }
}
