package tdmh.models;

import tdmh.support.Spelling;

/** The medium access protocol whose rules a schedule must keep. */
public enum Mac {
  /** Floods and uplinks in control slots, no acknowledgements, and relays that merge copies. */
  TDMH,
  /**
   * 802.15.4 time-slotted channel hopping: shared slots, acknowledgements, and independent paths.
   */
  TSCH;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
