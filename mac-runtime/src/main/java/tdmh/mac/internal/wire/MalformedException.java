package tdmh.mac.internal.wire;

/** Bytes that are not the message they claim to be. Routine on a radio, so it has no trace. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MalformedException(String fault) {
    super(fault, null, false, false);
  }
}
