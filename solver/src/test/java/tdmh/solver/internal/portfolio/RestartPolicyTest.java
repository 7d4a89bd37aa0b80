package tdmh.solver.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestartPolicyTest {
  @Test
  void aSearchThatKeepsGainingIsFollowed() {
    RestartPolicy restarts = new RestartPolicy(10);

    assertThat(IntStream.range(0, 50).mapToObj(round -> restarts.nextRound(round / 2)))
        .containsOnly(RestartPolicy.Move.FOLLOW_BEST);
  }

  @Test
  void aStalledSearchStartsAfreshForShortAndLongTriesUntilItGains() {
    RestartPolicy restarts = new RestartPolicy(10);

    String moves =
        IntStream.of(5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 6)
            .mapToObj(weight -> restarts.nextRound(weight).name().substring(0, 1))
            .collect(Collectors.joining());

    assertThat(moves).isEqualTo("FFSSGSSGGGSF");
  }
}
