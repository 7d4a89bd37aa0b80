package tdmh.mac.internal.time;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.RadioTiming;
import tdmh.models.Security;
import tdmh.support.Arithmetic;

/** The instant of every frame, in nanoseconds of network time. A frame starts at its preamble. */
public final class FrameTiming {
  public static final int MAX_NODES = 256;
  public static final long NANOS_PER_US = 1_000;
  public static final long NANOS_PER_MS = 1_000_000;
  public static final long NANOS_PER_SECOND = 1_000_000_000;

  /** A receiver knows that a window was empty once a preamble and start delimiter would be over. */
  public static final long DETECTION_NANOS = 160_000;

  /** How many hops of a flood a node listens to when it expects none. */
  public static final int IDLE_FLOOD_WINDOWS = 3;

  private static final long BYTE_NANOS = 32_000;

  /** Preamble, start delimiter and length before a frame, and the checksum after it. */
  private static final int FRAMING_BYTES = 8;

  /** A power of two. Nodes in sync are never this many tiles apart. */
  private static final int CACHED_TILES = 4;

  private final NetworkConfig network;
  private final RadioTiming radio;
  private final List<Integer> channels;
  private final FrameCodec codec;
  private final int maxNodes;
  private final int syncTiles;
  private final int[] uplinksBefore;
  private final int maxHops;
  private final boolean hopsOverChannels;
  private final long slotLengthNanos;
  private final long frameOffsetNanos;

  /** The nodes of one program share these. A tile is immutable, so threads need no lock. */
  private final @Nullable Tile[] recentTiles = new Tile[CACHED_TILES];

  /** Refuses a network whose frames do not fit its slots. */
  public FrameTiming(NetworkConfig network, int maxNodes) {
    requireTdmh(network);
    this.network = network;
    this.radio = network.timing();
    channels = network.channels();
    maxHops = Math.min(network.maxHops(), MAX_NODES - 1);
    hopsOverChannels = channels.size() > 1;
    slotLengthNanos = network.slotMs() * NANOS_PER_MS;
    frameOffsetNanos = radio.leadUs() * NANOS_PER_US + guardNanos();
    this.maxNodes = maxNodes;
    codec = new FrameCodec(network, maxNodes);
    int superframe = network.superframe().length();
    syncTiles = syncTiles(network);
    uplinksBefore = new int[superframe + 1];
    for (int tile = 0; tile < superframe; tile++) {
      uplinksBefore[tile + 1] = uplinksBefore[tile] + (network.isDownlinkTile(tile) ? 0 : 1);
    }
    requireRunnable();
  }

  /** Refuses a network of another MAC. */
  public static void requireTdmh(NetworkConfig network) {
    if (network.mac() == Mac.TSCH) {
      throw new InputException(
          "network.mac is tsch, and this program's own MAC does not speak TSCH.",
          "Run a proved schedule elsewhere: tdmh export --format tsch-sim writes a simulation, and --format contiki-ng writes C for the nodes.");
    }
  }

  /** The sync period, rounded up to a whole number of control superframes and to at least two. */
  public static int syncTiles(NetworkConfig network) {
    int superframe = network.superframe().length();
    long superframes =
        Arithmetic.ceilDiv(network.protocol().syncPeriodMs(), (long) superframe * network.tileMs());
    return (int) Math.max(2, superframes) * superframe;
  }

  public int syncTiles() {
    return syncTiles;
  }

  public static long airNanos(int frameBytes) {
    return (frameBytes + FRAMING_BYTES) * BYTE_NANOS;
  }

  /** The codec whose frame sizes these times allow for. */
  public FrameCodec codec() {
    return codec;
  }

  public int maxNodes() {
    return maxNodes;
  }

  /** The hop count is one byte, and no path is longer than that. */
  public int maxHops() {
    return maxHops;
  }

  public long syncPeriodNanos() {
    return tileNanos(syncTiles);
  }

  public Tile tile(long number) {
    Tile known = recentTiles[(int) number & (CACHED_TILES - 1)];
    return known != null && known.number() == number ? known : newTile(number);
  }

  public boolean isSyncTile(long tile) {
    return tile % syncTiles == 0;
  }

  /** Whether a schedule's fragment may be flooded in this tile. */
  public boolean isFragmentTile(long tile) {
    return network.isDownlinkTile(tile) && !isSyncTile(tile);
  }

  /**
   * The channel of a tile's flood. Sync floods take the channels in turn, and so do the others
   * among themselves, so one jammed channel never costs two of a kind in a row.
   */
  public int floodChannel(long tile) {
    if (!hopsOverChannels) {
      return network.channelAt(tile, 0);
    }
    long syncs = tile / syncTiles;
    long downlinks = tile - uplinkSlot(tile) + uplinkSlot(0);
    return channelInTurn(isSyncTile(tile) ? syncs : downlinks - syncs);
  }

  /**
   * Where a node listens after searching for this long. It stays on each channel until a sync flood
   * must have come there; the extra half period allows for the search's own windows.
   */
  public int searchChannel(long searchedNanos) {
    return channelInTurn(searchedNanos / scanNanos());
  }

  /** How long a searching node stays on one channel. */
  public long scanNanos() {
    return channels.size() * syncPeriodNanos() + syncPeriodNanos() / 2;
  }

  /**
   * The absolute slot number (ASN) of a control frame, for its nonce. Each tile numbers the hops of
   * its flood or the frames of its uplink turn first, and then its slots. So ASNs rise with time.
   */
  public long controlAsn(long tile, int hopOrFrame) {
    return tile * (controlAsns() + network.slotsPerTile()) + hopOrFrame;
  }

  public long dataAsn(long slot) {
    int slots = network.slotsPerTile();
    return controlAsn(slot / slots, controlAsns() + (int) (slot % slots));
  }

  public long tileNanos(long tile) {
    return tile * network.tileMs() * NANOS_PER_MS;
  }

  public long slotLengthNanos() {
    return slotLengthNanos;
  }

  public long guardNanos() {
    return radio.guardUs() * NANOS_PER_US;
  }

  /** From the start of a slot to its frame. */
  public long frameOffsetNanos() {
    return frameOffsetNanos;
  }

  /** The frames of an uplink turn follow one another, and the reply about delay comes last. */
  public long uplinkFrameNanos(long tile, int index) {
    return tileNanos(tile) + frameOffsetNanos() + index * NANOS_PER_US * radio.exchangeUs();
  }

  /** Uplink slots count from the second sync flood, before which no node can be in sync. */
  public long uplinkSlot(long tile) {
    int superframe = uplinksBefore.length - 1;
    return Math.floorDiv(tile - syncTiles, superframe) * uplinksBefore[superframe]
        + uplinksBefore[Math.floorMod(tile, superframe)];
  }

  /**
   * From the start of a tile to a copy of its flood. A sync flood's hops are as short as its frame
   * allows, so that relays which do not know their skew yet still stay within 500 ns.
   */
  public long floodOffsetNanos(boolean sync, int hops, int relay) {
    return sync && !radio.isSerial()
        ? frameOffsetNanos() + hops * (airNanos(codec.syncFrameBytes()) + frameOffsetNanos())
        : NANOS_PER_US * radio.floodOffsetUs(hops, relay, maxNodes);
  }

  /** From the start of a tile to the last copy of its flood that can be sent. */
  public long lastCopyNanos(boolean sync) {
    return floodOffsetNanos(sync, maxHops() - 1, maxNodes - 1);
  }

  /** The longest payload whose frame fits a data slot. */
  public int maxPayloadBytes() {
    long roomNanos = slotLengthNanos - frameOffsetNanos() - guardNanos();
    long frameBytes = Math.min(FrameCodec.MAX_FRAME_BYTES, roomNanos / BYTE_NANOS - FRAMING_BYTES);
    return (int) frameBytes - DataMessage.frameBytes(codec, 0);
  }

  private Tile newTile(long number) {
    long firstSlot = number * network.slotsPerTile();
    Tile tile =
        new Tile(
            number,
            tileNanos(number),
            network.isDownlinkTile(number),
            isSyncTile(number),
            uplinkSlot(number),
            firstSlot,
            firstSlot + network.controlSlotsInTile(number),
            firstSlot + network.slotsPerTile());
    recentTiles[(int) number & (CACHED_TILES - 1)] = tile;
    return tile;
  }

  private int controlAsns() {
    return Math.max(maxHops(), network.uplinkFrames() + 1);
  }

  private int channelInTurn(long turn) {
    return channels.get(Math.floorMod(turn, channels.size()));
  }

  private void requireRunnable() {
    if (maxNodes > MAX_NODES) {
      throw new InputException(
          "The network has room for %s nodes, and the protocol runs up to %s."
              .formatted(maxNodes, MAX_NODES),
          "Lower network.maxNodes, or leave it out.");
    }
    if (maxPayloadBytes() < 1) {
      throw new InputException(
          "A slot of %s ms holds no %sdata frame."
              .formatted(network.slotMs(), network.security() == Security.NONE ? "" : "secured "),
          "Raise network.slotMs.");
    }
    requireSlots("downlinkSlots", network.downlinkSlots(), radio.floodUs(maxHops(), maxNodes));
    long exchanges = network.uplinkFrames() + (network.protocol().delayCompensation() ? 1L : 0L);
    requireSlots("uplinkSlots", network.uplinkSlots(), exchanges * radio.exchangeUs());
  }

  private void requireSlots(String field, int slots, long neededUs) {
    long needed = Arithmetic.ceilDiv(neededUs * NANOS_PER_US, slotLengthNanos);
    if (slots < needed) {
      throw new InputException(
          "network.%s is %s, but the protocol's frames need %s.".formatted(field, slots, needed),
          "Raise it, or leave it out.");
    }
  }
}
