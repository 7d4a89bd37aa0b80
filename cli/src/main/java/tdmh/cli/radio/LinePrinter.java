package tdmh.cli.radio;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import tdmh.support.Daemons;

/** Prints on a thread of its own, so that a slow reader cannot make a node miss its slots. */
final class LinePrinter implements AutoCloseable {
  private static final int QUEUE_LINES = 10_000;
  private static final Duration CLOSING_TIME = Duration.ofSeconds(5);

  private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>(QUEUE_LINES);
  private final Thread thread;
  private volatile boolean broken;

  LinePrinter(PrintWriter out) {
    thread = Daemons.start("printer", () -> printAll(out));
  }

  /** False if the reader is so far behind that the line was dropped. */
  boolean print(String line) {
    return lines.offer(Optional.of(line));
  }

  /** Whether the reader has gone. */
  boolean isBroken() {
    return broken;
  }

  /** Prints what is waiting. */
  @Override
  public void close() {
    lines.offer(Optional.empty());
    Daemons.await(thread, CLOSING_TIME);
  }

  private void printAll(PrintWriter out) {
    try {
      for (Optional<String> line = lines.take(); line.isPresent(); line = lines.take()) {
        out.print(line.get() + "\n");
        broken = out.checkError();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
