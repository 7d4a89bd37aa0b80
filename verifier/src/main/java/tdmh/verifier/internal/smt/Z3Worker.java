package tdmh.verifier.internal.smt;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A Z3 context on a thread of its own, so that the caller can stop a search at any time. */
final class Z3Worker implements AutoCloseable {
  private static final int INTERRUPT_EVERY_MS = 5;

  private final Z3Session session = new Z3Session();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread daemon = new Thread(work, "z3");
            daemon.setDaemon(true);
            return daemon;
          });

  <T> Future<T> submit(Function<Z3Session, T> work) {
    return thread.submit(() -> work.apply(session));
  }

  /** Stops any work, and keeps the caller's interrupt flag. */
  @Override
  public void close() {
    thread.shutdownNow();
    boolean interrupted = false;
    while (!thread.isTerminated()) {
      try {
        // Z3 forgets an interrupt that comes just before a search starts, so it is repeated.
        if (!thread.awaitTermination(INTERRUPT_EVERY_MS, TimeUnit.MILLISECONDS)) {
          session.interrupt();
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    session.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
