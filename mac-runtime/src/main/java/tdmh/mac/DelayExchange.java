package tdmh.mac;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.DelayMessage;
import tdmh.mac.internal.wire.Frame;
import tdmh.models.NetworkConfig;

/**
 * Propagation delay compensation by round-trip measurement. The forwardee (the next node towards
 * the master) answers the first frame of a node's uplink turn after a fixed wait, and gives its own
 * delay from the master. The link's delay is half of (round trip - wait). It costs one more frame
 * in each uplink slot.
 */
final class DelayExchange {
  /**
   * A wrong delay can put a node's turns outside its forwardee's window, so silence discards it.
   */
  private static final int TIMEOUT_TURNS = 8;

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
        member.frameTiming.uplinkFrameNanos(0, config.uplinkFrames())
            - member.frameTiming.uplinkFrameNanos(0, 0);
  }

  /** This node's turn starts at that time. */
  void request(long sentNanos, int asked, int channel) {
    if (enabled && ++unanswered > TIMEOUT_TURNS) {
      member.clock.forgetDelay();
    }
    if (enabled && asked != member.self) {
      forwardee = asked;
      dueNanos = sentNanos + member.clock.localSpan(waitNanos);
      long window = member.clock.frameWindowNanos();
      pending = new RadioAction.Listen(dueNanos - window, dueNanos + window, channel);
    }
  }

  /** A turn that names this node as its forwardee started at that time. */
  void reply(long heardNanos, int channel) {
    OptionalLong own = member.clock.delayNanos();
    if (enabled && own.isPresent()) {

      pending =
          new RadioAction.Transmit(
              heardNanos + member.clock.localSpan(waitNanos),
              new DelayMessage(own.getAsLong()).toFrame(member.codec(), member.hop(), member.self),
              channel);
    }
  }

  @Nullable RadioAction next() {
    RadioAction action = pending;
    pending = null;
    return action;
  }

  boolean received(Frame frame, long startNanos) {
    if (frame.kind() != Frame.Kind.DELAY || frame.sender() != forwardee) {
      return false;
    }
    long forwardeeNanos = DelayMessage.read(frame).delayNanos();
    member.clock.measuredDelay(forwardeeNanos + (startNanos - dueNanos) / 2);
    unanswered = 0;
    return true;
  }
}
