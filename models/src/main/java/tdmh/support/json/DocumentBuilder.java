package tdmh.support.json;

import java.util.List;
import java.util.Map;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/** Builds the tree of one document from a parser's events, within the limits on its size. */
final class DocumentBuilder {
  /** A value with its 1-based position. */
  sealed interface Node {
    int line();

    int column();
  }

  /** Keeps the text as typed, so that the node 007 or the name "no" is not reinterpreted. */
  record Scalar(String text, int line, int column) implements Node {}

  record Nothing(int line, int column) implements Node {}

  record Sequence(List<Node> items, int line, int column) implements Node {}

  record Mapping(Map<String, Node> fields, int line, int column) implements Node {}

  private final String file;
  private long values;

  DocumentBuilder(String file) {
    this.file = file;
  }

  long valueCount() {
    return values;
  }

  /** Counts values about to be added at this depth. */
  void admit(long count, int depth, int line, int column) {
    values += count;
    if (values > Limits.MAX_DOCUMENT_VALUES) {
      throw error(
          line,
          column,
          "The file holds more than " + Limits.MAX_DOCUMENT_VALUES + " values.",
          "Split it into smaller files.");
    }
    if (depth > Limits.MAX_NESTING) {
      throw error(
          line,
          column,
          "Values are nested more than " + Limits.MAX_NESTING + " deep.",
          "Check for brackets that are never closed.");
    }
  }

  void put(Map<String, Node> fields, String name, Node value) {
    if (fields.put(name, value) != null) {
      throw error(
          value.line(),
          value.column(),
          "The field " + Spelling.quote(name) + " appears twice.",
          "Keep one of them.");
    }
  }

  InputException error(int line, int column, String fault, String remedy) {
    return new InputException(file + ":" + line + ":" + column, fault, remedy);
  }
}
