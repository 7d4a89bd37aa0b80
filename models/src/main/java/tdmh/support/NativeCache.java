package tdmh.support;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/**
 * Keeps native libraries unpacked in a per-user folder. A folder is named after its content and
 * each file appears in one atomic move, so concurrent runs need no lock.
 */
public final class NativeCache {
  private NativeCache() {}

  /**
   * Unpacks the files that stand beside {@code resource} in its jar, unless they are cached.
   *
   * @return the folder that holds them
   */
  public static Path unpackFolderOf(String name, URL resource) throws IOException {
    if (!(resource.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(resource + " is not in a jar");
    }
    connection.setUseCaches(false);
    String prefix =
        connection.getEntryName().substring(0, connection.getEntryName().lastIndexOf('/') + 1);
    try (JarFile jar = connection.getJarFile()) {
      List<JarEntry> entries =
          jar.stream()
              .filter(
                  entry ->
                      entry.getName().startsWith(prefix)
                          && entry.getName().indexOf('/', prefix.length()) < 0
                          && !entry.isDirectory())
              .toList();
      CRC32 content = new CRC32();
      entries.forEach(
          entry ->
              content.update((entry.getName() + entry.getCrc()).getBytes(StandardCharsets.UTF_8)));
      try {
        return unpack(
            jar,
            entries,
            prefix,
            root().resolve(name + "-" + Long.toHexString(content.getValue())));
      } catch (IOException unwritableCache) {
        Path scratch = Files.createTempDirectory("tdmh-" + name);
        scratch.toFile().deleteOnExit();
        entries.forEach(
            entry ->
                scratch
                    .resolve(entry.getName().substring(prefix.length()))
                    .toFile()
                    .deleteOnExit());
        return unpack(jar, entries, prefix, scratch);
      }
    }
  }

  private static Path unpack(JarFile jar, List<JarEntry> entries, String prefix, Path folder)
      throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
    for (JarEntry entry : entries) {
      Path file = folder.resolve(entry.getName().substring(prefix.length()));
      if (Files.isRegularFile(file) && Files.size(file) == entry.getSize()) {
        continue;
      }
      Path draft = Files.createTempFile(folder, "unpacking", ".tmp");
      try (InputStream in = jar.getInputStream(entry)) {
        Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    return folder;
  }

  private static Path root() {
    return fromEnvironment("TDMH_CACHE")
        .or(
            () ->
                fromEnvironment("XDG_CACHE_HOME")
                    .or(() -> fromEnvironment("LOCALAPPDATA"))
                    .map(base -> base.resolve("tdmh")))
        .orElseGet(
            () ->
                fromEnvironment("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".cache/tdmh"))
        .toAbsolutePath();
  }

  private static Optional<Path> fromEnvironment(String variable) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(value -> !value.isBlank())
        .map(Path::of);
  }
}
