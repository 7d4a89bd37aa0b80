package tdmh.mac;

import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.Fragment;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.SyncMessage;

/**
 * A downlink tile's flood: the master starts it, and any other node receives a schedule fragment
 * and relays it.
 *
 * <p>The method is Glossy flooding. Each node repeats the frame once, a fixed time after it heard
 * it, and copies that start within 500 ns interfere constructively. So a flood needs no routes, and
 * costs one frame time for each hop. Nothing is acknowledged. Serial radios are not that punctual,
 * and relay one after another. See Terraneo et al., "TDMH-MAC: Real-time and multi-hop in the same
 * wireless MAC", RTSS 2018, section IV.
 */
final class DownlinkPhase implements Phase {
  private final Membership member;
  private final long tile;
  private @Nullable RadioAction pending;

  private DownlinkPhase(Membership member, long tile, @Nullable RadioAction first) {
    this.tile = tile;
    this.member = member;
    this.pending = first;
  }

  static DownlinkPhase listening(Membership member, long tile) {
    return new DownlinkPhase(member, tile, member.listenForFlood(tile, false));
  }

  static DownlinkPhase flooding(Membership member, Master master, long tile) {
    FrameTiming frameTiming = member.frameTiming;
    byte[] frame;
    if (frameTiming.isSyncTile(tile)) {
      SyncMessage sync = master.syncMessage(tile, member.epoch);
      member.learn(sync, 0, true);
      frame = sync.toFrame(member.codec());
    } else {
      Fragment fragment = master.nextFragment(tile);
      frame = fragment == null ? null : fragment.toFrame(member.codec());
    }
    long atNanos =
        member.clock.toLocal(frameTiming.tileNanos(tile) + frameTiming.frameOffsetNanos());
    return new DownlinkPhase(
        member,
        tile,
        frame == null
            ? new RadioAction.Sleep(atNanos)
            : new RadioAction.Transmit(atNanos, frame, frameTiming.floodChannel(tile)));
  }

  @Override
  public @Nullable RadioAction next(long nowNanos) {
    RadioAction action = pending;
    pending = null;
    return action;
  }

  @Override
  public boolean received(Frame frame, long startNanos, int rssiDbm) {
    if (frame.kind() != Frame.Kind.SCHEDULE) {
      return false;
    }
    member.schedules.accept(Fragment.read(frame));
    pending = member.relay(frame, startNanos, tile);
    return true;
  }
}
