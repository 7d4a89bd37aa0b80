package tdmh.models.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import tdmh.models.Chain;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** Draws one tiny problem in which the {@link PlantFeature}s are mixed. */
final class TinyPlants {
  private static final List<Double> RELIABILITIES =
      List.of(1.0, 1.0, 0.95, 0.9, 0.9, 0.8, 0.8, 0.3, 0.0);
  private static final List<Double> DELIVERIES = List.of(0.8, 0.85, 0.9, 0.92, 0.95, 0.97, 0.99);
  private static final List<List<Integer>> PERIOD_MIXES =
      List.of(List.of(100), List.of(100), List.of(200), List.of(100, 200), List.of(200, 300));

  private final Random random;
  private final List<NodeId> nodes;
  private final NetworkConfig network;
  private final Topology topology;

  TinyPlants(Random random) {
    this.random = random;
    nodes = IntStream.range(0, 4 + random.nextInt(3)).mapToObj(NodeId::of).toList();
    network = network();
    topology = topology();
  }

  Problem problem() {
    List<Integer> periods = pick(PERIOD_MIXES);
    List<StreamSpec> streams = new ArrayList<>();
    for (int count = 2 + random.nextInt(3); streams.size() < count; ) {
      streams.add(stream("s" + streams.size(), pick(periods)));
    }
    List<Chain> chains = new ArrayList<>();
    while (chains.size() < 2 && oneIn(3)) {
      int periodMs = pick(streams).periodMs();
      List<String> ids =
          shuffled(
              streams.stream()
                  .filter(stream -> stream.periodMs() == periodMs)
                  .map(StreamSpec::id)
                  .toList());
      if (ids.size() > 1) {
        chains.add(
            new Chain(
                "c" + chains.size(),
                ids.subList(0, ids.size() > 2 && oneIn(3) ? 3 : 2),
                pick(List.of(0, 0, 10, 30, 120)),
                60 + random.nextInt(3 * periodMs)));
      }
    }
    return new Problem(network, topology, streams, chains);
  }

  private NetworkConfig network() {
    NetworkConfig.Builder builder =
        NetworkConfig.builder()
            .channels(List.of(15, 20, 25).subList(0, pick(List.of(1, 1, 2, 2, 3))));
    return oneIn(3)
        ? builder.mac(Mac.TSCH).slotMs(pick(List.of(20, 25))).sharedSlots(1).build()
        : builder
            .slotMs(pick(List.of(16, 20, 24, 30)))
            .superframe(pick(List.of("DU", "DU", "DUU")))
            .downlinkSlots(random.nextInt(3))
            .uplinkSlots(random.nextInt(2))
            .build();
  }

  private Topology topology() {
    Topology.Builder builder = Topology.builder();
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = a + 1; b < nodes.size(); b++) {
        if (b == a + 1) {
          builder.link(a, b, pick(RELIABILITIES.subList(0, RELIABILITIES.size() - 2)));
        } else if (random.nextBoolean()) {
          builder.link(a, b, pick(RELIABILITIES));
        }
      }
    }
    if (oneIn(3)) {
      builder.gateways(shuffled(nodes).subList(0, nodes.size() > 4 && oneIn(4) ? 3 : 2));
    }
    nodes.forEach(node -> builder.settings(node, settings()));
    return builder.build();
  }

  private NodeSettings settings() {
    NodeSettings settings = NodeSettings.DEFAULTS.withRelay(!oneIn(7));
    if (oneIn(12)) {
      settings = settings.withMaxDutyCycle(OptionalDouble.of(pick(List.of(0.1, 0.25, 0.4, 0.5))));
    }
    if (oneIn(12)) {
      settings = settings.withMaxCells(OptionalInt.of(random.nextInt(4)));
    }
    if (oneIn(6)) {
      return settings.withBatteryMah(OptionalDouble.of(pick(List.of(220.5, 1_000.0, 7_000.0))));
    }
    return settings.withMains(oneIn(10));
  }

  private StreamSpec stream(String id, int periodMs) {
    List<NodeId> ends = new ArrayList<>();
    for (NodeId node : shuffled(nodes)) {
      if (!topology.isGateway(node) || ends.stream().noneMatch(topology::isGateway)) {
        ends.add(node);
      }
    }
    Redundancy redundancy =
        random.nextBoolean()
            ? Redundancy.NONE
            : oneIn(4) ? Redundancy.AUTO : pick(List.of(Redundancy.values()));
    int destinations = oneIn(4) ? Math.min(ends.size() - 1, oneIn(5) ? 3 : 2) : 1;
    StreamSpec stream =
        StreamSpec.of(id, ends.get(0), ends.get(1), periodMs)
            .withDestinations(ends.subList(1, 1 + destinations))
            .withDeadlineMs(
                random.nextBoolean() ? periodMs : Math.min(periodMs, 40 + random.nextInt(130)))
            .withRedundancy(redundancy)
            .withWeight(oneIn(3) ? new BigDecimal("2.5") : BigDecimal.ONE)
            .withMinDelivery(
                redundancy == Redundancy.AUTO || oneIn(redundancy == Redundancy.NONE ? 6 : 2)
                    ? pick(DELIVERIES)
                    : 0);
    return oneIn(6) ? stream.withRoutes(routes(stream)) : stream;
  }

  private List<List<NodeId>> routes(StreamSpec stream) {
    List<List<NodeId>> routes = new ArrayList<>();
    for (NodeId destination : stream.destinations()) {
      List<List<NodeId>> all = new ArrayList<>();
      topology.wiredTo(stream.src()).forEach(start -> walk(List.of(start), destination, all));
      List<List<NodeId>> brief = all.stream().filter(route -> route.size() <= 4).toList();
      shuffled(brief.isEmpty() ? all : brief).stream()
          .limit(1 + random.nextInt(3))
          .forEach(routes::add);
    }
    return routes;
  }

  /** Routes may cross weak links, gateways and nodes that do not relay. */
  private void walk(List<NodeId> route, NodeId destination, List<List<NodeId>> found) {
    NodeId at = route.get(route.size() - 1);
    if (topology.wiredTo(destination).contains(at)) {
      found.add(route);
    }
    for (Link link : topology.linksOf(at)) {
      if (!route.contains(link.other(at))) {
        walk(Placements.with(route, link.other(at)), destination, found);
      }
    }
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
