package tdmh.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

class RegressCommandTest {
  private static final String DIAMOND = "[[0, 1], [0, 2], [1, 3], [2, 3]]";
  private static final String LINE = "[[0, 1], [1, 2], [2, 3]]";

  @TempDir Path folder;

  @Test
  void theProjectsOwnSuiteIsNoWorseThanItsBaselines() {
    Run run =
        Run.tdmh(
            "regress",
            TestFiles.example("regression"),
            "--json",
            "--junit",
            Path.of("target", "regression.xml"));

    assertThat(run.exitCode()).as(run.out()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("overloaded: Node silo cannot reach");
    assertThat(run.json().get("cases").findValuesAsText("status")).containsOnly("passed");
    assertThat(TestFiles.example("regression/suite.baseline.json"))
        .content()
        .contains("paper", "plant", "overloaded", "hall");
  }

  @Test
  void aReplaySaysWhenAndWhyAndWhetherReschedulingRecovers() {
    Object[] replay = {
      "regress",
      TestFiles.example("regression/hall.yaml"),
      "--schedule",
      TestFiles.example("regression/hall.schedule.json"),
      "--json"
    };
    JsonNode hall = Run.tdmh(replay).json().at("/cases/0");

    assertThat(hall.at("/replay/windows").findValuesAsText("rescheduling"))
        .containsExactly("not-needed", "not-needed", "recovers", "not-needed", "impossible");
    assertThat(hall.at("/totals/validShare").asDouble()).isEqualTo(0.6);
    assertThat(hall.at("/totals/servedShare").asDouble()).isEqualTo(0.8);
    assertThat(hall.get("streams").findValuesAsText("holdShare"))
        .containsExactly("0.8", "1", "0.8");
    assertThat(Run.tdmh(Arrays.copyOf(replay, 4)).out())
        .contains(
            "2024-03-14 10:00:00 for 2h 0m: breaks scale-weight; rescheduling recovers",
            "link east-scale has reliability 0.55");
  }

  @Test
  void flagsSayHowToReadAProblemsOwnTrace() {
    assertThat(
            Run.tdmh("regress", TestFiles.example("regression/hall.yaml"), "--window", "5h").out())
        .contains("Replay of 2 windows", "Trace: link table, reliability from");
  }

  @Test
  void aLinkThatAppearsBreaksAScheduleByInterference() throws IOException {
    write(
        "p.yaml",
        "topology: {links: "
            + LINE
            + "}\nstreams: [{id: a, src: 1, dst: 0, periodMs: 100}, {id: b, src: 2, dst: 3, periodMs: 100}]");
    write(
        "s.json",
        "{\"streams\": [{\"id\": \"a\", \"paths\": [[{\"tx\": 1, \"rx\": 0, \"slot\": 6}]]}, {\"id\": \"b\", \"paths\": [[{\"tx\": 2, \"rx\": 3, \"slot\": 6}]]}]}");
    write("t.csv", "time,a,b,pdr\n0,0,1,1\n0,2,3,1\n10,0,1,1\n10,2,3,1\n10,0,2,0.1\n");
    Run run =
        Run.tdmh(
            "regress",
            write(
                "case.yaml",
                "{problem: p.yaml, schedule: s.json, trace: t.csv, expect: {staysValid: true, recovers: true}}"));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "FAILED   the schedule stays valid",
            "first breaks at +10s: interference",
            "ok       rescheduling recovers every window");
  }

  @Test
  void aLaterRunRepeatsExactlyAndFailsOnlyWhenSomethingGotWorse() throws IOException {
    Path suite = suite(DIAMOND, "{}");
    assertThat(Run.tdmh("regress", suite, "--update").exitCode()).isZero();
    Run same = Run.tdmh("regress", suite);
    assertThat(same).isEqualTo(Run.tdmh("regress", folder));
    assertThat(same.out()).doesNotContain("changed", "no baseline").endsWith("1 case: 1 passed.\n");

    Run better = Run.tdmh("regress", suite("[[0, 1], [0, 2], [0, 3]]", "{}"));
    assertThat(better.exitCode()).isZero();
    assertThat(better.out()).contains("better   worst latency: 12 ms -> 6 ms");

    Run slower = Run.tdmh("regress", suite(LINE, "{}"));
    assertThat(slower.exitCode()).isEqualTo(1);
    assertThat(slower.out()).contains("WORSE    worst latency: 12 ms -> 18 ms");

    Run cut = Run.tdmh("regress", suite("[[0, 1], [2, 3]]", "{}"));
    assertThat(cut.exitCode()).isEqualTo(1);
    assertThat(cut.out())
        .contains("WORSE    scheduled streams: 1 -> 0", "stream \"up\": scheduled -> rejected")
        .doesNotContain("better");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0, 1], [2, 3]]      | {allFit: true}            | "up" is not scheduled.
          [[0, 1], [2, 3]]      | {maxLatencyMs: {up: 100}} | "up" is not scheduled.
          [[0, 3]]              | {minStreams: 2}           | Only 1 of 1 are scheduled.
          [[0, 1], [1, 3]]      | {maxLatencyMs: 11}        | "up" has 12 ms.
          [[0, 1], [1, 3]]      | {surviveNodes: 1}         | FAILED   every stream survives 1 failed node
          [[0, 3]]              | {surviveLinks: 1}         | FAILED   every stream survives 1 failed link
          [[0, 3, 0.85]]        | {minDelivery: 99%}        | FAILED   every stream delivers at least 99%
          """)
  void aMissedExpectationFailsTheRun(String links, String expect, String shown) throws IOException {
    Run run = Run.tdmh("regress", suite(links, expect));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains(shown);
  }

  @Test
  void aMissThatTheBaselineAcceptedIsKnownUntilTheExpectationChanges() throws IOException {
    assertThat(Run.tdmh("regress", suite(LINE, "{maxLatencyMs: 12}"), "--update").err())
        .contains("accepts 1 missed expectation");
    Run known = Run.tdmh("regress", suite(LINE, "{maxLatencyMs: 12}"));

    assertThat(known.exitCode()).isZero();
    assertThat(known.out()).contains("1 with known failures");
    assertThat(Run.tdmh("regress", suite(LINE, "{maxLatencyMs: 6}")).exitCode()).isEqualTo(1);
  }

  @Test
  void aKnownFailureDoesNotCoverAnotherStream() throws IOException {
    String problem =
        "topology: {links: [[0, 1, 0.1], [0, 2, %s]]}\nstreams: [{id: a, src: 1, dst: 0, periodMs: 100}, {id: b, src: 2, dst: 0, periodMs: 100}]";
    write(
        "s.yaml",
        "streams: [{id: a, paths: [[{tx: 1, rx: 0, slot: 6}]]}, {id: b, paths: [[{tx: 2, rx: 0, slot: 7}]]}]");
    Path suite = write("case.yaml", "{problem: p.yaml, schedule: s.yaml}");
    write("p.yaml", problem.formatted(0.9));
    Run.tdmh("regress", suite, "--update");
    assertThat(Run.tdmh("regress", suite).out()).contains("known    the schedule is proved valid");
    write("p.yaml", problem.formatted(0.1));
    Run run = Run.tdmh("regress", suite);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("FAILED   the schedule is proved valid");
  }

  @Test
  void aTopologyFileIsNeitherSkippedNorOverwritten() throws IOException {
    Path mesh =
        write(
            "mesh.json",
            "{\"nodes\": [{\"id\": 0}, {\"id\": 1}], \"links\": [{\"source\": 0, \"target\": 1}]}");
    write("site.yaml", "topology: {file: mesh.json}");
    assertThat(Run.tdmh("regress", folder).err()).isEmpty();
    assertThat(Run.tdmh("regress", folder, "--junit", mesh).exitCode()).isEqualTo(2);
  }

  @Test
  void junitXmlCountsTheFailuresAndKeepsNamesAsText() throws Exception {
    Path report = folder.resolve("report.xml");
    Run.tdmh("regress", suite(LINE, "{allFit: true, maxLatencyMs: 6}"), "--junit", report);
    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report.toFile());

    assertThat(xml.getDocumentElement().getAttribute("tests")).isEqualTo("3");
    assertThat(xml.getDocumentElement().getAttribute("failures")).isEqualTo("1");
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
        .isEqualTo("\"up\" has 18 ms.");
    assertThat(
            xml.getElementsByTagName("testsuite")
                .item(0)
                .getAttributes()
                .getNamedItem("name")
                .getNodeValue())
        .isEqualTo("<a&b>");
  }

  @Test
  void aFolderRunsItsLoneProblemsAndSaysWhatItSkips() throws IOException {
    suite(LINE, "{}");
    write("lone.yaml", "topology: {links: [[0, 1]]}");
    write("notes.yaml", "author: nobody");
    Run run = Run.tdmh("regress", folder);

    assertThat(run.out()).contains("lone: 0 of 0 streams").endsWith("2 cases: 2 passed.\n");
    assertThat(run.err()).contains("notes.yaml: Skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {alFit: true}           | Did you mean "allFit"?
          {maxLatencyMs: {upp: 5}} | The problem has no stream "upp".
          {recovers: true}        | This expectation is about a trace
          {minStreams: -1}        | cases[0].expect.minStreams: The value is -1
          """)
  void aBadSuiteIsRefusedAndWritesNothing(String expect, String message) throws IOException {
    Run run = Run.tdmh("regress", suite(LINE, expect), "--update");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("suite.yaml:", message);
    assertThat(folder.resolve("suite.baseline.json")).doesNotExist();
  }

  @Test
  void aDamagedSuiteOrBaselineGivesAnAnswerOrAPlace() throws IOException {
    Path suite = suite(LINE, "{allFit: true, maxLatencyMs: {up: 6}}");
    Run.tdmh("regress", suite, "--update");
    SplittableRandom random = new SplittableRandom(1);
    for (Path file : List.of(suite, folder.resolve("suite.baseline.json"))) {
      String sound = Files.readString(file);
      int refused = 0;
      for (int round = 0; round < 20; round++) {
        int at = random.nextInt(sound.length());
        String junk = List.of("", "\"", "[", "}", ":", "-1", "1e999").get(random.nextInt(7));
        Files.writeString(file, new StringBuilder(sound).replace(at, at + 2, junk));
        Run run = Run.tdmh("regress", suite);
        if (run.exitCode() > 1) {
          refused++;
          assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
          assertThat(run.err()).containsPattern("suite\\.[a-z.]+:\\d+:\\d+: ");
        }
      }
      assertThat(refused).isGreaterThan(10);
      Files.writeString(file, sound);
    }
  }

  @Test
  void threeCommandsLeadFromATestbedTraceToAProvedScheduleAndItsReplay() {
    Path trace = TestFiles.shared("traces/grenoble.k7.gz");
    Path problem = folder.resolve("site.json");
    Path schedule = folder.resolve("plan.json");

    assertThat(
            Run.tdmh(
                    "import",
                    trace,
                    "--channel",
                    26,
                    "--streams",
                    TestFiles.example("grenoble-streams.csv"),
                    "-o",
                    problem)
                .exitCode())
        .isZero();
    assertThat(Run.tdmh("schedule", problem, "-o", schedule).exitCode()).isZero();
    assertThat(
            Run.tdmh("regress", problem, "--schedule", schedule, "--trace", trace, "--channel", 26)
                .out())
        .contains(
            "ok       the schedule is proved valid",
            "Replay of 19 windows over 1d 23h",
            "breaks level");
  }

  private Path suite(String links, String expect) throws IOException {
    return write(
        "suite.yaml",
        """
        cases:
          - name: <a&b>
            problem:
              topology: {links: %s}
              streams: [{id: up, src: 3, dst: 0, periodMs: 100}]
            workLimit: 20
            expect: %s
        """
            .formatted(links, expect));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
