package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import tdmh.support.Limits;

/** One transmission, repeated at {@code slot + k * period} for every integer {@code k}. */
public record Hop(NodeId tx, NodeId rx, int slot) {
  /** Checks the slot's range only: whether a hop is sound is the verifier's question. */
  public Hop {
    REQUIRE.between("slot", slot, 0, Limits.MAX_SLOT);
  }

  public static Hop of(int tx, int rx, int slot) {
    return new Hop(NodeId.of(tx), NodeId.of(rx), slot);
  }

  public Hop withSlot(int other) {
    return new Hop(tx, rx, other);
  }

  @Override
  public String toString() {
    return tx + "->" + rx + "@" + slot;
  }
}
