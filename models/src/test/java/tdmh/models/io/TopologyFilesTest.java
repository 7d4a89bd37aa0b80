package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.testing.TestFiles;

class TopologyFilesTest {
  private static final ImportOptions DEFAULTS = ImportOptions.defaults();

  private Samples samples;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    samples = new Samples(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "txt", "k7", "dot", "gml", "graphml"})
  void eachFormatGivesTheSameSiteWithoutAWarning(String ending) {
    assertThat(samples.linksOf(Samples.text("site." + ending))).isEqualTo(Samples.SITE);
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "grenoble.k7.gz, 26, 50, 199, 150",
    "grenoble.k7.gz, , 50, 243, 140",
    "sics-dgrm.csc, , 25, 222, 126",
    "rtss-2018.ned, , 9, 16, 16",
    "tdmh-master-line16.log, , 16, 15, 15",
    "tdmh-master-office14.log, , 14, 32, 32"
  })
  void publicRecordingsGiveTheirKnownFigures(
      String name, Integer channel, int nodes, int links, int usable) {
    ImportOptions options = channel == null ? DEFAULTS : DEFAULTS.withChannel(channel);
    Topology topology =
        TopologyFiles.read(TestFiles.shared("traces/" + name), options, warning -> {}).topology();

    assertThat(topology.nodes()).hasSize(nodes);
    assertThat(topology.links()).hasSize(links).filteredOn(topology::isUsable).hasSize(usable);
  }

  @Test
  void netJsonTakesTheWorseEtxAndFollowsAddressesToTheirNodes() {
    Topology topology = samples.read(Samples.text("mesh.json")).topology();

    assertThat(Samples.links(topology)).isEqualTo("10.0.0.1-10.0.0.2 0.8, 10.0.0.2-10.0.0.3 0.25");
    assertThat(topology.master()).isEqualTo(NodeId.of("10.0.0.2"));
    samples.read(Samples.text("mesh.json").replace("ETX", "hop_count"));
    assertThat(samples.warnings).anyMatch(warning -> warning.contains("costs were read as ETX"));
  }

  @Test
  void aMetricAloneMarksNetJson() {
    String graph =
        """
        {"metric": "etx", "nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, "cost": 2}]}
        """;

    assertThat(Samples.links(samples.read(graph).topology())).isEqualTo("0-1 0.5");
  }

  @Test
  void aUnitDiskIsUsableInRangeAndInterferesBeyondItInThreeDimensions() {
    Topology topology = samples.read(Samples.text("disk.csc")).topology();

    assertThat(Samples.links(topology)).isEqualTo("1-2 1, 2-3 0");
    assertThat(topology.master()).isEqualTo(NodeId.of(1));
    assertThat(topology.position(NodeId.of(2))).contains(new Position(30, 40));
  }

  @Test
  void aLossyUnitDiskKeepsItsRangeUsableAndSaysSo() {
    Topology topology =
        samples
            .read(
                Samples.text("disk.csc")
                    .replace("rx>1.0", "rx>0.6")
                    .replace(">50.0", ">60.0")
                    .replace("tx>1.0", "tx>0.9"))
            .topology();

    assertThat(Samples.links(topology)).isEqualTo("1-2 0.65, 2-3 0");
    assertThat(topology.isUsable(topology.links().get(0))).isTrue();
    assertThat(samples.warnings)
        .anyMatch(warning -> warning.contains("minReliability was lowered"));
  }

  @Test
  void aDirectedMediumTakesTheWorseDirection() {
    Recording recording = samples.read(Samples.text("graph.csc"));

    assertThat(Samples.links(recording.topology())).isEqualTo("1-2 0.85, 2-3 0");
    assertThat(recording.oneWayLinks()).map(Link::toString).containsExactly("2-3");
  }

  @Test
  void aNedNetworkGoesByAddressesAndKeepsItsLimits() {
    Recording recording = samples.read(Samples.text("line.ned"));

    assertThat(Samples.links(recording.topology())).isEqualTo("0-5 1, 2-5 1");
    assertThat(recording.network())
        .isEqualTo(NetworkConfig.builder().maxNodes(8).maxHops(3).build());
  }

  @Test
  void aLogGivesItsLastTopologyStreamsAndSchedule() {
    Recording log = samples.read(Samples.text("master.log"));

    assertThat(Samples.links(log.topology())).isEqualTo("0-1 1, 0-2 1, 1-2 1");
    assertThat(log.problem(NetworkConfig.defaults()).streams())
        .containsExactly(
            StreamSpec.of("1048578", NodeId.of(2), NodeId.of(0), 200)
                .withRedundancy(Redundancy.DOUBLE),
            StreamSpec.of("1048577", NodeId.of(1), NodeId.of(0), 100));
    Schedule schedule = log.schedule().orElseThrow();
    assertThat(schedule.streams().get(0).paths()).hasToString("[[2->1@6, 1->0@7], [2->0@8]]");
    assertThat(schedule.rejected()).map(Rejection::id).containsExactly("1048577");
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void aLogIsFoundBehindLongChatterAndItsUnfinishedEndIsReported() {
    String log =
        "[T] N=7 NT=5\n".repeat(10_000)
            + Samples.text("master.log")
            + "[SC] Begin Topology\n[0 - 1]\n";

    assertThat(samples.linksOf(log)).isEqualTo("0-1 1, 0-2 1, 1-2 1");
    assertThat(samples.warnings).singleElement().asString().contains(":10029: Skipped 1 block");
  }

  @ParameterizedTest
  @CsvSource({"6, 6, 100", "15, 15, 100", "18, 18, 200", "127, 127, 1000", "2000, 2000, 20000"})
  void theSettingsFitTheDepth(int depth, int maxHops, int tileMs) {
    String line =
        IntStream.range(0, depth)
            .mapToObj(node -> node + "," + (node + 1) + "\n")
            .collect(Collectors.joining());
    NetworkConfig network = samples.read(line).network();

    assertThat(List.of(network.maxHops(), network.tileMs())).containsExactly(maxHops, tileMs);
    assertThat(network.downlinkSlots()).isLessThan(network.slotsPerTile());
  }

  @Test
  void theMasterIsChosenOrElseAnnounced() {
    String table = "a,b\nleaf,hub\nhub,other\n";

    assertThat(samples.read(table).topology().master()).hasToString("hub");
    assertThat(samples.warnings).singleElement().asString().contains("node hub is the master");
    assertThat(samples.read(table, DEFAULTS.withMaster(NodeId.of("LEAF"))).topology().master())
        .hasToString("leaf");
    assertThatThrownBy(() -> samples.read(table, DEFAULTS.withMaster(NodeId.of("laef"))))
        .hasMessageContaining("Did you mean \"leaf\"?");
  }

  @Test
  void aLayoutWeightIsNoReliabilityButAFractionIs() {
    assertThat(samples.linksOf("graph { 0 -- 1 [weight=5] }")).isEqualTo("0-1 1");
    assertThat(samples.warnings).singleElement().asString().contains("every link has 1");
    assertThat(samples.linksOf("graph { 0 -- 1 [weight=0.5] }")).isEqualTo("0-1 0.5");
    assertThat(samples.warnings).singleElement().asString().contains("\"weight\" was taken");
  }

  @Test
  void aLabelThatHidesANumberRaisesAWarning() {
    samples.read("graph { 0 -- 1 [label=\"PDR 0.3\"] }");
    assertThat(samples.warnings).singleElement().asString().contains("every link has 1");
  }

  @Test
  void anEdgeRepeatedForItsLooksKeepsItsReliability() {
    assertThat(samples.linksOf("graph { 0 -- 1 [color=red]; 0 -- 1 [pdr=0.7] }"))
        .isEqualTo("0-1 0.7");
  }

  @Test
  void gmlMayHaveNamesAsIdsAndDirectionsOnItsEdges() {
    String graph =
        """
        graph [ Creator Gephi directed 1
          node [ id "p" label "pump" graphics [ x -1.2E-4 fill "#999999" ] ]
          node [ id g label "gw" ] node [ id 7 label "t&#228;nk&#10;2" ]
          edge [ id 0 source "p" target g value 0.5 directed 0 ]
          edge [ id 1 source 7 target "g" value 0.9 ] ]
        """;
    assertThat(samples.linksOf(graph)).isEqualTo("gw-pump 0.5, gw-tänk 2 0");
  }

  @ParameterizedTest
  @CsvSource({"none, none, 0-1 0.3", "standard, standard, 0-1 0.3", "none, standard, 0-1 0"})
  void aDrawingGivesItsEdgesLabelsAndArrows(String tail, String head, String links) {
    String drawing =
        """
        <graphml><graph edgedefault="directed"><node id="0"/><node id="1"/>
          <edge source="0" target="1"><data key="d9"><y:PolyLineEdge>
            <y:Arrows source="%s" target="%s"/><y:EdgeLabel>0.3<y:LabelModel/></y:EdgeLabel>
          </y:PolyLineEdge></data></edge></graph></graphml>
        """
            .formatted(tail, head);
    assertThat(samples.linksOf(drawing)).isEqualTo(links);
  }

  @Test
  void aTerminalsTimeStampsHideNeitherOtherThreadsNorADamagedRow() {
    String log = Samples.text("master.log").replace("PER OFF\n", "PER OFF\n[U] N=0 -> @12\n");
    for (String stamp : List.of("12:00:01 ", "[12:00:01] ")) {
      String stamped = log.replaceAll("(?m)^", stamp);
      assertThat(samples.read(stamped).schedule()).isEqualTo(samples.read(log).schedule());
      assertThatThrownBy(() -> samples.read(stamped.replace("2-->0   2   8", "2-->0 [U] N=1")))
          .hasMessageContaining("input:25: Expected a row of the schedule");
    }
  }

  @Test
  void dotChainsAndGroupsGiveEveryEdge() {
    assertThat(samples.linksOf("graph { 0 -- \"pump\" + \" house\" }")).isEqualTo("0-pump house 1");
    assertThat(samples.linksOf("graph \"hall, east\" { 0 -- 1 -- {2 3} [pdr=0.9]; 4 }"))
        .isEqualTo("0-1 0.9, 1-2 0.9, 1-3 0.9");
    assertThat(samples.linksOf("digraph { 0 -> 1 [dir=both]; 1 -> 2; 2 -> 1; 2 -> 3 }"))
        .isEqualTo("0-1 1, 1-2 1, 2-3 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          site.dot     | 0 -- 1;         | 0 -- ;             | input:5: Broken DOT syntax
          site.dot     | "25%"           | "25%               | This quote is never closed
          site.dot     | =.95            | =high              | edge "2" to "3": Expected a number
          site.gml     | target 13       | target 14          | input:11: An edge names the node "14"
          site.gml     | target 13       | goal 13            | input:11: This edge lacks
          site.gml     | target 13       | target             | input:11: Broken GML syntax
          site.gml     | id 13           | id 12              | input:7: Two nodes have the id "12"
          site.gml     | id 13           | id ""              | input:7: A node's id is empty
          site.graphml | </graph>        | </graf>            | input:14: Broken XML syntax
          site.graphml | target="n3"     | target="n9"        | input:13: An edge names the node "n9"
          mesh.json    | "cost": 4       | "cost": 0.5        | links[2]: An ETX of "0.5" is below 1
          mesh.json    | NetworkGraph    | DeviceMonitoring   | holds 0 NetworkGraphs
          disk.csc     | UDGM            | MRM                | input:4: The radio medium "MRM" is not supported
          disk.csc     | <id>3           | <id>2              | input:21: Two motes have the id 2
          graph.csc    | 0.85            | 85                 | input:6: ratio is 85.0
          line.ned     | far.wireless[0] | near.wireless[0]   | input:19: Unknown submodule "near"
          line.ned     | address = 2     | address = 5        | input:16: The submodule "far" repeats
          line.ned     | far:            | far[4]:            | input:16: Expected a submodule
          master.log   | [0 - 2]         | [0 - x]            | input:12: Expected a link
          master.log   | 1-->0   2   7   | 1-->0   2          | input:23: Expected a row of the schedule
          master.log   | 1-->0   2   7   | 1-->0   5   7      | input:23: Expected a row that agrees
          site.k7      | 2024-03-14T09   | 2024-13-14T09      | input:11: column "datetime"
          """)
  void saysWhereAFileIsWrong(String name, String sound, String damaged, String message) {
    assertThatThrownBy(() -> samples.read(Samples.text(name).replace(sound, damaged)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hello, world",
        "target,pdr\npump,0.5\ntank,0.9\n",
        "Dear reader,\nthis is a letter and not a table.\n",
        "[[[0, 1], [1, 2]]]",
        "<html><body/></html>"
      })
  void otherTextIsNotMistakenForLinks(String text) {
    assertThatThrownBy(() -> samples.read(text))
        .hasMessageContaining("The format is not recognised");
  }
}
