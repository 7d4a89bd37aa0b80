package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.support.Spelling;

/**
 * Gives the reason for a rejection: the fullest node or region on the shortest routes of a stream
 * that a plan leaves out. This is a description for people and proves nothing.
 */
public final class BottleneckFinder {
  private static final int NODES_NAMED = 8;

  /** A capacity, how much of it the plan uses, and how much the rejected group would. */
  private record Bottleneck(Capacity capacity, long used, long needed) {
    double fullness() {
      return (double) (used + needed) / capacity.limit();
    }
  }

  private final Plan plan;
  private final Instance instance;
  private final Mesh mesh;
  private final CliqueSeparator cliques;
  private final RouteRelaxation relaxation;
  private final CheapestRoutes shortest;
  private final List<Capacity> nodeLimits;
  private final Map<SlotPool, double[]> flows = new LinkedHashMap<>();
  private final Map<SlotPool, long[]> radioSlots = new HashMap<>();
  private final Map<List<Object>, BitSet> regions = new HashMap<>();

  public BottleneckFinder(Plan plan) {
    this.plan = plan;
    instance = plan.task().instance();
    mesh = instance.mesh();
    cliques = new CliqueSeparator(instance);
    relaxation = new RouteRelaxation(instance);
    shortest = CheapestRoutes.byCost(mesh, arc -> 1);
    nodeLimits = Capacity.ofNodeLimits(instance);
    for (SlotPool pool : SlotPool.allOf(instance)) {
      double[] flow = new double[mesh.arcCount()];
      long[] busy = new long[mesh.nodeCount()];
      for (Demand demand : instance.demands()) {
        Placement placement = plan.get(demand);
        if (placement != null && pool.confines(demand.period())) {
          frames(placement).forEach(arc -> flow[arc] += demand.repetitions());
          Arrays.stream(placement.cellNodes(demand, mesh))
              .forEach(node -> busy[node] += demand.repetitions());
        }
      }
      flows.put(pool, flow);
      radioSlots.put(pool, busy);
    }
  }

  /** A few sentences about the stream, unless it has no routes. */
  public Optional<String> describe(Demand demand) {
    DemandGroup group = instance.groupOf(demand);
    List<int[]> routes =
        group.demands().stream()
            .flatMap(member -> relaxation.costliest(member, shortest).stream())
            .toList();
    return routes.isEmpty()
        ? Optional.empty()
        : Optional.of(describe(demand, fullest(demand, routes)));
  }

  /** An arc for each frame; a multicast frame counts on one of its arcs. */
  private Collection<Integer> frames(Placement placement) {
    Map<List<Integer>, Integer> arcs = new LinkedHashMap<>();
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        arcs.putIfAbsent(List.of(mesh.tail(path.arc(hop)), path.slot(hop)), path.arc(hop));
      }
    }
    return arcs.values();
  }

  private String describe(Demand demand, Bottleneck place) {
    List<String> chains =
        instance.chainsOf(demand).stream().map(chain -> chain.spec().id()).toList();
    String figures =
        "%s has %s; admitted streams use %s, and %s."
            .formatted(
                name(place),
                amount(place.capacity),
                place.used,
                chains.isEmpty()
                    ? "this one needs " + place.needed + " more on its shortest route"
                    : "the chained streams need "
                        + place.needed
                        + " more on their shortest routes");
    String withChain = chains.isEmpty() ? "" : "Rejected with its chain " + chains.get(0) + ". ";
    return withChain
        + (place.fullness() > 1
            ? "Saturated: " + figures
            : "Crowded: " + figures + " No free slots were found that line up along a route.");
  }

  private String amount(Capacity capacity) {
    NetworkConfig network = instance.network();
    boolean allSlots =
        capacity.pool().patternSlots() == network.superframe().length() * network.slotsPerTile();
    String slots =
        "%s%s in every %s ms"
            .formatted(
                Spelling.count(capacity.limit(), "data slot"),
                allSlots ? "" : " that this period can use",
                (long) instance.problem().dataSuperframeTiles() * network.tileMs());
    return switch (capacity.kind()) {
      case RADIO -> slots;
      case CLIQUE -> slots + (network.channels().size() > 1 ? " over all channels" : "");
      case DUTY_CYCLE -> slots + " under its maxDutyCycle";
      case CELLS -> "a maxCells of " + capacity.limit();
    };
  }

  private String name(Bottleneck place) {
    if (place.capacity.node() != Capacity.NO_NODE) {
      return "node " + mesh.name(place.capacity.node());
    }
    List<String> names =
        place.capacity.arcs().stream()
            .flatMap(arc -> IntStream.of(mesh.tail(arc), mesh.head(arc)))
            .distinct()
            .sorted()
            .mapToObj(node -> mesh.name(node).name())
            .toList();
    int named = Math.min(NODES_NAMED, names.size());
    return "the region of nodes "
        + String.join(", ", names.subList(0, named))
        + (named < names.size() ? " and " + (names.size() - named) + " more" : "");
  }

  /** An overfull node is easier to act on than an overfull region, so it comes first. */
  private Bottleneck fullest(Demand demand, List<int[]> routes) {
    int[] arcs = routes.stream().flatMapToInt(Arrays::stream).toArray();
    int[] touched =
        Arrays.stream(arcs)
            .flatMap(arc -> IntStream.of(mesh.tail(arc), mesh.head(arc)))
            .distinct()
            .toArray();
    BiFunction<Capacity, Long, Bottleneck> place =
        (capacity, used) -> new Bottleneck(capacity, used, capacity.use(demand, routes));
    List<Bottleneck> nodes = new ArrayList<>();
    List<Bottleneck> around = new ArrayList<>();
    flows.forEach(
        (pool, flow) -> {
          if (pool.confines(demand.period())) {
            long[] busy = Objects.requireNonNull(radioSlots.get(pool));
            for (int node : touched) {
              nodes.add(place.apply(Capacity.ofRadio(instance, node, pool), busy[node]));
            }
            for (int arc : arcs) {
              BitSet region =
                  regions.computeIfAbsent(
                      List.of(pool, arc), unused -> cliques.heaviestAround(arc, flow));
              around.add(
                  place.apply(
                      Capacity.ofClique(instance, region, pool),
                      (long) CliqueSeparator.load(region, flow)));
            }
          }
        });
    for (Capacity limit : nodeLimits) {
      if (limit.use(demand, routes) > 0) {
        nodes.add(
            place.apply(
                limit,
                limit.kind() == Capacity.Kind.CELLS
                    ? plan.cells(limit.node())
                    : plan.radioSlots(limit.node())));
      }
    }
    Comparator<Bottleneck> byFullness = Comparator.comparingDouble(Bottleneck::fullness);
    Bottleneck node = Collections.max(nodes, byFullness);
    Bottleneck region = Collections.max(around, byFullness);
    return node.fullness() > 1 || node.fullness() >= region.fullness() ? node : region;
  }
}
