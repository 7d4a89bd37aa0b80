package tdmh.support.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Files that are written under hidden names beside their targets, and renamed only once all are
 * complete, so that a full disk changes nothing. Closing removes the drafts that are left.
 */
public final class Drafts implements AutoCloseable {
  /** Sets or checks a draft's permissions while it is still empty. */
  @FunctionalInterface
  public interface Preparation {
    void prepare(Path draft) throws IOException;
  }

  private final Map<Path, Path> targetsByDraft = new LinkedHashMap<>();

  /** Drafts a file, and waits until its bytes are on the disk. */
  public void addFile(
      Path target,
      Preparation preparation,
      AtomicFile.Content content,
      FileAttribute<?>... attributes)
      throws IOException {
    Path draft = nameFor(target);
    try (FileChannel channel =
        FileChannel.open(
            draft, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes)) {
      preparation.prepare(draft);
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
      content.writeTo(out);
      out.flush();
      channel.force(false);
    }
  }

  /** Drafts a folder that does not exist yet, for the caller to fill. */
  public Path addFolder(Path target) throws IOException {
    return Files.createDirectory(nameFor(target));
  }

  /** Renames each draft in one step. Unless {@code replace}, an existing target is an error. */
  public void publish(boolean replace) throws IOException {
    for (Map.Entry<Path, Path> draft : targetsByDraft.entrySet()) {
      if (replace) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(draft.getKey(), draft.getValue());
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Path draft : targetsByDraft.keySet()) {
      if (Files.exists(draft)) {
        try (Stream<Path> parts = Files.walk(draft)) {
          for (Path part : parts.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(part);
          }
        }
      }
    }
  }

  /** Why a write failed, as part of a sentence. */
  public static String cause(IOException failure) {
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  private Path nameFor(Path target) {
    Path draft = target.resolveSibling(".tdmh-" + UUID.randomUUID() + ".tmp");
    targetsByDraft.put(draft, target);
    return draft;
  }
}
