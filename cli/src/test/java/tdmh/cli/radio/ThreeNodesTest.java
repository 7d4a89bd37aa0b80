package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/**
 * The example's three nodes as provisioned processes that hop over three channels, on the
 * pseudo-terminals of an emulator. A fourth node in range of them all has another network's file.
 */
class ThreeNodesTest {
  private static final Duration PATIENCE = Duration.ofSeconds(180);

  @TempDir private Path folder;
  private final List<Launched> started = new ArrayList<>();

  private Path emulated;

  @BeforeEach
  void provision() throws IOException {
    String example = Files.readString(TestFiles.example("serial-line.yaml"));
    String secured =
        example.replace("network:", "network:\n  channels: [15, 20, 25]\n  security: ccm");
    Path problem = Files.writeString(folder.resolve("secured.yaml"), secured);
    for (String keys : List.of("own", "foreign")) {
      assertThat(Run.tdmh("provision", problem, "-o", folder.resolve(keys)).exitCode()).isZero();
    }
    emulated =
        Files.writeString(
            folder.resolve("emulated.yaml"),
            secured
                .replace("maxNodes: 3", "maxNodes: 4")
                .replace("- [1, 2]", "- [1, 2]\n    - [3, 0]\n    - [3, 1]\n    - [3, 2]"));
  }

  @AfterEach
  void endProcesses() {
    started.forEach(Launched::close);
  }

  private Launched start(Object... args) throws IOException {
    started.add(new Launched(folder, List.of(), args));
    return started.get(started.size() - 1);
  }

  private Launched node(String file, int id) throws Exception {
    Launched node =
        start(
            "node",
            folder.resolve(file),
            "--port",
            folder.resolve("node-" + id),
            "--latest",
            "--reply-timeout-ms",
            5_000);
    await("node " + id + " has its radio", () -> node.err().contains("Firmware"));
    return node;
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    long startNanos = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - startNanos > PATIENCE.toNanos()) {
        throw new AssertionError(
            "Gave up waiting until "
                + what
                + started.stream().map(Launched::err).collect(Collectors.joining("\n", "\n", "")));
      }
      Thread.sleep(100);
    }
  }

  /** Offers a payload until it has come through: the radio may lose any one packet. */
  private void awaitDelivery(Launched source, String line, Launched sink, String field)
      throws Exception {
    await(
        line + " is delivered",
        () -> {
          source.type(line);
          return sink.out().contains(field);
        });
  }

  @Test
  void formANetworkAndDeliverOverTwoHopsEvenAfterTheRelaysRadioFails() throws Exception {
    TestFiles.program("socat");
    Launched emulator = start("radio", "emulate", emulated, "--dir", folder);
    await("the radios are ready", () -> emulator.err().contains("Ready"));
    Launched master = node("own/node-0.json", 0);
    Launched relay = node("own/node-1.json", 1);
    Launched sensor = node("own/node-2.json", 2);
    Launched stranger = node("foreign/node-2.json", 3);
    stranger.type("forged");

    awaitDelivery(sensor, "première", master, "\"text\": \"première\"");
    assertThat(sensor.err())
        .contains("channels 15, 20, 25", "Synchronised at hop 2", "Stream level is established");
    assertThat(master.err()).contains("Topology: 3 nodes, 2 usable links");
    JsonNode first = new ObjectMapper().readTree(master.out().lines().findFirst().orElseThrow());
    assertThat(first.get("stream").asText()).isEqualTo("level");
    assertThat(first.get("src").asInt()).isEqualTo(2);
    awaitDelivery(
        master,
        "{\"stream\": \"valve\", \"hex\": \"7e7d1113f8\"}",
        sensor,
        "\"hex\": \"7e7d1113f8\"");

    emulator.type("reset 1");
    await("the relay sees the reset", () -> relay.err().contains("reset (external)"));
    awaitDelivery(sensor, "after the reset", master, "after the reset");

    emulator.type("unplug 1");
    await("the relay misses its port", () -> relay.err().contains("no such port"));
    emulator.type("plug 1");
    awaitDelivery(sensor, "plugged in again", master, "plugged in again");

    relay
        .mappedFiles()
        .ifPresent(
            files ->
                assertThat(files)
                    .contains("libjSerialComm")
                    .doesNotContainPattern("lib(jni)?ortools|libz3"));
    assertThat(relay.out()).isEmpty();
    for (Launched node : List.of(stranger, sensor, relay, master)) {
      assertThat(node.stop()).isZero();
      assertThat(node.err()).contains("Stopped.").doesNotContainPattern("\\p{XDigit}{32}");
    }
    assertThat(stranger.out()).isEmpty();
    assertThat(stranger.err())
        .contains("not authentic", "sent 0, received 0")
        .doesNotContain("Heard the network");
    assertThat(master.out()).doesNotContain("forged");
    assertThat(master.err()).doesNotContain("3 usable links").doesNotContainPattern("[1-9] weak");
    assertThat(emulator.stop()).isZero();
    assertThat(Files.isSymbolicLink(folder.resolve("node-1"))).isFalse();
  }
}
