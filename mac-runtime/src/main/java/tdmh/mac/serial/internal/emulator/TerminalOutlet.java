package tdmh.mac.serial.internal.emulator;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.ProgramLine;
import tdmh.mac.serial.internal.line.RadioFault;

/** A pseudo-terminal behind a symbolic link. Java cannot make one, so socat does. */
public final class TerminalOutlet implements Outlet {
  private static final long STARTING_NANOS = 10_000_000_000L;
  private static final long POLL_NANOS = 5_000_000;

  private final Path link;
  private boolean linked;

  /** The link's name must be of letters, digits, dots and dashes, which socat leaves alone. */
  public TerminalOutlet(Path link) {
    this.link = link.toAbsolutePath();
  }

  /** Whether socat is on the PATH. */
  public static boolean isAvailable() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .anyMatch(folder -> new File(folder, "socat").canExecute());
  }

  @Override
  public String name() {
    return link.toString();
  }

  @Override
  public void open(Consumer<Line> lines) throws RadioFault {
    if (Files.exists(link)) {
      throw new RadioFault(
          link + " exists already.",
          "Stop the emulator that made it, remove it, or choose another --dir.");
    }
    Line line =
        ProgramLine.start(
            new ProcessBuilder(
                    "socat", "PTY,raw,echo=0,mode=600,link=" + link.getFileName(), "STDIO")
                .directory(link.resolveSibling(".").toFile()));
    long startNanos = System.nanoTime();
    while (!Files.exists(link)) {
      if (System.nanoTime() - startNanos > STARTING_NANOS) {
        line.close();
        throw new RadioFault(
            "socat did not make the pseudo-terminal " + link + ".",
            "Check that the folder is writable, or use --loopback.");
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    linked = true;
    lines.accept(line);
  }

  @Override
  public void close() {
    // socat removes it too, but not if it has to be killed.
    if (linked) {
      linked = false;
      link.toFile().delete();
    }
  }
}
