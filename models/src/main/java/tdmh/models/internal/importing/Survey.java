package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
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
import tdmh.support.Spelling;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** What a reader has found in a file: nodes, measured directions, and whatever else it declares. */
public final class Survey {
  final List<NodeId> nodes = new ArrayList<>();
  final Map<NodeId, Position> positions = new HashMap<>();
  final Map<NodeId, Double> heightsMetres = new HashMap<>();
  final Channels channels;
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

  /** If present, measurements are signal strengths, and this is the least that is usable. */
  OptionalDouble minRssiDbm = OptionalDouble.empty();

  /** Whether the file's own model of the radio has already made use of a stated range. */
  boolean rangeIsModelled;

  /** In how many rows or edges each node appears, for formats in which people type the names. */
  final Map<NodeId, Integer> mentions = new HashMap<>();

  private final StringJoiner description = new StringJoiner(", ");
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<Integer, Mean> meansBySeries = new HashMap<>();
  private final Set<Integer> listed = new HashSet<>();
  private final Set<Integer> heard = new HashSet<>();
  private final Tally loops = new Tally("Skipped %s from a node to itself", "link");

  Survey(String format) {
    this(format, ChannelChoice.ANY);
  }

  Survey(String format, ChannelChoice choice) {
    channels = new Channels(choice);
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

  /** Whether any row names its channel. */
  public boolean hasChannels() {
    return channels.anyNamed();
  }

  /** The channel that the links stand for, if the rows that were used name just one. */
  public OptionalInt onlyChannel() {
    List<Integer> measured = channels.measured();
    return measured.size() == 1 ? OptionalInt.of(measured.get(0)) : OptionalInt.empty();
  }

  public List<Link> oneWayLinks() {
    if (directions == Directions.UNDIRECTED) {
      return List.of();
    }
    Set<Integer> audible = audible(reliabilities(values(meansBySeries)), heard);
    return audible.stream()
        .filter(key -> !audible.contains(Directions.reverse(key)))
        .map(key -> Directions.link(key, nodes, 0))
        .sorted(Comparator.comparing(Link::a).thenComparing(Link::b))
        .toList();
  }

  /** The links on each channel that rows name, from those rows alone. */
  public Map<Integer, List<Link>> linksByChannel() {
    Map<Integer, List<Link>> links = new TreeMap<>();
    channels
        .meansByChannel()
        .forEach(
            (channel, means) ->
                links.put(
                    channel, directions.links(reliabilities(values(means)), Set.of(), nodes)));
    return links;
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

  void mention(int src, int dst) {
    mentions.merge(nodes.get(src), 1, Integer::sum);
    mentions.merge(nodes.get(dst), 1, Integer::sum);
  }

  void place(int node, Position position) {
    positions.put(nodes.get(node), position);
  }

  /** Adds one measurement of the direction from {@code src} to {@code dst}. */
  void measure(int src, int dst, double reliability, Supplier<String> place) {
    measure(src, dst, new Measurement(reliability, false), "", place);
  }

  /** Adds a measurement that was made on the channels which {@code channelCell} lists. */
  void measure(
      int src, int dst, Measurement measurement, String channelCell, Supplier<String> place) {
    if (src == dst) {
      loops.add(place.get());
      return;
    }
    int direction = Directions.key(src, dst);
    for (int index : channels.record(channelCell, direction, measurement, place)) {
      listed.add(direction);
      if (measurement.heard()) {
        heard.add(direction);
      }
      if (!measurement.isMissing()) {
        meansBySeries
            .computeIfAbsent(ChannelChoice.series(direction, index), key -> new Mean())
            .add(measurement);
      }
    }
    if (listed.size() > 2 * Limits.MAX_LINKS) {
      throw new InputException(
          "There are more than " + Limits.MAX_LINKS + " links, which is the limit.",
          "Split the network into smaller problems.");
    }
    Require.atMost("directions times channels", meansBySeries.size(), Limits.MAX_SERIES);
  }

  /** Makes a link between the nodes, at 0 unless it is measured. */
  void hear(int one, int other) {
    heard.add(Directions.key(one, other));
    heard.add(Directions.key(other, one));
    Require.atMost("links", heard.size() / 2, Limits.MAX_LINKS);
  }

  /** Adds undirected links that are known to be sound. */
  void addAll(Collection<Link> links) {
    for (Link link : links) {
      measure(node(link.a().name()), node(link.b().name()), link.reliability(), link::toString);
    }
  }

  Set<Integer> listedDirections() {
    return listed;
  }

  boolean isHeard(int direction) {
    return heard.contains(direction);
  }

  /** How many listed directions are not listed the other way. */
  long unanswered() {
    return listed.stream().filter(key -> !listed.contains(Directions.reverse(key))).count();
  }

  boolean listsAPairBothWays() {
    return unanswered() < listed.size();
  }

  List<Link> links() {
    return links(values(meansBySeries), heard);
  }

  /** The links that these means of series, and these directions that were heard, add up to. */
  List<Link> links(Map<Integer, Double> means, Set<Integer> heardDirections) {
    Map<Integer, Double> bySeries = reliabilities(means);
    return directions.links(
        channels.choice().combine(bySeries, directions != Directions.DIRECTED),
        audible(bySeries, heardDirections),
        nodes);
  }

  /** In a file taken as undirected, pairs listed both ways suggest that the others are one-way. */
  void warnOfMixedListing(String file, Consumer<String> warnings) {
    if (listsAPairBothWays() && unanswered() > 0) {
      warnings.accept(
          "%s: Took %s listed in one direction as symmetric, though others are listed in both. Confirm that with --symmetric, or use --directed."
              .formatted(file, Spelling.count(unanswered(), "link")));
    }
  }

  void reportLoops(Consumer<String> warnings) {
    loops.report(warnings);
  }

  private static Set<Integer> audible(Map<Integer, Double> bySeries, Set<Integer> heardDirections) {
    Set<Integer> audible = new HashSet<>(heardDirections);
    bySeries.forEach(
        (series, reliability) -> {
          if (reliability > 0) {
            audible.add(ChannelChoice.directionOf(series));
          }
        });
    return audible;
  }

  private Map<Integer, Double> reliabilities(Map<Integer, Double> means) {
    Map<Integer, Double> reliabilities = new HashMap<>();
    means.forEach((key, mean) -> reliabilities.put(key, reliability(mean)));
    return reliabilities;
  }

  private double reliability(double mean) {
    if (minRssiDbm.isPresent()) {
      return mean >= minRssiDbm.getAsDouble() ? 1 : 0;
    }
    return Math.max(0, Math.min(1, mean));
  }

  private static Map<Integer, Double> values(Map<Integer, Mean> means) {
    Map<Integer, Double> values = new HashMap<>();
    means.forEach((key, mean) -> values.put(key, mean.value()));
    return values;
  }
}
