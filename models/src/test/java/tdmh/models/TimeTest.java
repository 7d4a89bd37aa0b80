package tdmh.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
  private static final NetworkConfig NETWORK = NetworkConfig.defaults();

  @Test
  void aTileEndsInSlack() {
    assertThat(NETWORK.slotsPerTile()).isEqualTo(16);
    assertThat(NETWORK.slotStartMs(15)).isEqualTo(90);
    assertThat(NETWORK.slotStartMs(16)).isEqualTo(100);
    assertThat(NETWORK.slotStartMs(-1)).isEqualTo(-10);
    assertThat(NETWORK.spanMs(14, 17)).isEqualTo(28);
    assertThat(NETWORK.periodSlots(500)).isEqualTo(80);
  }

  @Test
  void controlSlotsFollowTheSuperframe() {
    NetworkConfig network =
        NetworkConfig.builder().superframe("duu").maxHops(1).uplinkFrames(2).build();

    assertThat(IntStream.range(0, 50).filter(network::isControlSlot))
        .containsExactly(0, 16, 17, 32, 33, 48);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 3", "6, 6", "7, 6", "15, 13", "19, 16"})
  void aFloodTakesFiveMillisecondsAHopAndAGuard(int hops, int slots) {
    assertThat(NETWORK.toBuilder().maxHops(hops).build().downlinkSlots()).isEqualTo(slots);
  }

  @Test
  void settingsThatLeaveNoRoomAreRefused() {
    assertThatThrownBy(() -> NetworkConfig.builder().maxHops(20).build())
        .hasMessageContaining("Raise tileMs to 102");
    assertThatThrownBy(() -> NetworkConfig.builder().tileMs(5).build())
        .hasMessageContaining("holds no slot");
    assertThatThrownBy(() -> NetworkConfig.builder().superframe("UD"))
        .hasMessageContaining("start with D");
    assertThatThrownBy(() -> NetworkConfig.builder().superframe("DD"))
        .hasMessageContaining("include a U");
  }

  @Test
  void theDataSuperframeIsTheLeastCommonMultipleAndItsRefusalNamesThePeriods() {
    assertThat(withPeriods(300, 500).dataSuperframeTiles()).isEqualTo(30);
    assertThat(withPeriods(1_000_000).dataSuperframeSlots()).isEqualTo(160_000);
    assertThatThrownBy(() -> withPeriods(200, 9_700, 10_100, 10_300))
        .hasMessageContaining("Periods of 9700, 10100, 10300 ms");
  }

  @Test
  void latencySpansAllPaths() {
    ScheduledStream stream =
        new ScheduledStream("a", List.of(List.of(Hop.of(1, 0, 17)), List.of(Hop.of(1, 0, 15))));

    assertThat(stream.latencyMs(NETWORK)).isEqualTo(22);
  }

  private static Problem withPeriods(int... periodsMs) {
    return new Problem(
        NETWORK,
        Topology.builder().link(0, 1, 1).build(),
        Arrays.stream(periodsMs)
            .mapToObj(ms -> StreamSpec.of("s" + ms, NodeId.of(1), NodeId.of(0), ms))
            .toList());
  }
}
