package tdmh.models;

import tdmh.support.Spelling;

/** What a scheduler optimises. Each admits the greatest weight first. */
public enum Objective {
  /** The greatest weight admitted. */
  ADMIT,
  /** Then the least sum of latencies, in ms. */
  LATENCY,
  /** Then the least radio time on the busiest node but the master, in ms per data superframe. */
  ENERGY;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
