package tdmh.mac.serial.internal.spinel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tdmh.models.testing.TestFiles;

/** Bytes that OpenThread's simulated RCP exchanged, each with a note of what it means. */
class CaptureTest {
  private static final Pattern LINE = Pattern.compile("\\S+->\\S+ ([0-9a-f ]+) \\| (.*)");

  private record Captured(byte[] wire, String meaning) {
    List<byte[]> payloads() {
      List<byte[]> found = new ArrayList<>();
      new HdlcDecoder(found::add, corrupt -> {}).accept(wire, wire.length);
      return found;
    }

    SpinelFrame frame() {
      assertThat(payloads()).as(meaning).hasSize(1);
      return SpinelFrame.parse(payloads().get(0));
    }
  }

  /** Checks each frame whose note holds the pattern, of which there must be some. */
  private static void each(String meaning, BiConsumer<Captured, Matcher> check) throws IOException {
    int checked = 0;
    for (String line : Files.readAllLines(TestFiles.shared("radio/capture.txt"))) {
      Matcher parts = LINE.matcher(line);
      Matcher note = Pattern.compile(meaning).matcher(parts.matches() ? parts.group(2) : "");
      if (note.find()) {
        check.accept(
            new Captured(HexFormat.ofDelimiter(" ").parseHex(parts.group(1)), parts.group(2)),
            note);
        checked++;
      }
    }
    assertThat(checked).isPositive();
  }

  private static int number(Matcher note, int group) {
    return Integer.parseInt(note.group(group));
  }

  @Test
  void decodesAndReproducesEveryGoodFrame() throws IOException {
    each("^(?!.*wrong FCS).", (it, note) -> assertThat(it.frame().toWire()).isEqualTo(it.wire));
    each("wrong FCS", (it, note) -> assertThat(it.payloads()).isEmpty());
    each("^tid (\\d+)", (it, note) -> assertThat(it.frame().tid()).isEqualTo(number(note, 1)));
    each(
        "prop 0x(\\w+)",
        (it, note) ->
            assertThat(it.frame().property()).isEqualTo(Integer.parseInt(note.group(1), 16)));
    each(
        "LAST_STATUS (\\d+)",
        (it, note) -> assertThat(it.frame().fields().packed()).isEqualTo(number(note, 1)));
    each(
        "RCP_TIMESTAMP (\\d+)",
        (it, note) -> assertThat(it.frame().fields().u64()).isEqualTo(number(note, 1)));
  }

  @Test
  void composesTheHostsRequests() throws IOException {
    each("RESET stack", (it, note) -> assertThat(SpinelFrame.reset().toWire()).isEqualTo(it.wire));
    each(
        "tid (\\d+) GET RCP_TIMESTAMP",
        (it, note) ->
            assertThat(SpinelFrame.get(number(note, 1), Spinel.RCP_TIMESTAMP).toWire())
                .isEqualTo(it.wire));
    each(
        "tid (\\d+) SET STREAM_RAW ch(\\d+).*headerUpdated=(\\d), delay=(\\d+) base=(\\d+)",
        (it, note) -> {
          TransmitRequest request =
              new TransmitRequest(
                  it.frame().fields().blob(),
                  number(note, 2),
                  number(note, 3) == 1,
                  number(note, 4),
                  Long.parseLong(note.group(5)));
          assertThat(
                  SpinelFrame.set(number(note, 1), Spinel.STREAM_RAW, request.toValue()).toWire())
              .isEqualTo(it.wire);
          if (request.psdu().length <= TransmitRequest.MAX_PSDU_BYTES) {
            assertThat(TransmitRequest.parse(it.frame().fields()))
                .usingRecursiveComparison()
                .isEqualTo(request);
          }
        });
  }

  @Test
  void readsAndComposesTheRadiosReports() throws IOException {
    each(
        "psdu=(\\w+) rssi=(\\S+) ch=(\\d+) lqi=0 ts=(\\d+)",
        (it, note) -> {
          byte[] psdu = HexFormat.of().parseHex(note.group(1));
          ReceiveReport report =
              new ReceiveReport(psdu, number(note, 2), number(note, 3), number(note, 4), 0);
          assertThat(ReceiveReport.parse(it.frame().fields()))
              .usingRecursiveComparison()
              .isEqualTo(report);
          assertThat(SpinelFrame.valueIs(0, Spinel.STREAM_RAW, report.toValue()).toWire())
              .isEqualTo(it.wire);
          assertThat(Checksum.KERMIT.append(Checksum.strip(psdu))).isEqualTo(psdu);
        });
    each(
        "LAST_STATUS 0 \\(transmit done",
        (it, note) -> assertThat(it.frame().value()).endsWith(ReceiveReport.NO_ACK.toValue()));
  }
}
