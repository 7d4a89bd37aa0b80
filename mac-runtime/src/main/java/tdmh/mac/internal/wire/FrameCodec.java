package tdmh.mac.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.security.Ccm;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.security.SealedFrame;
import tdmh.models.NetworkConfig;
import tdmh.models.Security;

/**
 * Turns one network's messages into frames and back, and says how large they may be. No other class
 * knows what is in the header.
 *
 * <p>A frame is a broadcast 802.15.4 data frame, without the checksum that the radio adds. Its
 * header is: frame control (2 bytes), hop in place of the sequence number (1), PAN id (2),
 * broadcast address (2), sender (2), version (1), kind (1) and length (1).
 *
 * <p>A secured network composes and opens the same clear frames, and {@link #seal seals} them for
 * the air: a {@link SecurityHeader} goes in after the sender, the rest is encrypted, and a tag
 * follows. The nonce is that of TSCH for short addresses: PAN id, sender and absolute slot number
 * (ASN). So a frame opens only at the time for which it was sealed.
 */
public final class FrameCodec {
  /** The most that 802.15.4 carries before the checksum. */
  public static final int MAX_FRAME_BYTES = 125;

  static final int HEADER_BYTES = 12;

  /** Data frame, short addresses, one PAN id, no acknowledgement and no security. */
  private static final int FRAME_CONTROL = 0x8841;

  /** The same with security, in the frame version of 2015, which has ASNs in nonces. */
  private static final int SECURED_FRAME_CONTROL = 0xA849;

  /** What stands for the upper half of the extended address in the nonce of a short one. */
  private static final int SHORT_ADDRESS_PREFIX = 0xBA55EC00;

  private static final int NONCE_BYTES = 13;
  private static final long MAX_ASN = (1L << 40) - 1;
  private static final int BROADCAST = 0xFFFF;

  /** Version 1 in the low half. 6LoWPAN leaves first bytes below 0x40 to other protocols. */
  private static final int VERSION = 0x31;

  private static final int HOP_AT = 2;
  private static final int PAN_AT = 3;
  private static final int RECEIVER_AT = 5;
  private static final int SENDER_AT = 7;
  private static final int VERSION_AT = 9;
  private static final int KIND_AT = 10;
  private static final int LENGTH_AT = 11;

  private final int panId;
  private final int maxNodes;
  private final boolean secured;
  private final @Nullable SessionKeys keys;

  /** What a sealed sync frame says of itself. Nothing vouches for it until it is unsealed. */
  public record SyncClaim(long sessionId, long counter) {}

  /** A codec without keys. In a secured network it knows the sizes, but cannot seal. */
  public FrameCodec(NetworkConfig network, int maxNodes) {
    this(network.protocol().panId(), maxNodes, network.security() == Security.CCM, null);
  }

  private FrameCodec(int panId, int maxNodes, boolean secured, @Nullable SessionKeys keys) {
    this.panId = panId;
    this.maxNodes = maxNodes;
    this.secured = secured;
    this.keys = keys;
  }

  /** The codec of one node in one session. */
  public FrameCodec withKeys(SessionKeys sessionKeys) {
    return new FrameCodec(panId, maxNodes, true, sessionKeys);
  }

  /** Every address is below this. */
  public int maxNodes() {
    return maxNodes;
  }

  /** The length on the air of a frame with a body of this length, other than a sync frame. */
  public int frameBytes(int bodyBytes) {
    return HEADER_BYTES + bodyBytes + overheadBytes(ownHeader());
  }

  public int syncFrameBytes() {
    return HEADER_BYTES + SyncMessage.BODY_BYTES + overheadBytes(SecurityHeader.SYNC);
  }

  public int maxBodyBytes() {
    return MAX_FRAME_BYTES - frameBytes(0);
  }

  /** A clear frame with the body that {@code body} writes. */
  public byte[] compose(Frame.Kind kind, int hop, int sender, Consumer<ByteWriter> body) {
    ByteWriter writer = new ByteWriter().bytes(new byte[HEADER_BYTES]);
    body.accept(writer);
    byte[] frame = writer.toArray();
    writeHeader(frame, kind, hop, sender);
    return frame;
  }

  /** Makes a clear frame of bytes that have the body in its place. */
  void writeHeader(byte[] frame, Frame.Kind kind, int hop, int sender) {
    if (frame.length > MAX_FRAME_BYTES) {
      throw new IllegalStateException("A frame of " + frame.length + " bytes was composed");
    }
    // The length lets a receiver recognise a frame that was cut short.
    frame[LENGTH_AT] = (byte) frame.length;
    frame[KIND_AT] = (byte) kind.code();
    frame[VERSION_AT] = VERSION;
    putU16(frame, SENDER_AT, sender);
    putU16(frame, RECEIVER_AT, BROADCAST);
    putU16(frame, PAN_AT, panId);
    frame[HOP_AT] = (byte) hop;
    putU16(frame, 0, FRAME_CONTROL);
  }

  /**
   * Throws {@link MalformedException} unless this is a whole clear frame of this network and
   * version.
   */
  public Frame open(byte[] bytes) {
    ByteReader.require(
        bytes.length >= HEADER_BYTES
            && bytes[LENGTH_AT] == bytes.length
            && bytes.length <= MAX_FRAME_BYTES
            && u16(bytes, 0) == FRAME_CONTROL
            && u16(bytes, PAN_AT) == panId
            && bytes[VERSION_AT] == VERSION
            && u16(bytes, SENDER_AT) < maxNodes,
        "foreign");
    return new Frame(
        Frame.Kind.of(bytes[KIND_AT]), bytes[HOP_AT] & 0xFF, u16(bytes, SENDER_AT), bytes);
  }

  /** The copy of a flooded frame that goes one hop further. */
  public byte[] relay(Frame frame, int sender) {
    byte[] copy = frame.bytes().clone();
    copy[HOP_AT]++;
    copy[SENDER_AT] = (byte) sender;
    return copy;
  }

  /**
   * A clear frame as it goes on the air of a secured network, or null if this node has already
   * sealed a frame with this ASN or a later one, or if the session has run out of ASNs.
   */
  public byte @Nullable [] seal(byte[] clear, long asn) {
    SessionKeys own = Objects.requireNonNull(keys);
    if (asn > MAX_ASN || !own.reserve(asn)) {
      return null;
    }
    // A relay adds nothing of its own to a flood, so even a replayed one gives the same bytes
    // again.
    Frame.Kind kind = Frame.Kind.of(clear[KIND_AT]);
    SecurityHeader header =
        kind == Frame.Kind.SYNC
            ? SecurityHeader.SYNC
            : kind.isFlood() ? SecurityHeader.MEMBER : ownHeader();
    boolean joining = header == SecurityHeader.JOINING;
    ByteWriter message = new ByteWriter().fixed(SECURED_FRAME_CONTROL, 2);
    message.bytes(Arrays.copyOfRange(clear, HOP_AT, VERSION_AT));
    header.write(joining ? own.joinId() : own.sessionId(), message);
    message.bytes(Arrays.copyOfRange(clear, VERSION_AT, clear.length));
    Ccm key = joining ? own.joinKey(own.joinId()) : own.sessionKey();
    byte[] nonce = nonce(clear, asn);
    byte[] sealed = key.seal(nonce, message.toArray(), clearBytes(header, message.size()));
    own.report(new SealedFrame(key.key(), header.keyIndex(), asn, nonce, clear, sealed));
    return sealed;
  }

  /**
   * Opens a frame of a secured network. Throws {@link MalformedException} unless a node of this
   * session sealed it with the ASN that {@code asnOfHop} gives for the frame's hop.
   */
  public Frame unseal(byte[] sealed, IntToLongFunction asnOfHop) {
    SessionKeys own = Objects.requireNonNull(keys);
    ByteReader in = new ByteReader(sealed, VERSION_AT);
    SecurityHeader header = readHeader(sealed, in);
    long source = header.readKeySource(in);
    Ccm key = header == SecurityHeader.JOINING ? own.joinKey(source) : own.sessionKey();
    byte[] nonce = nonce(sealed, asnOfHop.applyAsLong(sealed[HOP_AT] & 0xFF));
    byte[] message = key.open(nonce, sealed, clearBytes(header, sealed.length - Ccm.TAG_BYTES));
    if (message == null) {
      throw new MalformedException("wrong tag");
    }
    ByteWriter clear = new ByteWriter().fixed(FRAME_CONTROL, 2);
    clear.bytes(Arrays.copyOfRange(message, HOP_AT, VERSION_AT));
    clear.bytes(Arrays.copyOfRange(message, VERSION_AT + header.bytes(), message.length));
    return open(clear.toArray());
  }

  /** Throws {@link MalformedException} unless this looks like a sealed sync frame. */
  public SyncClaim claimOf(byte[] sealed) {
    ByteReader in = new ByteReader(sealed, VERSION_AT);
    ByteReader.require(readHeader(sealed, in) == SecurityHeader.SYNC, "no sync frame");
    long sessionId = SecurityHeader.SYNC.readKeySource(in);
    in.bytes(HEADER_BYTES - VERSION_AT);
    return new SyncClaim(sessionId, SyncMessage.readCounter(in));
  }

  private SecurityHeader readHeader(byte[] sealed, ByteReader in) {
    SecurityHeader header = SecurityHeader.of(in.u8());
    ByteReader.require(
        sealed.length >= HEADER_BYTES + overheadBytes(header)
            && u16(sealed, 0) == SECURED_FRAME_CONTROL
            && u16(sealed, PAN_AT) == panId,
        "foreign");
    return header;
  }

  private SecurityHeader ownHeader() {
    return keys == null || keys.isConfirmed() ? SecurityHeader.MEMBER : SecurityHeader.JOINING;
  }

  private int overheadBytes(SecurityHeader header) {
    return secured ? header.bytes() + Ccm.TAG_BYTES : 0;
  }

  private static int clearBytes(SecurityHeader header, int messageBytes) {
    return header == SecurityHeader.SYNC ? messageBytes : VERSION_AT + header.bytes();
  }

  private byte[] nonce(byte[] frame, long asn) {
    ByteBuffer nonce = ByteBuffer.allocate(NONCE_BYTES).putInt(SHORT_ADDRESS_PREFIX);
    nonce.putShort((short) panId).putShort((short) u16(frame, SENDER_AT));
    return nonce.put((byte) (asn >>> Integer.SIZE)).putInt((int) asn).array();
  }

  static void putU16(byte[] frame, int at, int value) {
    frame[at] = (byte) value;
    frame[at + 1] = (byte) (value >>> Byte.SIZE);
  }

  static int u16(byte[] frame, int at) {
    return (frame[at] & 0xFF) | (frame[at + 1] & 0xFF) << Byte.SIZE;
  }
}
