package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/** A plan on one channel whose paths may collide, with an exact list of those that do. */
final class CollidingPlan {
  /** What a hop pays if a path of weight 1 blocks both its rows in every repetition. */
  static final int COLLISION_COST_PER_WEIGHT = 512;

  /** Keeps the sums of penalties far below {@link PenaltyTable#CLOSED}. */
  private static final int GREATEST_WEIGHT = 4_096;

  private record PlacedHop(WeightedPath owner, int arc, int slot) {}

  private final Instance instance;
  private final ConflictModel conflicts;
  private final PenaltyTable penalties;
  private final PackingPrices prices;
  private final List<List<WeightedPath>> copies;
  private final List<WeightedPath> colliding = new ArrayList<>();

  /** Hops meet only if they have the same place in the tile. */
  private final List<List<PlacedHop>> hopsByPlace;

  private @Nullable FreeRowValues freeRows;
  private int collisions;
  private long steps;

  /** Collisions are reported to the prices, except during a compaction. */
  CollidingPlan(Instance instance, PackingPrices prices) {
    this.instance = instance;
    this.prices = prices;
    conflicts = instance.conflicts();
    penalties = new PenaltyTable(instance);
    copies =
        instance.demands().stream()
            .map(
                each -> Stream.generate(() -> new WeightedPath(each)).limit(each.copies()).toList())
            .toList();
    hopsByPlace =
        IntStream.range(0, instance.network().slotsPerTile())
            .<List<PlacedHop>>mapToObj(place -> new ArrayList<>())
            .toList();
  }

  long steps() {
    return steps + penalties.steps() + (freeRows == null ? 0 : freeRows.steps());
  }

  PenaltyTable penalties() {
    return penalties;
  }

  @Nullable FreeRowValues freeRows() {
    return freeRows;
  }

  /** Until {@link #endCompaction}, holds only these periods and keeps up {@link #freeRows}. */
  void beginCompaction(List<Period> periods, int[] rowPrices) {
    reenter(periods, new FreeRowValues(instance, periods, rowPrices));
  }

  void endCompaction() {
    reenter(instance.periods(), null);
  }

  private void reenter(List<Period> periods, @Nullable FreeRowValues values) {
    List<WeightedPath> placed = placedPaths();
    placed.forEach(copy -> block(copy, -1));
    steps += freeRows == null ? 0 : freeRows.steps();
    penalties.keepOnly(periods);
    freeRows = values;
    placed.forEach(copy -> block(copy, 1));
  }

  List<WeightedPath> copiesOf(Demand demand) {
    return copies.get(demand.index());
  }

  boolean has(Demand demand) {
    return copiesOf(demand).get(0).isPlaced();
  }

  List<WeightedPath> placedPaths() {
    return copies.stream().flatMap(List::stream).filter(WeightedPath::isPlaced).toList();
  }

  List<WeightedPath> colliding() {
    return colliding;
  }

  /** The pairs of hops that collide. */
  int collisions() {
    return collisions;
  }

  /** Whether the path, which is not in the plan, would collide with none that is. */
  boolean isFree(Demand demand, ScheduledPath path) {
    for (int hop = 0; hop < path.hops(); hop++) {
      if (penalties.penalty(path.arc(hop), demand.period(), path.slot(hop)) > 0) {
        return false;
      }
    }
    return true;
  }

  void place(WeightedPath copy, ScheduledPath path) {
    Period period = copy.demand.period();
    for (int hop = 0; hop < path.hops(); hop++) {
      PlacedHop placed = new PlacedHop(copy, path.arc(hop), path.slot(hop));
      List<PlacedHop> others = hopsAt(placed.slot);
      if (penalties.penalty(placed.arc, period, placed.slot) > 0) {
        findCollisions(placed, others);
      }
      others.add(placed);
    }
    copy.path = path;
    copy.enteredPenalty = penaltyOf(copy);
    block(copy, 1);
  }

  ScheduledPath remove(WeightedPath copy) {
    ScheduledPath path = copy.placed();
    block(copy, -1);
    for (int hop = 0; hop < path.hops(); hop++) {
      List<PlacedHop> hops = hopsAt(path.slot(hop));
      int at = hops.size() - 1;
      while (hops.get(at).owner != copy) {
        at--;
      }
      steps += hops.size() - at;
      hops.remove(at);
    }
    for (WeightedPath rival : copy.rivals) {
      rival.rivals.remove(copy);
      if (rival.rivals.isEmpty()) {
        colliding.remove(rival);
      }
    }
    collisions -= copy.rivals.size();
    copy.rivals.clear();
    colliding.remove(copy);
    copy.path = null;
    return path;
  }

  void place(Demand demand, List<ScheduledPath> paths) {
    for (int copy = 0; copy < paths.size(); copy++) {
      place(copiesOf(demand).get(copy), paths.get(copy));
    }
  }

  /** Takes out those of the stream's copies that are placed. */
  List<ScheduledPath> remove(Demand demand) {
    List<ScheduledPath> paths = new ArrayList<>();
    for (WeightedPath copy : copiesOf(demand)) {
      if (copy.isPlaced()) {
        paths.add(remove(copy));
      }
    }
    return paths;
  }

  /** Changes the weight of a path that is placed. */
  void reweigh(WeightedPath copy, double weight) {
    copy.weight = weight;
    if (penaltyOf(copy) != copy.enteredPenalty) {
      penalties.block(copy.placed(), copy.demand.period(), -copy.enteredPenalty);
      copy.enteredPenalty = penaltyOf(copy);
      penalties.block(copy.placed(), copy.demand.period(), copy.enteredPenalty);
    }
  }

  /** The transmissions on each arc in a data superframe. */
  double[] arcLoads() {
    double[] loads = new double[instance.mesh().arcCount()];
    for (WeightedPath copy : placedPaths()) {
      for (int arc : copy.placed().arcs()) {
        loads[arc] += copy.demand.repetitions();
      }
    }
    return loads;
  }

  private void findCollisions(PlacedHop hop, List<PlacedHop> others) {
    Period period = hop.owner.demand.period();
    for (PlacedHop other : others) {
      if (other.owner != hop.owner
          && (hop.slot - other.slot) % penalties.commonSlots(period, other.owner.demand.period())
              == 0
          && conflicts.conflict(hop.arc, other.arc)) {
        addRival(hop, other.owner);
        addRival(other, hop.owner);
        collisions++;
      }
    }
    steps += 4L * others.size();
  }

  private void addRival(PlacedHop hop, WeightedPath rival) {
    if (hop.owner.rivals.isEmpty()) {
      colliding.add(hop.owner);
    }
    hop.owner.rivals.add(rival);
    if (freeRows == null) {
      prices.countCollision(hop.arc);
    }
  }

  private void block(WeightedPath copy, int sign) {
    penalties.block(copy.placed(), copy.demand.period(), sign * copy.enteredPenalty);
    if (freeRows != null) {
      freeRows.block(copy.placed(), copy.demand.period(), sign);
    }
  }

  private List<PlacedHop> hopsAt(int slot) {
    return hopsByPlace.get(slot % hopsByPlace.size());
  }

  private static int penaltyOf(WeightedPath copy) {
    return (int) (COLLISION_COST_PER_WEIGHT * Math.min(copy.weight, GREATEST_WEIGHT) / 2);
  }
}
