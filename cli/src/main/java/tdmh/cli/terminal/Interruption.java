package tdmh.cli.terminal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and keeps the JVM alive until the command has finished. */
public final class Interruption implements AutoCloseable {
  /** A command that ignores the request must not make the process unkillable. */
  private static final long GRACE_SECONDS = 120;

  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

  private final Thread hook = new Thread(this::awaitCommand, "interruption");
  private volatile boolean requested;

  private Interruption() {}

  /** Starts listening for Ctrl-C and termination, until closed. */
  public static Interruption watch() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(interruption.hook);
    return interruption;
  }

  /** Ends the process with this code, even if Ctrl-C has already begun to end it. */
  public static void exit(int code) {
    EXIT_CODE.complete(code);
    System.exit(code);
  }

  public boolean isRequested() {
    return requested;
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      requested = true;
    }
  }

  private void awaitCommand() {
    requested = true;
    Runtime.getRuntime()
        .halt(
            EXIT_CODE
                .completeOnTimeout(ExitCode.NO_ANSWER, GRACE_SECONDS, TimeUnit.SECONDS)
                .join());
  }
}
