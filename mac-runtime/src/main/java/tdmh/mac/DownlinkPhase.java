package tdmh.mac;

import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.Fragment;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.SyncMessage;

/** The master starts a tile's flood; any other node receives a fragment and passes it on. */
final class DownlinkPhase implements Phase {
  private final Membership member;
  private @Nullable RadioAction pending;

  private DownlinkPhase(Membership member, @Nullable RadioAction first) {
    this.member = member;
    this.pending = first;
  }

  static DownlinkPhase listening(Membership member, long tile) {
    return new DownlinkPhase(member, member.listenForFlood(tile, false));
  }

  static DownlinkPhase flooding(Membership member, Master master, long tile) {
    FrameTiming timetable = member.timetable;
    byte[] frame;
    if (timetable.isSyncTile(tile)) {
      SyncMessage sync = master.syncMessage(tile, member.epoch);
      member.learn(sync, 0, true);
      frame = sync.toFrame(member.codec());
    } else {
      Fragment fragment = master.nextFragment(tile);
      frame = fragment == null ? null : fragment.toFrame(member.codec());
    }
    long atNanos = member.clock.toLocal(timetable.tileNanos(tile) + timetable.frameOffsetNanos());
    return new DownlinkPhase(
        member,
        frame == null ? new RadioAction.Sleep(atNanos) : new RadioAction.Transmit(atNanos, frame));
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
    pending = member.relay(frame, startNanos, false);
    return true;
  }
}
