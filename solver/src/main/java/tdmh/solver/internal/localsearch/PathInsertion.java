package tdmh.solver.internal.localsearch;

import java.util.List;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * One path of an {@link Insertion} that is being placed. It says which channel offset a hop gets,
 * which frames of a multicast stream it can share, and what a route does to the nodes' limits.
 */
final class PathInsertion {
  /** Stands for the offset of a hop that can have none. */
  static final int NO_OFFSET = -1;

  /** What a hop saves by adding a receiver to a frame, as a share of a frame of its own. */
  private static final double SAVED_BY_SHARED_SENDER = 0.4;

  private static final double SAVED_BY_SHARED_ARC = 0.95;

  /** The cost of passing a node that is at its limit; a typical hop costs 1. */
  private static final double FULL_NODE = 6;

  /** Each overload in an ejection chain makes a node dearer, until some stream goes round it. */
  private static final double COST_PER_OVERLOAD = 0.5;

  private final Insertion stream;
  private final Demand demand;
  private final int destination;
  private final List<ScheduledPath> siblings;
  private final SolveTask task;
  private final WorkingPlan workingPlan;
  private final int[] siblingCells;

  /** The paths to other destinations, whose frames it may share. */
  private final List<ScheduledPath> sharable;

  PathInsertion(
      Insertion stream, int destination, List<ScheduledPath> siblings, WorkingPlan workingPlan) {
    this.stream = stream;
    this.destination = destination;
    this.siblings = siblings;
    demand = stream.demand();
    task = workingPlan.plan().task();
    this.workingPlan = workingPlan;
    siblingCells = stream.limitedCells(siblings);
    sharable = demand.isMulticast() ? siblings.stream().filter(this::mayShare).toList() : List.of();
  }

  Insertion stream() {
    return stream;
  }

  RoutingGraph graph() {
    return demand.graphs().get(destination);
  }

  /** The stream's other paths, which stand at least a period after slot 0. */
  List<ScheduledPath> siblings() {
    return siblings;
  }

  boolean mayShareFrames() {
    return !sharable.isEmpty();
  }

  /** The share of an arc's cost that a hop could save by joining a frame in some slot. */
  double possibleSaving(int arc) {
    double saving = 0;
    for (ScheduledPath other : sharable) {
      for (int otherArc : other.arcs()) {
        saving = Math.max(saving, saving(arc, otherArc));
      }
    }
    return saving;
  }

  /** The share of an arc's cost that a hop saves by joining a frame in this slot and offset. */
  double saving(int arc, int slot, int offset) {
    double saving = 0;
    for (ScheduledPath other : sharable) {
      int hop = other.hopIn(slot);
      if (hop >= 0 && other.offset(hop) == offset) {
        saving = Math.max(saving, saving(arc, other.arc(hop)));
      }
    }
    return saving;
  }

  /**
   * The offset for a hop in an open slot, or {@link #NO_OFFSET}. It is the one that ejects least,
   * then one that shares a frame or that the hop had before, and then the lowest, which leaves the
   * higher ones clear for others.
   */
  int offset(int arc, int slot) {
    int best = NO_OFFSET;
    long bestRank = Long.MAX_VALUE;
    boolean mayPrefer = mayShareFrames() || task.previous().used(demand, arc);
    for (int offset = 0; offset < task.conflicts().offsetCount() && bestRank > 0; offset++) {
      int penalty = penalty(arc, slot, offset);
      if ((penalty == 0 || stream.forcing()) && !collides(arc, slot, offset)) {
        boolean preferred =
            !mayPrefer
                || saving(arc, slot, offset) > 0
                || task.previous().had(demand, arc, slot, offset);
        long rank = 2L * penalty + (preferred ? 0 : 1);
        best = rank < bestRank ? offset : best;
        bestRank = Math.min(rank, bestRank);
      }
    }
    return best;
  }

  /** The penalty for ejecting the plan's streams that block a hop; 0 if it is free. */
  int penalty(int arc, int slot, int offset) {
    return workingPlan
        .occupancy()
        .penalty(arc, demand.period(), slot % demand.period().slots(), offset);
  }

  /** What node limits add to the cost of an arc that so many copies take; infinite if barred. */
  double limitCost(int arc, int copies) {
    if (task.instance().limits().isEmpty() || possibleSaving(arc) == SAVED_BY_SHARED_ARC) {
      return 0;
    }
    RoutingGraph graph = graph();
    // A relay's sending is counted as the route enters it, unless it got there on a shared frame.
    boolean countsSender =
        (graph.tail(arc) == graph.source() || mayShareFrames()) && possibleSaving(arc) == 0;
    return (countsSender ? nodeCost(task.mesh().tail(arc), copies) : 0)
        + nodeCost(task.mesh().head(arc), graph.head(arc) == graph.sink() ? copies : 2 * copies);
  }

  double limitCost(int[] route, int copies) {
    double cost = 0;
    for (int arc : route) {
      cost += limitCost(arc, copies);
    }
    return cost;
  }

  private double nodeCost(int node, int cells) {
    if (!task.instance().limits().isLimited(node)) {
      return 0;
    }
    int needed = cells + Insertion.count(siblingCells, node);
    double history = COST_PER_OVERLOAD * workingPlan.overloads(node);
    if (needed <= stream.spareCells(node)) {
      return history;
    }
    return stream.forcing() && needed <= stream.mostCells(node)
        ? FULL_NODE + history
        : Double.POSITIVE_INFINITY;
  }

  private boolean collides(int arc, int slot, int offset) {
    for (ScheduledPath other : siblings) {
      if (other.collidesWith(arc, slot, offset, mayShare(other), task.conflicts())) {
        return true;
      }
    }
    return stream.collidesWithGroup(arc, slot, offset);
  }

  private boolean mayShare(ScheduledPath other) {
    return demand.destinationOf(other) != destination;
  }

  private double saving(int arc, int otherArc) {
    if (arc == otherArc) {
      return SAVED_BY_SHARED_ARC;
    }
    return task.conflicts().canShareFrame(arc, otherArc) ? SAVED_BY_SHARED_SENDER : 0;
  }
}
