package tdmh.mac.internal.wire;

/** A piece of a schedule, or of its difference from the version before. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Fragment(
    long version, long activationTile, boolean delta, int index, int count, byte[] bytes) {
  /** What is left of a frame when every number in the fragment's header is at its longest. */
  public static final int MAX_BYTES = Frames.MAX_BODY_BYTES - 17;

  private static final int MAX_COUNT = 1 << 17;

  public byte[] toFrame(int panId) {
    ByteWriter frame = Frames.start(panId, Frames.Kind.SCHEDULE, 0, 0);
    frame.varint(2 * version + (delta ? 1 : 0)).varint(activationTile);
    return Frames.finish(frame.varint(count).varint(index).bytes(bytes));
  }

  public static Fragment read(byte[] frame) {
    ByteReader body = Frames.body(frame);
    long versionAndForm = body.varint();
    long activationTile = body.varint();
    int count = body.varint(1, MAX_COUNT);
    int index = body.varint(0, count - 1);
    return new Fragment(
        versionAndForm / 2, activationTile, versionAndForm % 2 == 1, index, count, body.rest());
  }
}
