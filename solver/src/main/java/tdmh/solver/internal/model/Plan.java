package tdmh.solver.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;

/**
 * A schedule in the solver's own form: a placement or none for each stream, with running totals. It
 * checks nothing: whoever fills it keeps out conflicts, admits groups whole, and keeps the chains'
 * deadlines and the nodes' limits.
 */
public final class Plan {
  private final SolveTask task;
  private final @Nullable Placement[] placements;
  private final long[] radioSlots;
  private final int[] cells;
  private int admitted;
  private long establishedWeight;
  private long weight;
  private int movedHops;
  private long latencyMs;

  public Plan(SolveTask task) {
    this.task = task;
    placements = new Placement[task.demands().size()];
    radioSlots = new long[task.mesh().nodeCount()];
    cells = new int[radioSlots.length];
  }

  public Plan copy() {
    Plan copy = new Plan(task);
    System.arraycopy(placements, 0, copy.placements, 0, placements.length);
    System.arraycopy(radioSlots, 0, copy.radioSlots, 0, radioSlots.length);
    System.arraycopy(cells, 0, copy.cells, 0, cells.length);
    copy.admitted = admitted;
    copy.establishedWeight = establishedWeight;
    copy.weight = weight;
    copy.movedHops = movedHops;
    copy.latencyMs = latencyMs;
    return copy;
  }

  /** The same placements, for a task with the same network and streams. */
  public Plan copyFor(SolveTask other) {
    Plan copy = new Plan(other);
    other.demands().forEach(demand -> copy.set(demand, get(demand)));
    return copy;
  }

  public SolveTask task() {
    return task;
  }

  public @Nullable Placement get(Demand demand) {
    return placements[demand.index()];
  }

  public boolean has(Demand demand) {
    return get(demand) != null;
  }

  public boolean has(DemandGroup group) {
    return has(group.first());
  }

  public void set(Demand demand, @Nullable Placement placement) {
    count(demand, get(demand), -1);
    placements[demand.index()] = placement;
    count(demand, placement, 1);
  }

  public int admittedCount() {
    return admitted;
  }

  public long weight() {
    return weight;
  }

  public int movedHops() {
    return movedHops;
  }

  /** The streams that have more moved hops than a change of route forces on them. */
  public List<Demand> avoidablyMoved() {
    return task.demands().stream().filter(this::isAvoidablyMoved).toList();
  }

  private boolean isAvoidablyMoved(Demand demand) {
    Placement placement = get(demand);
    int moved = placement == null ? 0 : task.previous().movedHops(demand, placement);
    return moved > 0 && moved > task.previous().leastMovedHops(demand, task.mesh());
  }

  /** Over the complete chains, and the streams that are in no chain. */
  public long latencySumMs() {
    return latencyMs;
  }

  public List<Demand> rejected() {
    return task.demands().stream().filter(demand -> !has(demand)).toList();
  }

  /** Slots of a data superframe in which the node sends or receives. */
  public long radioSlots(int node) {
    return radioSlots[node];
  }

  /** Pairs of stream and slot in which the node sends or receives. */
  public int cells(int node) {
    return cells[node];
  }

  /** How many more cells the node's limits leave for hops that recur so often; negative if over. */
  public long spareCells(int node, int repetitions) {
    NodeLimits limits = task.instance().limits();
    return Math.min(
        limits.maxCells(node) - cells[node],
        Math.floorDiv(limits.maxRadioSlots(node) - radioSlots[node], repetitions));
  }

  /** The value of the objective energy: the greatest {@link Batteries#scaledMs} of any node. */
  public long energyMs() {
    return task.instance().batteries().worstScaledMs(radioSlots);
  }

  public Score score() {
    long objectiveMs =
        switch (task.objective()) {
          case ADMIT -> 0;
          case LATENCY -> latencyMs;
          case ENERGY -> energyMs();
        };
    return new Score(establishedWeight, weight, movedHops, objectiveMs);
  }

  private void count(Demand demand, @Nullable Placement placement, int sign) {
    if (placement == null) {
      return;
    }
    admitted += sign;
    weight += sign * demand.weight();
    establishedWeight += task.previous().isEstablished(demand) ? sign * demand.weight() : 0;
    movedHops += sign * task.previous().movedHops(demand, placement);
    NetworkConfig network = task.instance().network();
    List<DemandChain> chains = task.instance().chainsOf(demand);
    latencyMs += chains.isEmpty() ? sign * placement.latencyMs(network) : 0;
    for (DemandChain chain : chains) {
      long chainMs = chain.latencyMs(this::get, network);
      latencyMs += chainMs == DemandChain.INCOMPLETE ? 0 : sign * chainMs;
    }
    for (int node : placement.cellNodes(demand, task.mesh())) {
      radioSlots[node] += (long) sign * demand.repetitions();
      cells[node] += sign;
    }
  }
}
