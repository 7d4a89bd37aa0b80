package tdmh.models.internal.importing;

import java.io.LineNumberReader;
import java.io.StringReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import tdmh.models.InputException;
import tdmh.support.Spelling;

/**
 * Runs JGraphT's parser of DOT. Its lexer refuses some escapes, letters and numbers that the format
 * allows, so such words pass through them quoted and URL-encoded.
 */
final class DotSyntax {
  private static final Pattern LINE_AND_CAUSE =
      Pattern.compile("(?s)line (\\d+):\\d+ (.*?)( expecting .*)?$");

  /** In the skeleton: strings, which + may join, markup, words beyond ASCII, and exponents. */
  private static final Pattern WORDS =
      Pattern.compile(
          "\"\\s*+\"(?:\\s*+\\+\\s*+\"\\s*+\")*+|<\\s*+>"
              + "|(?<![\\w.])(?:\\w*+\\P{ASCII}[\\w\\P{ASCII}]*+|[\\d.]++[eE][-+]?\\d++)");

  private DotSyntax() {}

  static void run(DOTEventDrivenImporter importer, SourceText source) {
    String text = WORDS.matcher(source.skeleton()).replaceAll(word -> encode(source, word));
    // Not every failure names its line, but the parser reads little further than it gets.
    LineNumberReader lines = new LineNumberReader(new StringReader(text));
    try {
      importer.importInput(lines);
    } catch (ImportException | IllegalArgumentException | IllegalStateException e) {
      String reached = source.file() + ":" + (lines.getLineNumber() + 1);
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal.at(reached);
        }
      }
      Matcher found = LINE_AND_CAUSE.matcher(String.valueOf(e.getMessage()));
      boolean placed = found.find();
      throw new InputException(
          placed ? source.file() + ":" + found.group(1) : reached,
          "Broken DOT syntax"
              + (placed ? ": " + Spelling.quote(found.group(2)) : " at or above this line")
              + ".",
          "Check this line, and put quotes around names and values that are not plain words.");
    }
  }

  /** The text of a name or a value that the parser reports. */
  static String decode(String reported) {
    return URLDecoder.decode(reported, StandardCharsets.UTF_8);
  }

  static String unquote(String word) {
    return word.startsWith("\"")
        ? word.substring(1, word.length() - 1)
            .replaceAll("\\\\(?:([\"\\\\])|\n)|\"\\s*\\+\\s*\"", "$1")
        : word;
  }

  private static String encode(SourceText source, MatchResult word) {
    String typed = source.text().substring(word.start(), word.end());
    return '"'
        + URLEncoder.encode(unquote(typed), StandardCharsets.UTF_8)
        + '"'
        + typed.replaceAll("[^\n]", "");
  }
}
