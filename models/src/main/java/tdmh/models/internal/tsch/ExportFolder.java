package tdmh.models.internal.tsch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.support.files.AtomicFile;
import tdmh.support.files.Drafts;

/**
 * Writes an export's files into a folder. All are drafted before any is moved into place, so a full
 * disk changes nothing. Only files of an earlier export are replaced.
 */
public final class ExportFolder {
  private static final int HEAD_BYTES = 200;

  private ExportFolder() {}

  /** Refuses a hopeless destination before any long work is done for it. */
  public static void requireUsable(Path folder) {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          folder.toString(), "This is a file, but the export is a folder.", "Name a folder.");
    }
    if (!Files.isDirectory(parentOf(folder))) {
      throw new InputException(
          folder.toString(),
          "The folder " + parentOf(folder) + " does not exist.",
          "Create it, or write elsewhere.");
    }
  }

  /** Creates the folder if it is missing. {@code warnings} hears of the files that were kept. */
  public static void write(Path folder, List<ExportFile> files, Consumer<String> warnings) {
    requireUsable(folder);
    List<ExportFile> due = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    try {
      for (ExportFile file : files) {
        Path target = folder.resolve(file.name());
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          due.add(file);
        } else if (file.isMarked()) {
          requireReplaceable(target);
          due.add(file);
        } else {
          kept.add(file.name());
        }
      }
      draftAndMove(folder, due);
    } catch (IOException e) {
      throw new InputException(
          folder.toString(),
          "The folder cannot be written: " + Drafts.cause(e) + ".",
          "Check its permissions and the free space, or write elsewhere.");
    }
    if (!kept.isEmpty()) {
      warnings.accept(
          "Kept your " + String.join(", ", kept) + ". Delete a file to have it written afresh.");
    }
  }

  private static void requireReplaceable(Path target) throws IOException {
    if (Files.isRegularFile(target)) {
      try (InputStream in = Files.newInputStream(target)) {
        if (new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8)
            .contains(ExportFile.MARK)) {
          return;
        }
      }
    }
    throw new InputException(
        target.toString(),
        "The export would replace this file, which no export wrote.",
        "Move it away, or choose another folder.");
  }

  private static void draftAndMove(Path folder, List<ExportFile> files) throws IOException {
    try (Drafts drafts = new Drafts()) {
      if (Files.isDirectory(folder)) {
        for (ExportFile file : files) {
          drafts.addFile(
              folder.resolve(file.name()), draft -> {}, AtomicFile.Content.of(file.text()));
        }
      } else {
        Path draft = drafts.addFolder(folder);
        for (ExportFile file : files) {
          Files.writeString(draft.resolve(file.name()), file.text());
        }
      }
      drafts.publish(true);
    }
  }

  private static Path parentOf(Path folder) {
    return Objects.requireNonNull(folder.toAbsolutePath().getParent());
  }
}
