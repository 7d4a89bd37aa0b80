package tdmh.support.json;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/** Parses YAML events into a tree with positions. No tag ever constructs an object. */
final class YamlSyntax {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final String PLAIN_TAGS = "!|tag:yaml\\.org,2002:(str|int|float|bool|map|seq)";
  private static final String MERGE_KEY = "<<";
  private static final Pattern NO_BREAK_SPACE_AS_SYNTAX =
      Pattern.compile("(?<![\\p{L}\\p{N}])\u00A0");

  /** An alias counts as all the values it stands for, so aliases cannot multiply a small file. */
  private record Anchored(DocumentBuilder.Node node, long values) {}

  private final DocumentBuilder syntax;
  private final StreamReader reader;
  private final ParserImpl parser;
  private final Map<String, Anchored> anchors = new HashMap<>();

  private YamlSyntax(String text, DocumentBuilder syntax) {
    this.syntax = syntax;
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Limits.MAX_DOCUMENT_BYTES);
    reader = new StreamReader(text);
    parser = new ParserImpl(reader, options);
  }

  static DocumentBuilder.Node parse(String text, DocumentBuilder syntax) {
    // SnakeYAML takes time in the square of a token's length.
    int line = 0;
    for (var lines = text.lines().iterator(); lines.hasNext(); ) {
      line++;
      if (lines.next().length() > Limits.MAX_LINE_BYTES) {
        throw syntax.error(
            line,
            1,
            "This line is longer than " + (Limits.MAX_LINE_BYTES >> 20) + " MiB.",
            "Break it up, or save the file as JSON.");
      }
    }
    // Pasted text has no-break spaces, which YAML would take as part of a key or a value.
    return new YamlSyntax(NO_BREAK_SPACE_AS_SYNTAX.matcher(text).replaceAll(" "), syntax)
        .document();
  }

  private DocumentBuilder.Node document() {
    try {
      parser.getEvent();
      if (parser.getEvent().is(Event.ID.StreamEnd)) {
        return new DocumentBuilder.Nothing(1, 1);
      }
      DocumentBuilder.Node root = value(0);
      parser.getEvent();
      if (!parser.checkEvent(Event.ID.StreamEnd)) {
        throw broken(parser.getEvent().getStartMark(), "a second document follows the first");
      }
      return root;
    } catch (MarkedYAMLException e) {
      throw broken(e.getProblemMark(), e.getProblem());
    } catch (YAMLException e) {
      throw broken(reader.getMark(), String.valueOf(e.getMessage()));
    }
  }

  private DocumentBuilder.Node value(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    int line = event.getStartMark().getLine() + 1;
    int column = event.getStartMark().getColumn() + 1;
    if (event instanceof AliasEvent) {
      Anchored target = anchors.get(event.getAnchor());
      if (target == null) {
        throw broken(
            event.getStartMark(), "the alias *" + event.getAnchor() + " has no anchor before it");
      }
      syntax.admit(target.values(), depth, line, column);
      return target.node();
    }
    long valuesBefore = syntax.valueCount();
    syntax.admit(1, depth, line, column);
    String tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag != null && !tag.matches(PLAIN_TAGS)) {
      throw syntax.error(
          line,
          column,
          "The YAML tag " + Spelling.quote(tag) + " is not supported.",
          "Remove the tag, or quote the text.");
    }
    DocumentBuilder.Node node;
    if (event instanceof ScalarEvent scalar) {
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      node =
          isNull
              ? new DocumentBuilder.Nothing(line, column)
              : new DocumentBuilder.Scalar(scalar.getValue(), line, column);
    } else if (event.is(Event.ID.SequenceStart)) {
      node = new DocumentBuilder.Sequence(items(depth), line, column);
    } else {
      node = new DocumentBuilder.Mapping(fields(depth), line, column);
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, syntax.valueCount() - valuesBefore));
    }
    return node;
  }

  private List<DocumentBuilder.Node> items(int depth) {
    List<DocumentBuilder.Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    parser.getEvent();
    return items;
  }

  private Map<String, DocumentBuilder.Node> fields(int depth) {
    Map<String, DocumentBuilder.Node> fields = new LinkedHashMap<>(4);
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Event key = parser.getEvent();
      if (!(key instanceof ScalarEvent name)) {
        throw broken(key.getStartMark(), "a field's name must be plain text");
      }
      syntax.put(fields, name.getValue(), value(depth + 1));
    }
    parser.getEvent();
    DocumentBuilder.Node merged = fields.remove(MERGE_KEY);
    if (merged != null) {
      for (DocumentBuilder.Node source :
          merged instanceof DocumentBuilder.Sequence all ? all.items() : List.of(merged)) {
        if (!(source instanceof DocumentBuilder.Mapping defaults)) {
          throw syntax.error(
              source.line(),
              source.column(),
              "Only objects can be merged with <<.",
              "Point it at an object's anchor.");
        }
        defaults.fields().forEach(fields::putIfAbsent);
      }
    }
    return fields;
  }

  private InputException broken(Mark where, String cause) {
    return syntax.error(
        where.getLine() + 1,
        where.getColumn() + 1,
        "Broken YAML syntax: " + cause.replaceAll("\\p{Cc}", "?") + ".",
        "Check the indentation (spaces, not tabs), colons and brackets at and just before this place.");
  }
}
