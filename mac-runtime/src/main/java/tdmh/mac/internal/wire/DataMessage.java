package tdmh.mac.internal.wire;

/**
 * One hop of a packet.
 *
 * @param stream see {@link StreamKey}
 * @param originSlot the low 32 bits of the slot in which the packet's first copy was due to leave
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would slow every hop.
public record DataMessage(int receiver, int stream, int originSlot, byte[] payload) {
  public static final int OVERHEAD_BYTES = Frames.HEADER_BYTES + 8;

  public byte[] toFrame(int panId, int hop, int sender) {
    ByteWriter frame = Frames.start(panId, Frames.Kind.DATA, hop, sender);
    return Frames.finish(frame.u8(receiver).fixed(stream, 3).fixed(originSlot, 4).bytes(payload));
  }

  public static DataMessage read(byte[] frame) {
    ByteReader body = Frames.body(frame);
    return new DataMessage(body.u8(), (int) body.fixed(3), (int) body.fixed(4), body.rest());
  }

  /** The address that a frame of this network is meant for, or -1 if it carries no data. */
  public static int receiverOf(byte[] frame) {
    return Frames.is(Frames.Kind.DATA, frame) ? Frames.body(frame).u8() : -1;
  }
}
