package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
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

  public static List<StreamSpec> readAll(Value section, NetworkConfig network, Topology topology) {
    List<StreamSpec> streams = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Value entry : section.items()) {
      StreamSpec stream = read(entry, network, topology);
      try {
        Require.newId("stream", stream.id(), ids.add(stream.id()));
      } catch (InputException e) {
        throw e.at(entry.required("id").place());
      }
      streams.add(stream);
    }
    return streams;
  }

  public static StreamSpec read(Value entry, NetworkConfig network, Topology topology) {
    entry.requireFields(FIELD_NAMES);
    Value period = entry.required("periodMs");
    period.locate(() -> network.periodSlots(period.integer()));
    StreamSpec stream =
        entry.locate(
            () ->
                StreamSpec.of(
                    entry.required("id").text(),
                    node(entry.required("src"), topology),
                    node(entry.required("dst"), topology),
                    period.integer()));
    for (StreamField field : StreamField.ALL) {
      StreamSpec before = stream;
      stream =
          entry
              .read(field.name(), value -> field.fromDocument().apply(before, value))
              .orElse(before);
    }
    return stream;
  }

  public static Map<String, Object> write(StreamSpec stream) {
    Map<String, Object> fields =
        JsonText.object(
            "id", stream.id(),
            "src", stream.src(),
            "dst", stream.dst(),
            "periodMs", stream.periodMs());
    for (StreamField field : StreamField.ALL) {
      field.written().apply(stream).ifPresent(value -> fields.put(field.name(), value));
    }
    return fields;
  }

  private static NodeId node(Value value, Topology topology) {
    return value.locate(() -> topology.requireNode(value.nodeId()));
  }
}
