package tdmh.mac.sim.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.sim.internal.AirRecording.Overheard;

/**
 * A radio without keys that forges and replays frames. It is stronger than any real one could be:
 * it hears the whole network, knows when and where each node listens, and reaches one node alone,
 * louder than that node's neighbours.
 */
final class Stranger {
  /** A frame starts this much before the middle of a window, where the true one is expected. */
  private static final long HEAD_START_NANOS = 10_000;

  private static final long LONGEST_REPLAY_SYNC_PERIODS = 8;
  private static final Tactic[] TACTICS = Tactic.values();

  private final FrameCodec codec;
  private final long syncPeriodNanos;
  private final SplittableRandom random;
  private final AirRecording recording = new AirRecording();
  private final Map<Integer, Playback> playbacks = new HashMap<>();

  private enum Tactic {
    /** An old sync flood, and then all that followed it, at the pace of the time. */
    PLAY_BACK,
    REPLAY_ANY,
    /** The last data frame for this node, in another slot. */
    MOVE_DATA,
    FLIP_BIT,
    /** A true frame's start, with a random rest. */
    REPLACE_TAIL,
    /** A well-formed frame without security, of any kind and with a random body. */
    MAKE_UP
  }

  /** A node is being played the air of {@code lagNanos} ago. */
  private record Playback(long lagNanos, long untilNanos) {}

  /**
   * When a node listens, in true time.
   *
   * @param aimNanos when the node expects a frame
   * @param accepts whether the receiver is on at a time between the two ends
   */
  record Target(
      int address, long fromNanos, long aimNanos, long untilNanos, LongPredicate accepts) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Forgery(long startNanos, byte[] frame) {}

  Stranger(FrameTiming frameTiming, SplittableRandom random) {
    codec = frameTiming.codec();
    syncPeriodNanos = frameTiming.syncPeriodNanos();
    this.random = random;
  }

  /** What the frame holds only sorts it, which a real stranger could do by its slot. */
  void overhear(byte[] frame, Frame content, long nowNanos) {
    recording.add(
        new Overheard(nowNanos, frame),
        content.kind() == Frame.Kind.SYNC,
        DataMessage.receiverOf(content));
  }

  /** The next frame of a playback to this node, if one falls into its windows. */
  @Nullable Forgery continuePlayback(Target target) {
    Playback playback = playbacks.get(target.address);
    if (playback == null || target.fromNanos >= playback.untilNanos) {
      return null;
    }
    long lagNanos = playback.lagNanos;
    for (Overheard old :
        recording.between(target.fromNanos - lagNanos, target.untilNanos - lagNanos)) {
      if (target.accepts.test(old.nanos() + lagNanos)) {
        return new Forgery(old.nanos() + lagNanos, old.frame());
      }
    }
    return null;
  }

  /** A frame for this node's window, by a tactic that is drawn at random. */
  Forgery forge(Target target) {
    long startNanos = Math.max(target.fromNanos, target.aimNanos - HEAD_START_NANOS);
    Tactic tactic = TACTICS[random.nextInt(TACTICS.length)];
    Overheard old =
        switch (tactic) {
          case PLAY_BACK -> recording.anySync(random);
          case MOVE_DATA -> recording.lastDataFor(target.address);
          case REPLAY_ANY, FLIP_BIT, REPLACE_TAIL -> recording.any(random);
          case MAKE_UP -> null;
        };
    if (old == null || old.nanos() + FrameTiming.airNanos(old.frame().length) > startNanos) {
      return new Forgery(startNanos, makeUp());
    }
    if (tactic == Tactic.PLAY_BACK) {
      startPlayback(target.address, startNanos - old.nanos(), startNanos);
    }
    return new Forgery(
        startNanos,
        switch (tactic) {
          case FLIP_BIT -> flipBit(old.frame());
          case REPLACE_TAIL -> replaceTail(old.frame());
          default -> old.frame();
        });
  }

  byte[] flipBit(byte[] frame) {
    byte[] copy = frame.clone();
    copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    return copy;
  }

  /** A playback runs to its end, or a node would never hear two floods of one past. */
  private void startPlayback(int address, long lagNanos, long nowNanos) {
    Playback running = playbacks.get(address);
    if (running == null || nowNanos >= running.untilNanos) {
      long lengthNanos = random.nextLong(LONGEST_REPLAY_SYNC_PERIODS * syncPeriodNanos);
      playbacks.put(address, new Playback(lagNanos, nowNanos + lengthNanos));
    }
  }

  private byte[] replaceTail(byte[] frame) {
    byte[] forged = randomBytes(frame.length);
    System.arraycopy(frame, 0, forged, 0, random.nextInt(frame.length));
    return forged;
  }

  private byte[] makeUp() {
    Frame.Kind[] kinds = Frame.Kind.values();
    byte[] body = randomBytes(random.nextInt(codec.maxBodyBytes() + 1));
    return codec.compose(
        kinds[random.nextInt(kinds.length)],
        random.nextInt(FrameTiming.IDLE_FLOOD_WINDOWS),
        random.nextInt(codec.maxNodes()),
        out -> out.bytes(body));
  }

  private byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
