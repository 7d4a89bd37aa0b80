package tdmh.mac;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.CollisionDetector;
import tdmh.mac.internal.schedule.ScheduleStore;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.internal.time.AdaptiveTimeout;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.time.VirtualClock;
import tdmh.mac.internal.topology.NeighbourTable;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.SyncMessage;
import tdmh.models.ProtocolSettings;

/**
 * What a node has learnt since its first sync flood: clock, hop count, neighbours and schedules. It
 * is discarded when sync is lost.
 */
final class Membership {
  private static final int REMEMBERED_HOPS = 4;

  final MacNetwork network;
  final FrameTiming frameTiming;
  final int self;
  final int epoch;
  final VirtualClock clock;
  final NeighbourTable neighbours;
  final ScheduleStore schedules;
  final CollisionDetector collisions;
  final AdaptiveTimeout floodTimeout = new AdaptiveTimeout();
  final Admission admission;

  /** Only the master's is used. */
  final Confirmations confirmations;

  /** Null in an unsecured network. */
  final @Nullable SessionKeys keys;

  private final FrameCodec codec;
  private final IntPredicate isNeighbour;

  /**
   * The hop counts of the last few sync floods. One heard over a weak link is offset to rank last.
   */
  private final int[] recentHops = new int[REMEMBERED_HOPS];

  private int latestHop;
  private int hop;
  private int highestAddress;

  Membership(
      MacNetwork network, int self, int epoch, VirtualClock clock, @Nullable SessionKeys keys) {
    this.network = network;
    this.frameTiming = network.frameTiming();
    this.self = self;
    this.epoch = epoch;
    this.clock = clock;
    this.keys = keys;
    codec = keys == null ? frameTiming.codec() : frameTiming.codec().withKeys(keys);
    admission = new Admission(self, Math.max(1, frameTiming.maxNodes() - 1), keys);
    confirmations = new Confirmations(network);
    neighbours = new NeighbourTable(network.config(), frameTiming.maxNodes(), self);
    isNeighbour = neighbours::knows;
    schedules = new ScheduleStore(frameTiming.maxNodes());
    collisions = new CollisionDetector(self, network.config().slotsPerTile());
    Arrays.fill(recentHops, Integer.MAX_VALUE);
  }

  FrameCodec codec() {
    return codec;
  }

  /** Whether the node may trust its time, which in a secured network takes an {@link Admission}. */
  boolean isConfirmed() {
    return keys == null || admission.isConfirmed();
  }

  /** The least of the recent hops, since a lost copy makes a flood take a longer way. */
  int hop() {
    return hop;
  }

  /** Gives up a remembered hop once no neighbour is nearer than it. */
  void reviewHop() {
    if (neighbours.closerThan(hop).isEmpty()) {
      Arrays.fill(recentHops, latestHop);
      hop = latestHop % FrameTiming.MAX_NODES;
    }
  }

  /** A neighbour has said which of its streams are idle, as only the fast profile does. */
  void blameLossesFrom(int sender, int idleStreams) {
    if (network.config().protocol().profile() == ProtocolSettings.Profile.FAST) {
      neighbours.suspect(collisions.interferers(sender, idleStreams, isNeighbour));
    }
  }

  /**
   * Far down a lossy chain it is usual to miss several floods in a row, so the timeout adapts. A
   * serial radio's clock is too coarse to run that long uncorrected.
   */
  boolean hasLostSync() {
    int periods = network.config().protocol().syncLossPeriods();
    return clock.misses()
        >= (network.config().timing().isSerial() ? periods : floodTimeout.timeout(periods));
  }

  int highestAddress() {
    return highestAddress;
  }

  void learn(SyncMessage sync, int hops, boolean strong) {
    latestHop = hops + (strong ? 0 : FrameTiming.MAX_NODES);
    recentHops[(int) (sync.counter() % REMEMBERED_HOPS)] = latestHop;
    int least = latestHop;
    for (int recent : recentHops) {
      least = Math.min(least, recent);
    }
    hop = least % FrameTiming.MAX_NODES;
    highestAddress = sync.highestAddress();
    schedules.announced(sync.version(), sync.activationTile());
  }

  RadioAction.Listen listenAt(long networkNanos, int channel) {
    long localNanos = clock.toLocal(networkNanos);
    long window = clock.frameWindowNanos();
    return new RadioAction.Listen(localNanos - window, localNanos + window, channel);
  }

  /** Listens for each copy of a tile's flood in turn, until one comes. */
  RadioAction.Listen listenForFlood(long tile, boolean sync) {
    long window = sync ? clock.syncWindowNanos() : clock.frameWindowNanos();
    int channel = frameTiming.floodChannel(tile);
    long firstOffset = frameTiming.floodOffsetNanos(sync, 0, 0);
    long first = clock.toLocal(frameTiming.tileNanos(tile) + firstOffset);
    if (network.config().timing().isSerial()) {
      long last = clock.toLocal(frameTiming.tileNanos(tile) + frameTiming.lastCopyNanos(sync));
      return new RadioAction.Listen(first - window, last + window, channel);
    }
    long every = clock.localSpan(frameTiming.floodOffsetNanos(sync, 1, 0) - firstOffset);
    // Most downlinks are empty, so a node that lacks nothing listens only around its own hop.
    boolean expectsNoFlood = !sync && schedules.isCurrent() && isConfirmed();
    int skipped = expectsNoFlood ? hop - 1 : 0;
    int windows =
        Math.min(
            frameTiming.maxHops() - skipped,
            expectsNoFlood ? FrameTiming.IDLE_FLOOD_WINDOWS : Integer.MAX_VALUE);
    long from = first + skipped * every;
    return new RadioAction.Listen(from - window, from + window, windows, every, channel);
  }

  /** This node's copy of a flood, timed from the copy that it heard; none from the last hop. */
  RadioAction.@Nullable Transmit relay(Frame frame, long startNanos, long tile) {
    boolean sync = frameTiming.isSyncTile(tile);
    int hops = frame.hop();
    if (hops + 1 >= frameTiming.maxHops()) {
      return null;
    }
    long wait =
        frameTiming.floodOffsetNanos(sync, hops + 1, self)
            - frameTiming.floodOffsetNanos(sync, hops, frame.sender());
    // Copies that are to interfere constructively must be identical, so they all name the master.
    int sender = network.config().timing().isSerial() ? self : 0;
    return new RadioAction.Transmit(
        startNanos + clock.localSpan(wait),
        codec().relay(frame, sender),
        frameTiming.floodChannel(tile));
  }
}
