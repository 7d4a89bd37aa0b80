package tdmh.solver.internal.bound;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tdmh.models.BoundCertificate;
import tdmh.models.NodeId;
import tdmh.models.Rejection;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Keeps the tightest bound that the verifier can check, and writes it as a {@link
 * BoundCertificate}. That covers {@link Presolve} and every {@link BoundTree}, but nothing that
 * only CP-SAT proved. Thread-safe.
 */
public final class Certifier {
  private final Instance instance;
  private final Map<Demand, Rejection.Cause> impossible =
      new TreeMap<>(Comparator.comparingInt(Demand::index));
  private List<Demand> possible;
  private Optional<BoundTree> best = Optional.empty();

  public Certifier(Instance instance) {
    this.instance = instance;
    possible = instance.demands();
  }

  /** Takes what {@link Presolve} found. Call this before any {@link #offer}. */
  public synchronized void exclude(Map<Demand, Rejection> obstacles) {
    Set<DemandGroup> lost = new HashSet<>();
    for (Demand demand : possible) {
      Rejection obstacle = obstacles.get(demand);
      // One stream's reason is enough for its group.
      if (obstacle != null && lost.add(instance.groupOf(demand))) {
        impossible.put(demand, obstacle.cause());
      }
    }
    possible =
        possible.stream().filter(demand -> !lost.contains(instance.groupOf(demand))).toList();
  }

  /**
   * Takes a bound on some of the streams. If it left out any that only CP-SAT could exclude, its
   * prices are applied to those too.
   */
  public synchronized void offer(BoundTree tree, Budget budget) {
    if (tree.weight() < weight()) {
      BoundTree whole = tree.pruned(tree.weight(), bound -> bound.over(possible, budget));
      best = whole.weight() < weight() ? Optional.of(whole) : best;
    }
  }

  public synchronized BoundCertificate certificate() {
    Map<String, Rejection.Cause> reasons = new LinkedHashMap<>();
    impossible.forEach((demand, cause) -> reasons.put(demand.spec().id(), cause));
    Map<Capacity, Integer> indexes = new LinkedHashMap<>();
    List<BoundCertificate.Step> steps = new ArrayList<>();
    long weight = weight();
    best.ifPresent(tree -> addSteps(tree.pruned(weight, bound -> bound), indexes, steps));
    return new BoundCertificate(
        instance.weightOf(weight).stripTrailingZeros(),
        reasons,
        indexes.keySet().stream().map(this::resource).toList(),
        steps);
  }

  private long weight() {
    return best.map(BoundTree::weight)
        .orElseGet(() -> possible.stream().mapToLong(Demand::weight).sum());
  }

  private void addSteps(
      BoundTree tree, Map<Capacity, Integer> indexes, List<BoundCertificate.Step> steps) {
    steps.add(
        tree.split()
            .map(split -> step(split, indexes))
            .orElseGet(() -> step(tree.bound(), indexes)));
    tree.branches().forEach(side -> addSteps(side, indexes, steps));
  }

  private BoundCertificate.Step step(Split split, Map<Capacity, Integer> indexes) {
    if (split instanceof Split.OnAdmission count) {
      return new BoundCertificate.CountSplit(
          count.groups().stream().map(group -> group.first().spec().id()).toList(), count.atMost());
    }
    Split.OnPlaces places = (Split.OnPlaces) split;
    return new BoundCertificate.PeriodSplit(
        indexOf(places.places().capacity(), indexes),
        Math.toIntExact(instance.network().slotStartMs(places.places().period().slots())),
        places.atMost());
  }

  private static BoundCertificate.Step step(LagrangianBound bound, Map<Capacity, Integer> indexes) {
    Map<Integer, BigDecimal> prices = new TreeMap<>();
    for (Multiplier multiplier : bound.multipliers()) {
      prices.merge(
          indexOf(multiplier.capacity(), indexes),
          bound.decimal(multiplier.price()),
          BigDecimal::add);
    }
    return new BoundCertificate.PricedCase(
        prices, bound.branchPrices().stream().map(each -> bound.decimal(each.price())).toList());
  }

  private static int indexOf(Capacity capacity, Map<Capacity, Integer> indexes) {
    return indexes.computeIfAbsent(capacity, unused -> indexes.size());
  }

  private BoundCertificate.Resource resource(Capacity capacity) {
    Mesh mesh = instance.mesh();
    boolean isClique = capacity.kind() == Capacity.Kind.CLIQUE;
    Map<NodeId, List<NodeId>> clique =
        capacity.arcs().stream()
            .filter(arc -> isClique)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    arc -> mesh.name(mesh.tail(arc)),
                    Collectors.mapping(arc -> mesh.name(mesh.head(arc)), Collectors.toList())));
    return new BoundCertificate.Resource(
        BoundCertificate.CapacityKind.valueOf(capacity.kind().name()),
        isClique ? Optional.empty() : Optional.of(mesh.name(capacity.node())),
        clique,
        capacity.pool().patternSlots() / instance.network().slotsPerTile(),
        capacity.limit());
  }
}
