package tdmh.mac.internal.wire;

import java.util.Arrays;

/** Appends little-endian numbers and varints to a growing array. */
public final class ByteWriter {
  private byte[] bytes = new byte[FrameCodec.MAX_FRAME_BYTES];
  private int size;

  public ByteWriter u8(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
    return this;
  }

  /** The low {@code width} bytes of a number. */
  public ByteWriter fixed(long value, int width) {
    reserve(width);
    for (int i = 0; i < width; i++) {
      bytes[size + i] = (byte) (value >>> (Byte.SIZE * i));
    }
    size += width;
    return this;
  }

  /** Seven bits a byte, lowest first; the top bit says that more follow. */
  public ByteWriter varint(long value) {
    long rest = value;
    while (rest >>> 7 != 0) {
      u8((int) rest | 0x80);
      rest >>>= 7;
    }
    return u8((int) rest);
  }

  public ByteWriter bytes(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  public int size() {
    return size;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
