package tdmh.models.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.testing.TestFiles;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;

class NetworkFormatTest {
  private static NetworkConfig read(String fields) {
    return NetworkFormat.read(Documents.parse("{" + fields + "}", "network.yaml"));
  }

  @Test
  void everySettingSurvivesWritingAndIsInTheSchema() throws IOException {
    NetworkConfig network =
        read(
            """
            tileMs: 1000, slotMs: 50, superframe: DUU, maxHops: 2, maxNodes: 4, uplinkFrames: 2,
            downlinkSlots: 9, uplinkSlots: 4, panId: 0xBEEF, channel: 15, syncPeriodMs: 3000,
            syncLossPeriods: 4, delayCompensation: true, profile: paper, expiryRounds: 5,
            scheduleRepeats: 2, minRssiDbm: -70, timing: serial, guardUs: 900, leadUs: 20000,
            reportUs: 15000\
            """);
    Map<String, Object> written = NetworkFormat.write(network);
    Path schema = TestFiles.root().resolve("docs/schema/network.schema.json");

    assertThat(written).containsEntry("panId", 0xBEEF).containsEntry("leadUs", 20_000).hasSize(21);
    assertThat(NetworkFormat.read(Documents.parse(JsonText.document(written), "n.json")))
        .isEqualTo(network);
    assertThat(
            Documents.parse(Files.readString(schema), "s.json").required("properties").fieldNames())
        .containsAll(written.keySet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxHops: 6|6|6|1",
        "maxHops: 1, uplinkFrames: 2, delayCompensation: true|6|1|3",
        // 18.256 ms for the master, then twice 8 ms of lead and 7 places of 10.256 ms.
        "timing: serial, tileMs: 400, maxHops: 3, maxNodes: 8|20|9|1"
      })
  void controlSlotsFollowTheTiming(String fields, int slotMs, int downlink, int uplink) {
    NetworkConfig network = read(fields);

    assertThat(List.of(network.slotMs(), network.downlinkSlots(), network.uplinkSlots()))
        .containsExactly(slotMs, downlink, uplink);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "timing: serial|maxNodes",
        "timing: serial, maxNodes: 2, slotMs: 6|Raise slotMs to 19",
        "timing: serial, maxNodes: 8|Raise tileMs",
        "timing: serial, maxNodes: 8000, maxHops: 8000|lower maxHops",
        "guardUs: 900|Set timing to serial",
        "panId: 0xFFFF|out of range",
        "channel: 5|11 to 26",
        "profile: papr|paper"
      })
  void refusesWithARemedy(String fields, String remedy) {
    assertThatThrownBy(() -> read(fields))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("network.yaml:1")
        .hasMessageContaining(remedy);
  }
}
