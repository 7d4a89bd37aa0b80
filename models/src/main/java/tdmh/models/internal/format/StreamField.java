package tdmh.models.internal.format;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.internal.table.Column;
import tdmh.support.input.Choices;
import tdmh.support.input.Durations;
import tdmh.support.input.Numbers;
import tdmh.support.json.Value;

/**
 * An optional field of a stream. One entry in {@link #ALL} puts it in JSON, YAML and the streams
 * table.
 *
 * @param column its name, and the headings that it goes by in a table
 * @param written its value in a document; empty where the default need not be written
 */
record StreamField(
    Column column,
    BiFunction<StreamSpec, Value, StreamSpec> fromDocument,
    CellReader fromCell,
    Function<StreamSpec, Optional<?>> written) {

  /** What may follow the name of a time in a heading. */
  static final String TIME_UNIT = "(in)?(ms|s|sec|seconds)?";

  private static final Pattern HEADING_UNIT =
      Pattern.compile(
          "(?i)(?:period|interval|cycle|deadline|latency|processing(?:[\\W_]*time)?)[\\W_]*(?:in )?(\\p{L}+)\\W*$");

  /** In the order in which they are written. */
  static final List<StreamField> ALL =
      List.of(
          new StreamField(
              Column.optional("redundancy", "redundancy|copies"),
              (stream, value) -> stream.withRedundancy(value.choice(Redundancy.class)),
              (stream, cell, heading) -> stream.withRedundancy(redundancy(cell)),
              stream -> Optional.of(stream.redundancy())),
          new StreamField(
              Column.optional("deadlineMs", "(deadline|(max)?latency)" + TIME_UNIT),
              (stream, value) -> stream.withDeadlineMs(value.integer()),
              (stream, cell, heading) -> stream.withDeadlineMs(millis(cell, heading)),
              stream -> Optional.of(stream.deadlineMs()).filter(ms -> ms != stream.periodMs())),
          new StreamField(
              Column.optional("weight", "weight"),
              (stream, value) -> stream.withWeight(value.decimal()),
              (stream, cell, heading) -> stream.withWeight(Numbers.amount(cell)),
              stream ->
                  Optional.of(stream.weight()).filter(it -> it.compareTo(BigDecimal.ONE) != 0)),
          new StreamField(
              Column.optional("minDelivery", "(min)?delivery"),
              (stream, value) -> stream.withMinDelivery(value.probability()),
              (stream, cell, heading) ->
                  stream.withMinDelivery(Numbers.fraction(cell, heading.contains("%"))),
              stream -> Optional.of(stream.minDelivery()).filter(least -> least > 0)),
          new StreamField(
              Column.optional("routes", "routes?"),
              (stream, value) -> stream.withRoutes(routes(value)),
              (stream, cell, heading) -> stream.withRoutes(routes(cell)),
              stream -> Optional.of(stream.routes()).filter(routes -> !routes.isEmpty())));

  /** Sets a field from a table's cell, whose heading may give a unit. */
  interface CellReader {
    StreamSpec read(StreamSpec stream, String cell, String heading);
  }

  String name() {
    return column.name();
  }

  /** A time in its own unit, or else in the heading's, or else in milliseconds. */
  static int millis(String cell, String heading) {
    Matcher unit = HEADING_UNIT.matcher(heading);
    return Numbers.whole(Durations.millis(cell, unit.find() ? unit.group(1) : "ms"));
  }

  private static List<List<NodeId>> routes(Value list) {
    if (list.items().isEmpty()) {
      throw list.error(
          "The list of routes is empty, so no path would be allowed.",
          "List a route, as in [[tank, mast, plc]], or leave routes out.");
    }
    return list.items().stream()
        .map(route -> route.items().stream().map(Value::nodeId).toList())
        .toList();
  }

  /** As in {@code tank > mast > plc | tank > plc}. */
  private static List<List<NodeId>> routes(String cell) {
    return Arrays.stream(cell.split("[|;]"))
        .map(route -> Arrays.stream(route.split("-?>|\u2192", -1)).map(NodeId::of).toList())
        .toList();
  }

  private static Redundancy redundancy(String cell) {
    return switch (cell) {
      case "1" -> Redundancy.NONE;
      case "2" -> Redundancy.DOUBLE;
      case "3" -> Redundancy.TRIPLE;
      default -> Choices.parse(Redundancy.class, cell);
    };
  }
}
