package tdmh.mac.internal.wire;

import java.util.ArrayList;
import java.util.List;
import tdmh.mac.internal.wire.UplinkItem.Report;
import tdmh.mac.internal.wire.UplinkItem.Request;
import tdmh.mac.internal.wire.UplinkItem.Resend;
import tdmh.models.ProtocolSettings;

/** Uplink frames: the forwardee, under the fast profile a status, and then the items. */
public final class UplinkCodec {
  /** Stamps travel modulo this, so nothing older may be sent. */
  public static final int STAMP_RANGE = ReportCodec.STAMP_RANGE;

  // An item's first byte. Any other value starts a report.
  private static final int OPEN = 0x3E;
  private static final int CLOSE = 0x3D;
  private static final int RESEND = 0x3C;
  private static final int CHALLENGE = 0x3B;

  private final FrameCodec frames;
  private final int maxNodes;
  private final ReportCodec reports;
  private final boolean compact;

  public UplinkCodec(FrameCodec frames, ProtocolSettings settings) {
    this.frames = frames;
    this.maxNodes = frames.maxNodes();
    this.compact = settings.profile() == ProtocolSettings.Profile.FAST;
    reports = new ReportCodec(maxNodes, compact);
  }

  /** Every address is below this. */
  public int maxNodes() {
    return maxNodes;
  }

  /** The room for items in one frame. */
  public int maxItemBytes() {
    return frames.maxBodyBytes() - headBytes();
  }

  /** The length of a frame whose items take this many bytes. */
  public int frameBytes(int itemBytes) {
    return frames.frameBytes(headBytes() + itemBytes);
  }

  public byte[] toFrame(UplinkMessage message) {
    return frames.compose(
        Frame.Kind.UPLINK,
        message.hop(),
        message.node(),
        body -> {
          body.u8(message.forwardee());
          if (compact) {
            message.status().write(body);
          }
          message.items().forEach(item -> write(item, body));
        });
  }

  /** Reads a frame that was heard in uplink slot {@code now}. */
  public UplinkMessage read(Frame frame, long now) {
    ByteReader body = frame.body();
    UplinkMessage head = readHead(frame, body);
    List<UplinkItem> items = new ArrayList<>();
    while (body.hasMore()) {
      items.add(readItem(body, now));
    }
    return new UplinkMessage(head.node(), head.hop(), head.forwardee(), head.status(), items);
  }

  /** Reads a frame without its items, which only the forwardee and the master need. */
  public UplinkMessage readHead(Frame frame) {
    return readHead(frame, frame.body());
  }

  private UplinkMessage readHead(Frame frame, ByteReader body) {
    int forwardee = body.address(maxNodes);
    UplinkStatus status = compact ? UplinkStatus.read(body, maxNodes) : UplinkStatus.QUIET;
    return new UplinkMessage(frame.sender(), frame.hop(), forwardee, status, List.of());
  }

  public int sizeOf(UplinkItem item) {
    ByteWriter out = new ByteWriter();
    write(item, out);
    return out.size();
  }

  /** The forwardee, and the first byte of a status. */
  private int headBytes() {
    return compact ? 2 : 1;
  }

  private void write(UplinkItem item, ByteWriter out) {
    if (item instanceof Report report) {
      reports.write(report, out);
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

  private UplinkItem readItem(ByteReader in, long now) {
    int first = in.u8();
    if (first == RESEND) {
      return new Resend(ReportCodec.readStamp(in, now));
    }
    if (first == CHALLENGE) {
      return new UplinkItem.Challenge(
          in.address(maxNodes),
          ReportCodec.readStamp(in, now),
          in.fixed(ConfirmationMessage.CHALLENGE_BYTES));
    }
    if (first == OPEN || first == CLOSE) {
      return new Request(
          StreamKey.read(in, maxNodes),
          ReportCodec.readStamp(in, now),
          first == OPEN ? StreamParameters.read(in, maxNodes) : null);
    }
    return reports.read(first, in, now);
  }
}
