package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The move of the local search, an ejection chain. One group of streams is forced into the plan.
 * The groups that it collides with are ejected, and so are enough others to keep the nodes' limits.
 * Those are forced back in turn, each harder to eject than before. The best state along the chain
 * is kept if the annealing rule accepts it, and all later steps are undone.
 *
 * <p>The plan is valid after every step. Each step costs one {@link GroupInserter} call, and the
 * {@link SearchObjective} limits their number.
 */
final class EjectionChains {
  /** A chain is abandoned once more groups than this wait to be reinserted. */
  private static final int LONGEST_QUEUE = 40;

  private record UndoEntry(Demand demand, @Nullable Placement before) {}

  private record Ejected(
      DemandGroup group, Function<Demand, List<ScheduledPath>> former, double priority) {}

  private final WorkingPlan workingPlan;
  private final GroupInserter inserter;
  private final SplittableRandom random;
  private final int[] insertions;
  private final List<UndoEntry> journal = new ArrayList<>();

  EjectionChains(WorkingPlan workingPlan, GroupInserter inserter, SplittableRandom random) {
    this.workingPlan = workingPlan;
    this.inserter = inserter;
    this.random = random;
    insertions = new int[workingPlan.plan().task().demands().size()];
  }

  /** Runs one chain; {@code interrupted} is asked between insertions. */
  void run(
      SearchObjective.ChainStart start, SearchObjective objective, BooleanSupplier interrupted) {
    double toBeat =
        objective.energy(workingPlan.plan())
            - objective.temperature() * StrictMath.log(1 - random.nextDouble());
    int keep = 0;
    journal.clear();
    PriorityQueue<Ejected> queue =
        new PriorityQueue<>(Comparator.comparingDouble(ejected -> -ejected.priority));
    queue.add(takeOutSeed(start, objective));
    for (int length = 0;
        length < start.maxInsertions()
            && !queue.isEmpty()
            && queue.size() <= LONGEST_QUEUE
            && !interrupted.getAsBoolean();
        length++) {
      Ejected next = queue.remove();
      List<Placement> placements =
          inserter.find(next.group, next.former, objective.pricing(), true);
      if (placements.isEmpty()) {
        continue;
      }
      for (DemandGroup other : workingPlan.collidingGroups(next.group, placements)) {
        queue.add(eject(other, objective));
      }
      place(next.group, placements, objective);
      for (DemandGroup other = workingPlan.groupOverLimit(next.group, random);
          other != null;
          other = workingPlan.groupOverLimit(next.group, random)) {
        queue.add(eject(other, objective));
      }
      double energy = objective.energy(workingPlan.plan());
      if (energy < toBeat) {
        toBeat = energy;
        keep = journal.size();
      }
    }
    undoAfter(keep, objective);
    workingPlan.forgetOverloads();
  }

  /**
   * The other streams of the seed's group stay where they are, or where the previous schedule had
   * them. But if the seed starts afresh, so do the streams of its chains.
   */
  private Ejected takeOutSeed(SearchObjective.ChainStart start, SearchObjective objective) {
    SolveTask task = workingPlan.plan().task();
    DemandGroup group = task.instance().groupOf(start.seed());
    Function<Demand, List<ScheduledPath>> former =
        workingPlan.plan().has(group) ? eject(group, objective).former : task.previous()::paths;
    List<DemandChain> chains = task.instance().chainsOf(start.seed());
    return new Ejected(
        group,
        demand ->
            demand.equals(start.seed())
                    || (start.paths().isEmpty()
                        && chains.stream().anyMatch(chain -> chain.demands().contains(demand)))
                ? start.paths()
                : former.apply(demand),
        0);
  }

  private Ejected eject(DemandGroup group, SearchObjective objective) {
    List<Placement> before = new ArrayList<>(group.demands().size());
    for (Demand demand : group.demands()) {
      Placement placement = Objects.requireNonNull(workingPlan.remove(demand));
      journal.add(new UndoEntry(demand, placement));
      objective.changed(demand, placement, null);
      before.add(placement);
    }
    return new Ejected(
        group,
        demand -> before.get(group.demands().indexOf(demand)).paths(),
        objective.priority(group));
  }

  private void place(DemandGroup group, List<Placement> placements, SearchObjective objective) {
    workingPlan.place(group, placements, ++insertions[group.first().index()]);
    for (int member = 0; member < placements.size(); member++) {
      Demand demand = group.demands().get(member);
      journal.add(new UndoEntry(demand, null));
      objective.changed(demand, null, placements.get(member));
    }
  }

  /** Every stream that was touched is placed afresh, which also resets its penalty. */
  private void undoAfter(int keep, SearchObjective objective) {
    Map<Demand, Optional<Placement>> targets = new LinkedHashMap<>();
    for (UndoEntry change : journal.subList(keep, journal.size())) {
      targets.putIfAbsent(change.demand, Optional.ofNullable(change.before));
    }
    for (UndoEntry change : journal.subList(0, keep)) {
      targets.putIfAbsent(
          change.demand, Optional.ofNullable(workingPlan.plan().get(change.demand)));
    }
    targets.forEach(
        (demand, target) -> {
          objective.changed(demand, workingPlan.remove(demand), target.orElse(null));
          insertions[demand.index()] = 0;
          target.ifPresent(placement -> workingPlan.place(demand, placement, 0));
        });
  }
}
