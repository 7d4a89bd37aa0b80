package tdmh.mac.serial.internal.spinel;

import java.util.Arrays;
import java.util.function.Consumer;

/** Finds frames in a stream of any bytes, cut anywhere, in constant memory. */
public final class HdlcDecoder {
  private static final int MAX_PAYLOAD_BYTES = 1_300;

  private final Consumer<byte[]> payloads;
  private final Consumer<byte[]> corrupt;
  private final byte[] frame = new byte[MAX_PAYLOAD_BYTES + Checksum.BYTES];
  private int length;
  private boolean inFrame;
  private boolean escaped;

  /** Good frames go to {@code payloads} without their checksum, and others to {@code corrupt}. */
  public HdlcDecoder(Consumer<byte[]> payloads, Consumer<byte[]> corrupt) {
    this.payloads = payloads;
    this.corrupt = corrupt;
  }

  public void accept(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      int value = bytes[i] & 0xFF;
      // A flag counts even after an escape, so that noise cannot swallow the next frame.
      if (value == Hdlc.FLAG) {
        endFrame();
        inFrame = true;
      } else if (inFrame) {
        add(value);
      }
    }
  }

  private void add(int value) {
    if (value == Hdlc.ESCAPE && !escaped) {
      escaped = true;
    } else if (length == frame.length) {
      corrupt.accept(frame.clone());
      length = 0;
      inFrame = false;
    } else {
      frame[length++] = (byte) (escaped ? value ^ Hdlc.ESCAPE_MASK : value);
      escaped = false;
    }
  }

  private void endFrame() {
    byte[] whole = Arrays.copyOf(frame, length);
    byte[] payload = Checksum.strip(whole);
    length = 0;
    escaped = false;
    if (payload.length > 0 && Arrays.equals(Checksum.X25.append(payload), whole)) {
      payloads.accept(payload);
    } else if (whole.length > 0) {
      corrupt.accept(whole);
    }
  }
}
