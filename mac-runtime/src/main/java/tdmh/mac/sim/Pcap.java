package tdmh.mac.sim;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import tdmh.mac.internal.time.Timetable;
import tdmh.mac.internal.wire.Frames;

/** The bytes of a capture that Wireshark reads: 802.15.4 with checksums, timed in nanoseconds. */
public final class Pcap {
  private static final int MAGIC_FOR_NANOSECONDS = 0xA1B23C4D;
  private static final int LINK_TYPE_802_15_4_WITH_FCS = 195;
  private static final int FILE_HEADER_BYTES = 24;
  private static final int RECORD_HEADER_BYTES = 16;
  private static final int FCS_BYTES = 2;
  private static final int REFLECTED_POLYNOMIAL = 0x8408;

  private Pcap() {}

  /** What a capture starts with. */
  public static byte[] header() {
    byte[] bytes = new byte[FILE_HEADER_BYTES];
    ByteBuffer header = buffer(bytes).putInt(MAGIC_FOR_NANOSECONDS);
    header.putShort((short) 2).putShort((short) 4).putLong(0);
    header.putInt(Frames.MAX_BYTES + FCS_BYTES).putInt(LINK_TYPE_802_15_4_WITH_FCS);
    return bytes;
  }

  /** What follows for a frame, which is given without its checksum. */
  public static byte[] record(long nanos, byte[] frame) {
    int length = frame.length + FCS_BYTES;
    byte[] bytes = new byte[RECORD_HEADER_BYTES + length];
    ByteBuffer record = buffer(bytes).putInt((int) (nanos / Timetable.NANOS_PER_SECOND));
    record.putInt((int) (nanos % Timetable.NANOS_PER_SECOND)).putInt(length).putInt(length);
    record.put(frame).putShort((short) checksum(frame));
    return bytes;
  }

  /** CRC-16/KERMIT. */
  static int checksum(byte[] bytes) {
    int crc = 0;
    for (byte next : bytes) {
      crc ^= next & 0xFF;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * REFLECTED_POLYNOMIAL);
      }
    }
    return crc;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
