package tdmh.solver.internal.bound;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.cpsat.PathDomain;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * An upper bound on the probability that a destination gets a packet over a number of paths.
 *
 * <p>Independent paths deliver at most what that many copies of the best route do. Where relays
 * merge copies, the packet must still leave and enter each cut node, which is a node that every
 * route passes. A path leaves and enters a node at most once, so these steps are limited by the
 * best link at each. The bound is exact on a line, and costs O(arcs) beside a cheapest-route
 * search.
 */
final class DeliveryBound {
  /** Far more than the rounding error of a probability that went through logarithms. */
  static final double MARGIN = 1e-9;

  /** A step that the packet must make: its least loss, and how often one path can try it. */
  private record Step(double loss, int triesPerPath) {}

  private final Instance instance;
  private final Mesh mesh;
  private final CheapestRoutes leastLoss;

  DeliveryBound(Instance instance) {
    this.instance = instance;
    mesh = instance.mesh();
    leastLoss = CheapestRoutes.byCost(mesh, mesh::loss);
  }

  /** Fewer paths than this fall short of the target; never more than the stream may have. */
  int leastCopies(PathDomain domain) {
    Demand demand = domain.demand();
    IntToDoubleFunction most = mostByCopies(domain);
    int copies = demand.copies();
    while (copies < demand.maxCopies()
        && most.applyAsDouble(copies) < demand.spec().minDelivery() - MARGIN) {
      copies++;
    }
    return copies;
  }

  /** The bound for each number of paths to a destination that has a route. */
  IntToDoubleFunction mostByCopies(PathDomain domain) {
    Demand demand = domain.demand();
    double routeLoss = leastLoss.cost(leastLoss.route(domain.graph()));
    if (!instance.rules().mergesCopies()) {
      return copies -> anyOf(copies, routeLoss);
    }
    List<Step> steps = steps(domain);
    int otherPaths = (demand.graphs().size() - 1) * demand.maxCopies();
    boolean mayPassGateway = domain.isFixed() && domain.starts().size() + domain.ends().size() > 2;
    return copies ->
        copies + otherPaths == 1 && !mayPassGateway
            ? anyOf(1, routeLoss)
            : steps.stream()
                .mapToDouble(step -> anyOf((copies + otherPaths) * step.triesPerPath, step.loss))
                .reduce(1, (one, other) -> one * other);
  }

  private static double anyOf(int tries, double loss) {
    return 1 - StrictMath.pow(-StrictMath.expm1(-loss), tries);
  }

  /**
   * Floods onward from each vertex of one route in turn; a cut node is one that no flood passes.
   */
  private List<Step> steps(PathDomain domain) {
    StreamSpec spec = domain.demand().spec();
    // The packet may also arrive over fixed routes to other destinations.
    RoutingGraph graph =
        instance.graphOf(
            spec.withRoutes(List.of()).withDestinations(List.of(domain.destination())));
    BitSet fixedArcs = new BitSet();
    for (RoutingGraph own : domain.demand().graphs()) {
      own.fixedRoutes().forEach(fixed -> Arrays.stream(fixed).forEach(fixedArcs::set));
    }
    int[] route = leastLoss.route(graph);
    int[] positions = new int[mesh.nodeCount()];
    Arrays.fill(positions, -1);
    positions[graph.source()] = 0;
    for (int hop = 0; hop < route.length; hop++) {
      positions[graph.head(route[hop])] = hop + 1;
    }
    List<Step> steps = new ArrayList<>();
    BitSet flooded = new BitSet();
    List<Integer> section = new ArrayList<>();
    int cutNode = graph.source();
    int farthest = 0;
    for (int hop = 0; hop < route.length; hop++) {
      Deque<Integer> open = new ArrayDeque<>(List.of(graph.tail(route[hop])));
      while (!open.isEmpty()) {
        for (int arc : graph.arcsOut(open.remove())) {
          int next = graph.head(arc);
          section.add(arc);
          farthest = Math.max(farthest, positions[next]);
          if (positions[next] < 0 && !flooded.get(next)) {
            flooded.set(next);
            open.add(next);
          }
        }
      }
      if (farthest == hop + 1) {
        section.removeIf(arc -> domain.isFixed() && !fixedArcs.get(arc));
        steps.addAll(stepsBetween(cutNode, graph.head(route[hop]), section, graph));
        cutNode = graph.head(route[hop]);
        section.clear();
      }
    }
    return steps;
  }

  /** Leaving one cut node and entering the next are independent, unless one hop can do both. */
  private List<Step> stepsBetween(int from, int to, List<Integer> section, RoutingGraph graph) {
    BitSet leadsOn = new BitSet();
    leadsOn.set(to);
    // An arc back into an earlier section does not help the packet on.
    section.forEach(arc -> leadsOn.set(graph.tail(arc)));
    Step leave =
        new Step(
            leastLoss(section, arc -> graph.tail(arc) == from && leadsOn.get(graph.head(arc))),
            from == graph.source() ? graph.sourceNodes().length : 1);
    Step enter =
        new Step(
            leastLoss(section, arc -> graph.head(arc) == to),
            to == graph.sink() ? graph.sinkNodes().length : 1);
    if (section.stream().noneMatch(arc -> graph.tail(arc) == from && graph.head(arc) == to)) {
      return List.of(leave, enter);
    }
    return List.of(
        anyOf(leave.triesPerPath, leave.loss) < anyOf(enter.triesPerPath, enter.loss)
            ? leave
            : enter);
  }

  private double leastLoss(List<Integer> arcs, IntPredicate counts) {
    return arcs.stream()
        .filter(counts::test)
        .mapToDouble(mesh::loss)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
