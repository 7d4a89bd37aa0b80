package tdmh.mac;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.security.KeyDerivation;
import tdmh.mac.internal.security.SessionChoice;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.time.Tile;
import tdmh.mac.internal.time.VirtualClock;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.MalformedException;
import tdmh.mac.internal.wire.SyncMessage;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;

/**
 * One node of the network, as a state machine. Its driver repeats: ask {@link #next} for an action,
 * carry it out, and if a frame arrived pass it to {@link #received}. The application opens streams
 * and collects packets at any time in between. Not thread-safe.
 */
public final class MacNode {
  private final MacNetwork network;
  private final FrameTiming timing;
  private final int self;
  private final SplittableRandom random;
  private final StreamManager streams;
  private final @Nullable Master master;
  private final @Nullable KeyDerivation keys;
  private final SessionChoice sessionChoice;

  private @Nullable Session session;
  private @Nullable Phase phase;
  private long tile;
  private long searchingSinceNanos;
  private RadioAction.@Nullable Listen listening;
  private boolean listenAgain;
  private long ignoredFrames;

  private record Session(
      Membership member, DownlinkPhase downlink, UplinkPhase uplink, DataPhase data) {}

  private MacNode(
      MacNetwork network, int self, long seed, NodeListener listener, @Nullable Master master) {
    this.network = network;
    this.self = self;
    this.master = master;
    keys = network.isSecured() ? network.keys() : null;
    timing = network.frameTiming();
    sessionChoice = new SessionChoice(timing.scanNanos(), 2 * timing.guardNanos());
    random = new SplittableRandom(seed);
    streams = new StreamManager(network, self, listener);
  }

  /** A node other than the master, just switched on. */
  public static MacNode member(MacNetwork network, NodeId name, long seed, NodeListener listener) {
    if (name.equals(network.master())) {
      throw new InputException("Node " + name + " is the master.", "Start it as the master.");
    }
    return new MacNode(network, network.address(name), seed, listener, null);
  }

  /**
   * The master, just switched on. Give each start another seed: nodes tell restarts apart by it.
   */
  public static MacNode master(
      MacNetwork network, Planning planning, long seed, NodeListener listener) {
    return new MacNode(network, 0, seed, listener, new Master(network, planning, listener));
  }

  /**
   * Asks the master for a stream from this node. {@link MacNetwork#port} has the usual port. Open a
   * stream from a gateway at every gateway: see {@link GatewayWire}.
   */
  public OutboundStream open(int port, StreamSpec stream) {
    return streams.open(port, stream);
  }

  /**
   * The oldest packet that has arrived for this node, from any stream. At most 1,024 packets wait.
   * Beyond that the oldest is dropped, and counted in {@link NodeStatus#droppedPackets}.
   */
  public Optional<Packet> receive() {
    return streams.receive();
  }

  public NodeStatus status() {
    long dropped = streams.droppedPackets();
    if (session == null) {
      return new NodeStatus(
          NodeStatus.Sync.SEARCHING,
          0,
          0,
          OptionalLong.empty(),
          false,
          0,
          0,
          ignoredFrames,
          dropped);
    }
    return new NodeStatus(
        isSynchronised(session) ? NodeStatus.Sync.SYNCHRONISED : NodeStatus.Sync.ALIGNING,
        session.member.hop(),
        session.member.epoch,
        isSynchronised(session) ? session.data.scheduleVersion() : OptionalLong.empty(),
        master != null && master.isRescheduling(),
        session.data.buffers(),
        session.uplink.queuedItems(),
        ignoredFrames,
        dropped);
  }

  /** The network's time at an instant of the radio's clock, if this node is in sync. */
  public OptionalLong networkNanos(long localNanos) {
    return session != null && isSynchronised(session)
        ? OptionalLong.of(session.member.clock.toNetwork(localNanos))
        : OptionalLong.empty();
  }

  /** What the radio should do, now that the last action is over. */
  public RadioAction next(long nowNanos) {
    if (listenAgain && listening != null) {
      listenAgain = false;
      return listening;
    }
    while (true) {
      RadioAction action = phase == null ? null : nextAction(phase, nowNanos);
      if (action == null) {
        phase = nextPhase(nowNanos);
        continue;
      }
      listening = action instanceof RadioAction.Listen listen ? listen : null;
      if (keys == null || !(action instanceof RadioAction.Transmit clear)) {
        return action;
      }
      byte[] sealed = seal(Objects.requireNonNull(phase), clear.frame());
      if (sealed != null) {
        return new RadioAction.Transmit(clear.atNanos(), sealed, clear.channel());
      }
    }
  }

  /**
   * Takes the frame that ended a {@link RadioAction.Listen}. Any bytes are safe to pass.
   *
   * @param frame without its checksum; the node may keep it, so do not change it afterwards
   * @param startNanos when its preamble began
   */
  public void received(byte[] frame, long startNanos, int rssiDbm) {
    if (phase == null || listening == null) {
      return;
    }
    listenAgain = true;
    try {
      listenAgain = !phase.received(open(phase, frame), startNanos, rssiDbm);
    } catch (MalformedException unusable) {
      ignoredFrames++;
    }
    listening = listenAgain ? listening : null;
  }

  /** The usual phases are called directly: an interface call with many targets is slow. */
  private static @Nullable RadioAction nextAction(Phase current, long nowNanos) {
    if (current instanceof DataPhase data) {
      return data.next(nowNanos);
    }
    if (current instanceof UplinkPhase uplink) {
      return uplink.next(nowNanos);
    }
    if (current instanceof DownlinkPhase downlink) {
      return downlink.next(nowNanos);
    }
    return current.next(nowNanos);
  }

  /** Every frame of a secured network leaves through here. */
  private byte @Nullable [] seal(Phase current, byte[] clear) {
    Membership sender = current instanceof SyncPhase sync ? sync.outcome() : member();
    FrameCodec codec = Objects.requireNonNull(sender).codec();
    return codec.seal(clear, current.asn(codec.open(clear).hop()));
  }

  /** Every frame enters through here, so no phase sees one that is not authentic. */
  private Frame open(Phase current, byte[] frame) {
    if (keys == null) {
      return timing.codec().open(frame);
    }
    return current instanceof SyncPhase sync
        ? sync.unseal(frame)
        : Objects.requireNonNull(member()).codec().unseal(frame, current::asn);
  }

  private @Nullable Membership member() {
    return session == null ? null : session.member;
  }

  private Phase nextPhase(long nowNanos) {
    if (phase == null || session != null) {
      searchingSinceNanos = nowNanos;
    }
    if (session == null || phase instanceof SyncPhase) {
      return phaseAfterSync(nowNanos);
    }
    return phase != session.data && session.data.in(timing.tile(tile)).hasTasks()
        ? session.data
        : controlPhase(session, timing.tile(++tile));
  }

  /** Only here, and at the start, does a node gain or lose its place in the network's time. */
  private Phase phaseAfterSync(long nowNanos) {
    if (phase instanceof SyncPhase sync) {
      adopt(sync.outcome());
      tile = session == null ? 0 : session.member.clock.counter() * timing.syncTiles();
    }
    if (master != null && session == null) {
      adopt(startNetwork(nowNanos));
      tile = 0;
      return controlPhase(Objects.requireNonNull(session), timing.tile(tile));
    }
    return session == null || !knowsTiles(session)
        ? new SyncPhase(network, self, member(), searchingSinceNanos, sessionChoice)
        : session.data.in(timing.tile(tile));
  }

  private Phase controlPhase(Session current, Tile starting) {
    if (master != null && !current.member.confirmations.holdsFirstSchedule(tile)) {
      master.tileStarts(tile, current.member.schedules);
    }
    if (!starting.isDownlink()) {
      return current.uplink.in(starting);
    }
    if (master != null) {
      return current.downlink.flooding(master, tile);
    }
    return starting.isSync()
        ? new SyncPhase(network, self, current.member, searchingSinceNanos, sessionChoice)
        : current.downlink.listening(tile);
  }

  /** Network time starts a tile from now, which leaves the driver time for the first flood. */
  private Membership startNetwork(long nowNanos) {
    boolean serial = network.config().timing().isSerial();
    VirtualClock clock = VirtualClock.reference(timing, serial, nowNanos + timing.tileNanos(1));
    SessionKeys own = keys == null ? null : keys.startSession();
    return new Membership(network, self, random.nextInt(SyncMessage.EPOCHS), clock, own);
  }

  private void adopt(@Nullable Membership member) {
    Membership old = member();
    if (member != old) {
      if (old != null && old.keys != null) {
        sessionChoice.left(old.keys.sessionId(), old.keys.isConfirmed());
      }
      session =
          member == null
              ? null
              : new Session(
                  member,
                  new DownlinkPhase(member),
                  new UplinkPhase(member, streams, master, random),
                  new DataPhase(member, streams));
      streams.forgetMaster();
    }
  }

  private boolean isSynchronised(Session current) {
    return knowsTiles(current) && current.member.isConfirmed();
  }

  private boolean knowsTiles(Session current) {
    return master != null || current.member.clock.isLocked();
  }
}
