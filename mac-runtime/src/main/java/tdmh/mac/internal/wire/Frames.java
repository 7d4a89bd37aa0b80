package tdmh.mac.internal.wire;

/** The header of every frame: a broadcast 802.15.4 data frame. The radio adds the checksum. */
public final class Frames {
  public static final int MAX_BYTES = 125;
  public static final int HEADER_BYTES = 12;
  public static final int MAX_BODY_BYTES = MAX_BYTES - HEADER_BYTES;

  /** Data frame, short addresses, one PAN id, no acknowledgement and no security. */
  private static final int FRAME_CONTROL = 0x8841;

  private static final int BROADCAST = 0xFFFF;

  /** Version 1 in the low half. 6LoWPAN leaves first bytes below 0x40 to other protocols. */
  private static final int VERSION = 0x31;

  private static final int HOP_AT = 2;
  private static final int PAN_AT = 3;
  private static final int SENDER_AT = 7;
  private static final int VERSION_AT = 9;
  private static final int KIND_AT = 10;
  private static final int LENGTH_AT = 11;

  /** What a frame carries. */
  public enum Kind {
    SYNC(1),
    SCHEDULE(2),
    UPLINK(3),
    DELAY(4),
    DATA(5);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  private Frames() {}

  /** Starts a frame; the sequence number's place holds the sender's hop. */
  public static ByteWriter start(int panId, Kind kind, int hop, int sender) {
    ByteWriter frame = new ByteWriter().fixed(FRAME_CONTROL, 2).u8(hop);
    frame.fixed(panId, 2).fixed(BROADCAST, 2).fixed(sender, 2);
    return frame.u8(VERSION).u8(kind.code).u8(0);
  }

  /** Fills in the length, by which a receiver tells a frame that was cut short. */
  public static byte[] finish(ByteWriter writer) {
    byte[] frame = writer.toArray();
    if (frame.length > MAX_BYTES) {
      throw new IllegalStateException("A frame of " + frame.length + " bytes was composed");
    }
    frame[LENGTH_AT] = (byte) frame.length;
    return frame;
  }

  /** Whether this is a whole frame of this network and version. */
  public static boolean isOfNetwork(byte[] frame, int panId, int maxNodes) {
    return frame.length >= HEADER_BYTES
        && frame[LENGTH_AT] == frame.length
        && frame.length <= MAX_BYTES
        && u16(frame, 0) == FRAME_CONTROL
        && u16(frame, PAN_AT) == panId
        && frame[VERSION_AT] == VERSION
        && sender(frame) < maxNodes;
  }

  public static boolean is(Kind kind, byte[] frame) {
    return frame[KIND_AT] == kind.code;
  }

  public static int hop(byte[] frame) {
    return frame[HOP_AT] & 0xFF;
  }

  public static int sender(byte[] frame) {
    return u16(frame, SENDER_AT);
  }

  public static ByteReader body(byte[] frame) {
    return new ByteReader(frame, HEADER_BYTES);
  }

  /** The copy of a flooded frame that goes one hop further. */
  public static byte[] relayed(byte[] frame, int sender) {
    byte[] copy = frame.clone();
    copy[HOP_AT]++;
    copy[SENDER_AT] = (byte) sender;
    return copy;
  }

  private static int u16(byte[] frame, int at) {
    return (frame[at] & 0xFF) | (frame[at + 1] & 0xFF) << Byte.SIZE;
  }
}
