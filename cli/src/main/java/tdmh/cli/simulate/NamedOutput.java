package tdmh.cli.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import tdmh.models.InputException;

/** An open output that names its file when writing fails, since a run may have two open. */
record NamedOutput(Path file, OutputStream out) {
  void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          "The file cannot be written: " + e.getMessage() + ".",
          "Check the free space, or write elsewhere.");
    }
  }
}
