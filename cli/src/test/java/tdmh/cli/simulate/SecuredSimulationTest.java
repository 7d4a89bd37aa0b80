package tdmh.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

class SecuredSimulationTest {
  private static final String LINE =
      """
      topology: {links: [[0, 1], [1, 2]]}
      streams: [{id: level, src: 2, dst: 0, periodMs: 500}]
      """;

  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** For each frame, whether a key checked its tag. tshark reads its key table from its folder. */
  private List<Boolean> checkedByTshark(Path capture, Path settings) throws IOException {
    ProcessBuilder tshark =
        new ProcessBuilder(
                TestFiles.program("tshark").toString(),
                "-nr",
                capture.toString(),
                "-Tfields",
                "-ewpan.key_number")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    tshark.environment().put("WIRESHARK_CONFIG_DIR", settings.toString());
    return new String(tshark.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .map(line -> !line.isBlank())
        .toList();
  }

  @Test
  void tsharkChecksEveryTagWithTheKeysAndNoneWithout() throws IOException {
    Path settings = Files.createDirectory(folder.resolve("wireshark"));
    Path keys = Files.writeString(settings.resolve("ieee802154_keys"), "old");
    Path capture = folder.resolve("air.pcap");
    JsonNode result =
        Run.tdmh(
                "simulate",
                file(
                    "p.yaml",
                    LINE + "network: {security: ccm, syncPeriodMs: 2000, delayCompensation: true}"),
                "--scenario",
                file("s.yaml", "events: [{atSeconds: 30, reboot: 0}]"),
                "--pcap",
                capture,
                "--keys",
                keys,
                "--json")
            .json();

    assertThat(result.at("/streams/0/delivered").asLong()).isPositive();
    assertThat(result.get("security").fieldNames())
        .toIterable()
        .containsExactly("strangerFrames", "forgedPackets", "reusedNonces");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keys)))
        .isEqualTo("rw-------");
    assertThat(checkedByTshark(capture, settings)).hasSizeGreaterThan(300).containsOnly(true);
    assertThat(checkedByTshark(capture, folder)).hasSizeGreaterThan(300).containsOnly(false);
  }

  @Test
  void anUnsecuredRunHasNoKeysToWrite() throws IOException {
    Run run = Run.tdmh("simulate", file("p.yaml", LINE), "--keys", folder.resolve("keys"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("--keys", "network.security");
    assertThat(folder.resolve("keys")).doesNotExist();
  }

  @Test
  void theSummaryCountsWhatAStrangerAchieved() throws IOException {
    Run run =
        Run.tdmh(
            "simulate",
            file("p.yaml", LINE + "network: {security: ccm}"),
            "--scenario",
            file("s.yaml", "events: [{atSeconds: 60, forgeFrames: 5%, forSeconds: 20}]"));

    assertThat(run.out())
        .containsPattern("Stranger +\\d+ frames sent; 0 forged packets delivered, 0 nonces");
  }
}
