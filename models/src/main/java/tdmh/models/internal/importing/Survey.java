package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Position;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.support.Limits;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** What a reader has found in a file: nodes, measured directions, and whatever else it declares. */
public final class Survey {
  final List<NodeId> nodes = new ArrayList<>();
  final Map<NodeId, Position> positions = new HashMap<>();
  Directions directions = Directions.UNDIRECTED;
  Optional<NodeId> master = Optional.empty();
  OptionalDouble minReliability = OptionalDouble.empty();
  OptionalInt maxNodes = OptionalInt.empty();
  OptionalInt maxHops = OptionalInt.empty();
  Optional<NetworkConfig> network = Optional.empty();
  Optional<Schedule> schedule = Optional.empty();
  Function<NetworkConfig, List<StreamSpec>> streams = settings -> List.of();
  List<Chain> chains = List.of();
  List<NodeId> gateways = List.of();
  final Map<NodeId, NodeSettings> settings = new HashMap<>();
  Supplier<Optional<Timeline>> timeline = Optional::empty;
  boolean hasChannels;

  private final StringJoiner description = new StringJoiner(", ");
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Integer, Mean> means = new HashMap<>();
  private final Tally loops = new Tally("Skipped %s from a node to itself", "link");

  Survey(String format) {
    describe(format);
  }

  public String description() {
    return description.toString();
  }

  public Optional<NetworkConfig> network() {
    return network;
  }

  public Optional<Schedule> schedule() {
    return schedule;
  }

  public List<StreamSpec> streams(NetworkConfig settings) {
    return streams.apply(settings);
  }

  public List<Chain> chains() {
    return chains;
  }

  public Optional<Timeline> timeline() {
    return timeline.get();
  }

  public List<Link> oneWayLinks() {
    if (directions == Directions.UNDIRECTED) {
      return List.of();
    }
    return Directions.DIRECTED.links(reliabilities(), nodes).stream()
        .filter(link -> link.reliability() == 0)
        .sorted(Comparator.comparing(Link::a).thenComparing(Link::b))
        .toList();
  }

  void describe(String detail) {
    description.add(detail);
  }

  /** The node's index; a new name adds a node. */
  int node(String name) {
    Integer known = indices.get(name);
    if (known != null) {
      return known;
    }
    NodeId node = NodeId.of(name);
    if (!node.name().equals(name)) {
      return node(node.name());
    }
    Require.atMost("nodes", nodes.size() + 1, Limits.MAX_NODES);
    indices.put(name, nodes.size());
    nodes.add(node);
    return nodes.size() - 1;
  }

  void place(int node, Position position) {
    positions.put(nodes.get(node), position);
  }

  /** Adds one measurement of the direction from {@code src} to {@code dst}. */
  void measure(int src, int dst, double reliability, Supplier<String> place) {
    if (src == dst) {
      loops.add(place.get());
      return;
    }
    means.computeIfAbsent(Directions.key(src, dst), key -> new Mean()).add(reliability);
    if (means.size() > 2 * Limits.MAX_LINKS) {
      throw new InputException(
          "There are more than " + Limits.MAX_LINKS + " links, which is the limit.",
          "Split the network into smaller problems.");
    }
  }

  /** Adds undirected links that are known to be sound. */
  void addAll(Collection<Link> links) {
    for (Link link : links) {
      measure(node(link.a().name()), node(link.b().name()), link.reliability(), link::toString);
    }
  }

  Set<Integer> measuredDirections() {
    return means.keySet();
  }

  /** How many measured directions have no measurement the other way. */
  long unanswered() {
    return means.keySet().stream()
        .filter(key -> !means.containsKey(Directions.reverse(key)))
        .count();
  }

  List<Link> links() {
    return directions.links(reliabilities(), nodes);
  }

  void reportLoops(Consumer<String> warnings) {
    loops.report(warnings);
  }

  private Map<Integer, Double> reliabilities() {
    Map<Integer, Double> values = new HashMap<>();
    means.forEach((key, mean) -> values.put(key, mean.value()));
    return values;
  }
}
