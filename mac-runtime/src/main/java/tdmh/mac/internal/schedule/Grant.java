package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.ByteReader;
import tdmh.mac.internal.wire.ByteWriter;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.models.Rejection;
import tdmh.support.Limits;

/**
 * The master's answer to a request, which repeats the parameters that it answers.
 *
 * @param refusal null if the stream is admitted
 * @param hops of all its paths, one path after another
 */
public record Grant(
    StreamParameters parameters, Rejection.@Nullable Cause refusal, List<Step> hops) {
  /** The order fixes each cause's code on the air; 0 stands for admitted. */
  private static final List<Rejection.Cause> CAUSES =
      List.of(
          Rejection.Cause.UNSPECIFIED,
          Rejection.Cause.NO_ROUTE,
          Rejection.Cause.NO_DISJOINT_ROUTES,
          Rejection.Cause.DEADLINE,
          Rejection.Cause.DELIVERY,
          Rejection.Cause.SATURATED);

  /** Added to the cause's code if each hop is followed by its channel offset. */
  private static final int HAS_OFFSETS = 0x80;

  /** A hop, by address. */
  public record Step(int tx, int rx, int slot, int channelOffset) {}

  public int firstSlot() {
    return hops.stream().mapToInt(Step::slot).min().orElse(0);
  }

  /** From a packet's first slot to its last. */
  public int spanSlots() {
    return hops.stream().mapToInt(Step::slot).max().orElse(0) - firstSlot();
  }

  /** A hop that follows on from the one before takes two bytes: the wait, and the receiver. */
  void write(ByteWriter out) {
    parameters.write(out);
    boolean hasOffsets = false;
    for (Step hop : hops) {
      hasOffsets |= hop.channelOffset != 0;
    }
    int code = refusal == null ? 0 : 1 + Math.max(0, CAUSES.indexOf(refusal));
    out.u8(code | (hasOffsets ? HAS_OFFSETS : 0)).varint(hops.size());
    Step last = new Step(0, -1, 0, 0);
    for (Step hop : hops) {
      if (hop.tx == last.rx && hop.slot > last.slot) {
        out.varint(hop.slot - (long) last.slot);
      } else {
        out.varint(0).varint(hop.slot).u8(hop.tx);
      }
      out.u8(hop.rx);
      if (hasOffsets) {
        out.u8(hop.channelOffset);
      }
      last = hop;
    }
  }

  static Grant read(ByteReader in, int maxNodes) {
    StreamParameters parameters = StreamParameters.read(in, maxNodes);
    int flags = in.u8();
    int code = flags & ~HAS_OFFSETS;
    ByteReader.require(code <= CAUSES.size(), "no such cause");
    List<Step> hops = new ArrayList<>();
    Step last = new Step(0, 0, 0, 0);
    for (long left = in.varint(); left > 0; left--) {
      int wait = in.varint(0, Limits.MAX_SLOT - last.slot);
      int slot = wait > 0 ? last.slot + wait : in.varint(0, Limits.MAX_SLOT);
      int tx = wait > 0 ? last.rx : in.address(maxNodes);
      last = new Step(tx, in.address(maxNodes), slot, (flags & HAS_OFFSETS) != 0 ? in.u8() : 0);
      hops.add(last);
    }
    return new Grant(parameters, code == 0 ? null : CAUSES.get(code - 1), hops);
  }
}
