package tdmh.models.internal.importing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.models.internal.Limits;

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
  SourceText(String file, String text, boolean backslashEscapes) {
    this.file = file;
    this.text = text;
    lineBreaks = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
    char[] chars = text.toCharArray();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < chars.length; ) {
      int end = endOfComment(i);
      if (end > i) {
        Arrays.fill(chars, i, end, ' ');
      } else if (chars[i] == '"') {
        end = endOfString(i, backslashEscapes);
        Arrays.fill(chars, i + 1, end - 1, ' ');
      } else {
        matchBracket(i, open);
        end = i + 1;
      }
      i = end;
    }
    if (!open.isEmpty()) {
      throw broken(open.peek(), "This bracket is never closed.");
    }
    skeleton = new String(chars);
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

  private InputException broken(int offset, String fault) {
    return new InputException(
        place(offset), fault, "Check the quotes and brackets, and that the file is complete.");
  }
}
