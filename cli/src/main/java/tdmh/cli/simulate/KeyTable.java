package tdmh.cli.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import tdmh.mac.security.SealedFrame;
import tdmh.models.InputException;
import tdmh.support.files.AtomicFile;

/** The keys that sealed a run's frames, as lines of Wireshark's table {@code ieee802154_keys}. */
final class KeyTable {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rw-------");

  private final Path file;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();

  KeyTable(Path file) {
    this.file = file;
  }

  void add(SealedFrame frame) {
    indexes.putIfAbsent(HexFormat.of().formatHex(frame.key()), frame.keyIndex());
  }

  /** Only the file's owner can read it, where the file system has POSIX permissions. */
  void write() {
    StringBuilder lines = new StringBuilder();
    indexes.forEach(
        (key, index) -> lines.append("\"%s\",\"%s\",\"No hash\"\n".formatted(key, index)));
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      restrict(file);
    }
    AtomicFile.write(file, lines.toString());
  }

  /** A file that is replaced keeps its permissions, so they are set first. */
  private static void restrict(Path file) {
    try {
      if (!Files.exists(file)) {
        Files.createFile(file, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
      } else if (Files.isRegularFile(file)) {
        Files.setPosixFilePermissions(file, OWNER_ONLY);
      }
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          "The file cannot be made private: " + e.getMessage() + ".",
          "Write the keys into a folder of your own.");
    }
  }
}
