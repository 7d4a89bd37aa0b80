package tdmh.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** A random problem with a schedule, all drawn from one seed. */
record RandomCase(Problem problem, Schedule schedule) {
  private static final int[] PERIOD_TILES = {1, 2, 3, 4, 6, 9, 10};
  private static final String[] SUPERFRAMES = {"DU", "DUU", "DDU", "DUDUU", "DUUU"};
  private static final double[] RELIABILITIES = {1, 1, 1, 0.97, 0.9, 0.8, 0.79, 0};

  /** Random walks in random slots, kept if the schedule stays valid. The problem has just those. */
  static RandomCase valid(Random random) {
    RandomCase wanted = arbitrary(random, 4 + random.nextInt(8), 40);
    RandomCase kept = new RandomCase(wanted.problem.withStreams(List.of()), Fixtures.schedule());
    for (int i = 0; i < wanted.problem.streams().size(); i++) {
      RandomCase larger =
          new RandomCase(
              kept.problem.withStreams(
                  plus(kept.problem.streams(), wanted.problem.streams().get(i))),
              Schedule.of(
                  plus(kept.schedule.streams(), wanted.schedule.streams().get(i)), List.of()));
      kept = new DirectChecker().check(larger.problem, larger.schedule).isEmpty() ? larger : kept;
    }
    return kept;
  }

  /** Paths that follow links in rising slots, with no regard for any other rule. */
  static RandomCase arbitrary(Random random, int nodes, int streams) {
    NetworkConfig network =
        NetworkConfig.builder()
            .tileMs(50 + 50 * random.nextInt(2))
            .slotMs(5 + random.nextInt(3))
            .superframe(SUPERFRAMES[random.nextInt(SUPERFRAMES.length)])
            .downlinkSlots(random.nextInt(3))
            .uplinkSlots(random.nextInt(3))
            .build();
    Topology topology = topology(random, nodes);
    List<StreamSpec> specs = new ArrayList<>();
    List<ScheduledStream> scheduled = new ArrayList<>();
    for (int i = 0; i < streams; i++) {
      int src = random.nextInt(nodes - 1);
      int dst = Math.min(nodes - 1, src + 1 + random.nextInt(4));
      int periodMs = network.tileMs() * PERIOD_TILES[random.nextInt(PERIOD_TILES.length)];
      boolean up = random.nextBoolean();
      StreamSpec spec =
          Fixtures.spec("s" + i, up ? src : dst, up ? dst : src, periodMs)
              .withRedundancy(Redundancy.values()[random.nextInt(Redundancy.AUTO.ordinal())])
              .withDeadlineMs(random.nextInt(4) == 0 ? 1 + random.nextInt(periodMs) : periodMs)
              .withMinDelivery(random.nextInt(4) == 0 ? 0.97 : 0);
      int start = random.nextInt(2 * network.periodSlots(periodMs));
      List<List<Hop>> paths = new ArrayList<>();
      while (paths.size() < spec.redundancy().copies()) {
        paths.add(walk(random, topology, spec, start + random.nextInt(10)));
      }
      specs.add(spec);
      scheduled.add(new ScheduledStream(spec.id(), paths));
    }
    return new RandomCase(new Problem(network, topology, specs), Schedule.of(scheduled, List.of()));
  }

  /** This case with one thing changed, which may or may not break a rule. */
  RandomCase mutated(Random random) {
    if (schedule.streams().isEmpty()) {
      return this;
    }
    List<ScheduledStream> streams = new ArrayList<>(schedule.streams());
    List<Rejection> rejected = new ArrayList<>(schedule.rejected());
    ScheduledStream stream = streams.remove(random.nextInt(streams.size()));
    List<List<Hop>> paths = new ArrayList<>(stream.paths());
    List<Hop> path = paths.isEmpty() ? List.of() : paths.remove(random.nextInt(paths.size()));
    switch (random.nextInt(12)) {
      case 0 -> streams.add(new ScheduledStream(stream.id(), paths));
      case 1 -> streams.add(new ScheduledStream(stream.id(), plus(stream.paths(), path)));
      case 2 -> streams.add(new ScheduledStream("stranger", stream.paths()));
      case 3 -> streams.addAll(List.of(stream, stream));
      case 4 -> rejected.add(Rejection.of(stream.id(), ""));
      default -> streams.add(new ScheduledStream(stream.id(), plus(paths, mutated(path, random))));
    }
    return new RandomCase(problem, Schedule.of(streams, rejected));
  }

  private List<Hop> mutated(List<Hop> path, Random random) {
    if (path.isEmpty()) {
      return path;
    }
    List<Hop> hops = new ArrayList<>(path);
    int at = random.nextInt(hops.size());
    Hop hop = hops.get(at);
    NodeId node = NodeId.of(random.nextInt(problem.topology().nodes().size() + 1));
    switch (random.nextInt(8)) {
      case 0 -> hops.remove(at);
      case 1 -> hops.add(at, hop);
      case 2 -> hops.set(at, new Hop(node, hop.rx(), hop.slot()));
      case 3 -> hops.set(at, new Hop(hop.tx(), node, hop.slot()));
      case 4 -> hops.set(at, new Hop(hop.tx(), hop.rx(), random.nextInt(1_000_000_001)));
      default ->
          hops.set(
              at,
              new Hop(
                  hop.tx(),
                  hop.rx(),
                  Math.min(1_000_000_000, Math.max(0, hop.slot() + random.nextInt(9) - 4))));
    }
    return hops;
  }

  /** A line, with links that skip a node or two. */
  static Topology topology(Random random, int nodes) {
    Topology.Builder topology = Topology.builder();
    for (int node = 1; node < nodes; node++) {
      for (int skip = 1; skip <= Math.min(3, node); skip++) {
        if (skip == 1 || random.nextBoolean()) {
          topology.link(
              node - skip,
              node,
              RELIABILITIES[random.nextInt(RELIABILITIES.length - (skip == 1 ? 2 : 0))]);
        }
      }
    }
    return topology.build();
  }

  static List<Hop> walk(Random random, Topology topology, StreamSpec spec, int firstSlot) {
    List<Hop> hops = new ArrayList<>();
    int dst = topology.indexOf(spec.dst());
    int slot = firstSlot;
    for (int at = topology.indexOf(spec.src()); at != dst; ) {
      int next = at + Integer.signum(dst - at) * (1 + random.nextInt(Math.abs(dst - at)));
      if (topology.link(NodeId.of(at), NodeId.of(next)).isPresent()) {
        hops.add(Hop.of(at, next, slot));
        slot += 1 + random.nextInt(4);
        at = next;
      }
    }
    return hops;
  }

  private static <T> List<T> plus(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).toList();
  }
}
