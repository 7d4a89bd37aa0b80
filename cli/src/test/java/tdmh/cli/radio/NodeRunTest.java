package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tdmh.models.Security;

class NodeRunTest {
  @ParameterizedTest
  @EnumSource
  void theWarmUpGoesAllTheWayToADeliveredPacket(Security security) {
    assertThat(NodeRun.warmUp(security))
        .contains("Synchronised at hop 1", "Stream up is established", "\"text\": \"x\"");
  }
}
