package tdmh.models;

import tdmh.support.Spelling;

/** What a scheduler optimises. Each admits the greatest weight first. */
public enum Objective {
  /** The greatest weight admitted. */
  ADMIT,
  /** Then the least sum of latencies, in ms. A chain counts once, in place of its streams. */
  LATENCY,
  /**
   * Then the longest life of the first battery to run out. The value to minimise is the greatest
   * {@code ceil(T * L / C)} among the nodes that are {@link Topology#isBatteryPowered battery
   * powered}. T is the ms of a data superframe in which the node sends or receives data, C is its
   * {@code batteryMah} or else 2400, and L is the largest C of those nodes. With equal batteries
   * this is the radio time of the busiest of them.
   */
  ENERGY;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
