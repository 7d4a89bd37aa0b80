package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.bound.EndpointBound;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;

/** What presolve and the bounds prove about plants, and in which words. */
class PlantProofsTest {
  private static final String LINE = "links: [[0, 1], [1, 2], [2, 3]]";
  private static final String LOSSY_LINE = "links: [[0, 1, 0.95], [1, 2, 0.95], [2, 3, 0.95]]";
  private static final String ONE_SLOT = "slotMs: 100, downlinkSlots: 0, uplinkSlots: 0";
  private static final String UP = "src: 3, dst: 0, periodMs: 100";

  @Test
  void mergedCopiesAreBoundedExactlyOnALine() {
    String stream = "src: 3, dst: 0, periodMs: 1000, redundancy: triple, minDelivery: ";

    assertThat(obstacles(Problems.plant("", LOSSY_LINE, "", stream + "0.999625"))).isEmpty();
    assertRejected(
        Problems.plant("", LOSSY_LINE, "", stream + "0.9997"),
        Rejection.Cause.DELIVERY,
        "at most 0.999626");
    assertRejected(
        Problems.plant("mac: tsch", LOSSY_LINE, "", stream + "0.999"),
        Rejection.Cause.DELIVERY,
        "at most 0.997099");
  }

  @Test
  void autoNeedsTheCopiesThatItsTargetDemands() {
    assertRejected(
        Problems.plant(
            "", LOSSY_LINE, "", UP + ", deadlineMs: 24, redundancy: auto, minDelivery: 0.999"),
        Rejection.Cause.DEADLINE,
        "takes 3 or more copies, which need at least 5 slots");
  }

  @Test
  void aNodeThatDoesNotRelayIsNamed() {
    assertRejected(
        Problems.plant("", LINE + ", nodes: [{id: 1, relay: false}]", "", UP),
        Rejection.Cause.NO_ROUTE,
        "relay: false. One would open if 1 could relay");
  }

  @Test
  void aFixedRouteOverAWeakLinkIsNamed() {
    assertRejected(
        Problems.plant("", "links: [[0, 1], [1, 3], [0, 3, 0.5]]", "", UP + ", routes: [[3, 0]]"),
        Rejection.Cause.NO_ROUTE,
        "its route [3, 0] takes the link 0-3, whose reliability of 0.5 is below 0.8");
  }

  @Test
  void aNodeLimitIsNamed() {
    assertRejected(
        Problems.plant("", LINE + ", nodes: [{id: 1, maxCells: 1}]", "", UP),
        Rejection.Cause.NODE_LIMIT,
        "node 1 in at least 2 cells, and its maxCells is 1");
    assertRejected(
        Problems.plant("", LINE + ", nodes: [{id: 1, maxDutyCycle: 0.1}]", "", UP),
        Rejection.Cause.NODE_LIMIT,
        "4 of every 32 slots, and its maxDutyCycle of 0.1 allows 3");
  }

  @Test
  void aChainThatIsTooSlowIsNamedWithItsLeastLatency() {
    String chain = "{id: loop, streams: [a, b], processingMs: 10, deadlineMs: %s}";
    String down = "src: 0, dst: 3, periodMs: 100";

    assertThat(obstacles(Problems.plant("", LINE, chain.formatted(48), UP, down))).isEmpty();
    assertRejected(
        Problems.plant("", LINE, chain.formatted(47), UP, down),
        Rejection.Cause.CHAIN,
        "loop needs at least 48 ms");
  }

  @Test
  void eachGatewayAddsARadioButAChannelDoesNot() {
    String star = "links: [[0, 2], [0, 3], [0, 4], [1, 2], [1, 3], [1, 4]]";
    String[] streams = {
      "src: 2, dst: 0, periodMs: 100",
      "src: 3, dst: 0, periodMs: 100",
      "src: 4, dst: 0, periodMs: 100"
    };
    String channels = ONE_SLOT + ", channels: [15, 20, 25]";

    assertThat(bounds(Problems.plant(channels, star, "", streams))).containsExactly(1L, 1L);
    assertThat(bounds(Problems.plant(channels, star + ", gateways: [0, 1]", "", streams)))
        .containsExactly(2L, 2L);
    assertThat(bounds(Problems.plant(ONE_SLOT, star + ", gateways: [0, 1]", "", streams)))
        .containsExactly(2L, 1L);
  }

  @Test
  void aRelaysLimitIsACapacity() {
    String topology = LINE + ", nodes: [{id: 1, maxCells: 4}]";

    assertThat(bounds(Problems.plant("", topology, "", UP, UP, UP))).containsExactly(3L, 2L);
  }

  /** The bound at the ends, and that of the linear program. */
  private static List<Long> bounds(Problem problem) {
    Instance instance = new Instance(problem);
    Budget budget = Budget.of(SolveOptions.defaults().withWorkLimit(2_000));
    return List.of(
        EndpointBound.bound(instance, instance.demands(), budget).weight(),
        FlowRelaxation.solve(instance, instance.demands(), budget).bound().weight());
  }

  private static void assertRejected(Problem problem, Rejection.Cause cause, String words) {
    assertThat(obstacles(problem))
        .hasSameSizeAs(problem.streams())
        .allSatisfy(
            rejection -> {
              assertThat(rejection.cause()).isEqualTo(cause);
              assertThat(rejection.reason()).contains(words);
            });
  }

  private static List<Rejection> obstacles(Problem problem) {
    Instance instance = new Instance(problem);
    return List.copyOf(new Presolve(instance).obstacles(instance.groups().get(0)).values());
  }
}
