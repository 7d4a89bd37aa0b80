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
import tdmh.models.testing.TestFiles;

/**
 * The example's three nodes as processes that hop over three channels, on the pseudo-terminals of a
 * fourth.
 */
class ThreeNodesTest {
  private static final Duration PATIENCE = Duration.ofSeconds(180);

  @TempDir private Path folder;
  private final List<Launched> started = new ArrayList<>();

  private Path problem;

  @BeforeEach
  void addChannels() throws IOException {
    String example = Files.readString(TestFiles.example("serial-line.yaml"));
    problem =
        Files.writeString(
            folder.resolve("hopping.yaml"),
            example.replace("network:", "network:\n  channels: [15, 20, 25]"));
  }

  @AfterEach
  void endProcesses() {
    started.forEach(Launched::close);
  }

  private Launched start(Object... args) throws IOException {
    started.add(new Launched(folder, List.of(), args));
    return started.get(started.size() - 1);
  }

  private Launched node(int id) throws Exception {
    Launched node =
        start(
            "node",
            problem,
            "--id",
            id,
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
    Launched emulator = start("radio", "emulate", problem, "--dir", folder);
    await("the radios are ready", () -> emulator.err().contains("Ready"));
    Launched master = node(0);
    Launched relay = node(1);
    Launched sensor = node(2);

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
    for (Launched node : List.of(sensor, relay, master)) {
      assertThat(node.stop()).isZero();
      assertThat(node.err()).contains("Stopped.");
    }
    assertThat(emulator.stop()).isZero();
    assertThat(Files.isSymbolicLink(folder.resolve("node-1"))).isFalse();
  }
}
