package tdmh.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.Problems;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

class LatencyRelaxationTest {
  /** Nodes 1 and 2 reach nodes 3 and 4 through node 0, or by a longer way each. */
  private static final String LINKS =
      "[1,0], [2,0], [0,3], [0,4], [1,5], [5,6], [6,3], [2,7], [7,8], [8,4]";

  private static final String RELAY_FOR_ONE =
      "links: [" + LINKS + "], nodes: [{id: 0, maxCells: 2}]";
  private static final String NETWORK = "slotMs: 10, downlinkSlots: 0, uplinkSlots: 0";

  @Test
  void countsTheDetourOfTheStreamThatASharedRelayHasNoRoomFor() {
    Instance instance =
        new Instance(
            Problems.plant(
                NETWORK,
                RELAY_FOR_ONE,
                "",
                "src: 1, dst: 3, periodMs: 100",
                "src: 2, dst: 4, periodMs: 100"));

    assertThat(aloneMs(instance, instance.demands(), 2)).isEqualTo(40);
    assertThat(boundMs(instance, instance.demands(), 2)).isEqualTo(50);
  }

  @Test
  void countsItWithinAChain() {
    Instance instance =
        new Instance(
            Problems.plant(
                NETWORK,
                RELAY_FOR_ONE,
                "{id: loop, streams: [a, b], processingMs: 10}",
                "src: 1, dst: 3, periodMs: 100",
                "src: 4, dst: 2, periodMs: 100"));

    assertThat(aloneMs(instance, instance.demands(), 2)).isEqualTo(50);
    assertThat(boundMs(instance, instance.demands(), 2)).isEqualTo(60);
  }

  @Test
  void isNeverAboveTheTrueOptimumAndOftenAboveTheStreamsAlone() {
    int raised = 0;
    for (int seed = 0; seed < 60; seed++) {
      Exhaustive truth =
          seed % 3 == 0
              ? TinyProblems.drawPlant(seed)
              : ringWithBusyHub(new SplittableRandom(seed));
      Instance instance = new Instance(truth.problem());
      List<Demand> possible =
          instance.demands().stream()
              .filter(demand -> truth.fitsAlone(demand.spec().id()))
              .toList();
      Exhaustive.Optimum optimum = truth.optimum(Objective.LATENCY);
      long weight = optimum.weight().divide(instance.weightOf(1)).longValueExact();

      long boundMs = boundMs(instance, possible, weight);

      assertThat(boundMs).as("%s", truth.problem()).isLessThanOrEqualTo(optimum.costMs());
      raised += boundMs > aloneMs(instance, possible, weight) ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(3);
  }

  /** The tiny plants seldom have a detour to take, so these have many. */
  private static Exhaustive ringWithBusyHub(SplittableRandom random) {
    while (true) {
      String[] streams = new String[2 + random.nextInt(2)];
      Arrays.setAll(streams, unused -> streamAcrossRing(random));
      Problem problem =
          Problems.plant(
              "slotMs: 25, downlinkSlots: 0, uplinkSlots: 0, channels: "
                  + (random.nextBoolean() ? "[15]" : "[15, 20]"),
              "links: [[1,2], [2,3], [3,4], [4,5], [5,6], [6,1], [0,1], [0,4], [0,2], [0,5]], nodes: [{id: 0, maxCells: %d}]"
                  .formatted(2 + 2 * random.nextInt(2)),
              random.nextInt(3) == 0 ? "{id: loop, streams: [a, b], deadlineMs: 400}" : "",
              streams);
      Optional<Exhaustive> truth = Exhaustive.of(problem, 150);
      if (truth.isPresent()) {
        return truth.get();
      }
    }
  }

  private static String streamAcrossRing(SplittableRandom random) {
    int source = random.nextInt(6);
    return "src: %d, dst: %d, periodMs: 200, deadlineMs: %d, weight: %d, redundancy: %s"
        .formatted(
            1 + source,
            1 + (source + 3) % 6,
            25 * (2 + random.nextInt(2)),
            1 + random.nextInt(2),
            random.nextInt(4) == 0 ? "double" : "none");
  }

  private static long aloneMs(Instance instance, List<Demand> demands, long weight) {
    return ObjectiveBounds.latencyMs(
        instance, demands, new Presolve(instance)::leastLatencyMs, weight);
  }

  private static long boundMs(Instance instance, List<Demand> demands, long weight) {
    return LatencyRelaxation.boundMs(
        instance,
        demands,
        new Presolve(instance)::leastLatencyMs,
        weight,
        Budget.of(SolveOptions.defaults().withWorkLimit(1_000)));
  }
}
