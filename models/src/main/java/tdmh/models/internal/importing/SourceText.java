package tdmh.models.internal.importing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;

/**
 * Text in a language with quotes, comments and brackets, and the skeleton that is left without
 * them.
 */
final class SourceText {
  private final String file;
  private final String text;
  private final String skeleton;
  private final int[] lineBreaks;

  /** Checks that quotes and brackets close, and that they nest within the limit. */
  SourceText(TextInput input, boolean backslashEscapes) {
    file = input.name();
    text = input.all(Limits.MAX_GRAPH_TEXT_BYTES).replaceAll("\r\n?", "\n");
    lineBreaks = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
    char[] chars = text.toCharArray();
    Deque<Integer> open = new ArrayDeque<>();
    char lastMark = ' ';
    for (int i = 0; i < chars.length; ) {
      int end = endOfComment(i);
      if (end > i) {
        blank(chars, i, end);
      } else if (chars[i] == '"' || (chars[i] == '<' && lastMark == '=')) {
        end = chars[i] == '"' ? endOfString(i, backslashEscapes) : endOfMarkup(i);
        blank(chars, i + 1, end - 1);
      } else {
        matchBracket(i, open);
        end = i + 1;
      }
      lastMark = Character.isWhitespace(chars[i]) ? lastMark : chars[i];
      i = end;
    }
    if (!open.isEmpty()) {
      throw broken(open.peek(), "This bracket is never closed.");
    }
    skeleton = new String(chars);
  }

  String file() {
    return file;
  }

  String text() {
    return text;
  }

  /** The text with comments and the insides of strings blanked; every offset stays the same. */
  String skeleton() {
    return skeleton;
  }

  /** The offset of the bracket that closes the one at {@code opening}. */
  int closing(int opening) {
    int offset = opening;
    for (int depth = 1; depth > 0; ) {
      char next = skeleton.charAt(++offset);
      depth += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
    }
    return offset;
  }

  /** Refuses any text after the bracket that closes the one at {@code opening}. */
  void requireEndOfGraph(int opening) {
    int end = opening < 0 ? 0 : closing(opening) + 1;
    String rest = skeleton.substring(end).replace(';', ' ');
    if (opening < 0 || !rest.isBlank()) {
      throw new InputException(
          place(skeleton.length() - rest.stripLeading().length()),
          "This text stands outside the graph.",
          "Keep one graph in the file, with everything inside its brackets.");
    }
  }

  String place(int offset) {
    int found = Arrays.binarySearch(lineBreaks, offset);
    return file + ":" + (found >= 0 ? found + 1 : -found);
  }

  private void matchBracket(int offset, Deque<Integer> open) {
    char mark = text.charAt(offset);
    if (mark == '{' || mark == '[') {
      open.push(offset);
      if (open.size() > Limits.MAX_NESTING) {
        throw broken(offset, "Brackets are nested more than " + Limits.MAX_NESTING + " deep.");
      }
    } else if ((mark == '}' || mark == ']')
        && (open.isEmpty() || text.charAt(open.pop()) != (mark == '}' ? '{' : '['))) {
      throw broken(offset, "This bracket closes none that is open.");
    }
  }

  private int endOfComment(int start) {
    boolean block = text.startsWith("/*", start);
    boolean hash =
        text.charAt(start) == '#' && (start == 0 || Character.isWhitespace(text.charAt(start - 1)));
    if (!block && !hash && !text.startsWith("//", start)) {
      return start;
    }
    int end = text.indexOf(block ? "*/" : "\n", start + 1);
    if (end < 0 && block) {
      throw broken(start, "This comment is never closed.");
    }
    return end < 0 ? text.length() : block ? end + 2 : end;
  }

  private int endOfString(int start, boolean backslashEscapes) {
    for (int i = start + 1; i < text.length(); i++) {
      if (text.charAt(i) == '"') {
        return i + 1;
      }
      i += backslashEscapes && text.charAt(i) == '\\' ? 1 : 0;
    }
    throw broken(start, "This quote is never closed.");
  }

  /** DOT may give a value as HTML, between angle brackets. */
  private int endOfMarkup(int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      depth += text.charAt(i) == '<' ? 1 : text.charAt(i) == '>' ? -1 : 0;
      if (depth == 0) {
        return i + 1;
      }
    }
    throw broken(start, "This angle bracket is never closed.");
  }

  private static void blank(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      chars[i] = chars[i] == '\n' ? '\n' : ' ';
    }
  }

  private InputException broken(int offset, String fault) {
    return new InputException(
        place(offset), fault, "Check the quotes and brackets, and that the file is complete.");
  }
}
