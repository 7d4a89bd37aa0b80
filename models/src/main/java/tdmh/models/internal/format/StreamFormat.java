package tdmh.models.internal.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.internal.ProblemChecks;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The entries of a problem's {@code streams} section. */
public final class StreamFormat {
  private StreamFormat() {}

  public static List<StreamSpec> readAll(Value section, NetworkConfig network, Topology topology) {
    List<StreamSpec> streams = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Value entry : section.items()) {
      StreamSpec stream = read(entry, network, topology);
      try {
        ProblemChecks.requireNewId(stream.id(), ids.add(stream.id()));
      } catch (InputException e) {
        throw e.at(entry.required("id").place());
      }
      streams.add(stream);
    }
    return streams;
  }

  public static StreamSpec read(Value entry, NetworkConfig network, Topology topology) {
    entry.requireFields(
        "id", "src", "dst", "periodMs", "deadlineMs", "redundancy", "weight", "minDelivery");
    Value period = entry.required("periodMs");
    period.locate(() -> network.periodSlots(period.integer()));
    StreamSpec plain =
        entry.locate(
            () ->
                StreamSpec.of(
                    entry.required("id").text(),
                    node(entry.required("src"), topology),
                    node(entry.required("dst"), topology),
                    period.integer()));
    StreamSpec timed =
        entry.read("deadlineMs", value -> plain.withDeadlineMs(value.integer())).orElse(plain);
    return entry
        .read("weight", value -> timed.withWeight(value.decimal()))
        .orElse(timed)
        .withRedundancy(
            entry
                .read("redundancy", value -> value.choice(Redundancy.class))
                .orElse(Redundancy.NONE))
        .withMinDelivery(entry.read("minDelivery", Value::probability).orElse(0.0));
  }

  public static Map<String, Object> write(StreamSpec stream) {
    return JsonText.object(
        "id", stream.id(),
        "src", stream.src(),
        "dst", stream.dst(),
        "periodMs", stream.periodMs(),
        "redundancy", stream.redundancy(),
        "deadlineMs", Optional.of(stream.deadlineMs()).filter(ms -> ms != stream.periodMs()),
        "weight",
            Optional.of(stream.weight()).filter(weight -> weight.compareTo(BigDecimal.ONE) != 0),
        "minDelivery", Optional.of(stream.minDelivery()).filter(probability -> probability > 0));
  }

  private static NodeId node(Value value, Topology topology) {
    return value.locate(() -> topology.requireNode(value.nodeId()));
  }
}
