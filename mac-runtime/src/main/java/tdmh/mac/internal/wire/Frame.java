package tdmh.mac.internal.wire;

/**
 * A received frame that {@link FrameCodec#open} has checked. Protocol code reads no other.
 *
 * @param hop the sender's distance from the master, or in a flood the number of relays so far
 * @param bytes the whole frame, with its header
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would slow every hop.
public record Frame(Kind kind, int hop, int sender, byte[] bytes) {
  /** What a frame carries. */
  public enum Kind {
    /** A kind that this version does not know. No phase takes it. */
    UNKNOWN(0),
    SYNC(1),
    SCHEDULE(2),
    UPLINK(3),
    DELAY(4),
    DATA(5),
    CONFIRMATION(6);

    /** Each code is the place of its kind here. */
    private static final Kind[] ALL = values();

    private final int code;

    Kind(int code) {
      this.code = code;
    }

    /** Whether the master starts it and every node relays it. */
    public boolean isFlood() {
      return this == SYNC || this == SCHEDULE || this == CONFIRMATION;
    }

    int code() {
      return code;
    }

    static Kind of(int code) {
      return code >= 0 && code < ALL.length ? ALL[code] : UNKNOWN;
    }
  }

  /** A new reader at the start of the body. */
  public ByteReader body() {
    return new ByteReader(bytes, FrameCodec.HEADER_BYTES);
  }
}
