package tdmh.mac.internal.wire;

import java.util.ArrayList;
import java.util.List;
import tdmh.models.Redundancy;
import tdmh.support.Limits;

/**
 * What a source asks of the master when it opens a stream: the fields that travel on the air.
 *
 * @param destinations one address, or several for a multicast stream
 * @param deadlineMs 0 if the deadline is the period
 * @param minDeliveryPpb in parts per billion
 */
public record StreamParameters(
    List<Integer> destinations,
    int periodTiles,
    int deadlineMs,
    Redundancy redundancy,
    long weightMillis,
    int minDeliveryPpb) {
  public static final int DELIVERY_DECIMALS = 9;

  private static final int CERTAIN_PPB = 1_000_000_000;
  private static final int SPATIAL = 0x04;
  private static final int HAS_DEADLINE = 0x08;
  private static final int HAS_WEIGHT = 0x10;
  private static final int MULTICAST = 0x20;
  private static final int AUTO = 0x40;
  private static final int HAS_MIN_DELIVERY = 0x80;
  private static final long UNIT_WEIGHT = 1_000;

  public boolean isMulticast() {
    return destinations.size() > 1;
  }

  public void write(ByteWriter out) {
    int flags = redundancy.copies() | (redundancy.isSpatial() ? SPATIAL : 0);
    flags |= (deadlineMs > 0 ? HAS_DEADLINE : 0) | (weightMillis != UNIT_WEIGHT ? HAS_WEIGHT : 0);
    flags |= (isMulticast() ? MULTICAST : 0) | (redundancy == Redundancy.AUTO ? AUTO : 0);
    flags |= minDeliveryPpb > 0 ? HAS_MIN_DELIVERY : 0;
    out.u8(destinations.get(0)).varint(periodTiles).u8(flags);
    if (isMulticast()) {
      out.varint(destinations.size() - 1L);
      destinations.stream().skip(1).forEach(out::u8);
    }
    if (deadlineMs > 0) {
      out.varint(deadlineMs);
    }
    if (weightMillis != UNIT_WEIGHT) {
      out.varint(weightMillis);
    }
    if (minDeliveryPpb > 0) {
      out.varint((long) CERTAIN_PPB - minDeliveryPpb);
    }
  }

  public static StreamParameters read(ByteReader in, int maxNodes) {
    List<Integer> destinations = new ArrayList<>(List.of(in.address(maxNodes)));
    int periodTiles = in.varint(1, Limits.MAX_DATA_SUPERFRAME_TILES);
    int flags = in.u8();
    int more = (flags & MULTICAST) != 0 ? in.varint(1, Limits.MAX_DESTINATIONS - 1) : 0;
    for (int i = 0; i < more; i++) {
      destinations.add(in.address(maxNodes));
    }
    return new StreamParameters(
        List.copyOf(destinations),
        periodTiles,
        (flags & HAS_DEADLINE) != 0 ? in.varint(1, Integer.MAX_VALUE) : 0,
        redundancy(flags),
        (flags & HAS_WEIGHT) != 0 ? in.varint() : UNIT_WEIGHT,
        (flags & HAS_MIN_DELIVERY) != 0 ? CERTAIN_PPB - in.varint(0, CERTAIN_PPB - 1) : 0);
  }

  private static Redundancy redundancy(int flags) {
    if ((flags & AUTO) != 0) {
      return Redundancy.AUTO;
    }
    for (Redundancy mode : Redundancy.values()) {
      if (mode.copies() == flags % SPATIAL && mode.isSpatial() == ((flags & SPATIAL) != 0)) {
        return mode;
      }
    }
    throw new MalformedException("no such redundancy");
  }
}
