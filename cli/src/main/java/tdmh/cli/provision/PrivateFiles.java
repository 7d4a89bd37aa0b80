package tdmh.cli.provision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.InputException;
import tdmh.support.files.AtomicFile;
import tdmh.support.files.Drafts;

/**
 * Writes files that only their owner can read. All are written as drafts before any gets its name,
 * so a full disk leaves no mixture of old and new keys.
 */
final class PrivateFiles {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rw-------");
  private static final Set<PosixFilePermission> OWNER_ALL =
      PosixFilePermissions.fromString("rwx------");

  private PrivateFiles() {}

  /** Writes texts by their file names, and makes the folder if it is missing. */
  static void write(Path folder, Map<String, String> texts, boolean replace) {
    FileAttribute<?>[] ownerOnly =
        isPosix(folder)
            ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OWNER_ONLY)}
            : new FileAttribute<?>[0];
    try (Drafts drafts = new Drafts()) {
      createFolder(folder);
      for (Map.Entry<String, String> text : texts.entrySet()) {
        drafts.addFile(
            folder.resolve(text.getKey()),
            draft -> requirePrivate(draft, folder),
            AtomicFile.Content.of(text.getValue()),
            ownerOnly);
      }
      drafts.publish(replace);
    } catch (IOException failure) {
      throw new InputException(
          folder.toString(),
          "The files cannot be written: " + Drafts.cause(failure) + ".",
          "Check the folder's permissions and the free space, or write elsewhere.");
    }
  }

  private static void createFolder(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (isPosix(folder)) {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNER_ALL));
    } else {
      Files.createDirectories(folder);
    }
  }

  /** Runs while the draft is empty. Some file systems, such as FAT, ignore permissions. */
  private static void requirePrivate(Path draft, Path folder) throws IOException {
    AclFileAttributeView acl = Files.getFileAttributeView(draft, AclFileAttributeView.class);
    if (!isPosix(draft) && acl != null) {
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                  .build()));
    } else if (!isPosix(draft) || !OWNER_ALL.containsAll(Files.getPosixFilePermissions(draft))) {
      throw new InputException(
          folder.toString(),
          "This file system cannot keep a file from other users.",
          "Write to another, and copy each file to its node from there.");
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
