package tdmh.mac.sim;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.GatewayWire;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.OutboundStream;
import tdmh.mac.Packet;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * The programs on all simulated nodes: the traffic of each stream and chain, and the gateways'
 * wire, which takes no time and loses nothing.
 */
final class Applications {
  private final Problem problem;
  private final MacNetwork network;
  private final Map<String, StreamTraffic> streams = new LinkedHashMap<>();
  private final List<ChainTraffic> chains = new ArrayList<>();
  private final Map<String, List<ChainTraffic>> chainsByStream = new HashMap<>();
  private final Map<String, Long> spansMs = new HashMap<>();
  private final GatewayWire wire = new GatewayWire();
  private Schedule inForce = Schedule.of(List.of(), List.of());
  private long strayPackets;

  Applications(Problem problem, MacNetwork network, Predicate<String> startsOpen) {
    this.problem = problem;
    this.network = network;
    for (StreamSpec stream : problem.streams()) {
      streams.put(stream.id(), new StreamTraffic(stream, network, startsOpen.test(stream.id())));
    }
    for (Chain chain : problem.chains()) {
      ChainTraffic traffic = new ChainTraffic(chain, problem);
      chains.add(traffic);
      chain
          .streams()
          .forEach(
              id -> chainsByStream.computeIfAbsent(id, unused -> new ArrayList<>()).add(traffic));
    }
  }

  Collection<StreamTraffic> streams() {
    return streams.values();
  }

  StreamTraffic stream(String id) {
    return Objects.requireNonNull(streams.get(id));
  }

  Schedule inForce() {
    return inForce;
  }

  void scheduleChanged(Schedule schedule) {
    inForce = schedule;
    schedule.streams().stream()
        .filter(stream -> chainsByStream.containsKey(stream.id()))
        .forEach(stream -> spansMs.put(stream.id(), stream.latencyMs(network.config())));
  }

  /** A node has been switched on, or with null off. */
  void attach(NodeId name, @Nullable MacNode node) {
    for (StreamTraffic traffic : streams.values()) {
      if (problem.topology().wiredTo(traffic.spec.src()).contains(name)) {
        traffic.attach(name, node);
      }
    }
  }

  /** A stream's first packet waits until all nodes on its paths have the schedule. */
  void packetDue(OutboundStream stream, Predicate<ScheduledStream> isInstalled, long nowNanos) {
    if (problem.topology().isGateway(stream.spec().src())) {
      wire.send(stream, () -> nextPayload(stream, isInstalled, nowNanos));
    } else {
      nextPayload(stream, isInstalled, nowNanos).ifPresent(stream::send);
    }
  }

  /** Says whether the packet is one that its source sent for this node, once and not long ago. */
  boolean arrived(Packet packet, NodeId at, long nowNanos) {
    Optional<StreamSpec> spec = network.stream(packet.source(), packet.port());
    if (spec.isEmpty()) {
      strayPackets++;
      return false;
    }
    NodeId destination = at;
    if (problem.topology().isGateway(at)) {
      if (!wire.isFirstCopy(packet)) {
        return stream(spec.get().id()).isFresh(packet.payload(), nowNanos);
      }
      destination =
          spec.get().destinations().stream()
              .filter(problem.topology()::isGateway)
              .findFirst()
              .orElse(at);
    }
    String id = spec.get().id();
    byte[] payload = packet.payload();
    StreamTraffic traffic = stream(id);
    if (!traffic.arrived(payload, destination, nowNanos)) {
      return false;
    }
    for (ChainTraffic chain : chainsByStream.getOrDefault(id, List.of())) {
      chain.arrived(id, traffic.mark(payload), destination, nowNanos);
    }
    return traffic.isFresh(payload, nowNanos);
  }

  long faultyPackets() {
    return strayPackets + streams.values().stream().mapToLong(StreamTraffic::faulty).sum();
  }

  List<SimulationResult.StreamResult> streamResults(Topology truth, long nowNanos) {
    Problem ended = problem.withTopology(truth);
    return streams.values().stream()
        .map(traffic -> traffic.result(nowNanos, expectedDelivery(traffic.spec.id(), ended)))
        .toList();
  }

  List<SimulationResult.ChainResult> chainResults(long nowNanos) {
    return chains.stream().map(chain -> chain.result(nowNanos)).toList();
  }

  private Optional<byte[]> nextPayload(
      OutboundStream stream, Predicate<ScheduledStream> isInstalled, long nowNanos) {
    String id = stream.spec().id();
    StreamTraffic traffic = stream(id);
    if (!traffic.hasStarted() && inForce.stream(id).filter(isInstalled).isEmpty()) {
      return Optional.empty();
    }
    long readings = 0;
    for (ChainTraffic chain : chainsByStream.getOrDefault(id, List.of())) {
      if (chain.streams().stream().allMatch(member -> stream(member).hasStarted())) {
        long startMs = network.config().slotStartMs(stream.duePacket().orElseThrow().firstSlot());
        readings +=
            chain.sending(
                new Chain.Span(id, startMs, startMs + spansMs.getOrDefault(id, 0L)), nowNanos);
      }
    }
    return Optional.of(traffic.send(nowNanos, readings));
  }

  private Map<NodeId, BigDecimal> expectedDelivery(String id, Problem ended) {
    try {
      return inForce.stream(id).map(paths -> paths.deliveryByDestination(ended)).orElse(Map.of());
    } catch (InputException tooManyCrossings) {
      // The run's measurements stand without it.
      return Map.of();
    }
  }
}
