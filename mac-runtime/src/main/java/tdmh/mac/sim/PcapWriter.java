package tdmh.mac.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.models.NodeId;

/**
 * Writes every frame of a simulation as a capture that Wireshark reads: 802.15.4 with checksums,
 * timed in nanoseconds.
 */
public final class PcapWriter implements SimulationObserver {
  private static final int MAGIC_FOR_NANOSECONDS = 0xA1B23C4D;
  private static final int LINK_TYPE_802_15_4_WITH_FCS = 195;
  private static final int FILE_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;

  private final Consumer<byte[]> out;

  /** Writes the file's header at once. */
  public PcapWriter(Consumer<byte[]> out) {
    this.out = out;
    byte[] bytes = new byte[FILE_HEADER_BYTES];
    ByteBuffer header = buffer(bytes).putInt(MAGIC_FOR_NANOSECONDS);
    header.putShort((short) 2).putShort((short) 4).putLong(0);
    header.putInt(FrameCodec.MAX_FRAME_BYTES + Checksum.BYTES).putInt(LINK_TYPE_802_15_4_WITH_FCS);
    out.accept(bytes);
  }

  @Override
  public void frameSent(long nanos, NodeId sender, byte[] frame) {
    int length = frame.length + Checksum.BYTES;
    byte[] bytes = new byte[RECORD_HEADER_BYTES + length];
    ByteBuffer record = buffer(bytes).putInt((int) (nanos / FrameTiming.NANOS_PER_SECOND));
    record.putInt((int) (nanos % FrameTiming.NANOS_PER_SECOND)).putInt(length).putInt(length);
    record.put(Checksum.KERMIT.append(frame));
    out.accept(bytes);
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
