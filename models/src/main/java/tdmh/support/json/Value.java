package tdmh.support.json;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.support.Spelling;
import tdmh.support.input.Choices;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;

/** A value of a JSON or YAML document that knows where it stands, so that errors can say so. */
public final class Value {

  private final DocumentBuilder.Node node;
  private final String file;
  private final @Nullable Value parent;
  private final String step;

  Value(DocumentBuilder.Node node, String file, @Nullable Value parent, String step) {
    this.node = node;
    this.file = file;
    this.parent = parent;
    this.step = step;
  }

  /** A value from outside any document. Its errors have no place, so the caller adds one. */
  public static Value of(String text) {
    return new Value(new DocumentBuilder.Scalar(text, 0, 0), "", null, "");
  }

  /** File, line, column and field, as in {@code plant.yaml:12:5: streams[2].src}. */
  public String place() {
    if (file.isEmpty()) {
      return "";
    }
    String path = path();
    return file
        + ":"
        + node.line()
        + ":"
        + node.column()
        + (path.isEmpty() ? "" : ": " + path.replaceFirst("^\\.", ""));
  }

  public InputException error(String fault, String remedy) {
    return new InputException(place(), fault, remedy);
  }

  /** Runs a step of building, and places its error here. */
  public <T> T locate(Supplier<T> building) {
    try {
      return building.get();
    } catch (InputException e) {
      throw e.at(place());
    }
  }

  public boolean isObject() {
    return node instanceof DocumentBuilder.Mapping;
  }

  public boolean isList() {
    return node instanceof DocumentBuilder.Sequence;
  }

  /** Checks that this is an object with no fields but these. */
  public Value requireFields(String... known) {
    List<String> names = List.of(known);
    for (String name : fieldNames()) {
      if (!names.contains(name)) {
        throw child(name)
            .orElseThrow()
            .error(
                "Unknown field " + Spelling.quote(name) + ".",
                Spelling.didYouMean(name, names)
                    + "The fields here are: "
                    + String.join(", ", names)
                    + ".");
      }
    }
    return this;
  }

  public Set<String> fieldNames() {
    return fields().keySet();
  }

  /** The field, unless it is absent or null. */
  public Optional<Value> optional(String name) {
    return child(name).filter(value -> !(value.node instanceof DocumentBuilder.Nothing));
  }

  public Value required(String name) {
    return optional(name)
        .orElseThrow(
            () ->
                error(
                    "The field \"" + name + "\" is missing.",
                    "Add \"" + name + "\" with a value."));
  }

  /** If the field is present, reads it with {@code reading} and places any error there. */
  public <T> Optional<T> read(String name, Function<Value, T> reading) {
    return optional(name).map(value -> value.locate(() -> reading.apply(value)));
  }

  /** Applies the field to {@code target} if it is present, and places any error there. */
  public <T> T update(String name, T target, BiFunction<T, Value, T> change) {
    return read(name, value -> change.apply(target, value)).orElse(target);
  }

  public List<Value> items() {
    if (!(node instanceof DocumentBuilder.Sequence sequence)) {
      throw mismatch("a list", "Write it as [ ... ].");
    }
    List<Value> items = new ArrayList<>(sequence.items().size());
    for (DocumentBuilder.Node item : sequence.items()) {
      items.add(new Value(item, file, this, "[" + items.size() + "]"));
    }
    return items;
  }

  public String text() {
    return scalar("text");
  }

  public NodeId nodeId() {
    String name = scalar("a node's number or name");
    return locate(() -> NodeId.of(name));
  }

  public BigDecimal decimal() {
    return parseDecimal(scalar("a number").strip());
  }

  public int integer() {
    BigDecimal number = decimal();
    try {
      return number.intValueExact();
    } catch (ArithmeticException e) {
      throw mismatch("a whole number", "Use a whole number up to " + Integer.MAX_VALUE + ".");
    }
  }

  /** A fraction, or a percentage with its sign. */
  public double probability() {
    String text = scalar("a probability").strip();
    BigDecimal fraction =
        text.endsWith("%")
            ? parseDecimal(text.substring(0, text.length() - 1).strip()).movePointLeft(2)
            : decimal();
    return locate(() -> Require.probability("The value", fraction.doubleValue()));
  }

  public boolean bool() {
    return switch (scalar("true or false").strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw mismatch("true or false", "Write true or false.");
    };
  }

  /** The file that this names, found from the folder of the {@code document} that holds it. */
  public Path existingFile(Path document) {
    String name = text().strip();
    // A name written on Windows should work everywhere.
    for (String spelling : List.of(name, name.replace('\\', '/'))) {
      try {
        Path found = document.resolveSibling(spelling);
        if (Files.exists(found)) {
          return found;
        }
      } catch (InvalidPathException e) {
        break;
      }
    }
    throw error(
        "No such file: " + Spelling.quote(name) + ".",
        "Check the path, which starts from the folder of this file.");
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    return locate(() -> Choices.parse(type, text()));
  }

  private BigDecimal parseDecimal(String text) {
    // A comma before three digits may part thousands; any other is a decimal comma.
    boolean ambiguous = text.contains(",") && text.matches("[1-9]\\d{0,2},\\d{3}");
    return Numbers.tryDecimal(ambiguous ? "" : text)
        .orElseThrow(
            () ->
                mismatch(
                    "a number",
                    "Write digits with a decimal point and no unit, as in 200 or 0.97."));
  }

  private String path() {
    return parent == null ? step : parent.path() + step;
  }

  private Optional<Value> child(String name) {
    return Optional.ofNullable(fields().get(name))
        .map(field -> new Value(field, file, this, "." + Spelling.printable(name)));
  }

  private Map<String, DocumentBuilder.Node> fields() {
    if (node instanceof DocumentBuilder.Mapping mapping) {
      return mapping.fields();
    }
    throw mismatch("an object", "Write it as {\"field\": value, ...}.");
  }

  private String scalar(String expected) {
    if (node instanceof DocumentBuilder.Scalar scalar) {
      return scalar.text();
    }
    throw mismatch(expected, "Write a single value here.");
  }

  private InputException mismatch(String expected, String remedy) {
    String found = isObject() ? "an object" : isList() ? "a list" : "nothing";
    if (node instanceof DocumentBuilder.Scalar scalar) {
      found = Spelling.quote(scalar.text());
    }
    return error("Expected " + expected + ", but found " + found + ".", remedy);
  }
}
