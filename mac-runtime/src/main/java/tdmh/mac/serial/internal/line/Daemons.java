package tdmh.mac.serial.internal.line;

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
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
