package tdmh.mac.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import java.util.function.Consumer;
import tdmh.mac.RadioAction;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.security.SealedFrame;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Security;

/**
 * Writes every frame of a simulation as a capture that Wireshark reads: 802.15.4 with checksums,
 * timed in nanoseconds. If the network has several channels or is secured, each frame follows an
 * 802.15.4 TAP header that names its channel, and if it is sealed the absolute slot number (ASN) of
 * its nonce.
 */
public final class PcapWriter implements SimulationObserver {
  private static final int MAGIC_FOR_NANOSECONDS = 0xA1B23C4D;
  private static final int LINK_TYPE_802_15_4_WITH_FCS = 195;
  private static final int LINK_TYPE_802_15_4_TAP = 283;
  private static final int TAP_HEADER_BYTES = 20;
  private static final short TAP_CHECKSUM_TYPE = 0;
  private static final short TAP_CHANNEL = 3;
  private static final short TAP_ASN = 7;
  private static final int ASN_FIELD_BYTES = 12;
  private static final int FILE_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;

  private final Consumer<byte[]> out;
  private final boolean hasTap;

  /** Writes the file's header at once, for a network with one channel. */
  public PcapWriter(Consumer<byte[]> out) {
    this(NetworkConfig.defaults(), out);
  }

  /** Writes the file's header at once. */
  public PcapWriter(NetworkConfig network, Consumer<byte[]> out) {
    this.out = out;
    boolean secured = network.security() != Security.NONE;
    hasTap = secured || network.channels().size() > 1;
    byte[] bytes = new byte[FILE_HEADER_BYTES];
    ByteBuffer header = buffer(bytes).putInt(MAGIC_FOR_NANOSECONDS);
    header.putShort((short) 2).putShort((short) 4).putLong(0);
    header.putInt(prefixBytes(secured) + FrameCodec.MAX_FRAME_BYTES + Checksum.BYTES);
    header.putInt(hasTap ? LINK_TYPE_802_15_4_TAP : LINK_TYPE_802_15_4_WITH_FCS);
    out.accept(bytes);
  }

  @Override
  public void frameSent(long nanos, NodeId sender, byte[] frame) {
    frameSent(nanos, sender, RadioAction.CURRENT_CHANNEL, frame);
  }

  @Override
  public void frameSent(long nanos, NodeId sender, int channel, byte[] frame) {
    write(nanos, channel, OptionalLong.empty(), frame);
  }

  @Override
  public void sealedFrameSent(long nanos, NodeId sender, int channel, SealedFrame frame) {
    write(nanos, channel, OptionalLong.of(frame.asn()), frame.bytes());
  }

  @Override
  public void strangerSent(long nanos, int channel, byte[] frame) {
    write(nanos, channel, OptionalLong.empty(), frame);
  }

  private int prefixBytes(boolean withAsn) {
    return hasTap ? TAP_HEADER_BYTES + (withAsn ? ASN_FIELD_BYTES : 0) : 0;
  }

  private void write(long nanos, int channel, OptionalLong asn, byte[] frame) {
    int prefixBytes = prefixBytes(asn.isPresent());
    int length = prefixBytes + frame.length + Checksum.BYTES;
    byte[] bytes = new byte[RECORD_HEADER_BYTES + length];
    ByteBuffer record = buffer(bytes).putInt((int) (nanos / FrameTiming.NANOS_PER_SECOND));
    record.putInt((int) (nanos % FrameTiming.NANOS_PER_SECOND)).putInt(length).putInt(length);
    if (hasTap) {
      // Version 0 and the length; then fields of a type, a length and a value padded to four bytes.
      record.putShort((short) 0).putShort((short) prefixBytes);
      record.putShort(TAP_CHECKSUM_TYPE).putShort((short) 1).putInt(1); // 16 bits
      record.putShort(TAP_CHANNEL).putShort((short) 3).putInt(channel); // on page 0
      asn.ifPresent(slot -> record.putShort(TAP_ASN).putShort((short) Long.BYTES).putLong(slot));
    }
    record.put(Checksum.KERMIT.append(frame));
    out.accept(bytes);
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
