package tdmh.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;

/** A trace is replayed on the channels that the network uses, not on the mean of all. */
class TraceChannelsTest {
  @TempDir Path folder;
  private Path trace;

  @BeforeEach
  void writeTrace() throws IOException {
    StringBuilder rows = new StringBuilder("time,a,b,channel,pdr\n");
    for (int seconds = 0; seconds <= 60; seconds += 60) {
      for (String cells : List.of("11,1", "15,1", "20,0.7", "25,0.7", "26,0")) {
        rows.append(seconds).append(",0,1,").append(cells).append('\n');
      }
    }
    trace = Files.writeString(folder.resolve("trace.csv"), rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channels: [15, 20]            | 0
          channels: [20, 25]            | 1
          mac: tsch, channels: [11, 15] | 0
          mac: tsch, channels: [15, 20] | 1
          """)
  void aScheduleStaysValidOnlyIfItsOwnChannelsDo(String network, int exitCode) throws IOException {
    problem(network);
    Path suite =
        Files.writeString(
            folder.resolve("suite.yaml"),
            "problem: p.yaml\ntrace: trace.csv\nexpect: {staysValid: true}");

    assertThat(Run.tdmh("regress", suite).exitCode()).isEqualTo(exitCode);
  }

  @Test
  void aSimulationLosesNothingOnItsPerfectChannels() throws IOException {
    var stream =
        Run.tdmh("simulate", problem("channels: [11, 15]"), "--trace", trace, "--json")
            .json()
            .at("/streams/0");

    assertThat(stream.get("delivered").asInt()).isPositive().isEqualTo(stream.get("sent").asInt());
  }

  @ParameterizedTest
  @CsvSource({"regress", "simulate"})
  void anotherChannelThanTheNetworksIsRefused(String command) throws IOException {
    Run run = Run.tdmh(command, problem("channels: [15, 20]"), "--trace", trace, "--channel", 11);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("the network uses [15, 20]");
  }

  private Path problem(String network) throws IOException {
    return Files.writeString(
        folder.resolve("p.yaml"),
        """
        network: {%s}
        topology: {links: [[0, 1]]}
        streams: [{id: up, src: 1, dst: 0, periodMs: 100}]
        """
            .formatted(network));
  }
}
