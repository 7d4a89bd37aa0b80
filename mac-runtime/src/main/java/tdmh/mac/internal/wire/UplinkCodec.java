package tdmh.mac.internal.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import tdmh.mac.internal.wire.UplinkItem.Report;
import tdmh.mac.internal.wire.UplinkItem.Request;
import tdmh.mac.internal.wire.UplinkItem.Resend;
import tdmh.models.ProtocolSettings;

/**
 * Uplink frames. As in the paper, a report's neighbours are a bitmask and it has no stamp; a
 * compact report is stamped, and lists its neighbours where that is shorter.
 */
public final class UplinkCodec {
  private static final int FORWARDEE_BYTES = 1;

  /** Stamps travel modulo this, so nothing older may be sent. */
  public static final int STAMP_RANGE = 1 << 16;

  // An item's first byte. For a report its low bits are the length of the list, or MASK.
  private static final int SETTLED = 0x80;
  private static final int HAS_WEAK = 0x40;
  private static final int MASK = 0x3F;
  private static final int OPEN = 0x3E;
  private static final int CLOSE = 0x3D;
  private static final int RESEND = 0x3C;
  private static final int CHALLENGE = 0x3B;

  private final FrameCodec frames;
  private final int maxNodes;
  private final int maskBytes;
  private final boolean compact;

  public UplinkCodec(FrameCodec frames, ProtocolSettings settings) {
    this.frames = frames;
    this.maxNodes = frames.maxNodes();
    this.maskBytes = (maxNodes + Byte.SIZE - 1) / Byte.SIZE;
    this.compact = settings.profile() == ProtocolSettings.Profile.FAST;
  }

  /** The room for items in one frame. */
  public int maxItemBytes() {
    return frames.maxBodyBytes() - FORWARDEE_BYTES;
  }

  /** The length of a frame whose items take this many bytes. */
  public int frameBytes(int itemBytes) {
    return frames.frameBytes(FORWARDEE_BYTES + itemBytes);
  }

  public byte[] toFrame(UplinkMessage message) {
    return frames.compose(
        Frame.Kind.UPLINK,
        message.hop(),
        message.node(),
        body -> {
          body.u8(message.forwardee());
          message.items().forEach(item -> write(item, body));
        });
  }

  /** Reads a frame that was heard in uplink slot {@code now}. */
  public UplinkMessage read(Frame frame, long now) {
    ByteReader body = frame.body();
    int forwardee = body.address(maxNodes);
    List<UplinkItem> items = new ArrayList<>();
    while (body.hasMore()) {
      items.add(readItem(body, now));
    }
    return new UplinkMessage(frame.sender(), frame.hop(), forwardee, items);
  }

  public int sizeOf(UplinkItem item) {
    ByteWriter out = new ByteWriter();
    write(item, out);
    return out.size();
  }

  private void write(UplinkItem item, ByteWriter out) {
    if (item instanceof Report report) {
      writeReport(report, out);
    } else if (item instanceof Request request) {
      StreamParameters parameters = request.parameters();
      StreamKey.write(request.stream(), out.u8(parameters == null ? CLOSE : OPEN));
      out.fixed(request.stamp(), 2);
      if (parameters != null) {
        parameters.write(out);
      }
    } else if (item instanceof UplinkItem.Challenge challenge) {
      out.u8(CHALLENGE).u8(challenge.node()).fixed(challenge.stamp(), 2);
      out.fixed(challenge.value(), ConfirmationMessage.CHALLENGE_BYTES);
    } else {
      out.u8(RESEND).fixed(item.stamp(), 2);
    }
  }

  private void writeReport(Report report, ByteWriter out) {
    int form = compact ? shorterForm(report.strong()) : MASK;
    out.u8(form | (report.settled() ? SETTLED : 0) | (report.weak().isEmpty() ? 0 : HAS_WEAK));
    out.u8(report.node()).fixed(report.stamp(), compact ? 2 : 0);
    writeSet(report.strong(), form, out);
    if (!report.weak().isEmpty()) {
      int weakForm = shorterForm(report.weak());
      writeSet(report.weak(), weakForm, out.u8(weakForm));
    }
  }

  private int shorterForm(BitSet nodes) {
    return nodes.cardinality() < maskBytes ? nodes.cardinality() : MASK;
  }

  private void writeSet(BitSet nodes, int form, ByteWriter out) {
    if (form == MASK) {
      out.bytes(Arrays.copyOf(nodes.toByteArray(), maskBytes));
    } else {
      nodes.stream().forEach(out::u8);
    }
  }

  private UplinkItem readItem(ByteReader in, long now) {
    int first = in.u8();
    if (first == RESEND) {
      return new Resend(readStamp(in, now));
    }
    if (first == CHALLENGE) {
      return new UplinkItem.Challenge(
          in.address(maxNodes), readStamp(in, now), in.fixed(ConfirmationMessage.CHALLENGE_BYTES));
    }
    if (first == OPEN || first == CLOSE) {
      return new Request(
          StreamKey.read(in, maxNodes),
          readStamp(in, now),
          first == OPEN ? StreamParameters.read(in, maxNodes) : null);
    }
    return new Report(
        in.address(maxNodes),
        compact ? readStamp(in, now) : now,
        (first & SETTLED) != 0,
        readSet(in, first & MASK),
        (first & HAS_WEAK) != 0 ? readSet(in, in.u8()) : new BitSet());
  }

  private static long readStamp(ByteReader in, long now) {
    return now - Math.floorMod(now - in.fixed(2), STAMP_RANGE);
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
