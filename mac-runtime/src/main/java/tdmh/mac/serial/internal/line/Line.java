package tdmh.mac.serial.internal.line;

import java.io.IOException;

/** A two-way stream of bytes. One thread may read while a second writes and a third closes. */
public interface Line extends AutoCloseable {
  /** Waits for bytes and returns their count, which may be 0. Throws once the line has ended. */
  int read(byte[] buffer) throws IOException;

  /** May block for as long as the other end does not read. */
  void write(byte[] bytes) throws IOException;

  @Override
  void close();
}
