package tdmh.verifier.internal.bound;

/**
 * Keeps a hostile or huge certificate from taking long. It counts steps rather than time, so that a
 * verdict is the same on every machine. A step is about one edge of a route search.
 */
final class WorkMeter {
  private static final long MAX_STEPS = 30_000_000;

  private long steps;

  /** Call this before the work is done. */
  void spend(long more) {
    requireRoomFor(more);
    steps += more;
  }

  void requireRoomFor(long more) {
    if (more > MAX_STEPS - steps) {
      throw CheckStopped.undecided("The certificate is too large to check.");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw CheckStopped.undecided("The check was interrupted.");
    }
  }

  long steps() {
    return steps;
  }
}
