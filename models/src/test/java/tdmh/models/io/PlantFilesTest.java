package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;

/** Chains, gateways, multicast, routes, node limits and channels in files. */
class PlantFilesTest {
  private static final String TOPOLOGY =
      "topology: {master: gw, gateways: [gw, gw2], links: [[gw, mast], [gw2, mast], [mast, tank], [mast, valve]]}\n";
  private static final String STREAMS =
      "streams: [{id: up, src: tank, dst: gw, periodMs: 200}, {id: down, src: gw, dst: valve, periodMs: 200}, {id: slow, src: gw, dst: tank, periodMs: 400}]\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      src: gw, dst: gw2                                      | from one gateway to another
      src: tank, dst: [gw, gw2]                              | more than one gateway
      src: tank, dst: []                                     | destinations is empty
      src: tank, dst: [mast, mast]                           | twice
      src: tank, dst: [mast, tank]                           | to itself
      src: tank, dst: [mast, valv]                           | Did you mean "valve"
      src: tank, dst: gw, redundancy: auto                   | no minDelivery
      src: tank, dst: gw, routes: []                         | routes is empty
      src: tank, dst: gw, routes: [[tank, gw]]               | no link joins them
      src: tank, dst: gw, routes: [[mast, gw]]               | does not lead from its src
      src: tank, dst: gw, routes: [[tank, mast]]             | does not end at its dst
      src: tank, dst: gw, routes: [[tank, mast, gw, mast, gw2]] | visits a node twice
      src: tank, dst: [gw, valve], routes: [[tank, mast, gw2]]  | none to valve
      """)
  void aBadStreamIsRefusedAtItsPlace(String fields, String cause) {
    assertRefused(
        TOPOLOGY + "streams: [{id: s, periodMs: 200, " + fields + "}]", "streams[0]", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {id: c, streams: [up]}                         | has 1 stream
      {id: c, streams: [up, up]}                     | lists a stream twice
      {id: c, streams: [up, dwn]}                    | Did you mean "down"
      {id: c, streams: [up, slow]}                   | mixes periods
      {id: c, streams: [up, down], processingMs: -1} | out of range
      {id: c, streams: [up, down], deadline: 5}      | Did you mean "deadlineMs"
      {id: c, streams: [up, down]}, {id: c, streams: [up, down]} | Duplicate chain id
      """)
  void aBadChainIsRefusedAtItsPlace(String chains, String cause) {
    assertRefused(TOPOLOGY + STREAMS + "chains: [" + chains + "]", "chains[", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gateways: [0, 7]                               | Unknown node
      gateways: [0, 0]                               | listed twice
      nodes: [{id: 1, maxDutyCycle: 5}]              | not a probability
      nodes: [{id: 1, maxCells: -1}]                 | out of range
      nodes: [{id: 1, mains: true, batteryMah: 900}] | Keep either
      """)
  void aBadNodeIsRefusedAtItsPlace(String fields, String cause) {
    assertRefused("topology: {links: [[0, 1]], " + fields + "}", "topology.", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      channels: [15, 15]               | listed twice
      channels: [10]                   | from 11 to 26
      channels: []                     | is empty
      channels: [15, 20], channel: 26  | never be used
      mac: tsch, slotMs: 6             | does not divide
      mac: tsch, sharedSlots: 11       | a tile holds 10
      mac: tsch, superframe: DU        | a setting of TDMH
      mac: tsch, syncPeriodMs: 5000    | a setting of TDMH
      mac: tsch, security: ccm         | a setting of TDMH
      security: aes                    | ccm
      sharedSlots: 1                   | a setting of TSCH
      """)
  void aBadNetworkIsRefusedAtItsPlace(String fields, String cause) {
    assertRefused(TOPOLOGY + "network: {" + fields + "}", "network", cause);
  }

  @Test
  void aBuilderNamesTheSettingThatBelongsToTheOtherMac() {
    assertThatThrownBy(NetworkConfig.builder().mac(Mac.TSCH).maxHops(3)::build)
        .hasMessageContaining("maxHops is a setting of TDMH");
    assertThatThrownBy(NetworkConfig.builder().sharedSlots(2)::build)
        .hasMessageContaining("sharedSlots is a setting of TSCH");
  }

  @Test
  void aTschTileStartsWithItsSharedSlotsAndHopsInOrder() {
    NetworkConfig network =
        ProblemFiles.parse(TOPOLOGY + "network: {mac: tsch, channels: [15, 20, 25]}").network();

    assertThat(IntStream.range(0, 30).filter(network::isControlSlot)).containsExactly(0, 10, 20);
    assertThat(IntStream.range(0, 4).map(slot -> network.channelAt(slot, 1)))
        .containsExactly(20, 25, 15, 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 80, 160, 1024})
  void aTdmhHopVisitsEveryChannelAboutEqually(int periodSlots) {
    NetworkConfig network =
        ProblemFiles.parse(TOPOLOGY + "network: {channels: [15, 20, 25, 26]}").network();

    Map<Integer, Long> visits =
        IntStream.range(0, 2000)
            .mapToObj(k -> network.channelAt(7 + (long) k * periodSlots, 0))
            .collect(Collectors.groupingBy(channel -> channel, Collectors.counting()));

    assertThat(visits.values())
        .hasSize(4)
        .allSatisfy(count -> assertThat(count).isBetween(420L, 580L));
  }

  @Test
  void aDefaultTargetGoesToTheStreamsWithoutTheirOwn() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            TOPOLOGY
                + """
        streams:
          - {id: plain, src: tank, dst: gw, periodMs: 200}
          - {id: auto, src: tank, dst: gw, periodMs: 200, redundancy: auto}
          - {id: double, src: tank, dst: gw, periodMs: 200, redundancy: double}
          - {id: own, src: tank, dst: gw, periodMs: 200, minDelivery: 0.5}
        """);

    assertThat(
            ProblemFiles.read(file, 0.99, warning -> {}).streams().stream()
                .map(it -> it.redundancy() + " " + it.minDelivery()))
        .containsExactly("auto 0.99", "auto 0.99", "double 0.99", "none 0.5");
  }

  @Test
  void aTableGivesDestinationsRoutesAndChains() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("streams.csv"),
            """
        id,src,dst,period,route,chain,processing (ms),chain deadline (s),notes
        up,tank,gw,200,Tank > mast > gw2,loop,10,0.08,
        down,gw,"valve, tank",200,,loop,,,spare
        """);

    Problem problem =
        ProblemFiles.withStreamTable(ProblemFiles.parse(TOPOLOGY), table, warning -> {});

    assertThat(problem.chains()).containsExactly(new Chain("loop", List.of("up", "down"), 10, 80));
    assertThat(problem.streams().get(0).routes()).hasToString("[[tank, mast, gw2]]");
    assertThat(problem.streams().get(1).destinations()).hasToString("[valve, tank]");
  }

  @Test
  void nodesAndGatewaysAddToAFileAndAStrangerIsNamed() throws IOException {
    Files.writeString(folder.resolve("links.csv"), "src,dst,pdr\ngw,mast,1\nmast,tank,1\n");
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            "topology: {file: links.csv, master: gw, gateways: [gw, tank], nodes: [{id: mast, relay: false}, tnak]}");
    List<String> warnings = new ArrayList<>();

    Topology topology = ProblemFiles.read(file, warnings::add).topology();

    assertThat(topology.settings(NodeId.of("mast")).relay()).isFalse();
    assertThat(topology.gateways()).hasToString("[gw, tank]");
    assertThat(warnings).singleElement().asString().contains("tnak", "Did you mean \"tank\"");
  }

  @Test
  void aChainInTheWrongOrderIsWarnedOf() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            TOPOLOGY + STREAMS + "chains: [{id: c, streams: [down, up]}]");
    List<String> warnings = new ArrayList<>();

    ProblemFiles.read(file, warnings::add);

    assertThat(warnings).singleElement().asString().contains("chains[0]", "starts at tank");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nodes: [{id: tnak, relay: false}], links: [[0, tank]] | Did you mean "tank"
          links: [[0, tank], [0, 1], [1, tnak]]                 | "tnak" appears only once
          """)
  void aMistypedNodeAmongInlineLinksIsNamed(String topology, String warning) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.yaml"),
            "topology: {" + topology + "}\nstreams: [{id: s, src: tank, dst: 0, periodMs: 100}]");
    List<String> warnings = new ArrayList<>();

    ProblemFiles.read(file, warnings::add);

    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aSecondEntryCannotOverruleANodesLimit() {
    assertRefused(
        "topology: {links: [[0, 1]], nodes: [{id: 1, maxCells: 1}, {id: 1, maxCells: 9}]}",
        "nodes[1].maxCells",
        "earlier entry");
  }

  private static void assertRefused(String yaml, String place, String cause) {
    assertThatThrownBy(() -> ProblemFiles.parse("---\n" + yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }
}
