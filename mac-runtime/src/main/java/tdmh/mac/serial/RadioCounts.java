package tdmh.mac.serial;

import tdmh.mac.serial.internal.driver.Counters;

/**
 * What has happened to a radio's frames, over all its resets.
 *
 * @param late not sent, because the host came too late for the slot
 * @param refused not sent by the radio, most often because it found the channel busy
 * @param unanswered handed to the radio, which never reported the outcome
 * @param corrupt damaged on the serial line
 * @param recovered how often the radio was lost or reset, and set up again
 */
public record RadioCounts(
    long sent,
    long received,
    long late,
    long refused,
    long unanswered,
    long corrupt,
    long recovered) {
  /** The counts of a radio that has done nothing yet. */
  public static final RadioCounts NONE = of(new Counters());

  static RadioCounts of(Counters counters) {
    return new RadioCounts(
        counters.of(Counters.Event.SENT),
        counters.of(Counters.Event.RECEIVED),
        counters.of(Counters.Event.LATE),
        counters.of(Counters.Event.REFUSED),
        counters.of(Counters.Event.UNANSWERED),
        counters.of(Counters.Event.CORRUPT),
        counters.of(Counters.Event.RECOVERED));
  }
}
