package tdmh.mac.energy;

/**
 * A radio's mean work, in the terms that hold for any make of radio.
 *
 * @param txShare of the time, sending
 * @param listenShare of the time, listening or receiving, without waking up
 */
public record RadioUse(double txShare, double listenShare, double wakesPerSecond) {
  /** The share of the time at the receive current, for a radio that takes this long to wake. */
  public double rxShare(double wakeUs) {
    return Math.min(1 - txShare, listenShare + wakesPerSecond * wakeUs / 1e6);
  }
}
