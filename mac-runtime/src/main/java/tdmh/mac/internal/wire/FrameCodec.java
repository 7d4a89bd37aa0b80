package tdmh.mac.internal.wire;

import java.util.function.Consumer;
import tdmh.models.NetworkConfig;

/**
 * Turns one network's messages into frames and back, and says how large they may be. No other class
 * knows the header or its size.
 *
 * <p>A frame is a broadcast 802.15.4 data frame, without the checksum that the radio adds. Its
 * header is: frame control (2 bytes), hop in place of the sequence number (1), PAN id (2),
 * broadcast address (2), sender (2), version (1), kind (1) and length (1).
 */
public final class FrameCodec {
  /** The most that 802.15.4 carries before the checksum. */
  public static final int MAX_FRAME_BYTES = 125;

  private static final int HEADER_BYTES = 12;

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

  private final int panId;
  private final int maxNodes;

  public FrameCodec(NetworkConfig network, int maxNodes) {
    this.panId = network.protocol().panId();
    this.maxNodes = maxNodes;
  }

  /** Every address is below this. */
  public int maxNodes() {
    return maxNodes;
  }

  /** The length of a frame with a body of this length. */
  public int frameBytes(int bodyBytes) {
    return HEADER_BYTES + bodyBytes;
  }

  public int maxBodyBytes() {
    return MAX_FRAME_BYTES - frameBytes(0);
  }

  /** A frame that is ready to send, with the body that {@code body} writes. */
  public byte[] seal(Frame.Kind kind, int hop, int sender, Consumer<ByteWriter> body) {
    ByteWriter writer = new ByteWriter().fixed(FRAME_CONTROL, 2).u8(hop);
    writer.fixed(panId, 2).fixed(BROADCAST, 2).fixed(sender, 2);
    body.accept(writer.u8(VERSION).u8(kind.code()).u8(0));
    byte[] frame = writer.toArray();
    if (frame.length > MAX_FRAME_BYTES) {
      throw new IllegalStateException("A frame of " + frame.length + " bytes was composed");
    }
    // The length lets a receiver recognise a frame that was cut short.
    frame[LENGTH_AT] = (byte) frame.length;
    return frame;
  }

  /** Throws {@link MalformedException} unless this is a whole frame of this network and version. */
  public Frame open(byte[] bytes) {
    ByteReader.require(
        bytes.length >= HEADER_BYTES
            && bytes[LENGTH_AT] == bytes.length
            && bytes.length <= MAX_FRAME_BYTES
            && u16(bytes, 0) == FRAME_CONTROL
            && u16(bytes, PAN_AT) == panId
            && bytes[VERSION_AT] == VERSION
            && u16(bytes, SENDER_AT) < maxNodes,
        "foreign");
    return new Frame(
        Frame.Kind.of(bytes[KIND_AT]),
        bytes[HOP_AT] & 0xFF,
        u16(bytes, SENDER_AT),
        bytes,
        HEADER_BYTES);
  }

  /** The copy of a flooded frame that goes one hop further, ready to send. */
  public byte[] relay(Frame frame, int sender) {
    byte[] copy = frame.bytes().clone();
    copy[HOP_AT]++;
    copy[SENDER_AT] = (byte) sender;
    return copy;
  }

  private static int u16(byte[] frame, int at) {
    return (frame[at] & 0xFF) | (frame[at + 1] & 0xFF) << Byte.SIZE;
  }
}
