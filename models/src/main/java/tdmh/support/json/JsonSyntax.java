package tdmh.support.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.InputException;

/** Parses strict JSON into a tree with positions. */
final class JsonSyntax {
  private final DocumentBuilder syntax;
  private final JsonParser parser;

  private JsonSyntax(DocumentBuilder syntax, JsonParser parser) {
    this.syntax = syntax;
    this.parser = parser;
  }

  static DocumentBuilder.Node parse(String text, DocumentBuilder syntax) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      return new JsonSyntax(syntax, parser).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DocumentBuilder.Node document() throws IOException {
    try {
      parser.nextToken();
      DocumentBuilder.Node root = value(0);
      if (parser.nextToken() != null) {
        throw broken(parser.currentTokenLocation(), "more text follows the end of the document");
      }
      return root;
    } catch (JsonProcessingException e) {
      // The rest of Jackson's message is advice for programmers.
      String cause =
          e.getOriginalMessage()
              .replaceFirst(
                  "(?s) \\((start marker|for \\w+ starting|not recognized).*|: enable .*", "");
      throw broken(e.getLocation() == null ? parser.currentLocation() : e.getLocation(), cause);
    }
  }

  private DocumentBuilder.Node value(int depth) throws IOException {
    JsonLocation start = parser.currentTokenLocation();
    int line = start.getLineNr();
    int column = start.getColumnNr();
    syntax.admit(1, depth, line, column);
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, DocumentBuilder.Node> fields = new LinkedHashMap<>(4);
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        syntax.put(fields, name, value(depth + 1));
      }
      return new DocumentBuilder.Mapping(fields, line, column);
    }
    if (token == JsonToken.START_ARRAY) {
      List<DocumentBuilder.Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(depth + 1));
      }
      return new DocumentBuilder.Sequence(List.copyOf(items), line, column);
    }
    return token == JsonToken.VALUE_NULL
        ? new DocumentBuilder.Nothing(line, column)
        : new DocumentBuilder.Scalar(parser.getText(), line, column);
  }

  private InputException broken(JsonLocation where, String cause) {
    return syntax.error(
        where.getLineNr(),
        where.getColumnNr(),
        "Broken JSON syntax: " + cause.replaceAll("\\p{Cc}", "?") + ".",
        "Check the commas, quotes and brackets at and just before this place.");
  }
}
