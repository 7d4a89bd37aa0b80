package tdmh.mac;

/**
 * What a node wants its radio to do next. Times are nanoseconds on the radio's own clock, and a
 * frame's time is the start of its preamble. Frames are without their two bytes of checksum.
 */
public sealed interface RadioAction {
  /** Do nothing until then. */
  record Sleep(long untilNanos) implements RadioAction {}

  /** Send a frame at this time, or if it is too late for that, not at all. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  record Transmit(long atNanos, byte[] frame) implements RadioAction {}

  /**
   * Receive the first frame that starts within one of some equal windows. The receiver may be off
   * between them.
   *
   * @param fromNanos the start of the first window; it may have passed
   * @param untilNanos the end of the first window
   * @param everyNanos from the start of one window to the start of the next
   */
  record Listen(long fromNanos, long untilNanos, int windows, long everyNanos)
      implements RadioAction {
    /** A single window. */
    public Listen(long fromNanos, long untilNanos) {
      this(fromNanos, untilNanos, 1, 0);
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
