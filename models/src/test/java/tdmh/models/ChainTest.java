package tdmh.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;

/** A chain's latency, as the rules define it. */
class ChainTest {
  private static final Problem LOOP =
      ProblemFiles.parse(
          """
      topology: {links: [[0, 1], [0, 2]]}
      streams: [{id: up, src: 1, dst: 0, periodMs: 200}, {id: down, src: 0, dst: 2, periodMs: 200}]
      chains: [{id: loop, streams: [up, down]}]
      """);

  @ParameterizedTest
  @CsvSource({
    "7, 0, 12",
    "39, 0, 12",
    "7, 1, 212",
    "8, 6, 18",
    "17, 10, 76",
    "5, 0, 200",
    "8, 206, 218"
  })
  void theNextStreamUsesItsFirstRepetitionAfterTheProcessing(
      int slot, int processingMs, long latencyMs) {
    Schedule schedule =
        Schedule.of(
            List.of(
                new ScheduledStream("up", List.of(List.of(Hop.of(1, 0, 6)))),
                new ScheduledStream("down", List.of(List.of(Hop.of(0, 2, slot))))),
            List.of());

    assertThat(
            LOOP.chains().get(0).withProcessingMs(processingMs).latencyMs(LOOP, schedule::stream))
        .hasValue(latencyMs);
  }

  @Test
  void aChainGoesWithAnyOfItsStreams() {
    assertThat(LOOP.chains().get(0).deadlineMs()).isEqualTo(200);
    assertThat(LOOP.chains().get(0).latencyMs(LOOP, id -> Optional.empty())).isEmpty();
    assertThat(LOOP.retainStreams(stream -> stream.id().equals("up")).chains()).isEmpty();
    assertThat(LOOP.retainStreams(stream -> true)).isEqualTo(LOOP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"office14", "hex37", "grenoble43", "soda43"})
  void thePublicPlantsHaveDeadlinesATenthAboveTheirLatencies(String name) {
    Problem problem = TestFiles.problem(TestFiles.shared("suite/loops/" + name + ".json"));
    Schedule schedule = TestFiles.schedule(TestFiles.shared("suite/loops/" + name + ".valid.json"));

    // Where that would pass the period, the deadline is the period.
    assertThat(problem.chains())
        .filteredOn(
            chain ->
                chain.deadlineMs()
                    < problem.stream(chain.streams().get(0)).orElseThrow().periodMs())
        .isNotEmpty()
        .allSatisfy(
            chain ->
                assertThat(
                        chain.deadlineMs()
                            - 1.1 * chain.latencyMs(problem, schedule::stream).orElseThrow())
                    .isBetween(-1.01, 1.01));
  }
}
