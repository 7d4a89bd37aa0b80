package tdmh.mac.internal.wire;

/**
 * The flood that carries the time. Its length is fixed, because its relays' timing depends on it.
 *
 * @param counter sync periods since the master started
 * @param epoch drawn at each start of the master, to tell its lives apart
 * @param highestAddress the round robin gives extra turns to the addresses up to this one
 * @param version of the newest schedule that the master has announced
 */
public record SyncMessage(
    long counter, int epoch, int highestAddress, long version, long activationTile) {
  public static final int FRAME_BYTES = Frames.HEADER_BYTES + 16;
  public static final int EPOCHS = 1 << 16;

  public byte[] toFrame(int panId) {
    ByteWriter frame = Frames.start(panId, Frames.Kind.SYNC, 0, 0);
    frame.fixed(counter, 4).fixed(epoch, 2).u8(highestAddress);
    return Frames.finish(frame.fixed(version, 4).fixed(activationTile, 5));
  }

  public static SyncMessage read(byte[] frame, int maxNodes) {
    ByteReader.require(frame.length == FRAME_BYTES, "sync frame of the wrong length");
    ByteReader body = Frames.body(frame);
    return new SyncMessage(
        body.fixed(4), (int) body.fixed(2), body.address(maxNodes), body.fixed(4), body.fixed(5));
  }
}
