package tdmh.verifier.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.io.ProblemFiles;

class NetworkCautionsTest {
  @Test
  void namesNodesBehindAnUnusableLinkAndTheirStreams() {
    NetworkCautions cautions =
        NetworkCautions.of(
            ProblemFiles.parse(
                """
                topology: {master: gw, links: [[gw, a], [a, b, 0.3], [b, c]]}
                streams:
                  - {id: near, src: a, dst: gw, periodMs: 200}
                  - {id: far, src: b, dst: c, periodMs: 200}
                """));
    assertThat(cautions.unreachableNodes()).map(NodeId::name).containsExactly("b", "c");
    assertThat(cautions.unreachableStreams()).containsExactly("far");
    assertThat(cautions.messages().get(0)).contains("Nodes b and c", "Stream far", "Add a usable");
  }

  @Test
  void namesAStreamWhoseRelayIsPastMaxHops() {
    Problem problem =
        ProblemFiles.parse(
            """
            network: {maxHops: 1}
            topology: {links: [[0, 1], [0, 2], [1, 3], [2, 3]]}
            streams: [{id: s, src: 1, dst: 2, periodMs: 200}]
            """);
    ScheduledStream stream =
        new ScheduledStream("s", List.of(List.of(Hop.of(1, 3, 6), Hop.of(3, 2, 7))));
    NetworkCautions cautions = NetworkCautions.of(problem, Schedule.of(List.of(stream), List.of()));
    assertThat(NetworkCautions.of(problem).unreachableStreams()).isEmpty();
    assertThat(cautions.unreachableStreams()).containsExactly("s");
    assertThat(cautions.messages().get(0)).contains("Node 3", "maxHops to 2");
  }

  @Test
  void tschHasNoLimitOnHopsButItsCellsCanMissChannels() {
    String problem =
        """
        network: {mac: tsch, channels: %s}
        topology: {links: [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7]]}
        streams: [{id: s, src: 7, dst: 0, periodMs: 200}, {id: t, src: 1, dst: 0, periodMs: 100}]
        """;
    NetworkCautions four =
        NetworkCautions.of(ProblemFiles.parse(problem.formatted("[15, 20, 25, 26]")));
    assertThat(four.unreachableNodes()).isEmpty();
    assertThat(four.poorHopping())
        .containsExactly(
            new NetworkCautions.PoorHopping(100, 2, List.of("t")),
            new NetworkCautions.PoorHopping(200, 1, List.of("s")));
    assertThat(four.messages().get(0)).contains("List 3, 7, 9, 11 or 13 channels");
    assertThat(NetworkCautions.of(ProblemFiles.parse(problem.formatted("[15, 20, 25]"))).isEmpty())
        .isTrue();
  }
}
