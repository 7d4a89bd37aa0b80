package tdmh.models;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tdmh.models.internal.Limits;
import tdmh.models.internal.Require;
import tdmh.models.internal.Spelling;

/** The settings that every node shares, and the arithmetic of slots that follows from them. */
public final class NetworkConfig {
  private static final int MAX_SUPERFRAME_TILES = 1_000;
  private static final int FLOOD_HOP_MS = 5;
  private static final int FLOOD_GUARD_MS = 1;
  private static final int UPLINK_FRAME_MS = 6;

  private final Builder given;
  private final int slotsPerTile;
  private final int downlinkSlots;
  private final int uplinkSlots;

  private NetworkConfig(Builder builder) {
    given = builder;
    if (builder.slotMs > builder.tileMs) {
      throw new InputException(
          "A tile of " + builder.tileMs + " ms holds no slot of " + builder.slotMs + " ms.",
          "Raise tileMs or lower slotMs.");
    }
    slotsPerTile = builder.tileMs / builder.slotMs;
    Require.between("tileMs / slotMs", slotsPerTile, 1, Limits.MAX_SLOTS_PER_TILE);
    downlinkSlots = builder.downlinkSlots.orElse(slotsFor(1_000 * floodMs(builder.maxHops)));
    uplinkSlots =
        builder.uplinkSlots.orElse(slotsFor(1_000 * UPLINK_FRAME_MS * builder.uplinkFrames));
    requireFit("downlink", downlinkSlots, "maxHops or downlinkSlots");
    requireFit("uplink", uplinkSlots, "uplinkFrames or uplinkSlots");
  }

  /** The paper's settings: 100 ms tiles, 6 ms slots, superframe DU, 6 hops. */
  public static NetworkConfig defaults() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** How long a Glossy flood of full frames lasts, with its guard, in whole milliseconds. */
  public static int floodMs(int maxHops) {
    return FLOOD_HOP_MS * maxHops + FLOOD_GUARD_MS;
  }

  /** A builder with the settings that were given; derived ones are derived again. */
  public Builder toBuilder() {
    return given.copy();
  }

  public int tileMs() {
    return given.tileMs;
  }

  public int slotMs() {
    return given.slotMs;
  }

  /** The control superframe: a letter per tile, D for downlink and U for uplink. */
  public String superframe() {
    return given.superframe;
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
    return given.superframe.charAt(Math.floorMod(tile, given.superframe.length())) == 'D';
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
        + (long) Math.floorMod(slot, slotsPerTile) * given.slotMs;
  }

  /** From the start of one slot to the end of another, slack included. */
  public long spanMs(long firstSlot, long lastSlot) {
    return slotStartMs(lastSlot) + given.slotMs - slotStartMs(firstSlot);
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
    return Require.between("periodMs / tileMs", tiles, 1, Limits.MAX_DATA_SUPERFRAME_TILES)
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
        uplinkSlots);
  }

  private int slotsFor(int micros) {
    int slotMicros = 1_000 * given.slotMs;
    return (micros + slotMicros - 1) / slotMicros;
  }

  private void requireFit(String kind, int slots, String settings) {
    if (slots > slotsPerTile) {
      throw new InputException(
          "The "
              + kind
              + " needs "
              + slots
              + " control slots, but a tile holds "
              + slotsPerTile
              + ".",
          "Raise tileMs to " + slots * given.slotMs + " or more, or lower " + settings + ".");
    }
  }

  /** Starts from the defaults. Each setter checks its own range. */
  public static final class Builder {
    private int tileMs = 100;
    private int slotMs = 6;
    private String superframe = "DU";
    private int maxHops = 6;
    private int uplinkFrames = 1;
    private OptionalInt maxNodes = OptionalInt.empty();
    private OptionalInt downlinkSlots = OptionalInt.empty();
    private OptionalInt uplinkSlots = OptionalInt.empty();

    private Builder() {}

    public Builder tileMs(int ms) {
      tileMs = Require.between("tileMs", ms, 1, Limits.MAX_TILE_MS);
      return this;
    }

    public Builder slotMs(int ms) {
      slotMs = Require.between("slotMs", ms, 1, Limits.MAX_TILE_MS);
      return this;
    }

    public Builder superframe(String letters) {
      String tiles = letters.strip().toUpperCase(Locale.ROOT);
      Require.between("The superframe's length", tiles.length(), 0, MAX_SUPERFRAME_TILES);
      if (!tiles.matches("D[DU]*") || !tiles.contains("U")) {
        throw new InputException(
            "superframe " + Spelling.quote(letters) + " is not a valid control superframe.",
            "Use the letters D and U, start with D and include a U, as in \"DU\" or \"DUU\".");
      }
      superframe = tiles;
      return this;
    }

    public Builder maxHops(int hops) {
      maxHops = Require.between("maxHops", hops, 1, Limits.MAX_NODES);
      return this;
    }

    public Builder maxNodes(int nodes) {
      maxNodes = OptionalInt.of(Require.between("maxNodes", nodes, 1, Limits.MAX_NODES));
      return this;
    }

    public Builder uplinkFrames(int frames) {
      uplinkFrames = Require.between("uplinkFrames", frames, 1, Limits.MAX_SLOTS_PER_TILE);
      return this;
    }

    public Builder downlinkSlots(int slots) {
      downlinkSlots =
          OptionalInt.of(Require.between("downlinkSlots", slots, 0, Limits.MAX_SLOTS_PER_TILE));
      return this;
    }

    public Builder uplinkSlots(int slots) {
      uplinkSlots =
          OptionalInt.of(Require.between("uplinkSlots", slots, 0, Limits.MAX_SLOTS_PER_TILE));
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
      return copy;
    }
  }
}
