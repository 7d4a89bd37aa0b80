package tdmh.mac;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.ScheduleStore;
import tdmh.mac.internal.time.AdaptiveTimeout;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.time.VirtualClock;
import tdmh.mac.internal.topology.NeighbourTable;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.SyncMessage;

/** All that a node knows of the network since its first sync flood. Losing sync discards it. */
final class Membership {
  private static final int REMEMBERED_HOPS = 4;

  final MacNetwork network;
  final FrameTiming timetable;
  final int self;
  final int epoch;
  final VirtualClock clock;
  final NeighbourTable neighbours;
  final ScheduleStore schedules;
  final AdaptiveTimeout floodGaps = new AdaptiveTimeout();

  /** Of the last few sync floods. A hop that only a weak link gave is offset to rank last. */
  private final int[] recentHops = new int[REMEMBERED_HOPS];

  private int latestHop;
  private int hop;
  private int highestAddress;

  Membership(MacNetwork network, int self, int epoch, VirtualClock clock) {
    this.network = network;
    this.timetable = network.timetable();
    this.self = self;
    this.epoch = epoch;
    this.clock = clock;
    neighbours = new NeighbourTable(network.config().protocol(), timetable.maxNodes(), self);
    schedules = new ScheduleStore(timetable.maxNodes());
    Arrays.fill(recentHops, Integer.MAX_VALUE);
  }

  FrameCodec codec() {
    return timetable.codec();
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

  /**
   * A flood is sent once on each hop, so far down a lossy chain long gaps are usual, and the node
   * coasts through them. A serial radio's clock is too coarse for that.
   */
  boolean hasLostSync() {
    int periods = network.config().protocol().syncLossPeriods();
    return clock.misses()
        >= (network.config().timing().isSerial() ? periods : floodGaps.patience(periods));
  }

  int highestAddress() {
    return highestAddress;
  }

  void learn(SyncMessage sync, int hops, boolean strong) {
    latestHop = hops + (strong ? 0 : FrameTiming.MAX_NODES);
    recentHops[(int) (sync.counter() % REMEMBERED_HOPS)] = latestHop;
    hop = Arrays.stream(recentHops).min().orElseThrow() % FrameTiming.MAX_NODES;
    highestAddress = sync.highestAddress();
    schedules.announced(sync.version(), sync.activationTile());
  }

  RadioAction.Listen listenAt(long networkNanos) {
    long localNanos = clock.toLocal(networkNanos);
    return new RadioAction.Listen(
        localNanos - clock.frameWindowNanos(), localNanos + clock.frameWindowNanos());
  }

  /** Listens for each copy of a tile's flood in turn, until one comes. */
  RadioAction.Listen listenForFlood(long tile, boolean sync) {
    long window = sync ? clock.syncWindowNanos() : clock.frameWindowNanos();
    long firstOffset = timetable.floodOffsetNanos(sync, 0, 0);
    long first = clock.toLocal(timetable.tileNanos(tile) + firstOffset);
    if (network.config().timing().isSerial()) {
      long last = clock.toLocal(timetable.tileNanos(tile) + timetable.lastCopyNanos(sync));
      return new RadioAction.Listen(first - window, last + window);
    }
    long every = clock.localSpan(timetable.floodOffsetNanos(sync, 1, 0) - firstOffset);
    // Most downlinks are empty, so a node that lacks nothing listens only around its own hop.
    boolean thrifty = !sync && schedules.isCurrent();
    int skipped = thrifty ? hop - 1 : 0;
    int windows =
        Math.min(
            timetable.maxHops() - skipped,
            thrifty ? FrameTiming.THRIFTY_WINDOWS : Integer.MAX_VALUE);
    long from = first + skipped * every;
    return new RadioAction.Listen(from - window, from + window, windows, every);
  }

  /** This node's copy of a flood, timed from the copy that it heard; none from the last hop. */
  RadioAction.@Nullable Transmit relay(Frame frame, long startNanos, boolean sync) {
    int hops = frame.hop();
    if (hops + 1 >= timetable.maxHops()) {
      return null;
    }
    long wait =
        timetable.floodOffsetNanos(sync, hops + 1, self)
            - timetable.floodOffsetNanos(sync, hops, frame.sender());
    // Copies that are to interfere constructively must be identical, so they all name the master.
    int sender = network.config().timing().isSerial() ? self : 0;
    return new RadioAction.Transmit(
        startNanos + clock.localSpan(wait), codec().relay(frame, sender));
  }
}
