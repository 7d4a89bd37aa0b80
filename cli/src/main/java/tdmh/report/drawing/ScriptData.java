package tdmh.report.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.json.JsonText;

/** What a page's script needs to know beyond the drawings. */
final class ScriptData {
  private ScriptData() {}

  /** A route is the sender, receiver and slot of each hop. */
  static Map<String, Object> of(Problem problem, Schedule schedule, Names names) {
    Map<String, ScheduledStream> scheduled = new HashMap<>();
    schedule.streams().forEach(stream -> scheduled.putIfAbsent(stream.id(), stream));
    List<Object> streams = new ArrayList<>();
    for (String id : names.streams()) {
      Optional<ScheduledStream> stream = Optional.ofNullable(scheduled.get(id));
      Optional<StreamSpec> spec = problem.stream(id);
      String summary =
          spec.map(
                  known ->
                      "%s to %s every %s ms, %s."
                          .formatted(
                              known.src(),
                              known.dst(),
                              known.periodMs(),
                              stream
                                  .map(
                                      paths ->
                                          "in "
                                              + paths.latencyMs(problem.network())
                                              + " ms of "
                                              + known.deadlineMs()
                                              + " ms allowed")
                                  .orElse("not scheduled")))
              .orElse("no stream of the problem.");
      streams.add(
          JsonText.object(
              "id",
              id,
              "summary",
              summary,
              "ends",
              spec.map(known -> List.of(names.node(known.src()), names.node(known.dst())))
                  .orElse(List.of()),
              "routes",
              stream.map(ScheduledStream::paths).orElse(List.of()).stream()
                  .map(
                      path ->
                          path.stream()
                              .flatMap(
                                  hop ->
                                      Stream.of(
                                          names.node(hop.tx()), names.node(hop.rx()), hop.slot()))
                              .toList())
                  .toList()));
    }
    NetworkConfig network = problem.network();
    return JsonText.object(
        "nodes",
        names.nodes().stream().map(NodeId::name).toList(),
        "streams",
        streams,
        "superframeSlots",
        problem.dataSuperframeSlots(),
        "slotsPerTile",
        network.slotsPerTile(),
        "tileMs",
        network.tileMs(),
        "slotMs",
        network.slotMs());
  }
}
