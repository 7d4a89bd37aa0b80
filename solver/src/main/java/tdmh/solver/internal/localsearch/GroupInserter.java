package tdmh.solver.internal.localsearch;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Places all streams of a group, by randomised greedy construction. A draft starts from the streams
 * that can stay where they were, or from a random one, and the {@link Inserter} puts each neighbour
 * in the window that its chains leave. The cheapest of a few drafts wins.
 *
 * <p>What it returns keeps the deadline of every chain, but it may miss a placement that exists.
 */
final class GroupInserter {
  private static final int DRAFTS = 6;

  /** What a stream typically pays for using up all the slack of its chains; a hop costs 1. */
  private static final double SLACK_COST = 4;

  private static final int STEPS_PER_STREAM = 300;

  private final SolveTask task;
  private final WorkingPlan workingPlan;
  private final Inserter inserter;
  private final ChainTiming timing;
  private final SplittableRandom random;
  private long steps;

  GroupInserter(WorkingPlan workingPlan, Inserter inserter, SplittableRandom random) {
    this.workingPlan = workingPlan;
    this.inserter = inserter;
    this.random = random;
    task = workingPlan.plan().task();
    timing = new ChainTiming(task.instance());
  }

  long steps() {
    return steps + inserter.steps();
  }

  /** The group exactly where it was, if that is free and keeps every rule; otherwise empty. */
  List<Placement> unchanged(DemandGroup group, Function<Demand, List<ScheduledPath>> former) {
    if (former.apply(group.first()).isEmpty()) {
      return List.of();
    }
    GroupDraft draft = keep(group, former, Set.of());
    return draft.isComplete() ? draft.placements() : List.of();
  }

  /**
   * A placement for each stream of a group that is not in the plan; empty if none is found.
   *
   * @param former paths to keep where they are still free, and to mend where they are not
   * @param forcing whether it may need other streams to be ejected
   */
  List<Placement> find(
      DemandGroup group,
      Function<Demand, List<ScheduledPath>> former,
      InsertionCosts pricing,
      boolean forcing) {
    if (group.chains().isEmpty()) {
      Demand demand = group.first();
      Insertion alone =
          new Insertion(
              workingPlan, demand, TimeWindow.anywhere(demand.spec().deadlineMs()), forcing);
      Placement placement = inserter.find(alone, former.apply(demand), pricing);
      return placement == null ? List.of() : List.of(placement);
    }
    List<Placement> best = List.of();
    double bestCost = Double.POSITIVE_INFINITY;
    Set<Demand> moving = new HashSet<>();
    for (int attempt = 0; attempt < DRAFTS; attempt++) {
      GroupDraft draft = keep(group, former, moving);
      List<Demand> missing = group.demands().stream().filter(each -> !draft.has(each)).toList();
      if (complete(draft, missing, attempt == 0 ? former : unused -> List.of(), pricing, forcing)) {
        double ejecting = ejectionCost(group, draft);
        double cost = ejecting + ownCost(group, draft, pricing);
        best = cost < bestCost ? draft.placements() : best;
        bestCost = Math.min(cost, bestCost);
        if (ejecting == 0) {
          break;
        }
      }
      // A large group moves no further than it must: the next chains join only after a failure.
      if (attempt == 0 || best.isEmpty()) {
        missing.forEach(
            demand ->
                task.instance().chainsOf(demand).forEach(chain -> moving.addAll(chain.demands())));
      }
    }
    return best;
  }

  /** A draft of the streams that can stay where they were, other than those that are to move. */
  private GroupDraft keep(
      DemandGroup group, Function<Demand, List<ScheduledPath>> former, Set<Demand> moving) {
    GroupDraft draft = new GroupDraft(group, workingPlan, timing);
    for (Demand demand : group.demands()) {
      steps += STEPS_PER_STREAM;
      if (!moving.contains(demand) && !former.apply(demand).isEmpty()) {
        Insertion insertion = draft.insertionAnywhere(demand);
        draft.add(insertion, inserter.unchanged(insertion, former.apply(demand)));
      }
    }
    return draft;
  }

  private boolean complete(
      GroupDraft draft,
      List<Demand> missing,
      Function<Demand, List<ScheduledPath>> former,
      InsertionCosts pricing,
      boolean forcing) {
    while (!draft.isComplete()) {
      Demand demand = draft.next(missing.get(random.nextInt(missing.size())));
      Insertion insertion = draft.insertion(demand, forcing);
      if (insertion == null) {
        return false;
      }
      double scarceMs =
          timing.slackMs(demand, draft::get) + (double) task.instance().network().slotMs();
      float spanCostPerMs = (float) (2 * random.nextDouble() * SLACK_COST / scarceMs);
      InsertionCosts compact =
          pricing.withSpanCostPerMs(Math.max(pricing.spanCostPerMs(), spanCostPerMs));
      if (!draft.add(insertion, inserter.find(insertion, former.apply(demand), compact))) {
        return false;
      }
    }
    return true;
  }

  private double ejectionCost(DemandGroup group, GroupDraft draft) {
    List<Placement> placements = draft.placements();
    double cost = 0;
    for (DemandGroup other : workingPlan.collidingGroups(group, placements)) {
      cost += SlotCosts.COST_PER_PENALTY * workingPlan.penalty(other.first());
    }
    return cost;
  }

  private double ownCost(DemandGroup group, GroupDraft draft, InsertionCosts pricing) {
    List<Placement> placements = draft.placements();
    double cost = 0;
    for (int member = 0; member < placements.size(); member++) {
      Demand demand = group.demands().get(member);
      cost +=
          pricing.routeCost(demand, placements.get(member), 1)
              + pricing.moveCost() * task.previous().movedHops(demand, placements.get(member));
    }
    for (DemandChain chain : group.chains()) {
      cost +=
          pricing.spanCostPerMs() * (double) chain.latencyMs(draft::get, task.instance().network());
    }
    return cost;
  }
}
