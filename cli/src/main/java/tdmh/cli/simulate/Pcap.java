package tdmh.cli.simulate;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import tdmh.mac.internal.time.Timetable;
import tdmh.mac.internal.wire.Frames;
import tdmh.mac.serial.internal.spinel.Checksum;

/** The bytes of a capture that Wireshark reads: 802.15.4 with checksums, timed in nanoseconds. */
final class Pcap {
  private static final int MAGIC_FOR_NANOSECONDS = 0xA1B23C4D;
  private static final int LINK_TYPE_802_15_4_WITH_FCS = 195;
  private static final int FILE_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;

  private Pcap() {}

  /** What a capture starts with. */
  static byte[] header() {
    byte[] bytes = new byte[FILE_HEADER_BYTES];
    ByteBuffer header = buffer(bytes).putInt(MAGIC_FOR_NANOSECONDS);
    header.putShort((short) 2).putShort((short) 4).putLong(0);
    header.putInt(Frames.MAX_BYTES + Checksum.BYTES).putInt(LINK_TYPE_802_15_4_WITH_FCS);
    return bytes;
  }

  /** What follows for a frame, which is given without its checksum. */
  static byte[] record(long nanos, byte[] frame) {
    int length = frame.length + Checksum.BYTES;
    byte[] bytes = new byte[RECORD_HEADER_BYTES + length];
    ByteBuffer record = buffer(bytes).putInt((int) (nanos / Timetable.NANOS_PER_SECOND));
    record.putInt((int) (nanos % Timetable.NANOS_PER_SECOND)).putInt(length).putInt(length);
    record.put(Checksum.KERMIT.append(frame));
    return bytes;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
