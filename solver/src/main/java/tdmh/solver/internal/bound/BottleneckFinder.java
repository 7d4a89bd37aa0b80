package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.support.Spelling;

/**
 * Gives the reason for a rejection: the fullest node or region on the shortest routes of a stream
 * that a plan leaves out. This is a description for people and proves nothing.
 */
public final class BottleneckFinder {
  private static final int NODES_NAMED = 8;
  private static final int REGION = -1;

  /** Slots of a data superframe at a set of arcs of which no two can share a slot. */
  private record Bottleneck(int node, BitSet arcs, SlotPool pool, long used, long needed) {
    double fullness() {
      return (double) (used + needed) / pool.slots();
    }
  }

  private final Instance instance;
  private final Mesh mesh;
  private final CliqueSeparator cliques;
  private final CheapestRoutes shortest;
  private final Map<SlotPool, double[]> flows = new LinkedHashMap<>();
  private final Map<List<Object>, BitSet> regions = new HashMap<>();

  public BottleneckFinder(Plan plan) {
    instance = plan.task().instance();
    mesh = instance.mesh();
    cliques = new CliqueSeparator(instance);
    shortest = CheapestRoutes.byCost(mesh, arc -> 1);
    for (SlotPool pool : SlotPool.allOf(instance)) {
      double[] flow = new double[mesh.arcCount()];
      for (Demand demand : instance.demands()) {
        Placement placement = plan.get(demand);
        if (placement != null && pool.confines(demand.period())) {
          placement.arcs().forEach(arc -> flow[arc] += demand.repetitions());
        }
      }
      flows.put(pool, flow);
    }
  }

  /** One or two sentences about the stream, unless it has no routes. */
  public Optional<String> describe(Demand demand) {
    int[] arcs = shortest.forStream(demand).stream().flatMapToInt(Arrays::stream).toArray();
    return arcs.length == 0 ? Optional.empty() : Optional.of(describe(fullest(demand, arcs)));
  }

  private String describe(Bottleneck place) {
    NetworkConfig network = instance.network();
    boolean allSlots =
        place.pool.patternSlots() == network.superframe().length() * network.slotsPerTile();
    String figures =
        "%s has %s%s in every %s ms; admitted streams use %s, and this one needs %s more on its shortest route."
            .formatted(
                name(place),
                Spelling.count(place.pool.slots(), "data slot"),
                allSlots ? "" : " that this period can use",
                (long) instance.problem().dataSuperframeTiles() * network.tileMs(),
                place.used,
                place.needed);
    return place.fullness() > 1
        ? "Saturated: " + figures
        : "Crowded: " + figures + " No free slots were found that line up along a route.";
  }

  private String name(Bottleneck place) {
    if (place.node != REGION) {
      return "node " + mesh.name(place.node);
    }
    List<String> names =
        place.arcs.stream()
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
  private Bottleneck fullest(Demand demand, int[] arcs) {
    List<Bottleneck> nodes = new ArrayList<>();
    List<Bottleneck> around = new ArrayList<>();
    flows.forEach(
        (pool, flow) -> {
          BiFunction<Integer, BitSet, Bottleneck> place =
              (node, clique) ->
                  new Bottleneck(
                      node,
                      clique,
                      pool,
                      (long) CliqueSeparator.load(clique, flow),
                      demand.repetitions() * Arrays.stream(arcs).filter(clique::get).count());
          if (pool.confines(demand.period())) {
            int source = mesh.tail(arcs[0]);
            nodes.add(place.apply(source, instance.conflicts().radioClique(source)));
            for (int arc : arcs) {
              nodes.add(
                  place.apply(mesh.head(arc), instance.conflicts().radioClique(mesh.head(arc))));
              around.add(
                  place.apply(
                      REGION,
                      regions.computeIfAbsent(
                          List.of(pool, arc), unused -> cliques.heaviestAround(arc, flow))));
            }
          }
        });
    Comparator<Bottleneck> byFullness = Comparator.comparingDouble(Bottleneck::fullness);
    Bottleneck node = Collections.max(nodes, byFullness);
    Bottleneck region = Collections.max(around, byFullness);
    return node.fullness() > 1 || node.fullness() >= region.fullness() ? node : region;
  }
}
