package tdmh.support.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import tdmh.models.InputException;

/** Replaces a file in one step, so that a reader or a crash sees the old content or the new. */
public final class AtomicFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    /** The text in UTF-8. */
    static Content of(String text) {
      return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private AtomicFile() {}

  public static void write(Path file, String text) {
    write(file, Content.of(text));
  }

  public static void write(Path file, Content content) {
    requireWritable(file);
    try {
      if (isDevice(file)) {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          content.writeTo(out);
        }
      } else {
        replace(target(file), content);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** Refuses a hopeless destination before any long work is done for it. */
  public static void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file.toString(), "This is a folder, not a file.", "Name a file inside it.");
    }
    if (isDevice(file)) {
      return;
    }
    try {
      Path folder = Objects.requireNonNull(target(file).getParent());
      if (!Files.isDirectory(folder)) {
        throw new InputException(
            file.toString(),
            "The folder " + folder + " does not exist.",
            "Create it, or write elsewhere.");
      }
      if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
        throw new AccessDeniedException(file.toString());
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** A pipe or /dev/stdout must be written through, never replaced. */
  private static boolean isDevice(Path file) {
    Path absolute = file.toAbsolutePath();
    return absolute.startsWith("/dev/stdout")
        || absolute.startsWith("/dev/stderr")
        || absolute.startsWith("/dev/fd")
        || (Files.exists(file) && !Files.isRegularFile(file));
  }

  private static Path target(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private static void replace(Path target, Content content) throws IOException {
    try (Drafts drafts = new Drafts()) {
      drafts.addFile(target, draft -> copyPermissions(target, draft), content);
      drafts.publish(true);
    }
  }

  private static void copyPermissions(Path target, Path draft) throws IOException {
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
  }

  private static InputException unwritable(Path file, IOException failure) {
    return new InputException(
        file.toString(),
        "The file cannot be written: " + Drafts.cause(failure) + ".",
        "Check its permissions and the free space, or write elsewhere.");
  }
}
