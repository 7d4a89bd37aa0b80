package tdmh.models.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.io.ProblemFiles;

class ProblemGeneratorTest {
  private static final NodeId MASTER = NodeId.of(0);

  @ParameterizedTest
  @CsvSource({
    "HEX, 7, 12, 1",
    "HEX, 37, 90, 3",
    "HEX, 127, 342, 6",
    "HEX, 128, 344, 7",
    "LINE, 16, 15, 15",
    "STAR, 9, 8, 1",
    "GRID, 9, 12, 4",
    "GRID, 7, 8, 3"
  })
  void shapesHaveTheirLinksAndDepth(Shape shape, int nodes, int links, int maxHops) {
    Problem problem = new ProblemGenerator(shape, nodes).generate();

    assertThat(problem.topology().links()).hasSize(links);
    assertThat(problem.network().maxHops()).isEqualTo(maxHops);
    assertThat(problem.network().tileMs()).isEqualTo(100);
    assertThat(problem.streams()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void everySizeIsConnectedAndReversedIdsFallTowardsTheMaster(Shape shape) {
    for (int nodes : new int[] {1, 2, 3, 10, 32, 150}) {
      Problem problem = new ProblemGenerator(shape, nodes).reverse(true).seed(nodes).generate();
      Topology topology = problem.topology();
      Map<NodeId, Integer> hops = topology.hopsFromMaster();

      assertThat(hops).hasSize(nodes);
      assertThat(topology.nodes().stream().skip(1).map(hops::get).toList())
          .isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(topology.nodes()).allMatch(node -> topology.position(node).isPresent());
      assertThat(ProblemFiles.parse(ProblemFiles.toJson(problem))).isEqualTo(problem);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {19, 20, 256, 1000, 8192})
  void theTileGrowsWithTheFlood(int nodes) {
    NetworkConfig network = new ProblemGenerator(Shape.LINE, nodes).streams(5).generate().network();

    assertThat(network.downlinkSlots()).isLessThan(network.slotsPerTile());
  }

  @Test
  void theSeedAloneDecidesTheProblem() {
    ProblemGenerator generator = new ProblemGenerator(Shape.RANDOM, 40).streams(20);

    assertThat(generator.seed(1).generate())
        .isEqualTo(generator.seed(1).generate())
        .isNotEqualTo(generator.seed(2).generate());
  }

  @Test
  void streamsFollowTheRequestedMix() {
    ProblemGenerator generator =
        new ProblemGenerator(Shape.GRID, 25)
            .streams(200)
            .periodsMs(List.of(100, 400))
            .redundancies(List.of(Redundancy.NONE, Redundancy.TRIPLE));
    List<StreamSpec> gateway = generator.generate().streams();
    Predicate<StreamSpec> atMaster = s -> s.src().equals(MASTER) || s.dst().equals(MASTER);

    assertThat(gateway).hasSize(200).allMatch(atMaster);
    assertThat(gateway).extracting(StreamSpec::periodMs).containsOnly(100, 400);
    assertThat(gateway)
        .extracting(StreamSpec::redundancy)
        .containsOnly(Redundancy.NONE, Redundancy.TRIPLE);
    assertThat(generator.traffic(Traffic.P2P).generate().streams())
        .filteredOn(atMaster)
        .hasSizeLessThan(50);
  }

  @ParameterizedTest
  @CsvSource({"10, 300, 100", "30, 400, 200", "30, 300, 300", "30, 2500, 500"})
  void aTileThatHasToGrowStillDividesThePeriods(int nodes, int periodMs, int tileMs) {
    ProblemGenerator line = new ProblemGenerator(Shape.LINE, nodes).periodsMs(List.of(periodMs));

    assertThat(line.streams(2).generate().network().tileMs()).isEqualTo(tileMs);
  }
}
