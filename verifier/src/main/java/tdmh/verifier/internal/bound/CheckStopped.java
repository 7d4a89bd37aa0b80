package tdmh.verifier.internal.bound;

/** Ends the check of a certificate, with a sentence that says why. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
public final class CheckStopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean refutes;

  private CheckStopped(String reason, boolean refutes) {
    super(reason);
    this.refutes = refutes;
  }

  /** The certificate states something false. */
  static CheckStopped refuted(String format, Object... values) {
    return new CheckStopped(format.formatted(values), true);
  }

  /** The certificate may be right, but this checker cannot tell. */
  static CheckStopped undecided(String format, Object... values) {
    return new CheckStopped(format.formatted(values), false);
  }

  public boolean refutes() {
    return refutes;
  }
}
