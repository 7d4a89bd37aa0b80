package tdmh.mac;

/**
 * What a node wants its radio to do next. Times are nanoseconds on the radio's own clock, and a
 * frame's time is the start of its preamble. Frames are without their two bytes of checksum.
 */
public sealed interface RadioAction {
  /** In place of a channel: the one that the radio is on already. */
  int CURRENT_CHANNEL = 0;

  /** Do nothing until then. */
  record Sleep(long untilNanos) implements RadioAction {}

  /**
   * Send a frame at this time on an 802.15.4 channel, or if it is too late for that, not at all.
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  record Transmit(long atNanos, byte[] frame, int channel) implements RadioAction {
    /** On the current channel. */
    public Transmit(long atNanos, byte[] frame) {
      this(atNanos, frame, CURRENT_CHANNEL);
    }
  }

  /**
   * Receive the first frame that starts within one of some equal windows. The receiver may be off
   * between them.
   *
   * @param fromNanos the start of the first window; it may have passed
   * @param untilNanos the end of the first window
   * @param everyNanos from the start of one window to the start of the next
   * @param channel the 802.15.4 channel to listen on
   */
  record Listen(long fromNanos, long untilNanos, int windows, long everyNanos, int channel)
      implements RadioAction {
    /** On the current channel. */
    public Listen(long fromNanos, long untilNanos, int windows, long everyNanos) {
      this(fromNanos, untilNanos, windows, everyNanos, CURRENT_CHANNEL);
    }

    /** A single window. */
    public Listen(long fromNanos, long untilNanos, int channel) {
      this(fromNanos, untilNanos, 1, 0, channel);
    }

    /** A single window on the current channel. */
    public Listen(long fromNanos, long untilNanos) {
      this(fromNanos, untilNanos, CURRENT_CHANNEL);
    }

    /** The end of the last window. */
    public long endNanos() {
      return untilNanos + (windows - 1) * everyNanos;
    }

    /** Whether a frame that starts at this time is wanted. */
    public boolean accepts(long startNanos) {
      return startNanos >= fromNanos
          && startNanos <= endNanos()
          && (windows == 1 || (startNanos - fromNanos) % everyNanos <= untilNanos - fromNanos);
    }
  }
}
