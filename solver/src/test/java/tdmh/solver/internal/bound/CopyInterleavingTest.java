package tdmh.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.Problems;
import tdmh.solver.internal.cpsat.SingleStreamFeasibility;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

class CopyInterleavingTest {
  private static final int NODES = 6;
  private static final List<String> REDUNDANCIES =
      List.of("double", "triple", "double-spatial", "triple-spatial");

  @Test
  void agreesWithTheExhaustiveSearchOnEachStreamOfATinyPlant() {
    for (int seed = 0; seed < 60; seed++) {
      Exhaustive truth = seed % 3 == 0 ? TinyProblems.draw(seed) : TinyProblems.drawPlant(seed);
      Instance instance = new Instance(truth.problem());
      for (Demand demand : instance.demands()) {
        if (instance.chainsOf(demand).isEmpty() && truth.fitsAlone(demand.spec().id())) {
          Problem alone = instance.withStreams(List.of(demand.spec())).problem();
          long leastMs =
              Exhaustive.of(alone, Integer.MAX_VALUE)
                  .orElseThrow()
                  .optimum(Objective.LATENCY)
                  .costMs();

          Presolve.InterleavedSlots slots =
              new Presolve(instance).interleavedSlots(demand, ample());

          assertThat(demand.period().leastSpanMs(slots.least()))
              .as("%s", alone)
              .isBetween(slots.exact() ? leastMs : 0, leastMs);
        }
      }
    }
  }

  /** The exact model can judge streams with more hops than the exhaustive search can. */
  @Test
  void agreesWithTheExactModelWhereCopiesGetInEachOthersWay() {
    int raised = 0;
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = new Instance(redundantStream(new SplittableRandom(seed)));
      Demand demand = instance.demands().get(0);
      Presolve presolve = new Presolve(instance);
      if (presolve.obstacles(instance.groupOf(demand)).isEmpty()) {
        Presolve.InterleavedSlots slots = presolve.interleavedSlots(demand, ample());

        assertThat(
                SingleStreamFeasibility.search(instance, demand, slots.least() - 1, ample())
                    .impossible())
            .as("%s", instance.problem())
            .isTrue();
        if (slots.exact()) {
          assertThat(
                  SingleStreamFeasibility.search(instance, demand, slots.least(), ample())
                      .placement())
              .as("%s", instance.problem())
              .isPresent();
        }
        raised += slots.least() > presolve.leastSlots(demand) ? 1 : 0;
      }
    }
    assertThat(raised).isGreaterThan(15);
  }

  @Test
  void claimsNothingWithoutABudget() {
    Instance instance =
        new Instance(
            Problems.of(
                "[0,1], [1,2], [2,3]", "src: 0, dst: 3, periodMs: 100, redundancy: double"));
    Demand demand = instance.demands().get(0);
    Budget spent = ample().atMost(0);

    assertThat(new Presolve(instance).interleavedSlots(demand, spent))
        .isEqualTo(new Presolve.InterleavedSlots(4, false));
    assertThat(new Presolve(instance).interleavedSlots(demand, ample()))
        .isEqualTo(new Presolve.InterleavedSlots(6, true));
  }

  /** A ring with chords, some of which only interfere. */
  private static Problem redundantStream(SplittableRandom random) {
    StringJoiner links = new StringJoiner(", ");
    for (int node = 0; node < NODES; node++) {
      links.add("[%d, %d]".formatted(node, (node + 1) % NODES));
      if (random.nextInt(3) == 0) {
        links.add("[%d, %d, %d]".formatted(node, (node + 2) % NODES, random.nextInt(2)));
      }
    }
    return Problems.plant(
        List.of("", "", "slotMs: 5, mac: tsch", "channels: [15, 20]").get(random.nextInt(4)),
        "links: [" + links + "]" + (random.nextInt(3) == 0 ? ", gateways: [0, 1]" : ""),
        "",
        (random.nextBoolean() ? "src: 0, dst: %d" : "src: %d, dst: 0")
                .formatted(random.nextInt(2, NODES))
            + ", periodMs: 200, redundancy: "
            + REDUNDANCIES.get(random.nextInt(REDUNDANCIES.size())));
  }

  private static Budget ample() {
    return Budget.of(SolveOptions.defaults().withWorkLimit(20_000));
  }
}
