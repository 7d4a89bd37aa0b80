package tdmh.cli.radio;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.Interruption;
import tdmh.models.InputException;

/** The {@code --duration} flag of the commands that otherwise run until they are stopped. */
@Command
final class DurationFlag {
  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after this long (default: at Ctrl-C or SIGTERM).")
  private @Nullable Double seconds;

  void validate() {
    if (seconds != null && !(seconds > 0)) {
      throw new InputException(
          "--duration", seconds + " is not a length of time.", "Use seconds above 0.");
    }
  }

  /** Becomes true on a signal, or once the duration has passed from now. */
  BooleanSupplier isOver(Interruption interruption) {
    long startNanos = System.nanoTime();
    double lengthNanos = seconds == null ? Double.POSITIVE_INFINITY : seconds * 1e9;
    return () ->
        interruption.isRequested() || (double) (System.nanoTime() - startNanos) >= lengthNanos;
  }
}
