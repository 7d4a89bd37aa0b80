package tdmh.cli.radio;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.support.Daemons;

/** Reads lines on a thread of its own, in bounded memory. A bad line is reported and skipped. */
final class InputLines {
  private static final int MAX_LINE_BYTES = 4_096;
  private static final long BACKGROUND_POLL_MS = 500;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** Takes a line without its ending, or throws an {@link InputException} for that place. */
  interface Handler {
    void line(byte[] bytes, String place) throws InterruptedException;
  }

  private InputLines() {}

  static void followStandardInput(Handler handler, Consumer<String> warnings, Runnable atEnd) {
    Daemons.start(
        "standard input",
        () -> {
          try {
            while (isBackgroundJob()) {
              Thread.sleep(BACKGROUND_POLL_MS);
            }
            read(new BufferedInputStream(System.in), handler, warnings);
            atEnd.run();
          } catch (IOException | InterruptedException e) {
            warnings.accept("Standard input cannot be read: " + e.getMessage());
          }
        });
  }

  /** Empty lines are skipped, and so are a byte order mark and a carriage return. */
  static void read(InputStream in, Handler handler, Consumer<String> warnings)
      throws IOException, InterruptedException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = 0;
    for (long number = 1; next >= 0; number++) {
      line.reset();
      for (next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
        if (line.size() <= MAX_LINE_BYTES) {
          line.write(next);
        }
      }
      String place = "standard input, line " + number;
      byte[] bytes = trim(line.toByteArray());
      try {
        if (line.size() > MAX_LINE_BYTES) {
          throw new InputException(
              "The line is over " + MAX_LINE_BYTES + " bytes long.", "Split it.");
        }
        if (bytes.length > 0) {
          handler.line(bytes, place);
        }
      } catch (InputException bad) {
        warnings.accept(String.valueOf(bad.at(place).getMessage()));
      }
    }
  }

  private static byte[] trim(byte[] line) {
    int mark = BYTE_ORDER_MARK.length;
    int from = Arrays.equals(Arrays.copyOf(line, mark), BYTE_ORDER_MARK) ? mark : 0;
    int to = line.length > from && line[line.length - 1] == '\r' ? line.length - 1 : line.length;
    return Arrays.copyOfRange(line, from, to);
  }

  /** The system suspends a job that reads its terminal from the background. Only Linux tells. */
  private static boolean isBackgroundJob() {
    try {
      String input = Files.readSymbolicLink(Path.of("/proc/self/fd/0")).toString();
      String stat = Files.readString(Path.of("/proc/self/stat"));
      // After the name: state, parent, group, session, terminal, the terminal's foreground group.
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return input.matches("/dev/(pts/|tty).*")
          && !fields[5].equals("-1")
          && !fields[5].equals(fields[2]);
    } catch (IOException otherSystem) {
      return false;
    }
  }
}
