package tdmh.support.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import tdmh.models.InputException;
import tdmh.support.Limits;

/**
 * The one place where a file's bytes become text. Opening a file scans it once for its size and its
 * encoding; after that it can be read any number of times, as a stream.
 */
public final class TextInput {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int HEAD_CHARS = 1 << 16;

  /** A pipe gives its bytes only once, and a file is opened again after it has been recognised. */
  private static final Map<Path, byte[]> PIPED = new ConcurrentHashMap<>();

  /** Work on the open text. */
  @FunctionalInterface
  public interface Reading {
    void from(BufferedReader text) throws IOException;
  }

  private interface ByteSource {
    InputStream open() throws IOException;
  }

  private final String name;
  private final ByteSource source;
  private final EncodingScan scan;
  private final Charset charset;

  private TextInput(String name, ByteSource source, EncodingScan scan, Charset charset) {
    this.name = name;
    this.source = source;
    this.scan = scan;
    this.charset = charset;
  }

  /** Text that is in memory already, such as a workbook's sheet. Errors show {@code name}. */
  public static TextInput of(String name, String text) {
    // The byte-order mark keeps any first cell from being taken for the mark of an archive.
    byte[] bytes = ('\uFEFF' + text).getBytes(StandardCharsets.UTF_8);
    EncodingScan scan = new EncodingScan();
    scan.add(bytes, bytes.length);
    return new TextInput(name, () -> new ByteArrayInputStream(bytes), scan, StandardCharsets.UTF_8);
  }

  /** The whole text, without a byte-order mark. A guessed code page is reported as a warning. */
  public static String readAll(Path file, int maxBytes, Consumer<String> warnings) {
    return open(file, maxBytes, Optional.empty(), warnings).all(maxBytes);
  }

  public static TextInput open(Path file, Consumer<String> warnings) {
    return open(file, Limits.MAX_STREAMED_BYTES, Optional.empty(), warnings);
  }

  /** Opens a file, gzipped or not; {@code codePage} applies if it turns out not to be Unicode. */
  public static TextInput open(
      Path file, int maxBytes, Optional<Charset> codePage, Consumer<String> warnings) {
    EncodingScan scan = new EncodingScan();
    try (InputStream in = bytes(file)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        scan.add(buffer, count);
        requireSize(file.toString(), scan.size(), maxBytes);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
    Charset charset = scan.certain().or(() -> codePage).orElse(null);
    if (charset == null) {
      charset = scan.guess();
      warnings.accept(
          file
              + (charset.equals(StandardCharsets.UTF_8)
                  ? " is UTF-8 with some stray bytes."
                  : " is not UTF-8 and was read as " + charset + ".")
              + " If names look wrong, save it as UTF-8.");
    }
    return new TextInput(file.toString(), () -> bytes(file), scan, charset);
  }

  /** The file's name, as errors show it. */
  public String name() {
    return name;
  }

  /** The start of the text: enough to recognise its format. */
  public String head() {
    return start(HEAD_CHARS);
  }

  /** The first lines, none of them cut short. */
  public List<String> headLines() {
    String head = head();
    List<String> lines = head.lines().toList();
    return head.length() < HEAD_CHARS || lines.size() < 2
        ? lines
        : lines.subList(0, lines.size() - 1);
  }

  /** The whole text, for formats that are parsed in memory. */
  public String all(int maxBytes) {
    requireSize(name, scan.size(), maxBytes);
    return start(Integer.MAX_VALUE);
  }

  /** Streams a text that is made of lines, none of which may be too long to hold. */
  public void readLines(Reading reading) {
    if (scan.firstOverlongLine() > 0) {
      throw new InputException(
          name + ":" + scan.firstOverlongLine(),
          "This line is longer than " + (Limits.MAX_LINE_BYTES >> 20) + " MiB.",
          "Check that the file is text, with one row a line.");
    }
    read(reading);
  }

  /** Refuses a file that holds nothing but white space. */
  public TextInput requireContent() {
    if (scan.size() < HEAD_CHARS && head().isBlank()) {
      throw new InputException(name(), "The file is empty.", "Check that it was saved in full.");
    }
    return this;
  }

  private String start(int maxChars) {
    StringBuilder text = new StringBuilder((int) Math.min(maxChars, scan.size()));
    read(
        reader -> {
          char[] buffer = new char[HEAD_CHARS];
          for (int count; text.length() < maxChars && (count = reader.read(buffer)) > 0; ) {
            text.append(buffer, 0, count);
          }
        });
    return text.toString();
  }

  private void read(Reading reading) {
    try (BufferedReader text = new BufferedReader(new InputStreamReader(source.open(), charset))) {
      do {
        text.mark(1);
      } while (text.read() == '\uFEFF');
      text.reset();
      reading.from(text);
    } catch (IOException e) {
      throw unreadable(Path.of(name), e);
    } catch (UncheckedIOException e) {
      throw unreadable(Path.of(name), e.getCause());
    }
  }

  private static InputStream bytes(Path file) throws IOException {
    InputStream in = new BufferedInputStream(stored(file), BUFFER_BYTES);
    try {
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static InputStream stored(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return Files.newInputStream(file);
    }
    byte[] piped = PIPED.get(file);
    if (piped == null) {
      try (InputStream in = Files.newInputStream(file)) {
        piped = in.readNBytes(Limits.MAX_DOCUMENT_BYTES + 1);
      }
      requireSize(file.toString(), piped.length, Limits.MAX_DOCUMENT_BYTES);
      PIPED.put(file, piped);
    }
    return new ByteArrayInputStream(piped);
  }

  private static void requireSize(String name, long bytes, int maxBytes) {
    if (bytes > maxBytes) {
      throw new InputException(
          name,
          "The content is larger than the limit of " + (maxBytes >> 20) + " MiB.",
          "Split it into smaller files.");
    }
  }

  private static InputException unreadable(Path file, @Nullable IOException failure) {
    String name = file.toString();
    if (failure instanceof NoSuchFileException) {
      return new InputException(name, "No such file.", "Check the path and its spelling.");
    }
    if (Files.isDirectory(file)) {
      return new InputException(name, "This is a folder, not a file.", "Name a file inside it.");
    }
    if (failure instanceof ZipException || failure instanceof EOFException) {
      return new InputException(
          name, "The gzip data is damaged or cut short.", "Copy or compress the file again.");
    }
    String cause =
        failure == null || failure instanceof AccessDeniedException
            ? "permission denied"
            : failure.getMessage();
    return new InputException(
        name, "The file cannot be read: " + cause + ".", "Check its permissions and its disk.");
  }
}
