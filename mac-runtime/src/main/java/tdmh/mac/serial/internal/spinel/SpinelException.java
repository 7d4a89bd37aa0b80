package tdmh.mac.serial.internal.spinel;

/** A frame whose checksum was right, but whose fields are not. */
public final class SpinelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SpinelException(String fault) {
    super(fault);
  }
}
