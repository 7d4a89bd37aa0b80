package tdmh.verifier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.verifier.flat.LabelledPath;

/** Draws problems that mix every feature of plants and channels, with careless schedules. */
final class RandomPlant {
  private final Random random;
  private final NetworkConfig network;
  private final Topology topology;
  private final List<StreamSpec> specs = new ArrayList<>();
  private final List<ScheduledStream> scheduled = new ArrayList<>();
  private final List<Rejection> rejected = new ArrayList<>();

  private RandomPlant(Random random, int nodes) {
    this.random = random;
    network =
        NetworkConfig.builder()
            .mac(oneIn(3) ? Mac.TSCH : Mac.TDMH)
            .channels(List.of(15, 20, 25).subList(0, 1 + random.nextInt(3)))
            .build();
    Topology.Builder builder = RandomCase.topology(random, nodes).toBuilder();
    if (oneIn(2)) {
      builder.gateways(List.of(NodeId.of(0), NodeId.of(2)));
    }
    for (int node = 0; node < nodes; node++) {
      builder.settings(
          NodeId.of(node),
          NodeSettings.DEFAULTS
              .withRelay(!oneIn(5))
              .withMaxCells(oneIn(4) ? OptionalInt.of(random.nextInt(8)) : OptionalInt.empty())
              .withMaxDutyCycle(
                  oneIn(4) ? OptionalDouble.of(random.nextInt(8) / 32.0) : OptionalDouble.empty()));
    }
    topology = builder.build();
  }

  static RandomCase draw(Random random, int nodes, int streams) {
    RandomPlant plant = new RandomPlant(random, nodes);
    for (int i = 0; i < streams; i++) {
      plant.addStream("s" + i);
    }
    List<Chain> chains = new ArrayList<>();
    for (int i = 1; i < streams; i++) {
      if (plant.specs.get(i - 1).periodMs() == plant.specs.get(i).periodMs()) {
        chains.add(
            new Chain(
                "c" + i,
                List.of("s" + (i - 1), "s" + i),
                random.nextInt(30),
                1 + random.nextInt(400)));
      }
    }
    return new RandomCase(
        new Problem(plant.network, plant.topology, plant.specs, chains),
        Schedule.of(plant.scheduled, plant.rejected));
  }

  private void addStream(String id) {
    int src = random.nextInt(topology.nodes().size());
    List<NodeId> near =
        new ArrayList<>(
            topology
                .nodes()
                .subList(Math.max(0, src - 4), Math.min(topology.nodes().size(), src + 5)));
    near.removeAll(topology.wiredTo(NodeId.of(src)));
    near.removeAll(topology.gateways().stream().skip(1).toList());
    Collections.shuffle(near, random);
    Redundancy redundancy = Redundancy.values()[random.nextInt(Redundancy.values().length)];
    StreamSpec spec =
        StreamSpec.of(id, NodeId.of(src), near.get(0), oneIn(3) ? 300 : 200)
            .withDestinations(near.subList(0, oneIn(2) ? 2 : 1))
            .withRedundancy(redundancy)
            .withMinDelivery(
                redundancy == Redundancy.AUTO || oneIn(2)
                    ? 1 - Math.pow(0.5, 1 + random.nextInt(9))
                    : 0);
    spec = oneIn(4) ? spec.withDeadlineMs(1 + random.nextInt(100)) : spec;
    int start = 6 + random.nextInt(40);
    List<List<Hop>> paths = new ArrayList<>();
    List<List<NodeId>> routes = new ArrayList<>();
    for (NodeId destination : spec.destinations()) {
      int copies =
          redundancy.copies() + random.nextInt(1 + redundancy.maxCopies() - redundancy.copies());
      for (int copy = 0; copy < copies; copy++) {
        StreamSpec ends =
            StreamSpec.of(id, anyFor(spec.src()), anyFor(destination), spec.periodMs());
        int offset =
            oneIn(40) ? network.channels().size() : random.nextInt(network.channels().size());
        List<Hop> hops =
            RandomCase.walk(random, topology, ends, start + 2 * copy).stream()
                .map(hop -> hop.withChannel(offset))
                .toList();
        paths.add(hops);
        if (copy == 0 || oneIn(2)) {
          routes.add(new LabelledPath("", hops).nodes());
        }
      }
    }
    specs.add(oneIn(3) ? spec.withRoutes(routes) : spec);
    if (oneIn(10)) {
      rejected.add(Rejection.of(id, ""));
    } else {
      scheduled.add(new ScheduledStream(id, paths));
    }
  }

  private NodeId anyFor(NodeId end) {
    List<NodeId> wired = topology.wiredTo(end);
    return wired.get(random.nextInt(wired.size()));
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }
}
