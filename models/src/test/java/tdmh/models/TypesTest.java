package tdmh.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypesTest {
  private static final Topology TOPOLOGY =
      Topology.builder().link(1, 0, 0.8).link(1, 2, 0.9).link(0, 2, 0.5).link(2, 3, 0.79).build();
  private static final StreamSpec STREAM = StreamSpec.of("a", NodeId.of(2), NodeId.of(0), 200);

  @Test
  void numbersSortByValueAheadOfNames() {
    assertThat(Stream.of("b", "10", "007", "9", " a ").map(NodeId::of).sorted())
        .map(NodeId::name)
        .containsExactly("9", "10", "007", "a", "b");
    assertThat(NodeId.of("7")).isEqualTo(NodeId.of(7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "a\nb", "a\u001bb"})
  void aNameMustBePrintable(String name) {
    assertThatThrownBy(() -> NodeId.of(name)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 1.1, Double.NaN})
  void aReliabilityMustBeAProbability(double reliability) {
    assertThatThrownBy(() -> Topology.builder().link(0, 1, reliability))
        .hasMessageContaining("not a probability");
  }

  @Test
  void aLinkIsUndirectedAndUsableFromTheThresholdUp() {
    assertThat(TOPOLOGY.link(NodeId.of(1), NodeId.of(0)))
        .contains(new Link(NodeId.of(0), NodeId.of(1), 0.8));
    assertThat(TOPOLOGY.hopsFromMaster()).hasToString("{0=0, 1=1, 2=2}");
    assertThat(TOPOLOGY.graph().edgeSet()).hasSize(4);
    assertThat(TOPOLOGY.usableGraph().edgeSet()).hasSize(2);
    assertThatThrownBy(() -> TOPOLOGY.toBuilder().link(0, 1, 0.7))
        .hasMessageContaining("listed twice");
  }

  @Test
  void aDeadlineFollowsThePeriodOnlyIfItEqualledIt() {
    assertThat(STREAM.withPeriodMs(400).deadlineMs()).isEqualTo(400);
    assertThat(STREAM.withDeadlineMs(150).withPeriodMs(400).deadlineMs()).isEqualTo(150);
    assertThat(STREAM.withDeadlineMs(150).withPeriodMs(100).deadlineMs()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "0.0001", "100000001"})
  void aWeightMustBePositiveAndOfOrdinarySize(String weight) {
    assertThatThrownBy(() -> STREAM.withWeight(new BigDecimal(weight)))
        .hasMessageContaining("out of range");
  }

  @Test
  void aProblemChecksItsStreamsAndItsSize() {
    Problem problem = new Problem(NetworkConfig.defaults(), TOPOLOGY, List.of(STREAM));

    assertThat(problem.maxNodes()).isEqualTo(8);
    assertThatThrownBy(() -> problem.withStreams(List.of(STREAM, STREAM)))
        .hasMessageContaining("Duplicate");
    assertThatThrownBy(() -> problem.withTopology(Topology.builder().link(0, 1, 1).build()))
        .hasMessageContaining("Unknown node");
    assertThatThrownBy(
            () -> new Problem(NetworkConfig.builder().maxNodes(3).build(), TOPOLOGY, List.of()))
        .hasMessageContaining("has 4 nodes");
  }

  @Test
  void aPacketArrivesIfAnyPathCarriesIt() {
    ScheduledStream stream =
        new ScheduledStream(
            "a", List.of(List.of(Hop.of(2, 1, 6), Hop.of(1, 0, 7)), List.of(Hop.of(2, 0, 8))));

    assertThat(stream.deliveryProbability(TOPOLOGY)).isEqualByComparingTo("0.86");
  }
}
