package tdmh.mac.internal.wire;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import tdmh.mac.internal.wire.UplinkItem.Report;

/**
 * Neighbour reports on the air. As in the paper, the neighbours are a bitmask and there is no
 * stamp. A compact report is stamped, and codes the gaps between its neighbours' addresses,
 * outwards from its own.
 */
final class ReportCodec {
  static final int STAMP_RANGE = 1 << 16;

  // A report's first byte. Other items use the values from 0x3B to 0x3E.
  private static final int SETTLED = 0x80;
  private static final int HAS_WEAK = 0x40;
  private static final int MASK = 0x3F;
  private static final int HAS_SUSPECTED = 0x10;
  private static final int HAS_COUNTS = 0x08;
  private static final int GAP_ORDERS = 0x08;

  private static final int LENGTH_ORDER = 2;

  /** Enough for the seven window lengths, and 0 for a link without counts. */
  private static final int WINDOW_BITS = 3;

  private final int maxNodes;
  private final int maskBytes;
  private final boolean compact;

  ReportCodec(int maxNodes, boolean compact) {
    this.maxNodes = maxNodes;
    this.maskBytes = (maxNodes + Byte.SIZE - 1) / Byte.SIZE;
    this.compact = compact;
  }

  void write(Report report, ByteWriter out) {
    int flags = (report.settled() ? SETTLED : 0) | (report.weak().isEmpty() ? 0 : HAS_WEAK);
    if (compact) {
      writeCompact(report, flags, out);
      return;
    }
    writeSet(report.strong(), MASK, out.u8(flags | MASK).u8(report.node()));
    if (!report.weak().isEmpty()) {
      int form = report.weak().cardinality() < maskBytes ? report.weak().cardinality() : MASK;
      writeSet(report.weak(), form, out.u8(form));
    }
  }

  /** Reads the rest of a report that starts with the byte {@code first}. */
  Report read(int first, ByteReader in, long now) {
    int node = in.address(maxNodes);
    if (compact) {
      return readCompact(first, node, readStamp(in, now), new BitReader(in));
    }
    return new Report(
        node,
        now,
        (first & SETTLED) != 0,
        readSet(in, first & MASK),
        (first & HAS_WEAK) != 0 ? readSet(in, in.u8()) : new BitSet(),
        new BitSet(),
        Map.of());
  }

  /** The latest slot up to {@code now} that ends in the next two bytes. */
  static long readStamp(ByteReader in, long now) {
    return now - Math.floorMod(now - in.fixed(2), STAMP_RANGE);
  }

  private static void writeCompact(Report report, int flags, ByteWriter out) {
    int order = 0;
    byte[] shortest = neighbourBits(report, 0);
    for (int higher = 1; higher < GAP_ORDERS; higher++) {
      byte[] coded = neighbourBits(report, higher);
      if (coded.length > shortest.length) {
        break;
      }
      shortest = coded;
      order = higher;
    }
    int parts =
        (report.suspected().isEmpty() ? 0 : HAS_SUSPECTED)
            | (report.counts().isEmpty() ? 0 : HAS_COUNTS);
    out.u8(flags | parts | order).u8(report.node());
    out.fixed(report.stamp(), 2).bytes(shortest);
  }

  private static byte[] neighbourBits(Report report, int order) {
    BitSet all = (BitSet) report.strong().clone();
    all.or(report.weak());
    BitWriter bits = new BitWriter();
    int node = report.node();
    int below = all.get(0, node).cardinality();
    bits.golomb(below, LENGTH_ORDER);
    for (int at = node, next; (next = all.previousSetBit(at - 1)) >= 0; at = next) {
      bits.golomb(at - next - 1, order);
    }
    bits.golomb(all.cardinality() - below, LENGTH_ORDER);
    for (int at = node, next; (next = all.nextSetBit(at + 1)) >= 0; at = next) {
      bits.golomb(next - at - 1, order);
    }
    writeSubset(report.weak(), all, bits);
    writeSubset(report.suspected(), report.weak(), bits);
    if (!report.counts().isEmpty()) {
      BitSet strong = report.strong();
      for (int other = strong.nextSetBit(0); other >= 0; other = strong.nextSetBit(other + 1)) {
        writeCounts(report.counts().getOrDefault(other, TurnCounts.NONE), bits);
      }
    }
    return bits.toArray();
  }

  /** A bit for each member of the whole, unless the part is empty. */
  private static void writeSubset(BitSet part, BitSet whole, BitWriter bits) {
    if (!part.isEmpty()) {
      whole.stream().forEach(member -> bits.fixed(part.get(member) ? 1 : 0, 1));
    }
  }

  private static BitSet readSubset(boolean isPresent, BitSet whole, BitReader bits) {
    BitSet part = new BitSet();
    if (isPresent) {
      whole.stream().forEach(member -> part.set(member, bits.fixed(1) == 1));
    }
    return part;
  }

  private static void writeCounts(TurnCounts counts, BitWriter bits) {
    int window =
        Integer.SIZE - Integer.numberOfLeadingZeros(counts.turns() / TurnCounts.FEWEST_TURNS);
    bits.fixed(window, WINDOW_BITS);
    if (window > 0) {
      bits.golomb(counts.misses(), 0);
    }
  }

  private Report readCompact(int first, int node, long stamp, BitReader bits) {
    BitSet strong = new BitSet();
    for (int direction = -1; direction <= 1; direction += 2) {
      int at = node;
      for (int left = bits.golomb(LENGTH_ORDER); left > 0; left--) {
        at += direction * (1 + bits.golomb(first % GAP_ORDERS));
        ByteReader.require(at >= 0 && at < maxNodes, "no such neighbour");
        strong.set(at);
      }
    }
    BitSet weak = readSubset((first & HAS_WEAK) != 0, strong, bits);
    strong.andNot(weak);
    BitSet suspected = readSubset((first & HAS_SUSPECTED) != 0, weak, bits);
    Map<Integer, TurnCounts> counts =
        (first & HAS_COUNTS) != 0 ? readCounts(strong, bits) : Map.of();
    return new Report(node, stamp, (first & SETTLED) != 0, strong, weak, suspected, counts);
  }

  private static Map<Integer, TurnCounts> readCounts(BitSet strong, BitReader bits) {
    Map<Integer, TurnCounts> counts = new HashMap<>();
    for (int other = strong.nextSetBit(0); other >= 0; other = strong.nextSetBit(other + 1)) {
      int window = bits.fixed(WINDOW_BITS);
      if (window > 0) {
        TurnCounts read = new TurnCounts(TurnCounts.FEWEST_TURNS << (window - 1), bits.golomb(0));
        ByteReader.require(read.misses() <= read.turns(), "more misses than turns");
        counts.put(other, read);
      }
    }
    return counts;
  }

  private void writeSet(BitSet nodes, int form, ByteWriter out) {
    if (form == MASK) {
      out.bytes(Arrays.copyOf(nodes.toByteArray(), maskBytes));
    } else {
      nodes.stream().forEach(out::u8);
    }
  }

  private BitSet readSet(ByteReader in, int form) {
    BitSet nodes = form == MASK ? BitSet.valueOf(in.bytes(maskBytes)) : new BitSet();
    for (int i = 0; form != MASK && i < form; i++) {
      nodes.set(in.u8());
    }
    ByteReader.require(nodes.length() <= maxNodes, "no such neighbour");
    return nodes;
  }
}
