package tdmh.models.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** Random problems small enough to search exhaustively. */
public final class TinyProblems {
  private static final int MAX_PLACEMENTS = 1_500;
  private static final int MAX_PLANT_PLACEMENTS = 250;
  private static final double[] RELIABILITIES = {1, 1, 0.95, 0.9, 0.8, 0.3, 0};
  private static final List<String> SUPERFRAMES = List.of("DU", "DU", "DUU", "DDU", "DUDUU");
  private static final int[][] PERIOD_MIXES = {
    {100, 200}, {200, 300}, {200, 300, 500}, {100}, {100, 400}
  };
  private static final double[] DELIVERIES = {0, 0, 0, 0, 0.81, 0.9, 0.99};

  private TinyProblems() {}

  /** A problem of plain streams on one channel, with its exhaustive search prepared. */
  public static Exhaustive draw(long seed) {
    return draw(seed, TinyProblems::problem, MAX_PLACEMENTS);
  }

  /** A problem in which every {@link PlantFeature} may occur. */
  public static Exhaustive drawPlant(long seed) {
    return draw(seed, random -> new TinyPlants(random).problem(), MAX_PLANT_PLACEMENTS);
  }

  private static Exhaustive draw(long seed, Function<Random, Problem> problems, int maxPlacements) {
    Random random = new Random(seed);
    while (true) {
      Optional<Exhaustive> search = Exhaustive.of(problems.apply(random), maxPlacements);
      if (search.isPresent()) {
        return search.get();
      }
    }
  }

  private static Problem problem(Random random) {
    int slotMs = List.of(20, 24, 30).get(random.nextInt(3));
    NetworkConfig network =
        NetworkConfig.builder()
            .slotMs(slotMs)
            .superframe(SUPERFRAMES.get(random.nextInt(SUPERFRAMES.size())))
            .downlinkSlots(random.nextInt(3))
            .uplinkSlots(random.nextInt(2))
            .build();
    int nodes = 3 + random.nextInt(4);
    Topology.Builder topology = Topology.builder();
    for (int a = 0; a < nodes; a++) {
      for (int b = a + 1; b < nodes; b++) {
        if (b == a + 1 || random.nextInt(3) == 0) {
          topology.link(
              a, b, RELIABILITIES[random.nextInt(RELIABILITIES.length - (b == a + 1 ? 1 : 0))]);
        }
      }
    }
    int[] periods = PERIOD_MIXES[random.nextInt(PERIOD_MIXES.length)];
    List<StreamSpec> streams = new ArrayList<>();
    for (int count = 2 + random.nextInt(3); streams.size() < count; ) {
      streams.add(
          stream("s" + streams.size(), nodes, periods[streams.size() % periods.length], random));
    }
    return new Problem(network, topology.build(), streams);
  }

  private static StreamSpec stream(String id, int nodes, int periodMs, Random random) {
    int src = random.nextInt(nodes);
    int dst = (src + 1 + random.nextInt(nodes - 1)) % nodes;
    return StreamSpec.of(id, NodeId.of(src), NodeId.of(dst), periodMs)
        .withDeadlineMs(
            random.nextBoolean() ? periodMs : Math.min(periodMs, 40 + random.nextInt(130)))
        .withRedundancy(
            random.nextBoolean()
                ? Redundancy.NONE
                : Redundancy.values()[random.nextInt(Redundancy.AUTO.ordinal())])
        .withWeight(
            List.of(BigDecimal.ONE, BigDecimal.ONE, new BigDecimal("2.5")).get(random.nextInt(3)))
        .withMinDelivery(DELIVERIES[random.nextInt(DELIVERIES.length)]);
  }
}
