package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.CollisionIndex;
import tdmh.solver.internal.overlap.PenaltyTable;

/** A plan on one channel whose paths may collide, with an exact list of those that do. */
final class CollidingPlan {
  /**
   * The unit of cost. A hop pays half of it if a path of weight 1 blocks it in every repetition.
   */
  static final int COLLISION_COST_PER_WEIGHT = 512;

  /** Keeps the sums of penalties below {@link PenaltyTable#SHAREABLE}. */
  private static final int GREATEST_WEIGHT = 4_096;

  private final Instance instance;
  private final PenaltyTable penalties;
  private final PackingPrices prices;
  private final List<List<WeightedPath>> copies;
  private final CollisionIndex<WeightedPath> index;
  private @Nullable FreeRowValues freeRows;
  private long steps;

  /** Collisions are reported to the prices, except during a compaction. */
  CollidingPlan(Instance instance, PackingPrices prices) {
    this.instance = instance;
    this.prices = prices;
    penalties = new PenaltyTable(instance, CollidingPlan::share);
    copies =
        instance.demands().stream()
            .map(
                each -> Stream.generate(() -> new WeightedPath(each)).limit(each.copies()).toList())
            .toList();
    index = new CollisionIndex<>(instance, penalties, this::report);
  }

  long steps() {
    return steps + index.steps() + penalties.steps() + (freeRows == null ? 0 : freeRows.steps());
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
    return index.colliding();
  }

  /** The pairs of hops that collide. */
  int collisions() {
    return index.collisions();
  }

  /** Whether the path, which is not in the plan, would collide with none that is. */
  boolean isFree(Demand demand, ScheduledPath path) {
    return penalties.penalty(demand.period(), path) == 0;
  }

  void place(WeightedPath copy, ScheduledPath path) {
    index.add(copy, path);
    copy.path = path;
    copy.enteredPenalty = penaltyOf(copy);
    block(copy, 1);
  }

  ScheduledPath remove(WeightedPath copy) {
    ScheduledPath path = copy.placed();
    block(copy, -1);
    index.remove(copy, List.of(path));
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

  private void report(int collidingArc) {
    if (freeRows == null) {
      prices.countCollision(collidingArc);
    }
  }

  private void block(WeightedPath copy, int sign) {
    penalties.block(copy.placed(), copy.demand.period(), sign * copy.enteredPenalty);
    if (freeRows != null) {
      freeRows.block(copy.placed(), copy.demand.period(), sign);
    }
  }

  /** Rarer hops find another slot more easily, so they count for less than their overlap. */
  private static double share(Period hop, Period table) {
    double discount = Math.sqrt(Math.min(1, (double) table.slots() / hop.slots()));
    return discount * hop.commonSlots(table) / hop.slots();
  }

  private static int penaltyOf(WeightedPath copy) {
    return (int) (COLLISION_COST_PER_WEIGHT * Math.min(copy.weight, GREATEST_WEIGHT) / 2);
  }
}
