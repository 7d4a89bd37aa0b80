package tdmh.models.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.mozilla.universalchardet.UniversalDetector;
import tdmh.models.InputException;

/** The one place where a file's bytes become text. */
public final class TextInput {
  private TextInput() {}

  /** The whole text, without a byte-order mark. A guessed code page is reported as a warning. */
  public static String readAll(Path file, int maxBytes, Consumer<String> warnings) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    if (bytes.length > maxBytes) {
      throw new InputException(
          file.toString(),
          "The file is larger than " + (maxBytes >> 20) + " MiB.",
          "Split it into smaller files.");
    }
    String text = decode(bytes, file, warnings);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decode(byte[] bytes, Path file, Consumer<String> warnings) {
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      UniversalDetector detector = new UniversalDetector();
      detector.handleData(bytes);
      detector.dataEnd();
      String detected = detector.getDetectedCharset();
      Charset codePage =
          Charset.forName(
              detected != null && Charset.isSupported(detected) ? detected : "windows-1252");
      warnings.accept(
          file
              + " is not UTF-8 and was read as "
              + codePage
              + ". If names look wrong, save it as UTF-8.");
      return new String(bytes, codePage);
    }
  }

  private static InputException unreadable(Path file, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return new InputException(
          file.toString(), "No such file.", "Check the path and its spelling.");
    }
    if (Files.isDirectory(file)) {
      return new InputException(
          file.toString(), "This is a folder, not a file.", "Name a file inside it.");
    }
    String cause =
        failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
    return new InputException(
        file.toString(),
        "The file cannot be read: " + cause + ".",
        "Check its permissions and its disk.");
  }
}
