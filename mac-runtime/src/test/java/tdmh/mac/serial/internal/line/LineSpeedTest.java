package tdmh.mac.serial.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.MacNetwork;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.RadioTiming;
import tdmh.models.io.ProblemFiles;

class LineSpeedTest {
  private static Problem problem(String network) {
    return ProblemFiles.parse(
        "network: {%s}\ntopology: {links: [[0, 1], [1, 2]]}".formatted(network));
  }

  @ParameterizedTest
  @CsvSource({"115200,45", "460800,20", "1000000,15"})
  void suggestsASlotForEachSpeed(int baud, int slotMs) {
    assertThat(LineSpeed.slotMs(new LineSpeed(baud).suggest(500, 0))).isEqualTo(slotMs);
  }

  @Test
  void suggestsMoreForASlowHost() {
    RadioTiming timing = new LineSpeed(460_800).suggest(500, 17_000_000);
    assertThat(List.of(timing.leadUs(), timing.reportUs())).containsExactly(23_000, 21_000);
  }

  @Test
  void drawsTheLineAtAFullFrame() {
    LineSpeed speed = new LineSpeed(1_000_000);
    String serial = "timing: serial, maxNodes: 3, maxHops: 2, ";
    speed.requireCarries(problem(serial + "leadUs: 2030, reportUs: 1620"));
    for (String tight : List.of("leadUs: 2029, reportUs: 1620", "leadUs: 2030, reportUs: 1619")) {
      assertThatThrownBy(() -> speed.requireCarries(problem(serial + tight)))
          .hasMessageContaining("Slots of 15 ms would work");
    }
  }

  @Test
  void refusesAPayloadThatEscapesMakeTooLong() {
    LineSpeed speed = new LineSpeed(460_800);
    byte[] payload = new byte[105];
    // 5000 us carry 230 bytes, of which a full frame's report takes 162.
    Arrays.fill(payload, 0, 68, (byte) 0xF8);
    speed.requireCarries(problem("timing: serial, maxNodes: 3, maxHops: 2"), payload);

    payload[68] = 0x7E;
    assertThatThrownBy(
            () -> speed.requireCarries(problem("timing: serial, maxNodes: 3, maxHops: 2"), payload))
        .hasMessageContainingAll("this payload", "5014 us to be reported");
  }

  @Test
  void aSecuredNetworkNeedsRoomForEscapesAndThenCarriesAnyPayload() {
    String secured = "timing: serial, maxNodes: 3, maxHops: 2, security: ccm";
    byte[] escapes = new byte[95];
    Arrays.fill(escapes, (byte) 0x7E);
    new LineSpeed(460_800).requireCarries(problem(secured), escapes);

    Problem tight = problem(secured + ", leadUs: 2030, reportUs: 1620");
    assertThatThrownBy(() -> new LineSpeed(1_000_000).requireCarries(tight))
        .hasMessageContaining("a full frame");
  }

  @ParameterizedTest
  @CsvSource({
    "460800,maxHops: 6",
    "9600,maxHops: 1",
    "9600,maxHops: 2",
    "115200,'timing: serial, maxNodes: 3, maxHops: 2'"
  })
  void theRemedyOfARefusalWorks(int baud, String network) {
    LineSpeed speed = new LineSpeed(baud);
    assertThatThrownBy(() -> speed.requireCarries(problem(network)))
        .isInstanceOfSatisfying(
            InputException.class,
            refusal -> {
              String remedy = refusal.getMessage().substring(refusal.getMessage().indexOf('\n'));
              String settings =
                  Pattern.compile("\\w+: (\\d+|serial)")
                      .matcher(remedy)
                      .results()
                      .map(found -> found.group())
                      .collect(Collectors.joining(", "));
              Problem mended =
                  problem(settings + ", maxHops: " + problem(network).network().maxHops());
              speed.requireCarries(mended);
              assertThat(mended.network().slotsPerTile())
                  .isGreaterThan(mended.network().downlinkSlots());
              assertThat(MacNetwork.of(mended).maxPayloadBytes()).isEqualTo(105);
            });
  }
}
