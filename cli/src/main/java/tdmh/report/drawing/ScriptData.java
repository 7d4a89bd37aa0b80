package tdmh.report.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.report.page.Units;

/** What a page's script needs to know beyond the drawings. */
record ScriptData(
    List<String> nodes,
    List<StreamData> streams,
    int superframeSlots,
    int slotsPerTile,
    int tileMs,
    int slotMs,
    int channels,
    String controlSlotName) {
  /**
   * Nodes are given by number. Each route lists the sender, receiver and slot of each hop in turn.
   */
  record StreamData(String id, String summary, List<Integer> ends, List<List<Integer>> routes) {}

  static ScriptData of(Problem problem, Schedule schedule, DrawingLabels names) {
    Map<String, ScheduledStream> scheduled = new HashMap<>();
    schedule.streams().forEach(stream -> scheduled.putIfAbsent(stream.id(), stream));
    List<StreamData> streams = new ArrayList<>();
    for (String id : names.streams()) {
      Optional<ScheduledStream> stream = Optional.ofNullable(scheduled.get(id));
      Optional<StreamSpec> spec = problem.stream(id);
      String summary =
          spec.map(
                  known ->
                      "%s to %s every %s ms, %s."
                          .formatted(
                              known.src(),
                              Units.list(known.destinations()),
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
          new StreamData(
              id,
              summary,
              spec.map(
                      known ->
                          Stream.concat(Stream.of(known.src()), known.destinations().stream())
                              .map(names::node)
                              .toList())
                  .orElse(List.of()),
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
    return new ScriptData(
        names.nodes().stream().map(NodeId::name).toList(),
        streams,
        problem.dataSuperframeSlots(),
        network.slotsPerTile(),
        network.tileMs(),
        network.slotMs(),
        network.channels().size(),
        network.mac() == Mac.TSCH ? "a shared slot" : "a control slot");
  }
}
