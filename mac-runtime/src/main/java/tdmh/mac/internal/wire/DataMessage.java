package tdmh.mac.internal.wire;

/**
 * One hop of a packet.
 *
 * @param shared whether other nodes than {@code receiver} are to take the frame too
 * @param stream see {@link StreamKey}
 * @param originSlot the low 32 bits of the slot in which the packet's first copy was due to leave
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would slow every hop.
public record DataMessage(
    int receiver, boolean shared, int stream, int originSlot, byte[] payload) {
  /** A bit that no stream's key has. */
  private static final int SHARED = 1 << 23;

  private static final int FIELD_BYTES = 8;

  /** The length of a data frame with a payload of this length. */
  public static int frameBytes(FrameCodec codec, int payloadBytes) {
    return codec.frameBytes(FIELD_BYTES + payloadBytes);
  }

  public byte[] toFrame(FrameCodec codec, int hop, int sender) {
    return codec.compose(
        Frame.Kind.DATA,
        hop,
        sender,
        body ->
            body.u8(receiver)
                .fixed(stream | (shared ? SHARED : 0), 3)
                .fixed(originSlot, 4)
                .bytes(payload));
  }

  public static DataMessage read(Frame frame) {
    ByteReader body = frame.body();
    int receiver = body.u8();
    int stream = (int) body.fixed(3);
    return new DataMessage(
        receiver, (stream & SHARED) != 0, stream & ~SHARED, (int) body.fixed(4), body.rest());
  }

  /** Whether a frame of this network carries data for several receivers. */
  public static boolean isShared(Frame frame) {
    return frame.kind() == Frame.Kind.DATA && (frame.body().fixed(4) >>> Byte.SIZE & SHARED) != 0;
  }

  /** The address that a frame of this network is meant for, or -1 if it carries no data. */
  public static int receiverOf(Frame frame) {
    return frame.kind() == Frame.Kind.DATA ? frame.body().u8() : -1;
  }
}
