package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Hop;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;

class ReschedulingTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withWorkLimit(2_000);
  private static final String ONE_HOP = "src: 1, dst: 0, periodMs: 100";

  @ParameterizedTest
  @MethodSource("tdmh.solver.SchedulerContractTest#engines")
  void anUnchangedProblemKeepsEveryHopEvenWhenOverloaded(Scheduler engine) {
    Problem problem =
        new ProblemGenerator(Shape.GRID, 12)
            .streams(80)
            .periodsMs(List.of(200, 500))
            .seed(1)
            .generate();
    Schedule before = new AutoScheduler().schedule(problem, OPTIONS.withWorkLimit(0));

    Schedule after = engine.schedule(problem, OPTIONS.withPrevious(before).withSeed(9));

    assertThat(before.rejected()).isNotEmpty();
    assertThat(after.streams()).containsAll(before.streams());
  }

  @ParameterizedTest
  @MethodSource("tdmh.solver.SchedulerContractTest#engines")
  void anEstablishedStreamOutranksAHeavierNewOne(Scheduler engine) {
    Problem problem = Problems.withSlots(1, "[0, 1]", ONE_HOP + ", weight: 100", ONE_HOP);

    Schedule after = engine.schedule(problem, OPTIONS.withPrevious(running("b", Hop.of(1, 0, 0))));

    assertThat(Problems.admitted(after)).containsExactly("b");
    assertThat(after.result().orElseThrow().status()).isEqualTo(SolveResult.Status.FEASIBLE);
  }

  @Test
  void aFailedLinkMovesOnlyTheHopsOfTheDetour() {
    Problem problem =
        Problems.of("[0, 1], [1, 2, 0.1], [2, 3], [1, 4], [4, 2]", "src: 3, dst: 0, periodMs: 200");
    Schedule before = running("a", Hop.of(3, 2, 6), Hop.of(2, 1, 8), Hop.of(1, 0, 12));

    List<Hop> hops =
        new AutoScheduler()
            .schedule(problem, OPTIONS.withWorkLimit(20).withPrevious(before))
            .streams()
            .get(0)
            .hops();

    assertThat(hops).hasSize(4).contains(Hop.of(3, 2, 6), Hop.of(1, 0, 12));
  }

  @Test
  void oneHopGivesWayWhenANewStreamNeedsIt() {
    Problem problem =
        Problems.withSlots(
            2, "[0, 1]", "src: 1, dst: 0, periodMs: 200", "src: 1, dst: 0, periodMs: 200", ONE_HOP);
    Schedule before =
        Schedule.of(List.of(stream("a", Hop.of(1, 0, 0)), stream("b", Hop.of(1, 0, 1))), List.of());

    Schedule after = new AutoScheduler().schedule(problem, OPTIONS.withPrevious(before));

    assertThat(after.rejected()).isEmpty();
    assertThat(after.streams()).filteredOn(before.streams()::contains).hasSize(1);
  }

  @Test
  void aStreamRejectedBeforeMovesOthersIfEverythingThenFits() {
    Problem problem =
        Problems.withSlots(
            2, "[0, 1]", "src: 1, dst: 0, periodMs: 200", "src: 1, dst: 0, periodMs: 200", ONE_HOP);
    Schedule before =
        Schedule.of(
            List.of(stream("a", Hop.of(1, 0, 0)), stream("b", Hop.of(1, 0, 1))),
            List.of(Rejection.of("c", "")));

    assertThat(new AutoScheduler().schedule(problem, OPTIONS.withPrevious(before)).rejected())
        .isEmpty();
  }

  @Property(tries = 80, seed = "6")
  void whateverRanBeforeTheResultIsValid(@ForAll long seed) {
    Exhaustive truth = TinyProblems.draw(seed);
    Schedule foreign =
        new GreedyScheduler().schedule(TinyProblems.draw(seed + 1).problem(), OPTIONS);
    Problem lenient =
        truth
            .problem()
            .withStreams(
                truth.problem().streams().stream()
                    .map(
                        stream ->
                            stream
                                .withMinDelivery(0)
                                .withRedundancy(Redundancy.DOUBLE)
                                .withDeadlineMs(stream.periodMs()))
                    .toList());
    for (Schedule before : List.of(foreign, new GreedyScheduler().schedule(lenient, OPTIONS))) {
      for (Scheduler engine : SchedulerContractTest.engines()) {
        Schedule after =
            engine.schedule(truth.problem(), OPTIONS.withWorkLimit(10).withPrevious(before));

        assertThat(truth.evaluate(after.streams(), Objective.ADMIT).weight())
            .isEqualByComparingTo(after.result().orElseThrow().value());
      }
    }
  }

  private static Schedule running(String id, Hop... path) {
    return Schedule.of(List.of(stream(id, path)), List.of());
  }

  private static ScheduledStream stream(String id, Hop... path) {
    return new ScheduledStream(id, List.of(List.of(path)));
  }
}
