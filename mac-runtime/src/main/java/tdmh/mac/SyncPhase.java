package tdmh.mac;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.security.SessionChoice;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.time.VirtualClock;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.SyncMessage;

/**
 * Receives one sync flood and relays it. This is how a node joins the network, keeps its clock in
 * step, and finds that it has lost sync. A weak copy sets the clock if no strong one follows, but
 * is not relayed, so that hop counts are over usable links only. Network time is the flood's
 * counter times the sync period.
 *
 * <p>In a secured network a node that follows a session takes only that session's next flood, at
 * its predicted time. So no replay can evict it: it leaves only when the real floods stay away.
 */
final class SyncPhase implements Phase {
  private final MacNetwork network;
  private final FrameTiming frameTiming;
  private final int self;
  private final long searchingSinceNanos;
  private final SessionChoice choice;
  private @Nullable Membership member;
  private boolean listened;
  private boolean concluded;
  private @Nullable Copy best;
  private @Nullable Copy fromMaster;

  private @Nullable Frame strongFrame;

  /** The keys that opened the latest frame, if the network is secured. */
  private @Nullable SessionKeys openedWith;

  private record Copy(
      SyncMessage message,
      int hops,
      int relay,
      long startNanos,
      int rssiDbm,
      @Nullable SessionKeys keys) {}

  SyncPhase(
      MacNetwork network,
      int self,
      @Nullable Membership member,
      long searchingSinceNanos,
      SessionChoice choice) {
    this.choice = choice;
    this.searchingSinceNanos = searchingSinceNanos;
    this.network = network;
    this.frameTiming = network.frameTiming();
    this.self = self;
    this.member = member;
  }

  /** What the node knows after the flood: null if it is searching. */
  @Nullable Membership outcome() {
    return member;
  }

  @Override
  public @Nullable RadioAction next(long nowNanos) {
    if (!listened) {
      listened = true;
      return member == null
          ? search(nowNanos)
          : member.listenForFlood(nextCounter() * frameTiming.syncTiles(), true);
    }
    if (concluded) {
      return null;
    }
    Copy copy = best;
    if (copy != null && strongFrame == null && member == null) {
      long floodEnd = copy.startNanos - offsetNanos(copy) + frameTiming.lastCopyNanos(true);
      if (nowNanos < floodEnd) {
        return new RadioAction.Listen(
            copy.startNanos,
            floodEnd + frameTiming.guardNanos(),
            frameTiming.floodChannel(tile(copy)));
      }
    }
    concluded = true;
    if (member != null
        && member.admission.isOverdue(
            frameTiming.uplinkSlot(nextCounter() * frameTiming.syncTiles()), member.hop())) {
      member = null;
      return null;
    }
    if (copy == null || isOutlier(copy)) {
      miss();
      return null;
    }
    Membership updated = track(copy);
    return strongFrame == null ? null : updated.relay(strongFrame, copy.startNanos, tile(copy));
  }

  /** Opens a sealed frame. A searching node has to take the session and time from the frame. */
  Frame unseal(byte[] sealed) {
    if (member != null) {
      openedWith = member.keys;
      return member.codec().unseal(sealed, hop -> asnAt(nextCounter(), hop));
    }
    FrameCodec.SyncClaim claim = frameTiming.codec().claimOf(sealed);
    SessionKeys keys = network.keys().joinSession(claim.sessionId());
    openedWith = keys;
    return frameTiming.codec().withKeys(keys).unseal(sealed, hop -> asnAt(claim.counter(), hop));
  }

  @Override
  public long asn(int hop) {
    return asnAt(Objects.requireNonNull(member).clock.counter(), hop);
  }

  @Override
  public boolean received(Frame frame, long startNanos, int rssiDbm) {
    if (frame.kind() != Frame.Kind.SYNC || frame.hop() >= frameTiming.maxHops()) {
      return false;
    }
    SyncMessage message = SyncMessage.read(frame, frameTiming.maxNodes());
    Copy copy = new Copy(message, frame.hop(), frame.sender(), startNanos, rssiDbm, openedWith);
    if (openedWith != null && !isTimely(copy, openedWith.sessionId())) {
      return false;
    }
    boolean strong = rssiDbm >= network.config().protocol().minRssiDbm();
    fromMaster = copy.hops == 0 ? copy : fromMaster;
    best = strong || best == null ? copy : best;
    strongFrame = strong ? frame : null;
    return strong;
  }

  /** Whether an authentic copy may be the present one, and not a replay. */
  private boolean isTimely(Copy copy, long sessionId) {
    if (member != null) {
      return member.clock.expects(copy.startNanos, offsetNanos(copy));
    }
    long originNanos = copy.startNanos - offsetNanos(copy) - frameTiming.tileNanos(tile(copy));
    return choice.follows(
        sessionId, originNanos, copy.startNanos, copy.startNanos - searchingSinceNanos);
  }

  private long nextCounter() {
    return Objects.requireNonNull(member).clock.counter() + 1;
  }

  private long asnAt(long counter, int hop) {
    return frameTiming.controlAsn(counter * frameTiming.syncTiles(), hop);
  }

  /** The window reaches back, for a frame that came while the one before was being closed. */
  private RadioAction search(long nowNanos) {
    long lengthNanos = Math.min(FrameTiming.NANOS_PER_SECOND, frameTiming.syncPeriodNanos() / 2);
    return new RadioAction.Listen(
        nowNanos - frameTiming.tileNanos(1),
        nowNanos + lengthNanos,
        frameTiming.searchChannel(nowNanos - searchingSinceNanos));
  }

  /** A single timestamp far from the prediction is more likely wrong than the clock is. */
  private boolean isOutlier(Copy copy) {
    return member != null
        && continues(member, copy)
        && member.clock.misses() == 0
        && !member.clock.expects(copy.startNanos, offsetNanos(copy));
  }

  private Membership track(Copy copy) {
    if (member != null
        && continues(member, copy)
        && member.clock.expects(copy.startNanos, offsetNanos(copy))) {
      member.floodTimeout.ended(member.clock.misses());
      member.clock.heard(copy.startNanos, offsetNanos(copy));
    } else {
      boolean serial = network.config().timing().isSerial();
      long startNanos = copy.startNanos - offsetNanos(copy);
      VirtualClock clock =
          new VirtualClock(frameTiming, serial, copy.message.counter(), startNanos);
      member = new Membership(network, self, copy.message.epoch(), clock, copy.keys);
    }
    member.learn(copy.message, copy.hops + 1, strongFrame != null);
    if (fromMaster != null && copy.keys != null && !fromMaster.message.equals(copy.message)) {
      // While searching, the node heard a replay of another flood first.
      fromMaster = null;
    }
    if (fromMaster != null) {
      member.neighbours.heard(0, 0, fromMaster.rssiDbm);
      member.blameLossesFrom(0, fromMaster.message.idleStreams());
    } else {
      member.collisions.senderMissed(0);
    }
    member.neighbours.turnEnded(0, fromMaster != null);
    return member;
  }

  private void miss() {
    if (member != null) {
      member.clock.missed();
      member.neighbours.turnEnded(0, false);
      member.collisions.senderMissed(0);
      if (member.hasLostSync()) {
        member = null;
      }
    }
  }

  private static boolean continues(Membership known, Copy copy) {
    return copy.message.epoch() == known.epoch
        && copy.message.counter() == known.clock.counter() + 1;
  }

  private long tile(Copy copy) {
    return copy.message.counter() * frameTiming.syncTiles();
  }

  private long offsetNanos(Copy copy) {
    return frameTiming.floodOffsetNanos(true, copy.hops, copy.relay);
  }
}
