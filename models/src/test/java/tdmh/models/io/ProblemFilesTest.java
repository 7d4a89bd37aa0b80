package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.testing.TestFiles;

class ProblemFilesTest {
  private static final String PROBLEM =
      """
      {
       "topology": {"links": [[0, 1], [1, 2, 0.97]]},
       "streams": [
        {"id": "a", "src": 2, "dst": 0, "periodMs": 200},
        {"id": "b", "src": 1, "dst": 0, "periodMs": 100}
       ]
      }
      """;

  @TempDir Path folder;

  @Test
  void yamlWithAnchorsAndPercentagesEqualsJson() {
    assertThat(
            ProblemFiles.parse(
                """
                topology:
                  links: [[0, 1], ["1", 2, 97%]]
                streams:
                  - &first {id: a, src: 2, dst: 0, periodMs: 200, redundancy: NONE}
                  - {<<: *first, id: b, src: 1, periodMs: 100}
                """))
        .isEqualTo(ProblemFiles.parse(PROBLEM));
  }

  @Test
  void yamlPastedWithNoBreakSpacesReadsAsTyped() {
    String typed = "topology:\n  links:\n    - [0, 1]\n";

    assertThat(ProblemFiles.parse(typed.replace(' ', '\u00A0')))
        .isEqualTo(ProblemFiles.parse(typed));
  }

  @Test
  void namesThatDifferOnlyInLetterCaseRaiseAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"), "topology: {links: [[0, pump], [1, Pump, 0.2]]}");
    List<String> warnings = new ArrayList<>();

    ProblemFiles.read(file, warnings::add);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("p.yaml", "differ only in letter case");
  }

  @Test
  void yamlLeavesNamesAsTyped() {
    assertThat(
            ProblemFiles.parse("topology: {master: no, links: [[no, 007], [007, 1e3]]}")
                .topology()
                .nodes())
        .map(NodeId::name)
        .containsExactly("007", "1e3", "no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          100}          | 100},                      | problem:6:2: Broken JSON syntax                                         | Check the commas
          "src": 2      | "src": 9                   | problem:4:22: streams[0].src: Unknown node "9".                         | Use a node of the topology
          "periodMs": 2 | "period": 2                | streams[0].period: Unknown field "period".                              | Did you mean "periodMs"?
          "id": "b"     | "id": "a"                  | problem:5:10: streams[1].id: Duplicate stream id "a".                   | an id of its own
          200           | 250                        | streams[0].periodMs: periodMs 250 is not a multiple of the tile, 100 ms. | Use 200 or 300
          200           | "soon"                     | streams[0].periodMs: Expected a number, but found "soon".               | Write digits
          200           | "1,000"                    | streams[0].periodMs: Expected a number                                  | Write digits
          200           | 200, "deadlineMs": 300     | streams[0].deadlineMs: deadlineMs 300 is not within the period          | from 1 to 200
          200           | 200, "redundancy": "doble" | streams[0].redundancy: Unknown value "doble".                           | Did you mean "double"?
          200           | 200, "src": 1              | The field "src" appears twice.                                          | Keep one
          `, "dst": 0, "periodMs": 200` | `, "periodMs": 200` | problem:4:3: streams[0]: The field "dst" is missing.           | Add "dst"
          0.97          | 97                         | topology.links[1][2]: The value is 97.0, which is not a probability.    | 97%
          [0, 1]        | [1, 1]                     | topology.links[0]: A link joins node 1 to itself.                       | two different nodes
          [0, 1]        | [3, 1]                     | topology: The master, node 0, is not in the topology.                   | Set "master"
          "topology"    | "format": 2, "topology"    | format: Format 2 is not one that this release reads.                    | a newer tdmh
          "links"       | "file": "x.csv", "links"   | topology.file: No such file: "x.csv".                                   | Check the path
          """)
  void aFaultGivesOneMessageWithPlaceCauseAndRemedy(
      String sound, String faulty, String cause, String remedy) {
    assertThatThrownBy(() -> ProblemFiles.parse(PROBLEM.replace(sound, faulty)))
        .isInstanceOfSatisfying(
            InputException.class,
            error ->
                assertThat(error.getMessage().lines())
                    .satisfiesExactly(
                        line -> assertThat(line).contains(cause),
                        line -> assertThat(line).contains(remedy)));
  }

  @Test
  void aMissingFileAFolderAndAnEmptyFileAreEachNamed() throws IOException {
    assertThatThrownBy(() -> TestFiles.problem(folder.resolve("gone.json")))
        .hasMessageContaining("gone.json: No such file.");
    assertThatThrownBy(() -> TestFiles.problem(folder)).hasMessageContaining("This is a folder");
    Path empty = write("empty.yaml", "\n");
    assertThatThrownBy(() -> TestFiles.problem(empty))
        .hasMessageContaining("empty.yaml: The file is empty.");
  }

  @Test
  void yamlRunsNoTagAndMultipliesNoAlias() {
    assertThatThrownBy(() -> ProblemFiles.parse("topology: !!java.io.File [x]"))
        .hasMessageContaining("problem:1:11: The YAML tag");
    StringBuilder laughs = new StringBuilder("a0: &a0 [x]\n");
    for (int level = 1; level < 30; level++) {
      laughs.append("a%s: &a%s [*a%s, *a%s]\n".formatted(level, level, level - 1, level - 1));
    }
    assertThatThrownBy(() -> ProblemFiles.parse(laughs.toString()))
        .hasMessageContaining("more than 3000000 values");
    assertThatThrownBy(() -> ProblemFiles.parse("topology:\n\tlinks: []"))
        .hasMessageContaining("problem:2:1: Broken YAML syntax");
  }

  @Test
  void theTopologyAndTheStreamsMayStandInFilesBesideTheProblem() throws IOException {
    write("site.k7", Samples.text("site.k7"));
    write("streams.csv", "src,dst,periodMs\n2,0,200\n");
    Path file =
        write(
            "p.yaml",
            "topology: {file: site.k7, channel: 26, master: 1}\nstreams: {file: streams.csv}");
    List<String> warnings = new ArrayList<>();
    Problem problem = ProblemFiles.read(file, warnings::add);

    assertThat(warnings).last().asString().endsWith("an unknown one: 1-2.");
    assertThat(Samples.links(problem.topology())).isEqualTo("0-1 1, 0-2 0.25, 1-2 0.8");
    assertThat(problem.topology().master()).isEqualTo(NodeId.of(1));
    assertThat(problem.streams())
        .containsExactly(StreamSpec.of("2-to-0", NodeId.of(2), NodeId.of(0), 200));
    assertThat(ProblemFiles.readTrace(file, warning -> {})).isPresent();
  }

  @Test
  void thousandsOfNodesStreamsAndTilesAreWithinTheLimits() throws IOException {
    write(
        "star.csv",
        IntStream.range(1, 4_096)
            .mapToObj(node -> "0," + node + "\n")
            .collect(Collectors.joining()));
    write("streams.csv", "src,dst,period\n" + "1,0,1000s\n".repeat(20_000));
    Problem problem =
        TestFiles.problem(
            write("p.yaml", "topology: {file: star.csv}\nstreams: {file: streams.csv}"));
    assertThat(problem.topology().nodes()).hasSize(4_096);
    assertThat(problem.streams()).hasSize(20_000);
    assertThat(problem.dataSuperframeTiles()).isEqualTo(10_000);
  }

  @Test
  void aProblemThatNamesItselfIsRefused() throws IOException {
    Path file = write("p.yaml", "topology: {file: p.yaml}");

    assertThatThrownBy(() -> TestFiles.problem(file)).hasMessageContaining("cannot name another");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,src,dst,periodMs,deadlineMs,redundancy,weight,minDelivery\nlevel,tank,0,1500,60,double-spatial,2.5,0.99\n",
        "Streams\r\nName;From;To;Period (s);Deadline [ms];Redundancy;Weight;Min delivery (%);Owner\r\nlevel;TANK;0;1,5;60;Double Spatial;2,5;99;us\r\n",
        "id\tsource\tdestination\tperiod\tdeadline\tredundancy\tweight\tdelivery\nlevel\ttank\t0\t1 500 ms\t0.06s\tDOUBLE_SPATIAL\t2.5\t99%\n"
      })
  void aTableOfStreamsReadsTheSameHoweverItIsWritten(String table) throws IOException {
    assertThat(streams(table))
        .containsExactly(
            new StreamSpec(
                "level",
                NodeId.of("tank"),
                NodeId.of(0),
                1500,
                60,
                Redundancy.DOUBLE_SPATIAL,
                new BigDecimal("2.5"),
                0.99));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src,dst/tank,0                          | s.csv:1: No header names the columns that are needed; missing: periodMs.
          src,dst,period,deadlnie/tank,0,100,50   | Did you mean "deadlineMs"?
          src,dst,period/tnak,0,100               | s.csv:2: column "src": Unknown node "tnak".
          src,dst,period/tank,0,1.000             | may mean 1 or 1000
          src,dst,period/tank,0,150               | s.csv:2: periodMs 150 is not a multiple
          src,dst,period (tiles)/tank,0,100       | Unknown unit of time "tiles"
          id,src,dst,period/a,tank,0,1s/a,0,tank,1s | s.csv:3: Duplicate stream id "a".
          """)
  void saysWhereATableOfStreamsIsWrong(String table, String message) {
    assertThatThrownBy(() -> streams(table.replace('/', '\n'))).hasMessageContaining(message);
  }

  private List<StreamSpec> streams(String table) throws IOException {
    write("s.csv", table);
    return ProblemFiles.read(
            write("p.yaml", "topology: {links: [[0, tank]]}\nstreams: {file: s.csv}"),
            warning -> {})
        .streams();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
