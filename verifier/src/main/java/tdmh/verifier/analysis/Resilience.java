package tdmh.verifier.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.Topology;

/**
 * How well a stream stands loss and failure.
 *
 * @param destinations in the stream's order
 * @param links those whose failure alone keeps the packet from some destination
 * @param relays likewise. The source and that destination are not counted, nor are the gateways
 *     that stand for them.
 */
public record Resilience(List<Destination> destinations, List<Link> links, List<NodeId> relays) {
  /** One destination, with a path for each copy that it is sent. */
  public record Destination(NodeId node, List<List<Hop>> paths, BigDecimal deliveryProbability) {}

  /** The stream must be one of the problem's, and no path may be empty. */
  static Resilience of(ScheduledStream stream, Problem problem) {
    Topology topology = problem.topology();
    List<NodeId> sources = topology.wiredTo(problem.stream(stream.id()).orElseThrow().src());
    List<Hop> inOrder = stream.hops().stream().sorted(Comparator.comparingInt(Hop::slot)).toList();
    boolean merges = problem.network().mac() == Mac.TDMH && stream.paths().size() > 1;
    List<Destination> destinations = new ArrayList<>();
    Set<Link> links = new LinkedHashSet<>();
    Set<NodeId> relays = new LinkedHashSet<>();
    stream
        .deliveryByDestination(problem)
        .forEach(
            (node, delivery) -> {
              List<NodeId> sinks = topology.wiredTo(node);
              List<List<Hop>> paths =
                  stream.paths().stream()
                      .filter(path -> sinks.contains(path.get(path.size() - 1).rx()))
                      .toList();
              destinations.add(new Destination(node, paths, delivery));
              // What lies on every path may still be bypassed, where a relay forwards another
              // path's copy.
              Predicate<Predicate<Hop>> cuts =
                  failed -> !merges || !arrives(inOrder, failed, sources, sinks);
              for (Link link :
                  onEveryPath(
                      paths,
                      path ->
                          path.stream()
                              .flatMap(hop -> topology.link(hop.tx(), hop.rx()).stream()))) {
                if (cuts.test(hop -> touches(hop, link.a()) && touches(hop, link.b()))) {
                  links.add(link);
                }
              }
              for (NodeId relay : onEveryPath(paths, path -> path.stream().skip(1).map(Hop::tx))) {
                if (!sources.contains(relay)
                    && !sinks.contains(relay)
                    && cuts.test(hop -> touches(hop, relay))) {
                  relays.add(relay);
                }
              }
            });
    return new Resilience(List.copyOf(destinations), List.copyOf(links), List.copyOf(relays));
  }

  /** The probability that the worst destination gets a packet. */
  public BigDecimal deliveryProbability() {
    return destinations.stream()
        .map(Destination::deliveryProbability)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  public boolean hasSinglePointOfFailure() {
    return !links.isEmpty() || !relays.isEmpty();
  }

  private static boolean touches(Hop hop, NodeId node) {
    return hop.tx().equals(node) || hop.rx().equals(node);
  }

  private static boolean arrives(
      List<Hop> inOrder, Predicate<Hop> failed, List<NodeId> sources, List<NodeId> sinks) {
    Set<NodeId> holders = new HashSet<>(sources);
    for (Hop hop : inOrder) {
      if (holders.contains(hop.tx()) && !failed.test(hop)) {
        holders.add(hop.rx());
      }
    }
    return sinks.stream().anyMatch(holders::contains);
  }

  private static <T> Set<T> onEveryPath(
      List<List<Hop>> paths, Function<List<Hop>, Stream<T>> parts) {
    Set<T> common = new LinkedHashSet<>(paths.stream().limit(1).flatMap(parts).toList());
    paths.forEach(path -> common.retainAll(parts.apply(path).collect(Collectors.toSet())));
    return common;
  }
}
