package tdmh.mac.internal.wire;

/**
 * The reply by which a node measures a link's propagation delay. It holds the sender's own delay
 * from the master.
 */
public record DelayMessage(long delayNanos) {
  public static final int BODY_BYTES = 4;

  public byte[] toFrame(FrameCodec codec, int hop, int sender) {
    return codec.compose(Frame.Kind.DELAY, hop, sender, body -> body.fixed(delayNanos, BODY_BYTES));
  }

  public static DelayMessage read(Frame frame) {
    return new DelayMessage((int) frame.body().fixed(BODY_BYTES));
  }
}
