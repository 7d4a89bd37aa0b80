package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A stream's paths, one for each copy of a packet; each path is its hops in order. */
public record ScheduledStream(String id, List<List<Hop>> paths) {
  /** Copies the paths. They may break any rule: the verifier says which. */
  public ScheduledStream {
    id = REQUIRE.name("A stream's id", id.strip());
    paths = paths.stream().map(List::copyOf).toList();
  }

  public ScheduledStream withPaths(List<List<Hop>> others) {
    return new ScheduledStream(id, others);
  }

  /** The hops of all paths. */
  public List<Hop> hops() {
    return paths.stream().flatMap(List::stream).toList();
  }

  /** From the start of the first slot to the end of the last, over all paths; 0 with no hop. */
  public long latencyMs(NetworkConfig network) {
    var slots = hops().stream().mapToInt(Hop::slot).summaryStatistics();
    return slots.getCount() == 0 ? 0 : network.spanMs(slots.getMin(), slots.getMax());
  }

  /**
   * The probability that a packet arrives under TDMH, at the worst of the nodes where the paths
   * end. {@link #deliveryProbability(Problem)} knows the stream's own ends and the problem's MAC.
   */
  public BigDecimal deliveryProbability(Topology topology) {
    List<List<Hop>> whole = paths.stream().filter(path -> !path.isEmpty()).toList();
    List<NodeId> sources =
        whole.stream().flatMap(path -> topology.wiredTo(path.get(0).tx()).stream()).toList();
    return whole.stream()
        .map(path -> topology.wiredTo(path.get(path.size() - 1).rx()))
        .distinct()
        .map(sinks -> DeliveryProbability.withMerging(id, hops(), sources, sinks, topology))
        .min(Comparator.naturalOrder())
        .orElse(BigDecimal.ZERO);
  }

  /** The least of {@link #deliveryByDestination}. */
  public BigDecimal deliveryProbability(Problem problem) {
    return Collections.min(deliveryByDestination(problem).values());
  }

  /**
   * The probability that each destination gets a packet, when each reception is lost independently.
   * Under TDMH a node makes a hop if it holds the packet from any earlier hop; under TSCH paths are
   * independent. Exact in the decimals that the reliabilities were written with.
   *
   * @throws java.util.NoSuchElementException if the problem has no stream with this id
   */
  public Map<NodeId, BigDecimal> deliveryByDestination(Problem problem) {
    StreamSpec stream = problem.stream(id).orElseThrow();
    Topology topology = problem.topology();
    List<NodeId> sources = topology.wiredTo(stream.src());
    Map<NodeId, BigDecimal> delivery = new LinkedHashMap<>();
    for (NodeId destination : stream.destinations()) {
      List<NodeId> sinks = topology.wiredTo(destination);
      delivery.put(
          destination,
          problem.network().mac() == Mac.TSCH
              ? DeliveryProbability.withoutMerging(paths, sinks, topology)
              : DeliveryProbability.withMerging(id, hops(), sources, sinks, topology));
    }
    return Collections.unmodifiableMap(delivery);
  }
}
