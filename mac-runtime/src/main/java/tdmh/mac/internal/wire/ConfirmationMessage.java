package tdmh.mac.internal.wire;

import java.util.ArrayList;
import java.util.List;

/** The flood in which the master of a secured network repeats the challenges of joining nodes. */
public record ConfirmationMessage(List<Answer> answers) {
  /** A challenge is this many low bytes of a node's random join id. */
  public static final int CHALLENGE_BYTES = 6;

  /** One node's challenge. */
  public record Answer(int node, long challenge) {}

  public static long challengeOf(long joinId) {
    return joinId & ((1L << (Byte.SIZE * CHALLENGE_BYTES)) - 1);
  }

  public static int maxAnswers(FrameCodec codec) {
    return codec.maxBodyBytes() / (1 + CHALLENGE_BYTES);
  }

  public byte[] toFrame(FrameCodec codec) {
    return codec.compose(
        Frame.Kind.CONFIRMATION,
        0,
        0,
        body ->
            answers.forEach(
                answer -> body.u8(answer.node()).fixed(answer.challenge(), CHALLENGE_BYTES)));
  }

  public static ConfirmationMessage read(Frame frame) {
    List<Answer> answers = new ArrayList<>();
    for (ByteReader body = frame.body(); body.hasMore(); ) {
      answers.add(new Answer(body.u8(), body.fixed(CHALLENGE_BYTES)));
    }
    return new ConfirmationMessage(answers);
  }
}
