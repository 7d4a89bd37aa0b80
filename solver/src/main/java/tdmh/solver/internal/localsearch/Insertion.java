package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.List;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.NodeLimits;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * One stream that is being placed, with all that it must keep clear of: the streams of the plan,
 * those of its own group that are placed but not yet in the plan, and its own other paths.
 */
final class Insertion {
  private static final int[] NO_NODES = {};

  private final WorkingPlan workingPlan;
  private final Instance instance;
  private final Demand demand;
  private final TimeWindow window;
  private final boolean forcing;
  private final boolean inChain;
  private final List<ScheduledPath> groupPaths;

  /** A node for each cell that the group's other streams take at a node with limits. */
  private final int[] groupCells;

  Insertion(WorkingPlan workingPlan, Demand demand, TimeWindow window, boolean forcing) {
    this(workingPlan, demand, window, forcing, List.of(), NO_NODES);
  }

  Insertion(
      WorkingPlan workingPlan,
      Demand demand,
      TimeWindow window,
      boolean forcing,
      List<ScheduledPath> groupPaths,
      int[] groupCells) {
    this.workingPlan = workingPlan;
    this.demand = demand;
    this.window = window;
    this.forcing = forcing;
    this.groupPaths = groupPaths;
    this.groupCells = groupCells;
    instance = workingPlan.plan().task().instance();
    inChain = !instance.chainsOf(demand).isEmpty();
  }

  Demand demand() {
    return demand;
  }

  TimeWindow window() {
    return window;
  }

  /** Whether it may collide with the plan's streams and exceed node limits, by ejecting streams. */
  boolean forcing() {
    return forcing;
  }

  boolean isInChain() {
    return inChain;
  }

  List<ScheduledPath> groupPaths() {
    return groupPaths;
  }

  /** The most hops that a route can have in the time on offer. */
  int maxHops() {
    return Math.min(demand.deadlineSlots(), window.maxSpanMs() / instance.network().slotMs());
  }

  /** The last slot that it may use if it starts in {@code firstSlot}. */
  int lastSlotInTime(int firstSlot) {
    long endMs = instance.network().slotStartMs(firstSlot) + window.maxSpanMs();
    return Math.min(window.lastSlot(), instance.lastSlotBy(endMs));
  }

  /** The first slot that it may use if it ends in {@code lastSlot}. */
  int firstSlotInTime(int lastSlot) {
    NetworkConfig network = instance.network();
    long startMs = network.slotStartMs(lastSlot) + network.slotMs() - window.maxSpanMs();
    return Math.max(window.firstSlot(), instance.firstSlotFrom(startMs));
  }

  /** The cells that a node's limits leave to it beside the plan's streams. */
  long spareCells(int node) {
    return workingPlan.plan().spareCells(node, demand.repetitions()) - count(groupCells, node);
  }

  /** The cells that a node's limits leave to it if every other group is ejected. */
  long mostCells(int node) {
    NodeLimits limits = instance.limits();
    return Math.min(limits.maxCells(node), limits.maxRadioSlots(node) / demand.repetitions())
        - count(groupCells, node);
  }

  /** A node for each cell that these paths take at a node with limits. */
  int[] limitedCells(List<ScheduledPath> paths) {
    return instance.limits().isEmpty() || paths.isEmpty()
        ? NO_NODES
        : Arrays.stream(new Placement(paths).cellNodes(demand, instance.mesh()))
            .filter(instance.limits()::isLimited)
            .toArray();
  }

  /** Whether these paths keep every node's limits, beside the plan or else with it ejected. */
  boolean keepsLimits(List<ScheduledPath> paths, boolean ejecting) {
    int[] cells = limitedCells(paths);
    for (int node : cells) {
      if (count(cells, node) > (ejecting ? mostCells(node) : spareCells(node))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the path collides with no stream of the plan, and with none of the group. */
  boolean isFree(ScheduledPath path) {
    for (int hop = 0; hop < path.hops(); hop++) {
      if (!workingPlan.isFree(demand, path.arc(hop), path.slot(hop), path.offset(hop))
          || collidesWithGroup(path.arc(hop), path.slot(hop), path.offset(hop))) {
        return false;
      }
    }
    return true;
  }

  boolean collidesWithGroup(int arc, int slot, int offset) {
    int period = demand.period().slots();
    for (ScheduledPath other : groupPaths) {
      int repetition = other.firstSlot() + Math.floorMod(slot - other.firstSlot(), period);
      if (other.collidesWith(arc, repetition, offset, false, instance.conflicts())) {
        return true;
      }
    }
    return false;
  }

  /** One more path to a destination, beside the paths that the stream has so far. */
  PathInsertion pathTo(int destination, List<ScheduledPath> siblings) {
    return new PathInsertion(this, destination, siblings, workingPlan);
  }

  static int count(int[] nodes, int node) {
    int count = 0;
    for (int each : nodes) {
      count += each == node ? 1 : 0;
    }
    return count;
  }
}
