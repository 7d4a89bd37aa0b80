package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/** The settings that every node shares, and the arithmetic of slots that follows from them. */
public final class NetworkConfig {
  private static final int MAX_SUPERFRAME_TILES = 1_000;
  private static final int GLOSSY_SLOT_MS = 6;
  private static final int TSCH_SLOT_MS = 10;
  private static final int SERIAL_SLOT_STEP_MS = 5;
  private static final int HOPPING = -1;

  private final Builder given;
  private final int slotMs;
  private final int slotsPerTile;
  private final int downlinkSlots;
  private final int uplinkSlots;

  /** The channel of a network that does not hop, or {@link #HOPPING}. Every frame asks for it. */
  private final int fixedChannel;

  private NetworkConfig(Builder builder) {
    given = builder;
    fixedChannel = channels().size() == 1 ? channels().get(0) : HOPPING;
    RadioTiming timing = builder.timing;
    boolean tsch = builder.mac == Mac.TSCH;
    slotMs = builder.slotMs.orElse(tsch ? TSCH_SLOT_MS : usualSlotMs(timing));
    NetworkChecks.require(builder, slotMs);
    slotsPerTile = builder.tileMs / slotMs;
    REQUIRE.between("tileMs / slotMs", slotsPerTile, 1, Limits.MAX_SLOTS_PER_TILE);
    if (tsch) {
      downlinkSlots =
          controlSlots("network", OptionalInt.of(builder.sharedSlots.orElse(1)), 0, "sharedSlots");
      uplinkSlots = downlinkSlots;
      return;
    }
    long floodUs = timing.floodUs(builder.maxHops, builder.maxNodes.orElse(1));
    long exchanges = builder.uplinkFrames + (builder.protocol.delayCompensation() ? 1L : 0L);
    downlinkSlots =
        controlSlots("downlink", builder.downlinkSlots, floodUs, "maxHops or downlinkSlots");
    uplinkSlots =
        controlSlots(
            "uplink",
            builder.uplinkSlots,
            exchanges * timing.exchangeUs(),
            "uplinkFrames or uplinkSlots");
  }

  /** The paper's settings: 100 ms tiles, 6 ms slots, superframe DU, 6 hops. */
  public static NetworkConfig defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder with the settings that were given; derived ones are derived again. */
  public Builder toBuilder() {
    return given.copy();
  }

  public int tileMs() {
    return given.tileMs;
  }

  public int slotMs() {
    return slotMs;
  }

  public Mac mac() {
    return given.mac;
  }

  /** The 802.15.4 channels that the network hops over; by default the protocol's one channel. */
  public List<Integer> channels() {
    return given.channels.isEmpty() ? List.of(given.protocol.channel()) : given.channels;
  }

  /** The channels if they were listed, and else none. */
  public List<Integer> givenChannels() {
    return given.channels;
  }

  /**
   * The 802.15.4 channel of a channel offset in a slot: {@code channels[(r(slot) + offset) mod
   * length]}. Under TSCH {@code r(t) = t}. Under TDMH {@code r} is the SplitMix64 hash, so that a
   * hop visits every channel whatever its period.
   */
  public int channelAt(long slot, int offset) {
    return fixedChannel != HOPPING
        ? fixedChannel
        : ChannelHopping.channelAt(given.mac, given.channels, slot, offset);
  }

  /**
   * Under TSCH, the control slots at the start of every tile. Under TDMH there are none of these.
   */
  public int sharedSlots() {
    return given.mac == Mac.TSCH ? downlinkSlots : 0;
  }

  /**
   * The control superframe: a letter per tile, D for downlink and U for uplink. Under TSCH all
   * tiles are alike, so it is the single letter D, whose control slots are the shared ones.
   */
  public String superframe() {
    return given.mac == Mac.TSCH ? "D" : given.superframe;
  }

  public int maxHops() {
    return given.maxHops;
  }

  /** The limit on nodes, if one was given. {@link Problem#maxNodes} supplies the default. */
  public OptionalInt maxNodes() {
    return given.maxNodes;
  }

  public int uplinkFrames() {
    return given.uplinkFrames;
  }

  public RadioTiming timing() {
    return given.timing;
  }

  public ProtocolSettings protocol() {
    return given.protocol;
  }

  public Security security() {
    return given.protocol.security();
  }

  public int downlinkSlots() {
    return downlinkSlots;
  }

  public int uplinkSlots() {
    return uplinkSlots;
  }

  /** The downlink's length if it was set rather than derived. */
  public OptionalInt givenDownlinkSlots() {
    return given.downlinkSlots;
  }

  /** The uplink's length if it was set rather than derived. */
  public OptionalInt givenUplinkSlots() {
    return given.uplinkSlots;
  }

  /** Slots in a tile, control slots included. */
  public int slotsPerTile() {
    return slotsPerTile;
  }

  public boolean isDownlinkTile(long tile) {
    String letters = superframe();
    return letters.charAt(Math.floorMod(tile, letters.length())) == 'D';
  }

  /** How many control slots a tile starts with. */
  public int controlSlotsInTile(long tile) {
    return isDownlinkTile(tile) ? downlinkSlots : uplinkSlots;
  }

  public boolean isControlSlot(long slot) {
    return Math.floorMod(slot, slotsPerTile)
        < controlSlotsInTile(Math.floorDiv(slot, slotsPerTile));
  }

  public long slotStartMs(long slot) {
    return Math.floorDiv(slot, slotsPerTile) * given.tileMs
        + (long) Math.floorMod(slot, slotsPerTile) * slotMs;
  }

  /** From the start of one slot to the end of another, slack included. */
  public long spanMs(long firstSlot, long lastSlot) {
    return slotStartMs(lastSlot) + slotMs - slotStartMs(firstSlot);
  }

  /** The slots in a period, which must be a multiple of the tile. */
  public int periodSlots(int periodMs) {
    int tiles = periodMs / given.tileMs;
    if (tiles < 1 || periodMs % given.tileMs != 0) {
      long below = (long) tiles * given.tileMs;
      throw new InputException(
          "periodMs " + periodMs + " is not a multiple of the tile, " + given.tileMs + " ms.",
          "Use "
              + (tiles < 1 ? given.tileMs : below + " or " + (below + given.tileMs))
              + ", or change network.tileMs.");
    }
    return REQUIRE.between("periodMs / tileMs", tiles, 1, Limits.MAX_DATA_SUPERFRAME_TILES)
        * slotsPerTile;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NetworkConfig that && settings().equals(that.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  @Override
  public String toString() {
    return "NetworkConfig" + settings();
  }

  private List<Object> settings() {
    return List.of(
        tileMs(),
        slotMs(),
        superframe(),
        maxHops(),
        maxNodes(),
        uplinkFrames(),
        downlinkSlots,
        uplinkSlots,
        timing(),
        protocol(),
        mac(),
        channels());
  }

  private static int usualSlotMs(RadioTiming timing) {
    return timing.isSerial()
        ? (int) Arithmetic.ceilDiv(timing.exchangeUs(), 1_000 * SERIAL_SLOT_STEP_MS)
            * SERIAL_SLOT_STEP_MS
        : GLOSSY_SLOT_MS;
  }

  private int controlSlots(String kind, OptionalInt set, long neededUs, String settings) {
    long slots = set.isPresent() ? set.getAsInt() : Arithmetic.ceilDiv(neededUs, 1_000L * slotMs);
    if (slots > slotsPerTile) {
      throw new InputException(
          "The %s needs %s control slots, but a tile holds %s."
              .formatted(kind, slots, slotsPerTile),
          "Raise tileMs to " + slots * slotMs + " or more, or lower " + settings + ".");
    }
    return (int) slots;
  }

  /** Starts from the defaults. Each setter checks its own range. */
  public static final class Builder {
    int tileMs = 100;
    OptionalInt slotMs = OptionalInt.empty();
    String superframe = "DU";
    int maxHops = 6;
    int uplinkFrames = 1;
    OptionalInt maxNodes = OptionalInt.empty();
    OptionalInt downlinkSlots = OptionalInt.empty();
    OptionalInt uplinkSlots = OptionalInt.empty();
    RadioTiming timing = RadioTiming.glossy();
    ProtocolSettings protocol = ProtocolSettings.defaults();
    Mac mac = Mac.TDMH;
    List<Integer> channels = List.of();
    OptionalInt sharedSlots = OptionalInt.empty();

    private Builder() {}

    public Builder mac(Mac chosen) {
      mac = chosen;
      return this;
    }

    /** One or more different 802.15.4 channels, which replace the protocol's one channel. */
    public Builder channels(List<Integer> numbers) {
      channels = ChannelHopping.checked(numbers);
      return this;
    }

    public Builder sharedSlots(int slots) {
      sharedSlots =
          OptionalInt.of(REQUIRE.between("sharedSlots", slots, 0, Limits.MAX_SLOTS_PER_TILE));
      return this;
    }

    public Builder tileMs(int ms) {
      tileMs = REQUIRE.between("tileMs", ms, 1, Limits.MAX_TILE_MS);
      return this;
    }

    public Builder slotMs(int ms) {
      slotMs = OptionalInt.of(REQUIRE.between("slotMs", ms, 1, Limits.MAX_TILE_MS));
      return this;
    }

    public Builder superframe(String letters) {
      String tiles = letters.strip().toUpperCase(Locale.ROOT);
      REQUIRE.between("The superframe's length", tiles.length(), 0, MAX_SUPERFRAME_TILES);
      if (!tiles.matches("D[DU]*") || !tiles.contains("U")) {
        throw new InputException(
            "superframe " + Spelling.quote(letters) + " is not a valid control superframe.",
            "Use the letters D and U, start with D and include a U, as in \"DU\" or \"DUU\".");
      }
      superframe = tiles;
      return this;
    }

    public Builder maxHops(int hops) {
      maxHops = REQUIRE.between("maxHops", hops, 1, Limits.MAX_NODES);
      return this;
    }

    public Builder maxNodes(int nodes) {
      maxNodes = OptionalInt.of(REQUIRE.between("maxNodes", nodes, 1, Limits.MAX_NODES));
      return this;
    }

    public Builder uplinkFrames(int frames) {
      uplinkFrames = REQUIRE.between("uplinkFrames", frames, 1, Limits.MAX_SLOTS_PER_TILE);
      return this;
    }

    public Builder downlinkSlots(int slots) {
      downlinkSlots =
          OptionalInt.of(REQUIRE.between("downlinkSlots", slots, 0, Limits.MAX_SLOTS_PER_TILE));
      return this;
    }

    public Builder uplinkSlots(int slots) {
      uplinkSlots =
          OptionalInt.of(REQUIRE.between("uplinkSlots", slots, 0, Limits.MAX_SLOTS_PER_TILE));
      return this;
    }

    public Builder timing(RadioTiming radio) {
      timing = radio;
      return this;
    }

    public Builder protocol(ProtocolSettings settings) {
      protocol = settings;
      return this;
    }

    /** The configuration; its control slots must fit in a tile. */
    public NetworkConfig build() {
      return new NetworkConfig(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.tileMs = tileMs;
      copy.slotMs = slotMs;
      copy.superframe = superframe;
      copy.maxHops = maxHops;
      copy.uplinkFrames = uplinkFrames;
      copy.maxNodes = maxNodes;
      copy.downlinkSlots = downlinkSlots;
      copy.uplinkSlots = uplinkSlots;
      copy.timing = timing;
      copy.protocol = protocol;
      copy.mac = mac;
      copy.channels = channels;
      copy.sharedSlots = sharedSlots;
      return copy;
    }
  }
}
