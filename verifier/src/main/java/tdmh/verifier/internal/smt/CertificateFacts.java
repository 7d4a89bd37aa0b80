package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Limits;
import tdmh.verifier.flat.HopOccurrences;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/**
 * A problem and its schedule as the plain facts of a full certificate, one to a line. The kinds of
 * fact are declared in {@code records.smt2}.
 */
final class CertificateFacts {
  private final SymbolTable symbols;
  private final ScheduleUnderCheck schedule;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, List<String>> namesByKind = new HashMap<>();
  private final Map<PathKey, String> pathNames = new HashMap<>();

  private record PathKey(String stream, String label) {}

  CertificateFacts(SymbolTable symbols) {
    this.symbols = symbols;
    schedule = symbols.schedule;
    writeNetwork(schedule.network());
    writeTopology(schedule.topology());
    writeStreams(schedule.problem());
    writeChains(schedule.problem());
    writeSchedule();
    writeRows();
  }

  String text() {
    return text.toString();
  }

  /** The names of all facts of a kind, such as {@code hops}. */
  List<String> names(String kind) {
    return namesByKind.getOrDefault(kind, List.of());
  }

  private void writeNetwork(NetworkConfig network) {
    heading("The network");
    define("tile-ms", "Int", network.tileMs());
    define("slot-ms", "Int", network.slotMs());
    define("channels", "Int", network.channels().size());
    define("tsch", "Bool", network.mac() == Mac.TSCH);
    define("last-slot-allowed", "Int", Limits.MAX_SLOT);
    define("table-slots", "Int", schedule.problem().dataSuperframeSlots());
    define("superframe-tiles", "Int", network.superframe().length());
    text.append(
        Terms.table(
            "control-slots ((tile Int)) Int",
            IntStream.range(0, network.superframe().length())
                .mapToObj(tile -> "(= tile " + tile + ") " + network.controlSlotsInTile(tile))
                .toList(),
            "0"));
  }

  private void writeTopology(Topology topology) {
    heading("The links, each with its reliability; -1 is no link");
    define("min-reliability", "Real", Terms.real(topology.minReliability()));
    text.append(
        Terms.table(
            "reliability ((a Int) (b Int)) Real",
            topology.links().stream()
                .map(
                    link ->
                        "(joins a b %s %s) %s"
                            .formatted(
                                symbols.node(link.a()),
                                symbols.node(link.b()),
                                Terms.real(link.reliability())))
                .toList(),
            "(- 1.0)"));
    text.append("(define-fun heard ((h Hop)) Real (reliability (tx h) (rx h)))\n");
    heading("The gateways, and the nodes that have limits");
    text.append(
        "(define-fun gateway ((n Int)) Bool "
            + Terms.among("n", topology.gateways().stream().map(symbols::node))
            + ")\n");
    for (NodeId node : topology.nodes()) {
      NodeSettings own = topology.settings(node);
      if (!own.relay() || own.maxDutyCycle().isPresent() || own.maxCells().isPresent()) {
        fact(
            "nodes",
            "Node",
            symbols.node(node),
            own.relay(),
            Terms.real(own.maxDutyCycle().orElse(1)),
            own.maxCells().orElse(Integer.MAX_VALUE));
      }
    }
  }

  private void writeStreams(Problem problem) {
    heading("The streams. \"unknown\" stands for any that the problem lacks");
    long superframeMs = (long) problem.dataSuperframeTiles() * problem.network().tileMs();
    define("unknown", "Stream", "(stream (- 1) 0 " + superframeMs + " 0 0 0 false 0.0)");
    for (StreamSpec spec : problem.streams()) {
      Redundancy asked = spec.redundancy();
      String stream =
          fact(
              "streams",
              "Stream",
              symbols.stream(spec.id()),
              symbols.node(spec.src()),
              spec.periodMs(),
              spec.deadlineMs(),
              asked.copies(),
              asked.maxCopies(),
              asked.isSpatial(),
              Terms.real(spec.minDelivery()));
      spec.destinations()
          .forEach(node -> fact("destinations", "Destination", stream, symbols.node(node)));
      for (List<NodeId> nodes : spec.routes()) {
        String route = fact("routes", "Route", names("routes").size(), stream, nodes.size() - 1);
        for (int leg = 0; leg + 1 < nodes.size(); leg++) {
          fact(
              "legs",
              "Leg",
              route,
              leg,
              symbols.node(nodes.get(leg)),
              symbols.node(nodes.get(leg + 1)));
        }
      }
    }
  }

  private void writeChains(Problem problem) {
    heading("The chains, and which stream waits for which");
    for (Chain chain : problem.chains()) {
      List<String> streams = chain.streams().stream().map(this::stream).toList();
      String name =
          fact(
              "chains",
              "Chain",
              names("chains").size(),
              streams.get(0),
              chain.processingMs(),
              chain.deadlineMs());
      for (int next = 1; next < streams.size(); next++) {
        fact("waits", "Wait", name, streams.get(next - 1), streams.get(next));
      }
    }
  }

  private void writeSchedule() {
    heading("The schedule. A hop is its path, position, tx, rx, slot and channel offset");
    Set<String> scheduled = schedule.streamsById().keySet();
    schedule
        .listedIds()
        .forEach(id -> fact("entries", "Entry", stream(id), scheduled.contains(id)));
    for (RoutedStream routed : schedule.streams()) {
      routed.paths().forEach(path -> writePath(routed.spec().id(), path));
    }
    for (Transmission sent : schedule.transmissions()) {
      if (!scheduled.contains(sent.stream())) {
        writePath(sent.stream(), new LabelledPath(sent.path().label(), List.of(sent.hop())));
      }
    }
  }

  private void writePath(String stream, LabelledPath path) {
    String name = fact("paths", "Path", names("paths").size(), stream(stream), path.hops().size());
    pathNames.put(new PathKey(stream, path.label()), name);
    for (int position = 0; position < path.hops().size(); position++) {
      writeHop("hops", name, position, path.hops().get(position));
    }
  }

  private void writeRows() {
    heading("The rows of a slot table, from which those hops were read. They have no position");
    for (HopOccurrences series : schedule.table().orElse(List.of())) {
      String path =
          Objects.requireNonNull(
              pathNames.get(new PathKey(series.path().stream(), series.path().label())));
      series.slots().forEach(slot -> writeHop("rows", path, 0, series.hop().withSlot(slot)));
    }
  }

  private void writeHop(String kind, String path, int position, Hop hop) {
    String name = kind.equals("rows") ? "row" : "hop";
    add(
        kind,
        name,
        "Hop",
        Terms.call(
            "hop",
            List.of(
                path,
                position,
                symbols.node(hop.tx()),
                symbols.node(hop.rx()),
                hop.slot(),
                Terms.integer(hop.channel()))));
  }

  private String stream(String id) {
    return schedule.problem().stream(id).isPresent() ? "stream" + symbols.stream(id) : "unknown";
  }

  private String fact(String kind, String sort, Object... fields) {
    String constructor = sort.toLowerCase(Locale.ROOT);
    return add(kind, constructor, sort, Terms.call(constructor, List.of(fields)));
  }

  private String add(String kind, String prefix, String sort, String value) {
    String name = prefix + names(kind).size();
    namesByKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(name);
    define(name, sort, value);
    return name;
  }

  private void define(String name, String sort, Object value) {
    text.append("(define-fun %s () %s %s)\n".formatted(name, sort, value));
  }

  private void heading(String title) {
    text.append("\n; ---- " + title + " ----\n");
  }
}
