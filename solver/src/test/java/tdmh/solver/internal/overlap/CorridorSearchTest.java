package tdmh.solver.internal.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.models.NodeId;
import tdmh.solver.Problems;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

class CorridorSearchTest {
  private static final String LINKS =
      "[0, 1], [1, 2], [2, 3], [0, 4], [4, 3], [1, 4], [3, 5], [5, 6], [6, 7]";
  private static final int DRAWS = 120;
  private static final int HOP_COST = 3;
  private static final CorridorWidth WIDE = new CorridorWidth(10, 0, 1);

  /** Hops pay a fixed cost and nothing else, and there is no noise. */
  private record PlainCosts(List<ScheduledPath> shareablePaths) implements PathCosts {
    @Override
    public int ofArc(int arc) {
      return HOP_COST;
    }

    @Override
    public int limit() {
      return PenaltyTable.SHAREABLE;
    }

    @Override
    public int noise() {
      return 0;
    }

    @Override
    public void addSending(Corridor corridor, int rank, int[] costs) {}

    @Override
    public int ofRelaying(Corridor corridor, int rank, int slot) {
      return 0;
    }

    @Override
    public void addReceiving(Corridor corridor, int rank, int[] costs) {}
  }

  @Test
  void findsTheCheapestOfAllPathsInTheCorridorAndTheWindow() {
    int found = 0;
    for (int seed = 0; seed < DRAWS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Instance instance =
          instance(List.of("mac: tdmh", "mac: tsch", "channels: [15, 20]").get(seed % 3), "3");
      Demand demand = instance.demands().get(0);
      Period period = demand.period();
      PenaltyTable table = new PenaltyTable(instance, (hop, seenFrom) -> 1);
      for (int hop = 0; hop < 30; hop++) {
        table.block(RandomHops.draw(instance, period, random), period, 1 + random.nextInt(20));
      }
      Corridor corridor = corridor(instance, demand.graph(), random);
      int first = random.nextInt(-period.slots(), period.slots());
      int last = first + random.nextInt(8);

      ScheduledPath path =
          new CorridorSearch(instance, table, random)
              .find(corridor, period, first, last, new PlainCosts(List.of()));

      long least =
          new Enumeration(instance, table, corridor, period, first)
              .leastCost(corridor.sinkRank(), last);
      if (least >= PenaltyTable.SHAREABLE) {
        assertThat(path).isNull();
      } else {
        found++;
        assertThat(demand.accepts(path.arcs())).isTrue();
        assertThat(IntStream.range(0, path.hops()).map(path::slot).boxed().toList())
            .isSorted()
            .doesNotHaveDuplicates()
            .allMatch(slot -> slot >= first && slot <= last);
        assertThat(table.penalty(period, path) + (long) HOP_COST * path.hops()).isEqualTo(least);
      }
    }
    assertThat(found).isBetween(DRAWS / 2, DRAWS - 1);
  }

  @Test
  void aMarkedSlotIsTakenOnlyByAFrameThatMayBeShared() {
    Instance instance = instance("mac: tdmh", "[1, 4]");
    Demand demand = instance.demands().get(0);
    Period period = demand.period();
    Mesh mesh = instance.mesh();
    int[] slots = {period.slots() - 1};
    ScheduledPath own = new ScheduledPath(new int[] {mesh.arc(NodeId.of(0), NodeId.of(1))}, slots);
    ScheduledPath shared =
        new ScheduledPath(new int[] {mesh.arc(NodeId.of(0), NodeId.of(4))}, slots);
    PenaltyTable table = new PenaltyTable(instance, (hop, seenFrom) -> 1);
    CorridorSearch search = new CorridorSearch(instance, table, new SplittableRandom(1));
    Function<List<ScheduledPath>, Optional<ScheduledPath>> find =
        shareable ->
            Optional.ofNullable(
                search.find(
                    Corridor.of(shared.arcs()),
                    period,
                    slots[0],
                    slots[0],
                    new PlainCosts(shareable)));

    table.mark(own, period, PenaltyTable.SHAREABLE);
    assertThat(find.apply(List.of())).isEmpty();
    assertThat(find.apply(List.of(own))).contains(shared);
    ScheduledPath nearby =
        new ScheduledPath(new int[] {mesh.arc(NodeId.of(3), NodeId.of(5))}, slots);
    assertThat(find.apply(List.of(own, nearby))).isEmpty();
    table.mark(own, period, PenaltyTable.CLOSED);
    assertThat(find.apply(List.of(own))).isEmpty();
    table.clearMarks();
    assertThat(find.apply(List.of())).contains(shared);
  }

  @Test
  void aMarkLeavesAGreatPenaltyAsItWas() {
    Instance instance = instance("mac: tdmh", "1");
    Period period = instance.periods().get(0);
    ScheduledPath hop = RandomHops.draw(instance, period, new SplittableRandom(1));
    PenaltyTable table = new PenaltyTable(instance, (placed, seenFrom) -> 1);
    table.block(hop, period, PenaltyTable.CLOSED);

    table.mark(hop, period, PenaltyTable.CLOSED);
    table.clearMarks();

    assertThat(table.penalty(period, hop)).isEqualTo(PenaltyTable.CLOSED);
  }

  private static Instance instance(String network, String destination) {
    return new Instance(
        Problems.plant(
            network, "links: [" + LINKS + "]", "", "src: 0, periodMs: 100, dst: " + destination));
  }

  private static Corridor corridor(Instance instance, RoutingGraph graph, SplittableRandom random) {
    CheapestRoutes fewestHops = CheapestRoutes.byCost(instance.mesh(), arc -> 1);
    return new CorridorBuilder(instance.mesh(), WIDE, random).build(graph, fewestHops, new int[0]);
  }

  /** Tries every arc, slot and offset for each hop. */
  private record Enumeration(
      Instance instance, PenaltyTable table, Corridor corridor, Period period, int firstSlot) {
    long leastCost(int rank, int lastSlot) {
      if (rank == 0) {
        return 0;
      }
      long least = Integer.MAX_VALUE;
      for (int index = corridor.firstInto(rank); index < corridor.endInto(rank); index++) {
        for (int slot = firstSlot; slot <= lastSlot; slot++) {
          long before = leastCost(corridor.tailRank(index), slot - 1) + HOP_COST;
          for (int offset = 0; offset < instance.conflicts().offsetCount(); offset++) {
            least =
                Math.min(
                    least,
                    before
                        + table.penalty(
                            period,
                            Math.floorMod(slot, period.slots()),
                            corridor.arc(index),
                            offset));
          }
        }
      }
      return least;
    }
  }
}
