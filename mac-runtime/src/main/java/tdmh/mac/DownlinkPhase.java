package tdmh.mac;

import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.ConfirmationMessage;
import tdmh.mac.internal.wire.Fragment;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.SyncMessage;

/**
 * A downlink tile's flood: the master starts it, and any other node receives and relays it. It
 * carries a schedule fragment, or confirmations for nodes that join a secured network.
 *
 * <p>The method is Glossy flooding. Each node repeats the frame once, a fixed time after it heard
 * it, and copies that start within 500 ns interfere constructively. So a flood needs no routes, and
 * costs one frame time for each hop. Nothing is acknowledged. Serial radios are not that punctual,
 * and relay one after another. See Terraneo et al., "TDMH-MAC: Real-time and multi-hop in the same
 * wireless MAC", RTSS 2018, section IV.
 */
final class DownlinkPhase implements Phase {
  private final Membership member;
  private long tile;
  private @Nullable RadioAction pending;

  DownlinkPhase(Membership member) {
    this.member = member;
  }

  DownlinkPhase listening(long downlinkTile) {
    tile = downlinkTile;
    pending = member.listenForFlood(tile, false);
    return this;
  }

  DownlinkPhase flooding(Master master, long downlinkTile) {
    tile = downlinkTile;
    FrameTiming frameTiming = member.frameTiming;
    byte[] frame;
    if (frameTiming.isSyncTile(tile)) {
      SyncMessage sync = master.syncMessage(tile, member.epoch, member.collisions.idleStreams());
      member.learn(sync, 0, true);
      frame = sync.toFrame(member.codec());
    } else {
      frame = fragmentOrConfirmation(master);
    }
    long atNanos =
        member.clock.toLocal(frameTiming.tileNanos(tile) + frameTiming.frameOffsetNanos());
    pending =
        frame == null
            ? new RadioAction.Sleep(atNanos)
            : new RadioAction.Transmit(atNanos, frame, frameTiming.floodChannel(tile));
    return this;
  }

  @Override
  public @Nullable RadioAction next(long nowNanos) {
    RadioAction action = pending;
    pending = null;
    return action;
  }

  @Override
  public boolean received(Frame frame, long startNanos, int rssiDbm) {
    if (member.keys != null && isLateCopy(frame, startNanos)) {
      return false;
    }
    if (frame.kind() == Frame.Kind.SCHEDULE) {
      member.schedules.accept(Fragment.read(frame));
    } else if (frame.kind() == Frame.Kind.CONFIRMATION && member.keys != null) {
      member.admission.accept(ConfirmationMessage.read(frame));
    } else {
      return false;
    }
    pending = member.relay(frame, startNanos, tile);
    return true;
  }

  @Override
  public long asn(int hop) {
    return member.frameTiming.controlAsn(tile, hop);
  }

  /** New answers go ahead of fragments, except while a schedule counts on its downlinks. */
  private byte @Nullable [] fragmentOrConfirmation(Master master) {
    Confirmations confirmations = member.confirmations;
    boolean answersFirst = confirmations.hasNew() && tile >= member.schedules.activationTile();
    Fragment fragment = answersFirst ? null : master.nextFragment(tile);
    if (fragment != null) {
      return fragment.toFrame(member.codec());
    }
    return confirmations.hasAny() ? confirmations.next().toFrame(member.codec()) : null;
  }

  /** A copy that is replayed in the place of a later one would be relayed at the wrong time. */
  private boolean isLateCopy(Frame frame, long startNanos) {
    FrameTiming timing = member.frameTiming;
    long dueNanos =
        timing.tileNanos(tile) + timing.floodOffsetNanos(false, frame.hop(), frame.sender());
    long frameNanos = FrameTiming.airNanos(frame.bytes().length);
    return startNanos - member.clock.toLocal(dueNanos) > timing.guardNanos() + frameNanos;
  }
}
