package tdmh.support.json;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;

/** Opens a JSON or YAML document, telling the two apart by name and content. */
public final class Documents {
  private static final Pattern TOP_FIELD =
      Pattern.compile("(?m)^(format|network|topology|streams|rejected) *:( *$| +[\\[{#&]| 1 *$)");

  private Documents() {}

  public static Value read(Path file, Consumer<String> warnings) {
    return parse(TextInput.readAll(file, Limits.MAX_DOCUMENT_BYTES, warnings), file.toString());
  }

  /** Parses text; {@code name} stands for its file in errors. */
  public static Value parse(String text, String name) {
    if (text.isBlank()) {
      throw new InputException(name, "The file is empty.", "Check that it was saved in full.");
    }
    char first = text.stripLeading().charAt(0);
    String lowerName = name.toLowerCase(Locale.ROOT);
    boolean json =
        (first == '{' || first == '[')
            && !lowerName.endsWith(".yaml")
            && !lowerName.endsWith(".yml");
    DocumentBuilder syntax = new DocumentBuilder(name);
    return new Value(
        json ? JsonSyntax.parse(text, syntax) : YamlSyntax.parse(text, syntax), name, null, "");
  }

  /** Whether text starts as a JSON object does, or with a YAML field. */
  public static boolean startsLikeDocument(String head) {
    return head.stripLeading().startsWith("{") || TOP_FIELD.matcher(head).find();
  }

  /** Checks the optional {@code format} field against the newest version that can be read. */
  public static void requireFormat(Value document, int newest) {
    Optional<Value> format = document.optional("format");
    int version = format.map(Value::integer).orElse(newest);
    if (version < 1 || version > newest) {
      throw format
          .orElseThrow()
          .error(
              "Format " + version + " is not one that this release reads.",
              "Use format " + newest + ", or a newer tdmh.");
    }
  }
}
