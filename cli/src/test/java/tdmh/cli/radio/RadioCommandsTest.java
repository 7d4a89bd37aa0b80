package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;
import tdmh.mac.serial.internal.emulator.Emulator;
import tdmh.mac.serial.internal.emulator.LoopbackOutlet;
import tdmh.mac.serial.internal.emulator.Outlet;
import tdmh.mac.serial.internal.emulator.TerminalOutlet;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.line.SerialLine;
import tdmh.models.NodeId;
import tdmh.models.testing.TestFiles;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RadioCommandsTest {
  private static final Path PROBLEM = TestFiles.example("serial-line.yaml");
  private static final LineSpeed SPEED = new LineSpeed(LineSpeed.USUAL_BAUD);

  @TempDir private Path folder;

  private static void assertRefused(Run run, String... words) {
    assertThat(run.err()).startsWith("error: ").contains(words).doesNotContain("Exception");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  private static Emulator emulate(Function<NodeId, Outlet> outlets) throws RadioFault {
    return new Emulator(
        TestFiles.problem(PROBLEM), new Emulator.Settings(SPEED, 40, true, 0), outlets);
  }

  @Test
  void listsPortsAsJson() {
    assertThat(Run.tdmh("radio", "list", "--json").json().get("ports").isArray()).isTrue();
  }

  @Test
  void probesAPseudoTerminalUnlessItIsInUse() throws Exception {
    TestFiles.program("socat");
    try (Emulator emulator = emulate(node -> new TerminalOutlet(folder.resolve("n" + node)))) {
      String port = emulator.dongles().get(NodeId.of(1)).port();
      Run run = Run.tdmh("radio", "probe", "--port", port, "--flow-control", "rts-cts");
      assertThat(run.out())
          .as(run.err())
          .contains("emulated RCP; node 1", "transmit-timing", "Round trip", "Suggested slot");
      Line holder = SerialLine.open(port, SPEED, SerialLine.FlowControl.NONE);
      try (holder) {
        assertRefused(
            Run.of(Run.process("radio", "probe", "--port", port)), "in use by another program");
      }
    }
  }

  @Test
  void probesASpawnedProgram() throws RadioFault {
    Path socat = TestFiles.program("socat");
    try (Emulator emulator = emulate(node -> new LoopbackOutlet())) {
      String address =
          emulator.dongles().get(NodeId.of(2)).port().replace("tcp:", "TCP:127.0.0.1:");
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
      assertThat(probe.get("usable").asBoolean()).isTrue();
      assertThat(probe.at("/suggested/slotMs").asInt()).isGreaterThanOrEqualTo(45);
      assertThat(probe.at("/roundTripMs/median").asDouble()).isPositive();
    }
  }

  @Test
  void aPseudoTerminalWithNothingBehindItIsSilent() throws RadioFault {
    TestFiles.program("socat");
    List<Line> lines = new ArrayList<>();
    new TerminalOutlet(folder.resolve("mute")).open(lines::add);
    try {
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
      lines.forEach(Line::close);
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
