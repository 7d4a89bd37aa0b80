package tdmh.solver.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.AllDirectedPaths;
import org.jgrapht.graph.SimpleDirectedGraph;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

class CheapestRoutesTest {
  @Property(tries = 300, seed = "8")
  void theSpatialPairIsTheCheapestOfAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    Topology.Builder topology = Topology.builder().node(NodeId.of(0)).node(NodeId.of(1));
    for (int link = 0; link < 14; link++) {
      int a = random.nextInt(8);
      topology.link(a, (a + 1 + random.nextInt(7)) % 8, 1);
    }
    StreamSpec stream =
        StreamSpec.of("a", NodeId.of(0), NodeId.of(1), 100)
            .withRedundancy(Redundancy.DOUBLE_SPATIAL);
    Instance instance =
        new Instance(new Problem(NetworkConfig.defaults(), topology.build(), List.of(stream)));
    CheapestRoutes routes = CheapestRoutes.byCost(instance.mesh(), arc -> random.nextInt(4));

    List<int[]> pair = routes.forStream(instance.demands().get(0));

    assertThat(pair.isEmpty() ? Double.POSITIVE_INFINITY : routes.cost(pair))
        .isEqualTo(cheapestPair(instance.mesh(), routes));
    assertThat(pair.isEmpty() || areApart(pair.get(0), pair.get(1), instance.mesh())).isTrue();
  }

  private static double cheapestPair(Mesh mesh, CheapestRoutes costs) {
    SimpleDirectedGraph<Integer, Integer> graph = new SimpleDirectedGraph<>(Integer.class);
    IntStream.range(0, mesh.nodeCount()).forEach(graph::addVertex);
    IntStream.range(0, mesh.arcCount())
        .forEach(arc -> graph.addEdge(mesh.tail(arc), mesh.head(arc), arc));
    List<int[]> all = new ArrayList<>();
    for (GraphPath<Integer, Integer> path :
        new AllDirectedPaths<>(graph).getAllPaths(0, 1, true, null)) {
      all.add(path.getEdgeList().stream().mapToInt(arc -> arc).toArray());
    }
    return all.stream()
        .flatMapToDouble(
            one ->
                all.stream()
                    .filter(other -> areApart(one, other, mesh))
                    .mapToDouble(other -> costs.cost(List.of(one, other))))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static boolean areApart(int[] one, int[] other, Mesh mesh) {
    long nodes =
        IntStream.concat(Arrays.stream(one), Arrays.stream(other))
            .map(mesh::head)
            .distinct()
            .count();
    return nodes > 1 && nodes == one.length + other.length - 1;
  }
}
