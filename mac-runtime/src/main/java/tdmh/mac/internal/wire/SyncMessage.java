package tdmh.mac.internal.wire;

/**
 * The flood that carries the time. Its length is fixed, because its relays' timing depends on it.
 *
 * @param counter sync periods since the master started
 * @param epoch drawn at each start of the master, so that nodes notice a restart
 * @param highestAddress the round robin gives extra turns to the addresses up to this one
 * @param version of the newest schedule that the master has announced
 * @param idleStreams as in {@link UplinkStatus}, for the master, which has no uplink turn
 */
public record SyncMessage(
    long counter,
    int epoch,
    int highestAddress,
    long version,
    long activationTile,
    int idleStreams) {
  public static final int BODY_BYTES = 18;
  public static final int EPOCHS = 1 << 16;

  /** The counter that a frame claims, before its tag has been checked. */
  static long readCounter(ByteReader body) {
    return body.fixed(4);
  }

  public byte[] toFrame(FrameCodec codec) {
    return codec.compose(
        Frame.Kind.SYNC,
        0,
        0,
        body -> {
          body.fixed(counter, 4).fixed(epoch, 2).u8(highestAddress);
          body.fixed(version, 4).fixed(activationTile, 5).fixed(idleStreams, 2);
        });
  }

  public static SyncMessage read(Frame frame, int maxNodes) {
    ByteReader body = frame.body();
    ByteReader.require(body.remaining() == BODY_BYTES, "sync frame of the wrong length");
    return new SyncMessage(
        readCounter(body),
        (int) body.fixed(2),
        body.address(maxNodes),
        body.fixed(4),
        body.fixed(5),
        (int) body.fixed(2));
  }
}
