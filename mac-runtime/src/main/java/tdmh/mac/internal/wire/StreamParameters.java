package tdmh.mac.internal.wire;

import tdmh.models.Redundancy;
import tdmh.support.Limits;

/**
 * What a source asks of the master when it opens a stream: the fields that travel on the air.
 *
 * @param deadlineMs 0 if the deadline is the period
 */
public record StreamParameters(
    int destination, int periodTiles, int deadlineMs, Redundancy redundancy, long weightMillis) {
  private static final int SPATIAL = 0x04;
  private static final int HAS_DEADLINE = 0x08;
  private static final int HAS_WEIGHT = 0x10;
  private static final long UNIT_WEIGHT = 1_000;

  public void write(ByteWriter out) {
    int flags = redundancy.copies() | (redundancy.isSpatial() ? SPATIAL : 0);
    flags |= (deadlineMs > 0 ? HAS_DEADLINE : 0) | (weightMillis != UNIT_WEIGHT ? HAS_WEIGHT : 0);
    out.u8(destination).varint(periodTiles).u8(flags);
    if (deadlineMs > 0) {
      out.varint(deadlineMs);
    }
    if (weightMillis != UNIT_WEIGHT) {
      out.varint(weightMillis);
    }
  }

  public static StreamParameters read(ByteReader in, int maxNodes) {
    int destination = in.address(maxNodes);
    int periodTiles = in.varint(1, Limits.MAX_DATA_SUPERFRAME_TILES);
    int flags = in.u8();
    return new StreamParameters(
        destination,
        periodTiles,
        (flags & HAS_DEADLINE) != 0 ? in.varint(1, Integer.MAX_VALUE) : 0,
        redundancy(flags),
        (flags & HAS_WEIGHT) != 0 ? in.varint() : UNIT_WEIGHT);
  }

  private static Redundancy redundancy(int flags) {
    for (Redundancy mode : Redundancy.values()) {
      if (mode.copies() == flags % SPATIAL && mode.isSpatial() == ((flags & SPATIAL) != 0)) {
        return mode;
      }
    }
    throw new MalformedException("no such redundancy");
  }
}
