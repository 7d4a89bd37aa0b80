package tdmh.solver.internal.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import tdmh.models.NodeId;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Collisions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.Problems;
import tdmh.solver.internal.localsearch.FirstFit;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

class PackingSearchTest {
  private static final int TINY_DRAWS = 40;
  private static final int CROWDED_DRAWS = 12;
  private static final int NODES = 12;
  private static final int STREAMS = 24;
  private static final int UNITS = 25;

  /** The exhaustive search fails the test if a schedule breaks a rule. */
  @Test
  void fromNothingItFindsValidSchedulesAndNearlyAlwaysTheBest() {
    int optimal = 0;
    for (int seed = 0; seed < TINY_DRAWS; seed++) {
      Problem drawn = TinyProblems.draw(seed).problem();
      Problem problem =
          drawn.withStreams(drawn.streams().stream().map(each -> each.withMinDelivery(0)).toList());
      Exhaustive truth = Exhaustive.of(problem, Integer.MAX_VALUE).orElseThrow();
      Plan empty = emptyPlan(problem);
      BigDecimal optimum = truth.optimum(Objective.ADMIT).weight();

      Plan plan =
          search(
              empty,
              reached ->
                  empty.task().instance().weightOf(reached.weight()).compareTo(optimum) >= 0);

      BigDecimal weight = truth.evaluate(streamsOf(plan), Objective.ADMIT).weight();
      optimal += weight.compareTo(optimum) == 0 ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(TINY_DRAWS * 9 / 10);
  }

  @Test
  void onCrowdedNetworksItKeepsEveryRuleAndBeatsFirstFit() {
    long gained = 0;
    for (int seed = 0; seed < CROWDED_DRAWS; seed++) {
      Problem problem = crowded(new Random(seed));
      SolveTask task = emptyPlan(problem).task();
      Plan firstFit = FirstFit.plan(task, budget());

      Plan plan = search(firstFit, reached -> reached.rejected().isEmpty());

      assertThat(task.demands())
          .filteredOn(plan::has)
          .allMatch(demand -> task.instance().rules().areKeptBy(demand, plan.get(demand).paths()));
      assertThat(new Collisions(problem).areAbsent(streamsOf(plan))).as("%s", problem).isTrue();
      assertThat(plan.weight()).isGreaterThanOrEqualTo(firstFit.weight());
      gained += plan.weight() - firstFit.weight();
    }
    assertThat(gained).isGreaterThan(CROWDED_DRAWS);
  }

  @Test
  void itIsNotUsedWhereItWouldOverlookARule() {
    String links = "links: [[0, 1], [1, 2]]";
    String stream = "src: 0, dst: 2, periodMs: 100";
    assertThat(
            List.of(
                Problems.plant("channels: [15, 20]", links, "", stream),
                Problems.plant("", links + ", nodes: [{id: 1, maxCells: 2}]", "", stream),
                Problems.plant("", links, "{id: loop, streams: [a, b]}", stream, stream),
                Problems.plant("", links, "", stream + ", minDelivery: 0.9"),
                Problems.plant("", links, "", stream + ", routes: [[0, 1, 2]]"),
                Problems.plant("", links, "", "src: 0, dst: [1, 2], periodMs: 100")))
        .noneMatch(
            problem ->
                PackingSearch.suits(SolveTask.fromScratch(new Instance(problem), Objective.ADMIT)));
  }

  @Test
  void longPeriodsGiveWayToAShortOne() {
    String slow = "src: 0, dst: 1, periodMs: 200";
    Problem problem = Problems.withSlots(2, "[0, 1]", slow, slow, "src: 1, dst: 0, periodMs: 100");
    Plan start = emptyPlan(problem);
    for (int slot = 0; slot < 2; slot++) {
      Demand demand = start.task().demands().get(slot);
      int[] route = demand.graph().arcsOut(demand.graph().source());
      start.set(demand, new Placement(List.of(new ScheduledPath(route, new int[] {slot}))));
    }

    assertThat(search(start, plan -> plan.rejected().isEmpty()).rejected()).isEmpty();
  }

  @Test
  void aSpatialPairMayRelayThroughASecondGateway() {
    Problem problem =
        Problems.plant(
            "slotMs: 25, downlinkSlots: 0, uplinkSlots: 0",
            "links: [[2, 0], [0, 1], [2, 3]], gateways: [0, 1], nodes: [{id: 2, relay: false}]",
            "",
            "src: 2, dst: 0, periodMs: 100, redundancy: double-spatial",
            "src: 3, dst: 2, periodMs: 100",
            "src: 3, dst: 2, periodMs: 100",
            "src: 3, dst: 2, periodMs: 200");
    Plan start = emptyPlan(problem);
    Mesh mesh = start.task().mesh();
    int direct = mesh.arc(NodeId.of(2), NodeId.of(0));
    start.set(
        start.task().demands().get(0),
        new Placement(
            List.of(
                new ScheduledPath(new int[] {direct}, new int[] {0}),
                new ScheduledPath(
                    new int[] {direct, mesh.arc(NodeId.of(0), NodeId.of(1))}, new int[] {1, 2}))));

    Plan plan = search(start, reached -> false);

    assertThat(new Collisions(problem).areAbsent(streamsOf(plan))).isTrue();
    assertThat(plan.weight()).isGreaterThan(start.weight());
  }

  /** A ring with chords, two gateways and a node that does not relay, under either MAC. */
  private static Problem crowded(Random random) {
    StringJoiner links = new StringJoiner(", ");
    for (int node = 0; node < NODES; node++) {
      links.add("[%s, %s]".formatted(node, (node + 1) % NODES));
      links.add("[%s, %s, %s]".formatted(node, (node + 2) % NODES, random.nextInt(3) == 0 ? 0 : 1));
    }
    String[] streams = new String[STREAMS];
    for (int index = 0; index < streams.length; index++) {
      int src = random.nextInt(2, NODES);
      int periodMs = List.of(100, 200, 300, 600, 600).get(random.nextInt(5));
      streams[index] =
          "src: %s, dst: %s, periodMs: %s, deadlineMs: %s, redundancy: %s"
              .formatted(
                  src,
                  (src + random.nextInt(1, NODES)) % NODES,
                  periodMs,
                  random.nextBoolean() ? periodMs : periodMs * 3 / 4,
                  List.of("none", "double", "double-spatial", "triple-spatial")
                      .get(random.nextInt(4)));
    }
    return Problems.plant(
        random.nextBoolean() ? "mac: tsch" : "superframe: DUU",
        "links: [" + links + "], gateways: [0, 1], nodes: [{id: 5, relay: false}]",
        "",
        streams);
  }

  private static Plan emptyPlan(Problem problem) {
    SolveTask task = SolveTask.fromScratch(new Instance(problem), Objective.ADMIT);
    assertThat(PackingSearch.suits(task)).isTrue();
    return new Plan(task);
  }

  private static List<ScheduledStream> streamsOf(Plan plan) {
    return plan.task().demands().stream()
        .filter(plan::has)
        .map(demand -> plan.get(demand).toStream(demand, plan.task().mesh()))
        .toList();
  }

  private static Budget budget() {
    return Budget.of(SolveOptions.defaults().withWorkLimit(UNITS));
  }

  private static Plan search(Plan start, Predicate<Plan> goal) {
    PackingSearch search = new PackingSearch(start, 1);
    search.admit(
        new SearchContext(start.task().demands(), Map.of(), List.of(), Map.of(), goal), budget());
    return search.best();
  }
}
