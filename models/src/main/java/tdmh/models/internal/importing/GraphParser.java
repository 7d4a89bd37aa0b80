package tdmh.models.internal.importing;

import java.io.StringReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import tdmh.models.InputException;
import tdmh.models.internal.Spelling;

/**
 * Runs one of JGraphT's parsers. Their lexers refuse some escapes, letters and numbers that the
 * formats allow, so such words pass through them quoted and URL-encoded.
 */
final class GraphParser {
  private static final Pattern LINE_AND_CAUSE =
      Pattern.compile("(?s)line (\\d+):\\d+ (.*?)( expecting .*)?$");

  private GraphParser() {}

  /**
   * @param words matches, in the skeleton, the strings and the other words to be encoded
   * @param meaning gives the text that such a word stands for
   */
  static void run(
      EventDrivenImporter<?, ?> importer,
      SourceText source,
      String format,
      Pattern words,
      UnaryOperator<String> meaning) {
    String text =
        words.matcher(source.skeleton()).replaceAll(word -> encode(source, word, meaning));
    try {
      importer.importInput(new StringReader(text));
    } catch (ImportException | IllegalArgumentException | IllegalStateException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal;
        }
      }
      Matcher found = LINE_AND_CAUSE.matcher(String.valueOf(e.getMessage()));
      boolean placed = found.find();
      throw new InputException(
          placed ? source.file() + ":" + found.group(1) : source.file(),
          "Broken %s syntax: %s."
              .formatted(
                  format, Spelling.quote(placed ? found.group(2) : String.valueOf(e.getMessage()))),
          "Check this line, and put quotes around names and values that are not plain words.");
    }
  }

  /** The text of a name or a value that the parser reports. */
  static String decode(String reported) {
    return URLDecoder.decode(reported, StandardCharsets.UTF_8);
  }

  private static String encode(SourceText source, MatchResult word, UnaryOperator<String> meaning) {
    String typed = source.text().substring(word.start(), word.end());
    return '"'
        + URLEncoder.encode(meaning.apply(typed), StandardCharsets.UTF_8)
        + '"'
        + typed.replaceAll("[^\n]", "");
  }
}
