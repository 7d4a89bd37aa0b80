package tdmh.solver.internal.cpsat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Proposes a few ways to route all paths of a stream: the cheapest under the prices of crowded
 * places, the cheapest under those prices with noise, and the shortest. A candidate is a {@link
 * Placement} whose slots give only the order of its hops. Each keeps the stream's rules on routes,
 * redundancy and delivery, and costs one {@link CheapestRoutes} search for each destination.
 */
final class CandidateRoutes {
  /** Noise multiplies an arc's price by up to one plus this. */
  private static final double NOISE = 0.8;

  private static final int NOISY_SEARCHES = 2;

  /** One search counts hops, and lets this share of the price break ties. */
  private static final double TIE_BREAK = 0.1;

  /** What a unit of loss costs, in hops, in each try to reach a delivery target. */
  private static final double[] LOSS_PRICES = {0, 10, 100, 1e6};

  private final Instance instance;
  private final CheapestRoutes prices;
  private final List<CheapestRoutes> searches = new ArrayList<>();
  private final Map<List<Object>, CheapestRoutes> lossAware = new HashMap<>();
  private final Map<Demand, List<Placement>> known = new HashMap<>();

  CandidateRoutes(Instance instance, CheapestRoutes prices, SplittableRandom random) {
    this.instance = instance;
    this.prices = prices;
    searches.add(prices);
    for (int variant = 0; variant < NOISY_SEARCHES; variant++) {
      searches.add(
          CheapestRoutes.byCost(
              instance.mesh(), arc -> prices.arcCost(arc) * (1 + NOISE * random.nextDouble())));
    }
    searches.add(
        CheapestRoutes.byCost(instance.mesh(), arc -> 1 + TIE_BREAK * prices.arcCost(arc)));
  }

  /** The stream's candidates, cheapest first; none if no route found keeps its rules. */
  List<Placement> of(Demand demand) {
    return known.computeIfAbsent(
        demand,
        unused ->
            distinct(
                searches.stream()
                    .flatMap(search -> candidate(demand, search).stream())
                    .sorted(Comparator.comparingDouble(routes -> price(demand, routes)))
                    .toList()));
  }

  /** The price of all repetitions of the hops. */
  double price(Demand demand, Placement routes) {
    double price = 0;
    for (ScheduledPath path : routes.paths()) {
      price += prices.cost(path.arcs());
    }
    return demand.repetitions() * price;
  }

  /** A quick estimate of the price of a group's routes; infinite if it has none. */
  double leastPrice(DemandGroup group) {
    double price = 0;
    for (Demand demand : group.demands()) {
      for (RoutingGraph graph : demand.graphs()) {
        price += prices.leastCost(graph) * demand.copies() * demand.repetitions();
      }
    }
    return price;
  }

  double price(int arc) {
    return prices.arcCost(arc);
  }

  /** The work done so far. */
  long steps() {
    return Stream.concat(searches.stream(), lossAware.values().stream())
        .mapToLong(CheapestRoutes::steps)
        .sum();
  }

  /** The first of each set of candidates that use the same arcs. */
  static List<Placement> distinct(List<Placement> candidates) {
    Set<List<Integer>> seen = new HashSet<>();
    return candidates.stream()
        .filter(routes -> seen.add(routes.arcs().sorted().boxed().toList()))
        .toList();
  }

  private Optional<Placement> candidate(Demand demand, CheapestRoutes search) {
    Placement best = null;
    for (int attempt = 0;
        attempt < (demand.spec().minDelivery() > 0 ? LOSS_PRICES.length : 1);
        attempt++) {
      List<ScheduledPath> paths = paths(demand, withLossPrice(search, LOSS_PRICES[attempt]));
      Placement found = new Placement(paths);
      if (!paths.isEmpty() && (best == null || price(demand, found) < price(demand, best))) {
        best = found;
      }
    }
    return Optional.ofNullable(best);
  }

  private CheapestRoutes withLossPrice(CheapestRoutes search, double lossPrice) {
    Mesh mesh = instance.mesh();
    return lossPrice == 0
        ? search
        : lossAware.computeIfAbsent(
            List.of(search, lossPrice),
            unused ->
                CheapestRoutes.byCost(
                    mesh, arc -> search.arcCost(arc) + lossPrice * mesh.loss(arc)));
  }

  /** The fewest paths that reach each destination's target, or none. */
  private List<ScheduledPath> paths(Demand demand, CheapestRoutes search) {
    List<ScheduledPath> all = new ArrayList<>();
    for (int destination = 0; destination < demand.graphs().size(); destination++) {
      List<ScheduledPath> own = List.of();
      for (int copies = demand.copies(); own.isEmpty() && copies <= demand.maxCopies(); copies++) {
        List<int[]> routes =
            search.forCopies(demand.graphs().get(destination), copies, demand.isSpatial());
        List<ScheduledPath> paths = hopByHop(routes);
        if (!routes.isEmpty()
            && routes.stream().allMatch(route -> route.length <= demand.deadlineSlots())
            && instance.rules().deliversTo(destination, demand, paths)) {
          own = paths;
        }
      }
      if (own.isEmpty()) {
        return own;
      }
      all.addAll(own);
    }
    return all;
  }

  /** All copies make a hop before any makes the next, which delivers most where relays merge. */
  private static List<ScheduledPath> hopByHop(List<int[]> routes) {
    List<ScheduledPath> paths = new ArrayList<>();
    for (int[] route : routes) {
      int[] order = new int[route.length];
      Arrays.setAll(order, hop -> hop * routes.size() + paths.size());
      paths.add(new ScheduledPath(route, order));
    }
    return paths;
  }
}
