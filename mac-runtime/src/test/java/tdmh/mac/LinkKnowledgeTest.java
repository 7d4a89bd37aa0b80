package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tdmh.mac.testing.Runs.node;
import static tdmh.mac.testing.Runs.stream;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.MenuScheduler;
import tdmh.mac.testing.Runs;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.ScheduledStream;

/** What a master that solves makes of faint and lossy links. */
class LinkKnowledgeTest {
  private static final String ONE_TO_MASTER = "{id: a, src: 1, dst: 0, periodMs: 200}";
  private static final ScheduledStream FIRST = stream("a", "1>0@6");

  /** Node 5 is too far from the master for a link between them to be suspected. */
  private static Problem farInterferer(double reliability) {
    return Runs.problem(
        "",
        "[0,1], [1,2], [2,3], [3,4], [4,5], [5,6], [0,5,%s]".formatted(reliability),
        ONE_TO_MASTER,
        "{id: b, src: 5, dst: 6, periodMs: 200}");
  }

  private static Planning sharingIfItMay() {
    return MenuScheduler.planning(FIRST, stream("b", "5>6@6"), stream("b", "5>6@7"));
  }

  private static List<Hop> hops(SimulationResult result, String id) {
    return result.schedule().stream(id).orElseThrow().hops();
  }

  @Test
  void aSurveyedLinkInterferesThoughItIsNeverHeard() {
    Problem problem = farInterferer(0);

    SimulationResult result =
        Runs.of(problem, sharingIfItMay().withSurvey(problem.topology()), 1_000).run();

    assertThat(hops(result, "b")).containsExactly(Hop.of(5, 6, 7));
    assertThat(result.collisions()).isZero();
  }

  @Test
  void aSurveyedLinkIsGoneOnlyOnceItsSilenceCannotBeChance() {
    Problem problem = Runs.problem("", "[0,1], [1,2]");
    Planning planning =
        MenuScheduler.planning()
            .withSurvey(problem.topology().toBuilder().link(0, 2, 0.02).build());

    assertThat(Runs.of(problem, planning, 1_000).run().view().topology().links()).hasSize(3);
    assertThat(Runs.of(problem, planning, 1_200).run().view().topology().links()).hasSize(2);
  }

  @Test
  void aFixedScheduleTakesNoSurvey() {
    assertThatThrownBy(() -> Runs.NO_STREAMS.withSurvey(farInterferer(0).topology()))
        .isInstanceOf(InputException.class);
  }

  @Test
  void lossesThatRepeatInOneSlotRevealALinkThatIsNeverHeard() {
    SimulationResult result = Runs.of(farInterferer(0), sharingIfItMay(), 100).run();

    assertThat(hops(result, "b")).containsExactly(Hop.of(5, 6, 7));
    assertThat(result.collisions()).isBetween(5L, 40L);
  }

  @Test
  void soDoLossesOfTheMastersOwnFrames() {
    Problem problem =
        Runs.problem(
            "",
            "[0,1], [1,2], [2,3], [3,4], [4,5], [5,6], [1,5,0]",
            "{id: a, src: 0, dst: 1, periodMs: 200}",
            "{id: b, src: 5, dst: 6, periodMs: 200}");
    Planning planning =
        MenuScheduler.planning(stream("a", "0>1@6"), stream("b", "5>6@6"), stream("b", "5>6@7"));

    SimulationResult result = Runs.of(problem, planning, 100).run();

    assertThat(hops(result, "b")).containsExactly(Hop.of(5, 6, 7));
    assertThat(result.collisions()).isBetween(5L, 100L);
  }

  @Test
  void nearbyHopsShareASlotOnlyWhenThereIsNoOtherRoom() {
    Problem problem =
        Runs.problem(
            "", "[0,1], [1,2], [2,3]", ONE_TO_MASTER, "{id: b, src: 2, dst: 3, periodMs: 200}");
    ScheduledStream sharing = stream("b", "2>3@6");

    SimulationResult roomy =
        Runs.of(problem, MenuScheduler.planning(FIRST, sharing, stream("b", "2>3@7")), 40).run();
    SimulationResult tight = Runs.of(problem, MenuScheduler.planning(FIRST, sharing), 40).run();

    assertThat(hops(roomy, "b")).containsExactly(Hop.of(2, 3, 7));
    assertThat(hops(tight, "b")).isEqualTo(sharing.hops());
  }

  @Test
  void aStreamGetsTheCopiesThatItsMeasuredLinkNeeds() {
    Problem problem =
        Runs.problem(
            "",
            "[0,1,0.9]",
            "{id: a, src: 1, dst: 0, periodMs: 200, redundancy: auto, minDelivery: 0.995}");
    Planning planning =
        MenuScheduler.planning(
            FIRST, stream("a", "1>0@6", "1>0@7"), stream("a", "1>0@6", "1>0@7", "1>0@8"));

    SimulationResult result = Runs.of(problem, planning, 1_500).run();

    assertThat(hops(result, "a")).hasSize(3);
  }

  @Test
  void aTargetThatTheCountsRuleOutIsRefused() {
    Problem problem =
        Runs.problem("", "[0,1,0.85]", "{id: a, src: 1, dst: 0, periodMs: 200, minDelivery: 0.99}");

    SimulationResult result = Runs.of(problem, MenuScheduler.planning(FIRST), 300).run();

    assertThat(result.schedule().rejected()).extracting(Rejection::id).containsExactly("a");
  }

  @Test
  void aStreamLeavesADecayingLinkOnceAndForAll() {
    Problem problem = Runs.problem("", "[0,1], [0,2,0.99], [1,2,0.99]", ONE_TO_MASTER);
    Planning planning = MenuScheduler.planning(FIRST, stream("a", "1>2@6 2>0@7"));
    TimedEvent decay = TimedEvent.at(600, new Change.SetLink(new Link(node(0), node(1), 0.82)));

    SimulationResult result = Runs.of(problem, planning, 3_000, decay).run();

    assertThat(hops(result, "a")).hasSize(2);
    assertThat(result.schedules()).isEqualTo(2);
  }
}
