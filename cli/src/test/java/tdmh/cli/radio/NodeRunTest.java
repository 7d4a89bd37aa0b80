package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NodeRunTest {
  @Test
  void theWarmUpGoesAllTheWayToADeliveredPacket() {
    assertThat(NodeRun.warmUp())
        .contains("Synchronised at hop 1", "Stream up is established", "\"text\": \"x\"");
  }
}
