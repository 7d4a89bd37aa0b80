package tdmh.mac.internal.wire;

/** A piece of a schedule, or of its difference from the version before. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Fragment(
    long version, long activationTile, boolean delta, int index, int count, byte[] bytes) {
  /** The fields before the piece, when every number is at its longest. */
  private static final int MAX_FIELD_BYTES = 17;

  private static final int MAX_COUNT = 1 << 17;

  /** The longest piece that always fits a frame. */
  public static int maxBytes(FrameCodec codec) {
    return codec.maxBodyBytes() - MAX_FIELD_BYTES;
  }

  public byte[] toFrame(FrameCodec codec) {
    return codec.compose(
        Frame.Kind.SCHEDULE,
        0,
        0,
        body -> {
          body.varint(2 * version + (delta ? 1 : 0)).varint(activationTile);
          body.varint(count).varint(index).bytes(bytes);
        });
  }

  public static Fragment read(Frame frame) {
    ByteReader body = frame.body();
    long versionAndForm = body.varint();
    long activationTile = body.varint();
    int count = body.varint(1, MAX_COUNT);
    int index = body.varint(0, count - 1);
    return new Fragment(
        versionAndForm / 2, activationTile, versionAndForm % 2 == 1, index, count, body.rest());
  }
}
