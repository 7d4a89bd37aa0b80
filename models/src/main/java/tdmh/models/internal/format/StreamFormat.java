package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Spelling;
import tdmh.support.input.Places;
import tdmh.support.input.Require;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The entries of a problem's {@code streams} section. */
public final class StreamFormat {
  private static final String[] FIELD_NAMES =
      Stream.concat(
              Stream.of("id", "src", "dst", "periodMs"),
              StreamField.ALL.stream().map(StreamField::name))
          .toArray(String[]::new);

  private StreamFormat() {}

  static List<StreamSpec> readAll(Value section, Problem problem, double defaultMinDelivery) {
    List<StreamSpec> streams = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Value entry : section.items()) {
      StreamSpec stream = read(entry, problem, defaultMinDelivery);
      if (!ids.add(stream.id())) {
        Places.check(
            entry.required("id").place(), () -> Require.newId("stream", stream.id(), false));
      }
      streams.add(stream);
    }
    return streams;
  }

  /** A stream that is to join the problem. See {@link StreamSpec#orMinDelivery} for the default. */
  public static StreamSpec read(Value entry, Problem problem, double defaultMinDelivery) {
    entry.requireFields(FIELD_NAMES);
    Topology topology = problem.topology();
    Value period = entry.required("periodMs");
    period.locate(() -> problem.network().periodSlots(period.integer()));
    String id = entry.required("id").text();
    Value src = entry.required("src");
    NodeId source = src.locate(() -> topology.requireNode(src.nodeId()));
    List<NodeId> destinations = NodeFormat.readKnown(entry.required("dst"), topology);
    if (destinations.isEmpty()) {
      throw entry
          .required("dst")
          .error("The list of destinations is empty.", "Name one node or more.");
    }
    StreamSpec stream =
        entry.locate(
            () ->
                StreamSpec.of(id, source, destinations.get(0), period.integer())
                    .withDestinations(destinations));
    for (StreamField field : StreamField.ALL) {
      stream = entry.update(field.name(), stream, field.fromDocument());
    }
    StreamSpec whole = stream.orMinDelivery(defaultMinDelivery);
    return entry.locate(() -> requireValid(whole, problem));
  }

  /** A route over a link that was never heard is a slip in a file, though the model allows it. */
  static StreamSpec requireValid(StreamSpec stream, Problem problem) {
    problem.requireValid(stream);
    for (List<NodeId> route : stream.routes()) {
      for (int i = 1; i < route.size(); i++) {
        if (problem.topology().link(route.get(i - 1), route.get(i)).isEmpty()) {
          throw new InputException(
              "Stream %s has a route from %s to %s, but no link joins them."
                  .formatted(Spelling.quote(stream.id()), route.get(i - 1), route.get(i)),
              "Correct the route, or add the link to the topology.");
        }
      }
    }
    return stream;
  }

  public static Map<String, Object> write(StreamSpec stream) {
    Map<String, Object> fields =
        JsonText.object(
            "id", stream.id(),
            "src", stream.src(),
            "dst", stream.isMulticast() ? stream.destinations() : stream.dst(),
            "periodMs", stream.periodMs());
    for (StreamField field : StreamField.ALL) {
      field.written().apply(stream).ifPresent(value -> fields.put(field.name(), value));
    }
    return fields;
  }
}
