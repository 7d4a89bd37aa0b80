package tdmh.mac.internal.wire;

import java.util.Arrays;

/**
 * One hop of a packet. Most frames are of this kind, so they are read in place, and a relay keeps a
 * packet in the frame that brought it.
 *
 * <p>The body is the receiver (1 byte), the {@link StreamKey} (3), the low bytes of the slot in
 * which the packet's first copy was due to leave (4), and the payload.
 */
public final class DataMessage {
  /** A bit that no stream's key has. It says that other nodes are to take the frame too. */
  private static final int SHARED = 1 << 23;

  private static final int FIELD_BYTES = 8;
  private static final int RECEIVER_AT = FrameCodec.HEADER_BYTES;
  private static final int ORIGIN_AT = RECEIVER_AT + Integer.BYTES;
  private static final int PAYLOAD_AT = RECEIVER_AT + FIELD_BYTES;

  private DataMessage() {}

  /** The length of a data frame with a payload of this length. */
  public static int frameBytes(FrameCodec codec, int payloadBytes) {
    return codec.frameBytes(FIELD_BYTES + payloadBytes);
  }

  /** A new packet in a frame that has no hop yet. */
  public static byte[] packet(int stream, long originSlot, byte[] payload) {
    byte[] packet = new byte[PAYLOAD_AT + payload.length];
    System.arraycopy(payload, 0, packet, PAYLOAD_AT, payload.length);
    putWord(packet, RECEIVER_AT, stream << Byte.SIZE);
    putWord(packet, ORIGIN_AT, (int) originSlot);
    return packet;
  }

  /** The frame for the next hop of a new {@link #packet}, or of a frame that was received. */
  public static byte[] toFrame(
      byte[] packet, FrameCodec codec, int hop, int sender, int receiver, boolean shared) {
    byte[] frame = packet.clone();
    codec.writeHeader(frame, Frame.Kind.DATA, hop, sender);
    int stream = streamField(frame) & ~SHARED;
    putWord(frame, RECEIVER_AT, receiver | (stream | (shared ? SHARED : 0)) << Byte.SIZE);
    return frame;
  }

  /**
   * Whether a data frame brings this packet to this node. Throws {@link MalformedException} if it
   * is too short.
   */
  public static boolean brings(Frame frame, int receiver, int stream, long originSlot) {
    byte[] bytes = frame.bytes();
    ByteReader.require(bytes.length >= PAYLOAD_AT, "truncated");
    return (receiverOf(frame) == receiver || isShared(frame))
        && (streamField(bytes) & ~SHARED) == stream
        && word(bytes, ORIGIN_AT) == (int) originSlot;
  }

  public static byte[] payload(Frame frame) {
    return Arrays.copyOfRange(frame.bytes(), PAYLOAD_AT, frame.bytes().length);
  }

  /** Whether a frame of this network carries data for several receivers. */
  public static boolean isShared(Frame frame) {
    return frame.kind() == Frame.Kind.DATA && (streamField(frame.bytes()) & SHARED) != 0;
  }

  /** The address that a frame of this network is meant for, or -1 if it carries no data. */
  public static int receiverOf(Frame frame) {
    return frame.kind() == Frame.Kind.DATA ? frame.bytes()[RECEIVER_AT] & 0xFF : -1;
  }

  private static int streamField(byte[] frame) {
    return word(frame, RECEIVER_AT) >>> Byte.SIZE;
  }

  private static void putWord(byte[] frame, int at, int value) {
    FrameCodec.putU16(frame, at, value);
    FrameCodec.putU16(frame, at + Short.BYTES, value >>> Short.SIZE);
  }

  private static int word(byte[] frame, int at) {
    return FrameCodec.u16(frame, at) | FrameCodec.u16(frame, at + Short.BYTES) << Short.SIZE;
  }
}
