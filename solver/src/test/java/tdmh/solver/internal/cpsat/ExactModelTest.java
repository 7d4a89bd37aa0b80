package tdmh.solver.internal.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.Problems;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Each unit of the model, with an offender that it must keep out and a bystander that it must let
 * in.
 */
class ExactModelTest {
  private static final String ONE_SLOT = "slotMs: 100, downlinkSlots: 0, uplinkSlots: 0";
  private static final String LINE = "[0, 1], [1, 2], [2, 3]";

  @Test
  void uniqueSenderReceiver() {
    assertThat(
            admitted(
                Problems.withSlots(
                    1, LINE, "src: 0, dst: 1, periodMs: 100", "src: 2, dst: 1, periodMs: 100")))
        .isEqualTo(1);
    assertThat(
            admitted(
                Problems.withSlots(
                    1, LINE, "src: 1, dst: 0, periodMs: 100", "src: 2, dst: 3, periodMs: 100")))
        .isEqualTo(2);
  }

  @Test
  void interferenceCountsLinksThatAreNotUsable() {
    String[] streams = {"src: 0, dst: 1, periodMs: 100", "src: 2, dst: 3, periodMs: 100"};
    assertThat(admitted(Problems.withSlots(1, "[0, 1], [2, 3], [1, 2, 0]", streams))).isEqualTo(1);
    assertThat(admitted(Problems.withSlots(1, "[0, 1], [2, 3], [0, 2, 0]", streams))).isEqualTo(2);
  }

  @Test
  void periodsMeetUnlessTheirCommonDivisorKeepsThemApart() {
    assertThat(admitted(Problems.withSlots(1, LINE, oneHop(200), oneHop(300)))).isEqualTo(1);
    assertThat(admitted(Problems.withSlots(1, LINE, oneHop(400), oneHop(600)))).isEqualTo(2);
    assertThat(admitted(Problems.withSlots(2, LINE, oneHop(500), oneHop(700), oneHop(900))))
        .isEqualTo(2);
    assertThat(admitted(Problems.withSlots(1, LINE, oneHop(1000), oneHop(1400), oneHop(1400))))
        .isEqualTo(3);
  }

  @Test
  void causality() {
    assertThat(admitted(Problems.withSlots(2, LINE, "src: 0, dst: 3, periodMs: 100"))).isZero();
    assertThat(admitted(Problems.withSlots(3, LINE, "src: 0, dst: 3, periodMs: 100"))).isEqualTo(1);
  }

  @Test
  void deadlineCountsSlackAndControlSlots() {
    String network = "slotMs: 30, downlinkSlots: 1, uplinkSlots: 1";
    assertThat(
            admitted(Problems.on(network, LINE, "src: 0, dst: 3, periodMs: 200, deadlineMs: 129")))
        .isZero();
    assertThat(
            admitted(Problems.on(network, LINE, "src: 0, dst: 3, periodMs: 200, deadlineMs: 130")))
        .isEqualTo(1);
  }

  @Test
  void controlSlotsBindAnOddPeriodInBothKindsOfTile() {
    String network = "slotMs: 50, downlinkSlots: 2, uplinkSlots: 1";
    assertThat(admitted(Problems.on(network, LINE, oneHop(300)))).isZero();
    assertThat(admitted(Problems.on(network, LINE, oneHop(200)))).isEqualTo(1);
  }

  @Test
  void spatialRedundancy() {
    String stream = "src: 0, dst: 1, periodMs: 100, redundancy: double-spatial";
    assertThat(admitted(Problems.of(LINE, stream))).isZero();
    assertThat(admitted(Problems.of(LINE + ", [0, 2]", stream))).isEqualTo(1);
  }

  @Test
  void deliveryIsExactAtItsBoundary() {
    String links = "[0, 1, 0.9], [1, 2, 0.9]";
    String stream = "src: 0, dst: 2, periodMs: 100, redundancy: double, minDelivery: ";
    assertThat(admitted(Problems.of(links, stream + "0.98010001"))).isZero();
    assertThat(admitted(Problems.of(links, stream + "0.9801"))).isEqualTo(1);
  }

  @Test
  void underTschCopiesDoNotMerge() {
    String links = "[0, 1, 0.9], [1, 2, 0.9]";
    String stream = "src: 0, dst: 2, periodMs: 100, redundancy: double, minDelivery: ";

    assertThat(admitted(Problems.on("mac: tsch", links, stream + "0.96390001"))).isZero();
    assertThat(admitted(Problems.on("mac: tsch", links, stream + "0.9639"))).isEqualTo(1);
  }

  @Test
  void channelsLiftInterferenceButNotTheSingleRadio() {
    String network = ONE_SLOT + ", channels: [15, 20]";

    assertThat(admitted(Problems.on(network, LINE, oneHop(100), "src: 2, dst: 3, periodMs: 100")))
        .isEqualTo(2);
    assertThat(admitted(Problems.on(network, LINE, oneHop(100), "src: 2, dst: 1, periodMs: 100")))
        .isEqualTo(1);
  }

  @Test
  void oneFrameServesSeveralDestinationsUnlessItIsAcknowledged() {
    String stream = "src: 1, dst: [0, 2], periodMs: 100";

    assertThat(admitted(Problems.on(ONE_SLOT, LINE, stream))).isEqualTo(1);
    assertThat(admitted(Problems.on("mac: tsch, slotMs: 50", LINE, stream))).isZero();
  }

  @Test
  void aGatewayMayRelayForAnother() {
    String stream = "src: 0, dst: 1, periodMs: 100, redundancy: double-spatial";
    String topology = "links: [" + LINE + "], gateways: [1, 3]";

    assertThat(admitted(Problems.plant("", topology, "", stream))).isEqualTo(1);
    assertThat(
            admitted(Problems.plant("", topology + ", nodes: [{id: 1, relay: false}]", "", stream)))
        .isZero();
  }

  @Test
  void fixedRoutesAreNotSplicedTogether() {
    String links = "[0, 1], [1, 2], [2, 3], [0, 2], [1, 3]";
    String stream = "src: 0, dst: 3, periodMs: 100, routes: [[0, 1, 2, 3], [0, 2, 1, 3]]";

    assertThat(admitted(Problems.withSlots(2, links, stream))).isZero();
    assertThat(admitted(Problems.withSlots(3, links, stream))).isEqualTo(1);
  }

  @Test
  void aChainWaitsForTheNextRepetitionAndIsAdmittedWhole() {
    String network = "slotMs: 50, downlinkSlots: 0, uplinkSlots: 0";
    String chain = "{id: loop, streams: [a, b], processingMs: 10, deadlineMs: %s}";
    String topology = "links: [" + LINE + "]";

    assertThat(
            admitted(
                Problems.plant(network, topology, chain.formatted(199), oneHop(100), oneHop(100))))
        .isZero();
    assertThat(
            admitted(
                Problems.plant(network, topology, chain.formatted(200), oneHop(100), oneHop(100))))
        .isEqualTo(2);
  }

  @Test
  void pathsWrapWhereNothingElseFits() {
    // Both streams need all three slots, and the weak links keep them from starting together.
    String links =
        "[0, 1], [1, 2], [2, 3], [4, 5], [5, 6], [6, 7], [0, 5, 0], [1, 6, 0], [2, 7, 0]";

    Plan plan =
        solve(
            Problems.withSlots(
                3, links, "src: 0, dst: 3, periodMs: 100", "src: 4, dst: 7, periodMs: 100"));

    assertThat(plan.admittedCount()).isEqualTo(2);
    assertThat(plan.task().demands())
        .anyMatch(demand -> Placement.lastSlot(plan.get(demand).paths()) >= 3);
  }

  private static String oneHop(int periodMs) {
    return "src: 0, dst: 1, periodMs: " + periodMs;
  }

  private static int admitted(Problem problem) {
    return solve(problem).admittedCount();
  }

  private static Plan solve(Problem problem) {
    SolveTask task = SolveTask.fromScratch(new Instance(problem), Objective.ADMIT);
    ExactModel.Outcome outcome =
        new ExactModel(new Plan(task), task.demands(), SlotDomains.complete())
            .solve(Budget.of(SolveOptions.defaults().withWorkLimit(20_000)), 1, 0);
    assertThat(outcome.exhausted()).isTrue();
    return outcome.plan();
  }
}
