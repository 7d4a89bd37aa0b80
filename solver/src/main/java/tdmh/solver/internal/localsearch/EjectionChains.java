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
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The move of the local search, an ejection chain. One stream is forced into the plan, and the
 * streams that it collides with are ejected. Those are forced back in turn, each harder to eject
 * than before. The best state along the chain is kept if the annealing rule accepts it, and all
 * later steps are undone.
 *
 * <p>The plan is free of conflicts after every step. Each step costs one {@link Inserter} call, and
 * the {@link SearchObjective} limits their number.
 */
final class EjectionChains {
  /** A chain is abandoned once more streams than this wait to be reinserted. */
  private static final int LONGEST_QUEUE = 40;

  private record UndoEntry(Demand demand, @Nullable Placement before) {}

  private record Ejected(Demand demand, List<ScheduledPath> former, double priority) {}

  private final WorkingPlan workingPlan;
  private final Inserter inserter;
  private final SplittableRandom random;
  private final int[] insertions;
  private final List<UndoEntry> journal = new ArrayList<>();

  EjectionChains(WorkingPlan workingPlan, Inserter inserter, SplittableRandom random) {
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
    takeOut(start.seed(), objective);
    queue.add(new Ejected(start.seed(), start.paths(), 0));
    for (int length = 0;
        length < start.maxInsertions()
            && !queue.isEmpty()
            && queue.size() <= LONGEST_QUEUE
            && !interrupted.getAsBoolean();
        length++) {
      Ejected next = queue.remove();
      Placement placement = inserter.find(next.demand, next.former, objective.pricing(), true);
      if (placement == null) {
        continue;
      }
      for (Demand other : workingPlan.collidingStreams(next.demand, placement)) {
        Placement former = Objects.requireNonNull(takeOut(other, objective));
        queue.add(new Ejected(other, former.paths(), objective.priority(other)));
      }
      journal.add(new UndoEntry(next.demand, null));
      workingPlan.place(next.demand, placement, ++insertions[next.demand.index()]);
      objective.changed(next.demand, null, placement);
      double energy = objective.energy(workingPlan.plan());
      if (energy < toBeat) {
        toBeat = energy;
        keep = journal.size();
      }
    }
    undoAfter(keep, objective);
  }

  private @Nullable Placement takeOut(Demand demand, SearchObjective objective) {
    Placement before = workingPlan.remove(demand);
    journal.add(new UndoEntry(demand, before));
    objective.changed(demand, before, null);
    return before;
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
