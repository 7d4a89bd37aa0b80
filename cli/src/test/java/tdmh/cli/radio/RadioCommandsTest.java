package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.mac.serial.RadioEmulator;
import tdmh.mac.serial.RadioPort;
import tdmh.mac.serial.SerialDevice;
import tdmh.mac.serial.SerialRadio;
import tdmh.models.NodeId;
import tdmh.models.testing.TestFiles;
import tdmh.support.json.JsonText;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RadioCommandsTest {
  private static final Path PROBLEM = TestFiles.example("serial-line.yaml");

  @TempDir private Path folder;

  private static void assertRefused(Run run, String... words) {
    assertThat(run.err()).startsWith("error: ").contains(words).doesNotContain("Exception");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  private static RadioEmulator.Builder emulator() {
    return RadioEmulator.builder(TestFiles.problem(PROBLEM)).lossless(true);
  }

  @Test
  void listsPortsAsJson() {
    assertThat(Run.tdmh("radio", "list", "--json").json().get("ports").isArray()).isTrue();
  }

  @Test
  void aListedPortHasTheseFields() {
    SerialDevice device =
        new SerialDevice("COM3", "RCP", Optional.of("1915:cafe"), Optional.of("E1"));
    assertThat(JsonText.fields(device).keySet())
        .containsExactly("port", "description", "usbId", "serialNumber");
  }

  @Test
  void anEmulatedRadioHasTheseFields() throws Exception {
    JsonNode radios =
        Run.of(Run.process("radio", "emulate", PROBLEM, "--loopback", "--json", "--duration", 0.1))
            .json()
            .get("radios");
    assertThat(radios).hasSize(3);
    assertThat(radios.get(2).fieldNames()).toIterable().containsExactly("node", "port", "driftPpm");
    assertThat(radios.get(2).get("node").asInt()).isEqualTo(2);
  }

  @Test
  void probesAPseudoTerminalUnlessItIsInUse() throws Exception {
    TestFiles.program("socat");
    try (RadioEmulator emulator = emulator().terminalsIn(folder).start()) {
      String port = emulator.port(NodeId.of(1)).name();
      Run run = Run.tdmh("radio", "probe", "--port", port, "--flow-control", "rts-cts");
      assertThat(run.out())
          .as(run.err())
          .contains("emulated RCP; node 1", "transmit-timing", "Round trip", "Suggested slot");
      SerialRadio holder = SerialRadio.open(RadioPort.of(port), TestFiles.problem(PROBLEM));
      try (holder) {
        assertRefused(
            Run.of(Run.process("radio", "probe", "--port", port)), "in use by another program");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void namesFirmwareThatMayStampTheEndOfAFrame(boolean esp32) {
    try (RadioEmulator emulator = emulator().stampsFrameEnd(esp32).start()) {
      Run run = Run.tdmh("radio", "probe", "--port", emulator.port(NodeId.of(0)).name());
      assertThat(run.exitCode()).as(run.err()).isZero();
      assertThat(run.err().contains("--stamps-frame-end")).isEqualTo(esp32);
    }
  }

  @Test
  void probesASpawnedProgram() throws Exception {
    Path socat = TestFiles.program("socat");
    try (RadioEmulator emulator = emulator().start()) {
      String address = emulator.port(NodeId.of(2)).name().replace("tcp:", "TCP:127.0.0.1:");
      JsonNode probe =
          Run.tdmh(
                  "radio",
                  "probe",
                  "--spawn",
                  socat + " STDIO '" + address + ",nodelay'",
                  "--baud",
                  115_200,
                  "--json")
              .json();
      assertThat(probe.get("firmware").asText()).endsWith("node 2");
      assertThat(probe.fieldNames())
          .toIterable()
          .containsExactly(
              "port",
              "baud",
              "firmware",
              "spinel",
              "rcpApi",
              "eui64",
              "capabilities",
              "radioCapabilities",
              "usable",
              "roundTripMs",
              "suggested");
      assertThat(probe.get("roundTripMs").fieldNames())
          .toIterable()
          .containsExactly("min", "median", "p95", "max");
      assertThat(probe.get("suggested").fieldNames())
          .toIterable()
          .containsExactly("timing", "slotMs", "guardUs", "leadUs", "reportUs");
      assertThat(probe.get("usable").asBoolean()).isTrue();
      assertThat(probe.at("/suggested/slotMs").asInt()).isGreaterThanOrEqualTo(45);
      assertThat(probe.at("/roundTripMs/median").asDouble()).isPositive();
    }
  }

  @Test
  void aPseudoTerminalWithNothingBehindItIsSilent() throws Exception {
    Process mute =
        new ProcessBuilder(
                TestFiles.program("socat").toString(), "PTY,raw,echo=0,link=mute", "STDIO")
            .directory(folder.toFile())
            .start();
    try {
      while (mute.isAlive() && !Files.exists(folder.resolve("mute"))) {
        Thread.sleep(5);
      }
      assertRefused(
          Run.tdmh(
              "node",
              PROBLEM,
              "--id",
              1,
              "--port",
              folder.resolve("mute"),
              "--reply-timeout-ms",
              100),
          "mute: The device is silent",
          "--baud");
    } finally {
      mute.destroy();
      mute.waitFor();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yes ~not-spinel|600|sent garbage",
        "cat|600|only echoes",
        "sleep 600|100|is silent",
        "sh -c \"echo no licence >&2; exit 7\"|20000|exit code 7, saying: no licence",
        "./no-such-rcp|100|could not be started"
      })
  void saysWhatIsWrongWithAProgram(String command, int timeoutMs, String message) {
    TestFiles.program("sh");
    assertRefused(
        Run.tdmh("radio", "probe", "--spawn", command, "--reply-timeout-ms", timeoutMs), message);
  }

  @Test
  void refusesWhatIsNotAPort() {
    assertRefused(
        Run.tdmh("radio", "probe", "--port", folder.resolve("gone")), "no such port", "radio list");
    assertRefused(Run.tdmh("radio", "probe", "--port", folder), "folder, not a serial port");
    assertRefused(Run.tdmh("radio", "probe", "--port", PROBLEM), "file, not a serial port");
    assertRefused(Run.tdmh("radio", "probe", "--port", "tcp:70000"), "not a loopback port");
    assertRefused(Run.tdmh("radio", "probe"), "--port DEVICE or --spawn");
    assertRefused(Run.tdmh("radio", "probe", "--spawn", "rcp 'one"), "quote");
    assertRefused(Run.tdmh("radio"), "list, probe or emulate");
  }

  @Test
  void explainsDeniedPermission() throws Exception {
    Path port =
        Files.createFile(folder.resolve("locked"), PosixFilePermissions.asFileAttribute(Set.of()));
    // Root may open anything, so the child runs without that privilege.
    List<String> wrapper =
        Files.isReadable(port)
            ? List.of(
                TestFiles.program("setpriv").toString(),
                "--inh-caps=-all",
                "--bounding-set=-dac_override,-dac_read_search")
            : List.of();
    try (Launched probe = new Launched(folder, wrapper, "radio", "probe", "--port", port)) {
      int code = probe.exitCode();
      Assumptions.assumeFalse(probe.err().startsWith("setpriv"), probe.err());
      assertRefused(new Run(code, probe.out(), probe.err()), "Permission denied", "dialout");
    }
  }

  @Test
  void nodeChecksItsInputBeforeItOpensThePort() throws IOException {
    Path port = folder.resolve("gone");
    assertRefused(
        Run.tdmh("node", TestFiles.example("plant.yaml"), "--id", "plc", "--port", port),
        "glossy",
        "Slots of 20 ms would work");
    assertRefused(
        Run.tdmh("node", PROBLEM, "--id", 1, "--port", port, "--baud", 57_600),
        "At 57600 baud",
        "slotMs: 85");
    assertRefused(Run.tdmh("node", PROBLEM, "--id", 7, "--port", port), "--id", "Unknown node");
    assertRefused(
        Run.tdmh("node", PROBLEM, "--id", 2, "--port", port, "--stream", "valve"),
        "Its streams: level");
    assertRefused(
        Run.tdmh("node", PROBLEM, "--id", 2, "--port", port, "--duration", -1), "--duration");
    Path empty = Files.writeString(folder.resolve("empty.json"), "{\"streams\": []}");
    assertRefused(
        Run.tdmh("node", PROBLEM, "--id", 0, "--port", port, "--schedule", empty), "coverage");
  }

  @Test
  void splitsACommandAtBlanksOutsideQuotes() {
    assertThat(PortFlags.words(" '/my tools/rcp' --name=\"a 'b'\" $1 C:\\rcp ''"))
        .containsExactly("/my tools/rcp", "--name=a 'b'", "$1", "C:\\rcp", "");
  }
}
