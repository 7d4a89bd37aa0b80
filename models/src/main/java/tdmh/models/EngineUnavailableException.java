package tdmh.models;

/** A solver's native library did not load, so there is no answer either way. */
public final class EngineUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Names the engine, such as "Z3", and what stopped it. */
  public EngineUnavailableException(String engine, Throwable cause) {
    super(
        "The native library of %s did not load on %s %s: %s"
                .formatted(
                    engine,
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    rootOf(cause))
            + "\n  Use 64-bit Linux with glibc, macOS or Windows, and set TDMH_CACHE to a writable"
            + " folder from which programs may run.",
        cause);
  }

  private static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootOf(cause);
  }
}
