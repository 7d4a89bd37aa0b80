package tdmh.mac.serial.internal.driver;

import java.util.OptionalInt;

/**
 * The settings of one radio.
 *
 * @param channel the one to start on
 * @param powerDbm the firmware's own if empty
 * @param txOffsetUs how much later than asked this device sends; its firmware's usual if empty
 * @param rxOffsetUs how much later than the truth its timestamps are
 * @param stampsFrameEnd whether its timestamps mean the end of a frame, and not of its start
 *     delimiter
 */
public record RadioSettings(
    int channel,
    OptionalInt powerDbm,
    OptionalInt txOffsetUs,
    int rxOffsetUs,
    boolean stampsFrameEnd) {
  /** No more than the channel. */
  public static RadioSettings on(int channel) {
    return new RadioSettings(channel, OptionalInt.empty(), OptionalInt.empty(), 0, false);
  }
}
