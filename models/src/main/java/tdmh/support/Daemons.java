package tdmh.support;

import java.time.Duration;

/** Threads that may be stuck in a read or a write, and so must never hold up the program. */
public final class Daemons {
  private Daemons() {}

  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for the thread to end, but no longer than this. */
  public static void await(Thread thread, Duration patience) {
    // A thread that was told to stop must still be able to wait for its line to close.
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
