package tdmh.verifier.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;

/**
 * The least that a stream's paths to one destination can cost, under one set of arc costs. A cost
 * is infinite where the rules allow no such paths.
 */
final class RouteCosts {
  /** Trees are kept for reuse until they hold this many nodes. */
  private static final int KEPT_NODES = 200_000;

  private record TreeRoot(NodeId node, boolean backwards) {}

  private final RouteChoices choices;
  private final IntToDoubleFunction arcCost;
  private final Map<TreeRoot, RelayGraph.RouteTree> trees = new HashMap<>();

  RouteCosts(RouteChoices choices, IntToDoubleFunction arcCost) {
    this.choices = choices;
    this.arcCost = arcCost;
  }

  /** One path. */
  double single(StreamSpec stream, NodeId destination) {
    if (!stream.routes().isEmpty()) {
      return choices.fixedRoutes(stream, destination).stream()
          .mapToDouble(this::cost)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
    TreeRoot root = root(stream, destination);
    return tree(root).routeCost(root.backwards ? stream.src() : destination);
  }

  /** Two paths that count as spatial redundancy. */
  double pair(StreamSpec stream, NodeId destination) {
    if (!stream.routes().isEmpty()) {
      return fixedPair(choices.fixedRoutes(stream, destination));
    }
    TreeRoot root = root(stream, destination);
    double least = tree(root).pairCost(root.backwards ? stream.src() : destination);
    for (int arc : choices.hopsThatPairWithThemselves(stream, destination)) {
      least = Math.min(least, 2 * arcCost.applyAsDouble(arc));
    }
    return least;
  }

  /**
   * All paths of a stream. Those to one destination share no frame, so their costs add up. Those to
   * different destinations might share all, so only the costliest destination counts.
   */
  double forStream(StreamSpec stream, DeliveryCeiling delivery) {
    choices.work().spend(stream.destinations().size());
    return stream.destinations().stream()
        .mapToDouble(end -> copies(stream, end, delivery.leastCopies(stream, end)))
        .max()
        .orElseThrow();
  }

  private double copies(StreamSpec stream, NodeId destination, int copies) {
    double single = single(stream, destination);
    return stream.redundancy().isSpatial() && Double.isFinite(single)
        ? pair(stream, destination) + (copies - 2) * single
        : copies * single;
  }

  /** Links work both ways, so a search may start at the end that more streams share. */
  private TreeRoot root(StreamSpec stream, NodeId destination) {
    return choices.streamsAt(destination) > choices.streamsAt(stream.src())
        ? new TreeRoot(destination, true)
        : new TreeRoot(stream.src(), false);
  }

  private RelayGraph.RouteTree tree(TreeRoot root) {
    if (trees.size() * choices.arcs().topology().nodes().size() > KEPT_NODES) {
      trees.keySet().retainAll(Set.of(root));
    }
    return trees.computeIfAbsent(
        root,
        unused ->
            choices
                .graph()
                .from(root.node, root.backwards ? arc -> arcCost.applyAsDouble(arc ^ 1) : arcCost));
  }

  private double fixedPair(List<int[]> routes) {
    double least = Double.POSITIVE_INFINITY;
    double[] costs = routes.stream().mapToDouble(this::cost).toArray();
    for (int one = 0; one < routes.size(); one++) {
      Set<Integer> relays =
          Arrays.stream(routes.get(one))
              .skip(1)
              .mapToObj(choices.arcs()::tx)
              .collect(Collectors.toSet());
      for (int other = 0; other < one; other++) {
        choices.work().spend(routes.get(other).length);
        // Two different routes without a relay touch two gateways.
        if (Arrays.stream(routes.get(other))
            .skip(1)
            .noneMatch(arc -> relays.contains(choices.arcs().tx(arc)))) {
          least = Math.min(least, costs[one] + costs[other]);
        }
      }
    }
    return least;
  }

  private double cost(int[] route) {
    return Arrays.stream(route).mapToDouble(arcCost).reduce(0, Double::sum);
  }
}
