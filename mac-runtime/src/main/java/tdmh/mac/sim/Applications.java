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
  private final Map<String, Long> spansMs = new HashMap<>();
  private final GatewayWire wire = new GatewayWire();
  private Schedule inForce = Schedule.of(List.of(), List.of());
  private long strayPackets;

  Applications(Problem problem, MacNetwork network, Predicate<String> startsOpen) {
    this.problem = problem;
    this.network = network;
    for (StreamSpec stream : problem.streams()) {
      boolean isFromGateway = problem.topology().isGateway(stream.src());
      streams.put(
          stream.id(),
          new StreamTraffic(stream, network, isFromGateway, startsOpen.test(stream.id())));
    }
    for (Chain chain : problem.chains()) {
      ChainTraffic traffic = new ChainTraffic(chain, problem);
      chains.add(traffic);
      chain.streams().forEach(id -> stream(id).chains.add(traffic));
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
        .filter(stream -> streams.containsKey(stream.id()) && !stream(stream.id()).chains.isEmpty())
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
    StreamTraffic traffic = stream(stream.spec().id());
    if (traffic.isFromGateway) {
      wire.send(
          stream, () -> Optional.ofNullable(nextPayload(traffic, stream, isInstalled, nowNanos)));
      return;
    }
    byte[] payload = nextPayload(traffic, stream, isInstalled, nowNanos);
    if (payload != null) {
      stream.send(payload);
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
    long mark = traffic.mark(payload);
    if (!traffic.arrived(payload, mark, destination, nowNanos)) {
      return false;
    }
    for (ChainTraffic chain : traffic.chains) {
      chain.arrived(id, mark, destination, nowNanos);
    }
    return traffic.isRecent(mark, nowNanos);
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

  private byte @Nullable [] nextPayload(
      StreamTraffic traffic,
      OutboundStream stream,
      Predicate<ScheduledStream> isInstalled,
      long nowNanos) {
    if (!traffic.hasStarted() && inForce.stream(traffic.spec.id()).filter(isInstalled).isEmpty()) {
      return null;
    }
    return traffic.send(
        nowNanos, traffic.chains.isEmpty() ? 0 : readings(traffic, stream, nowNanos));
  }

  /** Tells the stream's chains of the packet that is due, and sums the readings that it carries. */
  private long readings(StreamTraffic traffic, OutboundStream stream, long nowNanos) {
    String id = traffic.spec.id();
    long readings = 0;
    for (ChainTraffic chain : traffic.chains) {
      if (chain.streams().stream().allMatch(member -> stream(member).hasStarted())) {
        long startMs = network.config().slotStartMs(stream.duePacket().orElseThrow().firstSlot());
        readings +=
            chain.sending(
                new Chain.Span(id, startMs, startMs + spansMs.getOrDefault(id, 0L)), nowNanos);
      }
    }
    return readings;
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
