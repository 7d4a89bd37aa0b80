package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;
import tdmh.support.json.JsonText;

/** A problem and a schedule in files, for a test to report on. */
record Site(Path problem, Path schedule) {
  /** Periods of 32 and 48 slots under a control superframe of three tiles. Stream a wraps. */
  static final String FORK =
      """
      network: {superframe: DUU, maxHops: 2}
      topology: {links: [[0, 1, 0.9], [1, 2, 0.8], [1, 3]]}
      streams:
        - {id: a, src: 2, dst: 0, periodMs: 200, deadlineMs: 50, redundancy: double}
        - {id: b, src: 3, dst: 0, periodMs: 300}
      """;

  static final String FORK_A = stream("a", "2>1@30 1>0@35", "2>1@31 1>0@36");
  static final String FORK_B = stream("b", "3>1@18 1>0@23");

  static final String HOSTILE_STREAM = "</script><b>x<!--";
  static final String HOSTILE_NODE = "\"&'<b>&lt;]]>";

  static Site of(Path folder, String problem, String... streams) throws IOException {
    return new Site(
        Files.writeString(folder.resolve("site.yaml"), problem),
        Files.writeString(
            folder.resolve("site.json"), "{\"streams\": [" + String.join(", ", streams) + "]}"));
  }

  /** The paper's example, with a schedule of the least latency. */
  static Site paper(Path folder) throws IOException {
    return of(
        folder,
        Files.readString(TestFiles.example("rtss-2018.yaml")),
        stream("3-to-0", "3>1@12 1>0@13", "3>0@14"),
        stream("6-to-0", "6>8@6 8>5@7 5>0@8", "6>2@8 2>4@9 4>7@10 7>0@11"),
        stream("4-to-0", "4>5@17 5>0@18", "4>7@19 7>0@20"));
  }

  /** Stream b meets a at node 1, but only in its second repetition, slot 67. */
  static Site colliding(Path folder) throws IOException {
    return of(folder, FORK, FORK_A, stream("b", "3>1@19 1>0@23"));
  }

  /** Schedules the problem as far as it fits. */
  static Site solved(Path folder, Path problem) {
    Path schedule = folder.resolve("solved.json");
    Run run = Run.tdmh("schedule", problem, "--engine", "greedy", "-o", schedule);
    assertThat(run.exitCode()).as(run.err()).isIn(0, 1);
    return new Site(problem, schedule);
  }

  /** A stream of a schedule, from paths such as {@code 2>1@6 1>0@7}. */
  static String stream(String id, String... paths) {
    return Arrays.stream(paths)
        .map(
            path ->
                path.replace(" ", ",")
                    .replaceAll(
                        "(\\w+)>(\\w+)@(\\d+)", "{\"tx\": \"$1\", \"rx\": \"$2\", \"slot\": $3}"))
        .collect(Collectors.joining("], [", "{\"id\": \"" + id + "\", \"paths\": [[", "]]}"));
  }

  /** The fork, with stream a and node 2 named so as to break out of any markup. */
  Site renamed() throws IOException {
    String id = JsonText.line(HOSTILE_STREAM);
    String node = JsonText.line(HOSTILE_NODE);
    Files.writeString(
        problem,
        Files.readString(problem)
            .replace("id: a", "id: " + id)
            .replace("[1, 2,", "[1, " + node + ",")
            .replace("src: 2", "src: " + node));
    Files.writeString(
        schedule, Files.readString(schedule).replace("\"a\"", id).replace("\"2\"", node));
    return this;
  }

  Run run(String command, Object... options) {
    return Run.tdmh(
        Stream.concat(Stream.of(command, problem, schedule), Arrays.stream(options)).toArray());
  }

  JsonNode figures(Object... options) {
    return run("analyze", Stream.concat(Stream.of("--json"), Arrays.stream(options)).toArray())
        .json();
  }
}
