package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;

/** A scheduler that ignored the interrupt would run for its whole hour. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InterruptedSchedulerTest {
  private static final SolveOptions AN_HOUR =
      SolveOptions.defaults().withTimeLimit(Duration.ofHours(1)).withObjective(Objective.LATENCY);

  static List<Scheduler> engines() {
    return List.of(new AutoScheduler(), new CpSatScheduler(), new GreedyScheduler());
  }

  static List<Scheduler> searchingEngines() {
    return engines().subList(0, 2);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anInterruptBeforeTheStartProvesNothing(Scheduler engine) {
    Thread.currentThread().interrupt();

    Schedule schedule = engine.schedule(crowdedRing(), AN_HOUR);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(schedule.rejected()).isNotEmpty().noneMatch(Rejection::proved);
    assertThat(schedule.result().orElseThrow().status()).isEqualTo(SolveResult.Status.FEASIBLE);
  }

  @ParameterizedTest
  @MethodSource("searchingEngines")
  void anInterruptDuringTheSearchKeepsTheBestSchedule(Scheduler engine) {
    Thread caller = Thread.currentThread();
    AtomicInteger polls = new AtomicInteger();
    SolveMonitor interrupting =
        new SolveMonitor() {
          @Override
          public boolean shouldStop() {
            if (polls.incrementAndGet() == 150) {
              caller.interrupt();
            }
            return false;
          }
        };

    Schedule schedule = engine.schedule(crowdedRing(), AN_HOUR.withMonitor(interrupting));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(schedule.streams()).isNotEmpty();
    assertThat(schedule.result().orElseThrow().status()).isEqualTo(SolveResult.Status.FEASIBLE);
  }

  private static Problem crowdedRing() {
    int nodes = 12;
    List<String> links =
        IntStream.range(0, nodes)
            .mapToObj(node -> "[%s, %s]".formatted(node, (node + 1) % nodes))
            .toList();
    return Problems.of(
        String.join(", ", links),
        IntStream.range(0, 2 * nodes)
            .mapToObj(
                i ->
                    "src: %s, dst: %s, periodMs: 400, redundancy: double"
                        .formatted(i % nodes, (i + 3 + i % 4) % nodes))
            .toArray(String[]::new));
  }
}
