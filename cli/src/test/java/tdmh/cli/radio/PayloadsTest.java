package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tdmh.mac.PacketId;
import tdmh.mac.serial.RadioPort;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;

class PayloadsTest {
  private static final PacketId PACKET = new PacketId(3, 40);

  private final List<String> warnings = new ArrayList<>();

  private void feed(Payloads payloads, String input) throws Exception {
    InputLines.read(
        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
        payloads::accept,
        warnings::add);
  }

  private static List<String> drain(Payloads payloads, String stream) {
    return Stream.generate(() -> payloads.take(stream))
        .takeWhile(Optional::isPresent)
        .map(payload -> new String(payload.orElseThrow(), StandardCharsets.UTF_8))
        .toList();
  }

  @Test
  void plainLinesGoToTheOnlyStreamHoweverTheyEnd() throws Exception {
    Payloads payloads = new Payloads(List.of("a"), null, 20, payload -> {}, false);
    feed(payloads, "\uFEFFone\r\n\n{\"celsius\": 21}\n żółw");
    assertThat(drain(payloads, "a")).containsExactly("one", "{\"celsius\": 21}", " żółw");
    assertThat(warnings).isEmpty();
  }

  @Test
  void badLinesAreReportedWithTheirPlaceAndSkipped() throws Exception {
    Payloads payloads = new Payloads(List.of("level", "flow"), null, 4, payload -> {}, false);
    feed(
        payloads,
        """
        plain
        {"stream": "levl", "text": "1"}
        {"stream": "flow", "hex": "abc"}
        {"stream": "flow", "text": "12345"}
        {"stream": "flow", "text":
        %s
        {"stream": "flow", "hex": "6f", "text": "x"}
        {"stream": "flow", "hex": "6f 6B"}
        """
            .formatted("x".repeat(100_000)));
    assertThat(drain(payloads, "flow")).containsExactly("ok");
    List<String> causes =
        List.of(
            "names no stream",
            "Did you mean",
            "hexadecimal",
            "at most 4 bytes",
            "Broken JSON",
            "bytes long",
            "not the bytes of");
    assertThat(warnings).hasSameSizeAs(causes);
    for (int i = 0; i < causes.size(); i++) {
      assertThat(warnings.get(i)).contains("line " + (i + 1), causes.get(i));
    }
  }

  @Test
  void aReceivedPacketHasTheseFields() {
    assertThat(
            Payloads.toLine(
                "level", NodeId.of(2), PACKET, new byte[] {'h', 'i'}, OptionalLong.of(7_000_000)))
        .isEqualTo(
            "{\"stream\": \"level\", \"src\": 2, \"packet\": \"3:40\", \"networkMs\": 7, \"text\": \"hi\", \"hex\": \"6869\"}");
    assertThat(
            Payloads.toLine("level", NodeId.of(2), PACKET, new byte[] {-1}, OptionalLong.empty()))
        .isEqualTo("{\"stream\": \"level\", \"src\": 2, \"packet\": \"3:40\", \"hex\": \"ff\"}");
  }

  @Test
  void aPayloadThatTheLineCannotCarryIsSkipped() throws Exception {
    RadioPort port = RadioPort.of("unopened");
    Problem problem =
        ProblemFiles.parse(
            "network: {timing: serial, maxNodes: 2, maxHops: 1}\ntopology: {links: [[0, 1]]}");
    Payloads payloads =
        new Payloads(
            List.of("a"), null, 105, payload -> port.requireCarries(problem, payload), false);

    feed(payloads, "~".repeat(105) + "\n~");

    assertThat(drain(payloads, "a")).containsExactly("~");
    assertThat(warnings).singleElement().asString().contains("line 1", "At 460800 baud");
  }

  @Test
  void theLatestPayloadReplacesAWaitingOne() throws Exception {
    Payloads payloads = new Payloads(List.of("a", "b"), "b", 20, payload -> {}, true);
    feed(payloads, "1\n2\n3\n");
    assertThat(drain(payloads, "b")).containsExactly("3");
  }

  @Test
  void aRefusedStreamDoesNotHoldUpTheOthers() throws Exception {
    Payloads payloads = new Payloads(List.of("a", "b"), "a", 20, payload -> {}, false);
    payloads.setRefused("a", true);
    feed(payloads, "x\n".repeat(1_025) + "{\"stream\": \"b\", \"text\": \"through\"}");
    assertThat(drain(payloads, "b")).containsExactly("through");
    assertThat(warnings).singleElement().asString().contains("line 1025", "refuses");
  }

  @Property(tries = 100, seed = "1")
  void anOutputLineIsAnInputLineForTheSameBytes(@ForAll byte[] bytes) throws Exception {
    Payloads payloads = new Payloads(List.of("a\"b"), null, 1_000, payload -> {}, false);
    feed(payloads, Payloads.toLine("a\"b", NodeId.of("pump"), PACKET, bytes, OptionalLong.of(5)));
    assertThat(payloads.take("a\"b").orElseThrow()).isEqualTo(bytes);
  }
}
