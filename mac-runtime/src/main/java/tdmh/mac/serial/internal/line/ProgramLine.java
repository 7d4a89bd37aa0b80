package tdmh.mac.serial.internal.line;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import tdmh.support.Daemons;
import tdmh.support.Spelling;

/** The standard streams of a program that is started with the line, and ended with it. */
public final class ProgramLine implements Line {
  private static final Duration ENDING_TIME = Duration.ofSeconds(1);
  private static final int CTRL_C_EXIT_CODE = 130;
  private static final int ERROR_BYTES = 256;

  private final Process process;
  private final Thread parent;
  private volatile String lastError = "";

  private ProgramLine(Process process, Thread parent) {
    this.process = process;
    this.parent = parent;
  }

  /**
   * Starts the program from a thread that lives as long as it does. OpenThread's simulated RCP asks
   * Linux to end it with its parent, and to Linux the parent is the thread that started it.
   */
  public static ProgramLine start(ProcessBuilder program) throws RadioFault {
    CompletableFuture<ProgramLine> started = new CompletableFuture<>();
    Daemons.start("radio program's parent", () -> run(program, started));
    try {
      return started.join();
    } catch (CompletionException e) {
      String cause =
          String.valueOf(Objects.requireNonNull(e.getCause()).getMessage())
              .replaceFirst("(?s).*[Ee]rror[=:] ?\\d+,? ", "");
      throw new RadioFault(
          "The program %s could not be started: %s."
              .formatted(Spelling.quote(program.command().get(0)), cause.strip()),
          "Check that it is installed and executable, or give its whole path.");
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = process.getInputStream().read(buffer);
    if (count < 0) {
      throw ended();
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      process.getOutputStream().write(bytes);
      process.getOutputStream().flush();
    } catch (IOException brokenPipe) {
      throw ended();
    }
  }

  @Override
  public void close() {
    // A wrapper script would leave the real program behind.
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    family.forEach(ProcessHandle::destroy);
    awaitEnd();
    family.forEach(ProcessHandle::destroyForcibly);
  }

  private static void run(ProcessBuilder program, CompletableFuture<ProgramLine> started) {
    try {
      ProgramLine line = new ProgramLine(program.start(), Thread.currentThread());
      started.complete(line);
      line.readErrors();
      line.process.onExit().join();
    } catch (IOException | RuntimeException e) {
      started.completeExceptionally(e);
    }
  }

  private boolean awaitEnd() {
    try {
      return process.waitFor(ENDING_TIME.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private IOException ended() {
    if (!awaitEnd()) {
      return new IOException("The program has closed its standard streams.");
    }
    if (process.exitValue() == CTRL_C_EXIT_CODE) {
      // The same signal is about to stop this program, which should not report it as a fault.
      LockSupport.parkNanos(ENDING_TIME.toNanos());
    }
    Daemons.await(parent, ENDING_TIME);
    return new IOException(
        "The program has ended with exit code %s%s."
            .formatted(
                process.exitValue(), lastError.isBlank() ? "" : ", saying: " + lastError.strip()));
  }

  /** Keeps the last words only, but reads all, or the program would block. */
  private void readErrors() {
    byte[] buffer = new byte[ERROR_BYTES];
    try (InputStream errors = process.getErrorStream()) {
      for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
        String all = lastError + new String(buffer, 0, count, StandardCharsets.UTF_8);
        String tail = all.substring(Math.max(0, all.length() - ERROR_BYTES));
        lastError = tail.replaceAll("\\p{Cc}+", " ");
      }
    } catch (IOException closed) {
      // The program has ended.
    }
  }
}
