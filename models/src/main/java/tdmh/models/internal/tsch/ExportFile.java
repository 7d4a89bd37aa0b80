package tdmh.models.internal.tsch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file of an export. */
public record ExportFile(String name, String text) {
  /** The words at the start of each file that a later export may replace. */
  static final String MARK = "Written by tdmh export, which replaces this file.";

  private static final int HEAD_CHARS = 100;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

  /** The resource of this name. */
  static ExportFile resource(String name) {
    try (InputStream in = Objects.requireNonNull(ExportFile.class.getResourceAsStream(name))) {
      return new ExportFile(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces each placeholder in one pass, so that no value is read as a placeholder. */
  ExportFile filled(Map<String, Object> values) {
    return new ExportFile(
        name,
        PLACEHOLDER
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Objects.requireNonNull(values.get(found.group(1))).toString())));
  }

  /** A file without the mark is the user's to edit, and is written only if it is missing. */
  boolean isMarked() {
    return text.lastIndexOf(MARK, HEAD_CHARS) >= 0;
  }
}
