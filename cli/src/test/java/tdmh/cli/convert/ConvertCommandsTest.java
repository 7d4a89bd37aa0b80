package tdmh.cli.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;

class ConvertCommandsTest {
  private static final String EUI = "00-12-4b-00-06-0d-9f-01";

  @TempDir Path folder;

  @Test
  void importWritesTheProblemAndSaysWhatItDid() throws IOException {
    Path survey =
        write("survey", "tx,rx,pdr\ngw,%1$s,0.9\n%1$s,gw,1\n%1$s,far,0.9\n".formatted(EUI));
    Run run =
        Run.tdmh(
            "import",
            survey,
            "--master",
            "gw",
            "--streams",
            write("streams", "src,dst,period\n" + EUI + ",gw,1s\n"));

    assertThat(run.json().at("/topology/links"))
        .hasToString("[[\"%1$s\",\"far\",0],[\"%1$s\",\"gw\",0.9]]".formatted(EUI));
    assertThat(run.json().at("/streams/0/periodMs").asInt()).isEqualTo(1000);
    assertThat(run.err())
        .contains(
            "3 nodes; the master is gw.",
            "2 links: 1 usable, 1 weak",
            "1 link heard in one direction only: " + EUI + "-far.",
            "1 node cannot reach the master: far.",
            "Hop depth 1");
  }

  @Test
  void aDeepNetworkCanBeScheduledAsImported() throws IOException {
    Path line =
        write(
            "line",
            IntStream.range(0, 40)
                .mapToObj(node -> node + " " + (node + 1) + "\n")
                .collect(Collectors.joining()));
    Path problem = folder.resolve("line.json");
    Run run =
        Run.tdmh(
            "import",
            line,
            "--streams",
            write("streams", "src,dst,period\n40,0,1s\n"),
            "-o",
            problem,
            "--json");

    assertThat(run.json().get("hopDepth").asInt()).isEqualTo(40);
    assertThat(Run.tdmh("schedule", problem, "--engine", "greedy").exitCode()).isZero();
  }

  @Test
  void badInputLeavesTheOutputAlone() throws IOException {
    Path output = write("kept.json", "old");
    Run run = Run.tdmh("import", write("survey", "src,dst,pdr\n0,1,x\n"), "-o", output);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("survey:2: column \"pdr\"").doesNotContain("Exception");
    assertThat(output).hasContent("old");
    assertThat(Run.tdmh("import", write("sound", "0 1\n"), "--window", "soon").err())
        .contains("--window: Expected a length of time");
  }

  @Test
  void aLogGivesAProblemAndTheScheduleOfTheSameRun() {
    Path schedule = folder.resolve("plan.json");
    Run.tdmh(
        "import",
        TestFiles.shared("traces/tdmh-master-office14.log"),
        "--max-hops",
        3,
        "--schedule-output",
        schedule);
    Function<Path, List<String>> hops =
        file ->
            TestFiles.schedule(file).streams().stream()
                .map(stream -> stream.hops().toString())
                .sorted()
                .toList();

    assertThat(hops.apply(schedule))
        .isEqualTo(
            hops.apply(TestFiles.shared("cases/reference/office14-gateway-fit.schedule.json")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dot", "graphml"})
  void anExportImportsAsTheSameTopology(String ending) {
    Path exported = folder.resolve("plant." + ending);
    Run.tdmh("export", TestFiles.example("plant.yaml"), "-o", exported);

    assertThat(ProblemFiles.parse(Run.tdmh("import", exported).out()).topology())
        .isEqualTo(TestFiles.problem(TestFiles.example("plant.yaml")).topology());
  }

  @Test
  void graphvizTakesOddNamesAsTextAndItsOutputCanBeImported() throws Exception {
    Path problem =
        write(
            "p.yaml",
            "topology: {master: 'a\" -- \"b', links: [['a\" -- \"b', 'node', 0.9], ['node', '<b>\\']]}");
    Path dot = write("p.dot", Run.tdmh("export", problem, "--format", "dot").out());
    Path laidOut = folder.resolve("laid-out");
    Process graphviz =
        new ProcessBuilder(
                TestFiles.program("dot").toString(), "-Tdot", "-o" + laidOut, dot.toString())
            .start();

    assertThat(graphviz.waitFor()).isZero();
    assertThat(ProblemFiles.parse(Run.tdmh("import", laidOut).out()).topology())
        .isEqualTo(TestFiles.problem(problem).topology());
  }

  @Test
  void nedKeepsNamesAndSaysWhatItCannotHold() {
    Run run = Run.tdmh("export", TestFiles.example("plant.yaml"), "--format", "ned");

    assertThat(run.out()).contains("n0: RootNode", "@nodeName(\"plc\");", "n*.hops = 3;");
    assertThat(run.err()).contains("lacks 1 weak link");
  }

  @Test
  void aScheduleExportsAsASlotTable() {
    Path problem = TestFiles.example("regression/hall.yaml");

    assertThat(
            Run.tdmh("export", problem, TestFiles.example("regression/hall.schedule.json")).out())
        .startsWith("slot,tx,rx,stream,path\n3,scale,east,scale-weight,0\n")
        .hasLineCount(21);
    assertThat(Run.tdmh("export", problem, "--format", "csv").err())
        .contains("A slot table needs a schedule.");
    assertThat(Run.tdmh("export", problem).exitCode()).isEqualTo(2);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
