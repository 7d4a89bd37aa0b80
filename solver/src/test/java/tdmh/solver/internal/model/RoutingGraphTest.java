package tdmh.solver.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tdmh.models.NodeId;
import tdmh.solver.Problems;

class RoutingGraphTest {
  private final Instance ring =
      new Instance(
          Problems.of("[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]", "src: 0, dst: 2, periodMs: 100"));
  private final Mesh mesh = ring.mesh();
  private final CheapestRoutes fewestHops = CheapestRoutes.byCost(mesh, arc -> 1);

  @Test
  void anArcIsOnOfferOnlyIfARouteThroughItIsShortEnough() {
    RoutingGraph graph = ring.demands().get(0).graph();

    assertThat(graph.shortestHops()).isEqualTo(2);
    assertThat(graph.mayUse(arc(4, 3), 2)).isFalse();
    assertThat(graph.mayUse(arc(4, 3), 3)).isTrue();
    assertThat(graph.mayUse(arc(1, 0), 9)).isFalse();
  }

  @Test
  void routesAndDistancesAvoidArcsThatAreNotAllowed() {
    Subgraph restricted = new Subgraph(mesh, arc -> arc != arc(1, 2), node -> node);
    RoutingGraph graph = new RoutingGraph(restricted, new int[] {0}, new int[] {2});

    assertThat(fewestHops.leastCost(ring.demands().get(0).graph())).isEqualTo(2);
    assertThat(fewestHops.leastCost(graph)).isEqualTo(3);
    assertThat(graph.hopsFromSource()[2]).isEqualTo((short) 3);
    assertThat(graph.hopsToSink()[1]).isEqualTo((short) 4);
    assertThat(graph.mayUse(arc(1, 2), 9)).isFalse();
  }

  @Test
  void aRouteEndsAtTheNearestOfSeveralSinks() {
    Subgraph merged = new Subgraph(mesh, arc -> true, node -> node == 4 ? 2 : node);
    RoutingGraph graph = new RoutingGraph(merged, new int[] {0}, new int[] {2, 4});

    assertThat(graph.shortestHops()).isEqualTo(1);
    assertThat(fewestHops.leastCost(graph)).isEqualTo(1);
    assertThat(graph.isFixedEndpoint(0)).isTrue();
    assertThat(graph.isFixedEndpoint(2)).isFalse();
  }

  private int arc(int tx, int rx) {
    return mesh.arc(NodeId.of(tx), NodeId.of(rx));
  }
}
