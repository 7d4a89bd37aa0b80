package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/** Finds a {@link Split} that a solution of the linear program breaks in both branches. */
final class SplitChooser {
  private static final double TOLERANCE = 1e-4;
  private static final double COST_STEPS_PER_WEIGHT = 1e5;

  /** A split, and how far the solution is from its nearer branch. */
  private record Candidate(Split split, double distance) {}

  private final Instance instance;

  /** Coprime periods can overfill a radio whose load is too low for a row of the program. */
  private final List<Capacity> radios;

  private final Map<Capacity, List<TilePlaces>> placesByCapacity = new HashMap<>();

  SplitChooser(Instance instance) {
    this.instance = instance;
    List<SlotPool> pools = SlotPool.allOf(instance);
    radios =
        IntStream.range(0, instance.mesh().nodeCount())
            .mapToObj(node -> Capacity.ofRadio(instance, node, pools.get(pools.size() - 1)))
            .toList();
  }

  /**
   * Coarse splits come first. A split on one group alone changes little while a similar group can
   * take its share.
   */
  Optional<Split> choose(FlowRelaxation.Outcome outcome, Budget budget) {
    List<RestrictedMasterLp.RoutedShare> solution = outcome.solution();
    LagrangianBound prices = outcome.bound();
    Map<DemandGroup, Double> admitted = new LinkedHashMap<>();
    instance.groups().forEach(group -> admitted.put(group, 0.0));
    solution.forEach(column -> admitted.merge(column.group(), column.share(), Double::sum));
    return onPlaces(solution, outcome.caps(), budget)
        .or(() -> onAdmission(admitted, group -> group.first().period()))
        .or(
            () ->
                onAdmission(
                    admitted,
                    group ->
                        List.of(
                            group.first().period(),
                            group.weight(),
                            Math.round(
                                prices.cost(group) / group.weight() * COST_STEPS_PER_WEIGHT))))
        .or(() -> onAdmission(admitted, group -> group));
  }

  private Optional<Split> onPlaces(
      List<RestrictedMasterLp.RoutedShare> solution, List<Multiplier> caps, Budget budget) {
    List<Candidate> candidates = new ArrayList<>();
    for (Capacity capacity :
        Stream.concat(caps.stream().map(Multiplier::capacity), radios.stream()).toList()) {
      for (TilePlaces places : placesOf(capacity)) {
        double own = load(places.own(0), solution);
        int needed = places.neededFor(own - TOLERANCE);
        if (needed > 0) {
          Capacity rivals = places.rivals(needed);
          candidates.add(
              new Candidate(
                  new Split.OnPlaces(places, needed - 1),
                  Math.min(
                      own - places.own(needed - 1).limit(),
                      load(rivals, solution) - rivals.limit())));
        }
        budget.spend(30L * solution.size());
      }
    }
    return farthest(candidates.stream());
  }

  /** The periods that have rivals on a clique or a radio. */
  private List<TilePlaces> placesOf(Capacity capacity) {
    if (capacity.kind() != Capacity.Kind.CLIQUE && capacity.kind() != Capacity.Kind.RADIO) {
      return List.of();
    }
    return placesByCapacity.computeIfAbsent(
        capacity,
        unused ->
            instance.periods().stream()
                .filter(period -> capacity.pool().confines(period) && hasRivals(period))
                .map(period -> new TilePlaces(instance, capacity, period))
                .toList());
  }

  private boolean hasRivals(Period period) {
    return !TilePlaces.rivalsOf(instance, period).isEmpty();
  }

  private static Optional<Split> onAdmission(
      Map<DemandGroup, Double> admitted, Function<DemandGroup, Object> kind) {
    Map<Object, List<DemandGroup>> byKind = new LinkedHashMap<>();
    for (DemandGroup group : admitted.keySet()) {
      byKind.computeIfAbsent(kind.apply(group), unused -> new ArrayList<>()).add(group);
    }
    return farthest(
        byKind.values().stream()
            .map(
                groups -> {
                  double count =
                      groups.stream().mapToDouble(group -> admitted.getOrDefault(group, 0.0)).sum();
                  return new Candidate(
                      new Split.OnAdmission(groups, (int) count),
                      Math.abs(count - Math.rint(count)));
                }));
  }

  private static Optional<Split> farthest(Stream<Candidate> candidates) {
    return candidates
        .filter(candidate -> candidate.distance > TOLERANCE)
        .max(Comparator.comparingDouble(Candidate::distance))
        .map(Candidate::split);
  }

  private static double load(Capacity capacity, List<RestrictedMasterLp.RoutedShare> solution) {
    return solution.stream()
        .mapToDouble(
            column -> column.share() * capacity.use(column.group().first(), column.routes()))
        .sum();
  }
}
