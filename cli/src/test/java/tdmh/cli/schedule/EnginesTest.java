package tdmh.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import tdmh.cli.flags.Engine;
import tdmh.models.Link;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.testing.TestFiles;
import tdmh.solver.AutoScheduler;
import tdmh.verifier.DirectChecker;

/** Every engine's schedules against the verifier, on problems too large to search exhaustively. */
class EnginesTest {
  private static final DirectChecker CHECKER = new DirectChecker();

  @Property(tries = 25, seed = "11", shrinking = ShrinkingMode.OFF)
  void schedulesAndReschedulesAreValid(
      @ForAll long seed, @ForAll Engine engine, @ForAll Objective objective) {
    Random random = new Random(seed);
    Problem plain =
        new ProblemGenerator(
                Shape.values()[random.nextInt(Shape.values().length)], 6 + random.nextInt(10))
            .seed(seed)
            .streams(30)
            .traffic(Traffic.P2P)
            .periodsMs(List.of(200, 300, 700, 21_000))
            .redundancies(List.of(Redundancy.values()))
            .generate();
    Problem problem =
        plain.withStreams(
            plain.streams().stream()
                .map(
                    stream ->
                        random.nextBoolean()
                            ? stream
                            : stream
                                .withDeadlineMs(20 + random.nextInt(150))
                                .withMinDelivery(random.nextDouble()))
                .toList());
    Link failed = problem.topology().links().get(random.nextInt(problem.topology().links().size()));
    Problem changed =
        problem.withTopology(
            problem.topology().toBuilder().removeLink(failed.a(), failed.b()).build());
    SolveOptions options =
        SolveOptions.defaults().withSeed(seed).withObjective(objective).withWorkLimit(60);

    Schedule first = engine.scheduler().schedule(problem, options);
    Schedule second = engine.scheduler().schedule(changed, options.withPrevious(first));

    assertThat(CHECKER.check(problem, first)).isEmpty();
    assertThat(CHECKER.check(changed, second)).isEmpty();
  }

  @Test
  void veryLongPeriodsOnALargeNetworkStayWithinMemory() {
    Problem problem =
        new ProblemGenerator(Shape.GRID, 400)
            .streams(40)
            .traffic(Traffic.P2P)
            .tileMs(250)
            .periodsMs(List.of(2_500, 2_500_000))
            .generate();

    Schedule schedule =
        new AutoScheduler().schedule(problem, SolveOptions.defaults().withWorkLimit(0));

    assertThat(schedule.rejected()).isEmpty();
    assertThat(CHECKER.check(problem, schedule)).isEmpty();
  }

  @Test
  void everyProblemOfThePublicSuiteGetsAValidSchedule() throws IOException {
    try (Stream<Path> files = Files.list(TestFiles.shared("suite"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".json")).map(TestFiles::problem))
          .isNotEmpty()
          .allSatisfy(
              problem ->
                  assertThat(
                          CHECKER.check(
                              problem,
                              new AutoScheduler()
                                  .schedule(problem, SolveOptions.defaults().withWorkLimit(30))))
                      .isEmpty());
    }
  }
}
