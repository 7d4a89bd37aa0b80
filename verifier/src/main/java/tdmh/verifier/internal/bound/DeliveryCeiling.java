package tdmh.verifier.internal.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * Finds how many paths a stream needs at least to reach its {@code minDelivery}.
 *
 * <p>Independent paths do no better than copies of the best route. Merged copies must still enter
 * and leave every node that all routes pass, and each path tries that once, at best over the best
 * link there. Finding those nodes takes O(arcs).
 */
final class DeliveryCeiling {
  /** In favour of the stream, and hundreds of times the rounding error of the longest route. */
  private static final double MARGIN = 5e-10;

  private static final int OFF_ROUTE = -1;

  private final boolean mergesCopies;
  private final Topology topology;
  private final RouteChoices choices;
  private final UsableArcs arcs;
  private final RouteCosts losses;
  private final Map<Map.Entry<String, NodeId>, Integer> known = new HashMap<>();

  DeliveryCeiling(Problem problem, RouteChoices choices) {
    this.choices = choices;
    mergesCopies = problem.network().mac() == Mac.TDMH;
    topology = problem.topology();
    UsableArcs usable = choices.arcs();
    arcs = usable;
    losses = choices.priced(arc -> Math.max(0, -StrictMath.log(usable.reliability(arc))));
  }

  /** No valid schedule gives the destination fewer paths. */
  int leastCopies(StreamSpec stream, NodeId destination) {
    int most = stream.redundancy().maxCopies();
    return stream.redundancy().copies() == most
        ? most
        : Math.min(most, copiesForTarget(stream, destination));
  }

  boolean isOutOfReach(StreamSpec stream, NodeId destination) {
    return copiesForTarget(stream, destination) > stream.redundancy().maxCopies();
  }

  private int copiesForTarget(StreamSpec stream, NodeId destination) {
    return known.computeIfAbsent(
        Map.entry(stream.id(), destination),
        unused -> {
          IntToDoubleFunction ceiling = byCopies(stream, destination);
          int copies = stream.redundancy().copies();
          while (copies <= stream.redundancy().maxCopies()
              && ceiling.applyAsDouble(copies) < stream.minDelivery() - MARGIN) {
            copies++;
          }
          return copies;
        });
  }

  private IntToDoubleFunction byCopies(StreamSpec stream, NodeId destination) {
    double best = StrictMath.exp(-losses.single(stream, destination));
    if (!mergesCopies) {
      return copies -> anyOf(copies, best);
    }
    int otherPaths = (stream.destinations().size() - 1) * stream.redundancy().maxCopies();
    // A fixed route that passes a gateway does not need its hops on the wired side.
    boolean mayPassGateway =
        !stream.routes().isEmpty() && width(stream.src()) + width(destination) > 2;
    IntToDoubleFunction merged = throughCutNodes(stream, destination);
    return copies ->
        copies + otherPaths == 1 && !mayPassGateway
            ? best
            : merged.applyAsDouble(copies + otherPaths);
  }

  /** The ceiling for each number of paths of the whole stream. */
  private IntToDoubleFunction throughCutNodes(StreamSpec stream, NodeId destination) {
    BitSet allowed = allowedArcs(stream, destination);
    RelayGraph.RouteTree tree =
        choices.graph().from(stream.src(), arc -> allowed.get(arc) ? 1 : Double.POSITIVE_INFINITY);
    if (Double.isInfinite(tree.routeCost(destination))) {
      return paths -> 0;
    }
    int[] route = tree.route(destination);
    int[] places = new int[topology.nodes().size()];
    Arrays.fill(places, OFF_ROUTE);
    for (int hop = 0; hop < route.length; hop++) {
      places[arcs.rx(route[hop])] = hop + 1;
    }
    topology.wiredTo(stream.src()).forEach(end -> places[topology.indexOf(end)] = 0);
    topology.wiredTo(destination).forEach(end -> places[topology.indexOf(end)] = route.length);
    Bypasses bypasses = new Bypasses(allowed, places, route.length);
    return paths ->
        bypasses.ceiling(
            place ->
                paths
                    * (place == 0
                        ? width(stream.src())
                        : place == route.length ? width(destination) : 1));
  }

  /** The arcs over which the packet may move towards this destination, on any of its paths. */
  private BitSet allowedArcs(StreamSpec stream, NodeId destination) {
    BitSet allowed = new BitSet();
    allowed.set(0, stream.routes().isEmpty() ? arcs.count() : 0);
    for (NodeId end : stream.destinations()) {
      choices.fixedRoutes(stream, end).forEach(route -> Arrays.stream(route).forEach(allowed::set));
    }
    List<NodeId> starts = topology.wiredTo(stream.src());
    List<NodeId> ends = topology.wiredTo(destination);
    for (int arc : allowed.stream().toArray()) {
      allowed.set(
          arc,
          (arcs.mayRelay(arcs.tx(arc)) || starts.contains(arcs.name(arcs.tx(arc))))
              && (arcs.mayRelay(arcs.rx(arc)) || ends.contains(arcs.name(arcs.rx(arc)))));
    }
    return allowed;
  }

  private int width(NodeId end) {
    return topology.wiredTo(end).size();
  }

  private static double anyOf(int tries, double reliability) {
    return 1 - StrictMath.pow(1 - reliability, tries);
  }

  /** For each place on one route, how far the rest of the network leads around it. */
  private final class Bypasses {
    private final int[] farthest;
    private final int[] farthestDirectly;
    private final double[] bestOnward;
    private final double[] bestInward;

    Bypasses(BitSet allowed, int[] places, int hops) {
      choices.work().spend(4L * arcs.count() + places.length);
      farthest = new int[hops + 1];
      farthestDirectly = new int[hops + 1];
      bestOnward = new double[hops + 1];
      bestInward = new double[hops + 1];
      // A region is a node of the route, or a connected part of the network beside it.
      UnionFind<Integer> regions =
          new UnionFind<>(IntStream.range(0, places.length).boxed().collect(Collectors.toSet()));
      allowed.stream()
          .filter(arc -> places[arcs.tx(arc)] == OFF_ROUTE && places[arcs.rx(arc)] == OFF_ROUTE)
          .forEach(arc -> regions.union(arcs.tx(arc), arcs.rx(arc)));
      int[] lastExit = places.clone();
      int[] firstEntry = Arrays.stream(places).map(at -> at == OFF_ROUTE ? hops : at).toArray();
      for (int arc : allowed.stream().toArray()) {
        int from = regions.find(arcs.tx(arc));
        int to = regions.find(arcs.rx(arc));
        if (places[from] == OFF_ROUTE) {
          lastExit[from] = Math.max(lastExit[from], places[to]);
        } else if (places[to] == OFF_ROUTE) {
          firstEntry[to] = Math.min(firstEntry[to], places[from]);
        }
      }
      for (int arc : allowed.stream().toArray()) {
        int from = places[arcs.tx(arc)];
        int to = places[arcs.rx(arc)];
        int exit = lastExit[regions.find(arcs.rx(arc))];
        if (from != OFF_ROUTE && exit > from) {
          farthest[from] = Math.max(farthest[from], exit);
          farthestDirectly[from] = Math.max(farthestDirectly[from], to);
          bestOnward[from] = Math.max(bestOnward[from], arcs.reliability(arc));
        }
        if (to != OFF_ROUTE && firstEntry[regions.find(arcs.tx(arc))] < to) {
          bestInward[to] = Math.max(bestInward[to], arcs.reliability(arc));
        }
      }
    }

    /** Leaving one cut node and entering the next are independent, unless one hop can do both. */
    double ceiling(IntUnaryOperator triesAt) {
      double ceiling = 1;
      int cut = 0;
      int reach = 0;
      for (int place = 1; place < farthest.length; place++) {
        reach = Math.max(reach, farthest[place - 1]);
        if (reach <= place) {
          double leaves = anyOf(triesAt.applyAsInt(cut), bestOnward[cut]);
          double enters = anyOf(triesAt.applyAsInt(place), bestInward[place]);
          ceiling *= farthestDirectly[cut] == place ? Math.min(leaves, enters) : leaves * enters;
          cut = place;
        }
      }
      return ceiling;
    }
  }
}
