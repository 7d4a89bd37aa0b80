package tdmh.mac;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.ByteWriter;
import tdmh.mac.internal.wire.Frames;
import tdmh.models.NetworkConfig;

/**
 * Propagation delay compensation. The forwardee answers a turn's first frame after a fixed wait,
 * with its own delay from the master; what the round trip takes beyond the wait is twice the
 * link's.
 */
final class DelayExchange {
  /**
   * A wrong delay can put a node's turns outside its forwardee's window, so silence discards it.
   */
  private static final int PATIENCE_TURNS = 8;

  private final Membership member;
  private final boolean enabled;
  private final long waitNanos;
  private @Nullable RadioAction pending;
  private long dueNanos;
  private int forwardee;
  private int unanswered;

  DelayExchange(Membership member) {
    this.member = member;
    NetworkConfig config = member.network.config();
    enabled = config.protocol().delayCompensation();
    waitNanos =
        member.timetable.uplinkFrameNanos(0, config.uplinkFrames())
            - member.timetable.uplinkFrameNanos(0, 0);
  }

  /** This node's turn starts at that time. */
  void request(long sentNanos, int asked) {
    if (enabled && ++unanswered > PATIENCE_TURNS) {
      member.clock.forgetDelay();
    }
    if (enabled && asked != member.self) {
      forwardee = asked;
      dueNanos = sentNanos + member.clock.localSpan(waitNanos);
      long window = member.clock.frameWindowNanos();
      pending = new RadioAction.Listen(dueNanos - window, dueNanos + window);
    }
  }

  /** A turn that names this node as its forwardee started at that time. */
  void reply(long heardNanos) {
    OptionalLong own = member.clock.delayNanos();
    if (enabled && own.isPresent()) {
      ByteWriter frame = Frames.start(member.panId(), Frames.Kind.DELAY, member.hop(), member.self);
      pending =
          new RadioAction.Transmit(
              heardNanos + member.clock.localSpan(waitNanos),
              Frames.finish(frame.fixed(own.getAsLong(), 4)));
    }
  }

  @Nullable RadioAction next() {
    RadioAction action = pending;
    pending = null;
    return action;
  }

  boolean received(byte[] frame, long startNanos) {
    if (!Frames.is(Frames.Kind.DELAY, frame) || Frames.sender(frame) != forwardee) {
      return false;
    }
    int forwardeeNanos = (int) Frames.body(frame).fixed(4);
    member.clock.measuredDelay(forwardeeNanos + (startNanos - dueNanos) / 2);
    unanswered = 0;
    return true;
  }
}
