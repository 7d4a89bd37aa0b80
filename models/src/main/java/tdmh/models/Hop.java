package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import tdmh.support.Limits;

/**
 * One transmission, repeated at {@code slot + k * period} for every integer {@code k}.
 *
 * @param channel the channel offset; {@link NetworkConfig#channelAt} gives the radio channel
 */
public record Hop(NodeId tx, NodeId rx, int slot, int channel) {
  /** Checks the slot's range only: whether a hop is sound is the verifier's question. */
  public Hop {
    REQUIRE.between("slot", slot, 0, Limits.MAX_SLOT);
  }

  /** A hop at channel offset 0. */
  public Hop(NodeId tx, NodeId rx, int slot) {
    this(tx, rx, slot, 0);
  }

  public static Hop of(int tx, int rx, int slot) {
    return new Hop(NodeId.of(tx), NodeId.of(rx), slot);
  }

  public Hop withSlot(int other) {
    return new Hop(tx, rx, other, channel);
  }

  public Hop withChannel(int offset) {
    return new Hop(tx, rx, slot, offset);
  }

  @Override
  public String toString() {
    return tx + "->" + rx + "@" + slot + (channel == 0 ? "" : "/" + channel);
  }
}
