package tdmh.mac;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.security.KeyDerivation;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.StreamKey;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.mac.security.NetworkKey;
import tdmh.mac.security.SealedFrame;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Require;

/**
 * What every node is told before it joins: the settings, the streams and chains that it may be
 * asked for, and the address of each name. It holds no links. The master has address 0. If it is
 * node 0 and all nodes are numbers below {@code maxNodes}, the numbers are the addresses; otherwise
 * the nodes follow it in sorted order.
 */
public final class MacNetwork {
  /** The most streams that a master keeps track of. */
  public static final int MAX_STREAMS = StreamKey.PORTS;

  /** The problem without its links and streams, which a master has to learn from frames. */
  private final Problem settings;

  private final NetworkConfig config;
  private final List<Chain> chains;
  private final BitSet gateways = new BitSet();
  private final FrameTiming frameTiming;
  private final @Nullable KeyDerivation keys;
  private final int nodeCount;
  private final Map<NodeId, Integer> addresses = new HashMap<>();
  private final List<NodeId> names = new ArrayList<>();
  private final Map<Integer, StreamSpec> streamsByKey = new LinkedHashMap<>();
  private final List<List<StreamSpec>> streamsBySource = new ArrayList<>();
  private final Map<String, Integer> ports = new HashMap<>();

  private MacNetwork(Problem problem, @Nullable KeyDerivation keys) {
    this.keys = keys;
    FrameTiming.requireTdmh(problem.network());
    int nodes = problem.topology().nodes().size();
    if (nodes > FrameTiming.MAX_NODES) {
      throw new InputException(
          "The topology has %s nodes, and the protocol runs up to %s."
              .formatted(nodes, FrameTiming.MAX_NODES),
          "Split it into networks with a master and a channel each.");
    }
    nodeCount = nodes;
    config = problem.network();
    if (keys != null && !isSecured()) {
      throw new InputException(
          "A key was given, but network.security is none.", "Set network.security to ccm.");
    }
    frameTiming = new FrameTiming(config, problem.maxNodes());
    Require.atMost("streams", problem.streams().size(), MAX_STREAMS);
    assignAddresses(problem.topology(), problem.maxNodes());
    Topology.Builder allAddresses = problem.topology().withLinks(List.of()).toBuilder();
    names.forEach(allAddresses::node);
    settings = problem.retainStreams(stream -> false).withTopology(allAddresses.build());
    chains = problem.chains();
    problem.topology().gateways().forEach(gateway -> gateways.set(address(gateway)));
    names.forEach(name -> streamsBySource.add(new ArrayList<>()));
    for (StreamSpec stream : problem.streams()) {
      int source = address(stream.src());
      List<StreamSpec> own = streamsBySource.get(source);
      ports.put(stream.id(), own.size());
      streamsByKey.put(StreamKey.of(source, own.size()), stream);
      own.add(stream);
    }
  }

  /**
   * Throws {@link InputException} if the protocol cannot run the problem's network. The nodes of a
   * secured network also need its key: see {@link #of(Problem, NetworkKey)}.
   */
  public static MacNetwork of(Problem problem) {
    return new MacNetwork(problem, null);
  }

  /** A secured network. Its nodes draw their random numbers from {@link SecureRandom}. */
  public static MacNetwork of(Problem problem, NetworkKey key) {
    return of(problem, key, new SecureRandom(), frame -> {});
  }

  /**
   * A secured network for a simulation, which is reproducible and watched. On real radios, entropy
   * that repeats would repeat keys and nonces.
   */
  public static MacNetwork of(
      Problem problem, NetworkKey key, RandomGenerator entropy, Consumer<SealedFrame> observer) {
    return new MacNetwork(problem, new KeyDerivation(key, entropy, observer));
  }

  public NetworkConfig config() {
    return config;
  }

  public NodeId master() {
    return name(0);
  }

  /** The node's number on the air. */
  public int address(NodeId node) {
    Integer address = addresses.get(node);
    if (address == null) {
      throw new InputException(
          "Unknown node " + Spelling.quote(node.name()) + ".", "Use a node of the topology.");
    }
    return address;
  }

  /** The port of one of the problem's streams: its place among those of its source. */
  public int port(String streamId) {
    Integer port = ports.get(streamId);
    if (port == null) {
      throw new InputException(
          "Unknown stream " + Spelling.quote(streamId) + ".",
          Spelling.didYouMean(streamId, ports.keySet()) + "Use a stream of the problem.");
    }
    return port;
  }

  /** The problem's stream at a port of a node, if there is one. */
  public Optional<StreamSpec> stream(NodeId source, int port) {
    List<StreamSpec> own = streamsBySource.get(address(source));
    return port >= 0 && port < own.size() ? Optional.of(own.get(port)) : Optional.empty();
  }

  public int maxPayloadBytes() {
    return frameTiming.maxPayloadBytes();
  }

  boolean isSecured() {
    return config.security() == Security.CCM;
  }

  KeyDerivation keys() {
    if (keys == null) {
      throw new InputException(
          "network.security is ccm, but this node has no key.",
          "Start it from a file that tdmh provision wrote.");
    }
    return keys;
  }

  /** The nodes of the problem, the master among them. */
  int nodeCount() {
    return nodeCount;
  }

  FrameTiming frameTiming() {
    return frameTiming;
  }

  /** The gateways' addresses. Do not change the set. */
  BitSet gateways() {
    return gateways;
  }

  /** The least reliability of a usable link. */
  double minReliability() {
    return settings.topology().minReliability();
  }

  List<Chain> chains() {
    return chains;
  }

  /**
   * The problem with the links and streams that the master has learnt, and the configured gateways
   * and node settings. It has the chains of those streams, which must be whole.
   */
  Problem problem(Topology.Builder learnt, List<StreamSpec> streams) {
    Topology configured = settings.topology();
    learnt.gateways(configured.gateways());
    configured.gateways().forEach(learnt::node);
    for (NodeId node : names) {
      if (!configured.settings(node).equals(NodeSettings.DEFAULTS)) {
        learnt.settings(node, configured.settings(node));
      }
    }
    for (StreamSpec stream : streams) {
      learnt.node(stream.src());
      stream.destinations().forEach(learnt::node);
      stream.routes().forEach(route -> route.forEach(learnt::node));
    }
    Problem problem = settings.withTopology(learnt.build()).withStreams(streams);
    return problem.withChains(
        chains.stream()
            .filter(chain -> problem.stream(chain.streams().get(0)).isPresent())
            .toList());
  }

  NodeId name(int address) {
    return names.get(address);
  }

  /** The problem's streams by their keys. */
  Map<Integer, StreamSpec> streams() {
    return streamsByKey;
  }

  StreamParameters parameters(StreamSpec stream) {
    return new StreamParameters(
        stream.destinations().stream().map(this::address).toList(),
        config.periodSlots(stream.periodMs()) / config.slotsPerTile(),
        stream.deadlineMs() == stream.periodMs() ? 0 : stream.deadlineMs(),
        stream.redundancy(),
        stream.weight().movePointRight(Limits.WEIGHT_DECIMALS).longValueExact(),
        BigDecimal.valueOf(stream.minDelivery())
            .movePointRight(StreamParameters.DELIVERY_DECIMALS)
            .setScale(0, RoundingMode.UP)
            .intValueExact());
  }

  /**
   * The stream that a request describes, under the problem's id for its port if there is one.
   * Unless it matches that stream, it has only the fields that {@link StreamParameters} carries on
   * the air.
   */
  StreamSpec spec(int key, StreamParameters parameters) {
    StreamSpec configured = streamsByKey.get(key);
    if (configured != null && parameters(configured).equals(parameters)) {
      return configured;
    }
    long periodMs = Math.min(Integer.MAX_VALUE, (long) parameters.periodTiles() * config.tileMs());
    config.periodSlots((int) periodMs);
    List<NodeId> destinations = parameters.destinations().stream().map(this::name).toList();
    return settings.requireValid(
        StreamSpec.of(id(key), name(StreamKey.source(key)), destinations.get(0), (int) periodMs)
            .withDestinations(destinations)
            .withDeadlineMs(parameters.deadlineMs() == 0 ? (int) periodMs : parameters.deadlineMs())
            .withMinDelivery(
                BigDecimal.valueOf(parameters.minDeliveryPpb(), StreamParameters.DELIVERY_DECIMALS)
                    .doubleValue())
            .withRedundancy(parameters.redundancy())
            .withWeight(BigDecimal.valueOf(parameters.weightMillis(), Limits.WEIGHT_DECIMALS)));
  }

  String id(int key) {
    StreamSpec known = streamsByKey.get(key);
    return known != null
        ? known.id()
        : unused(StreamKey.source(key) + ":" + StreamKey.port(key), ports::containsKey);
  }

  private void assignAddresses(Topology topology, int maxNodes) {
    boolean numbered =
        topology.master().equals(NodeId.of(0))
            && topology.nodes().stream()
                .allMatch(node -> node.isNumber() && Long.parseLong(node.name()) < maxNodes);
    if (!numbered) {
      names.add(topology.master());
      topology.nodes().stream().filter(node -> !node.equals(topology.master())).forEach(names::add);
    }
    while (names.size() < maxNodes) {
      String spare = unused("#" + names.size(), name -> topology.contains(NodeId.of(name)));
      names.add(numbered ? NodeId.of(names.size()) : NodeId.of(spare));
    }
    names.forEach(name -> addresses.put(name, addresses.size()));
  }

  private static String unused(String name, Predicate<String> isTaken) {
    return isTaken.test(name) ? unused(name + "'", isTaken) : name;
  }
}
