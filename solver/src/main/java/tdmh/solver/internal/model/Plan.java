package tdmh.solver.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule in the solver's own form: a placement or none for each stream, with running totals. It
 * does not check for conflicts.
 */
public final class Plan {
  private final SolveTask task;
  private final @Nullable Placement[] placements;
  private final long[] radioSlots;
  private int admitted;
  private long establishedWeight;
  private long weight;
  private int movedHops;
  private long latencyMs;

  public Plan(SolveTask task) {
    this.task = task;
    placements = new Placement[task.demands().size()];
    radioSlots = new long[task.mesh().nodeCount()];
  }

  public Plan copy() {
    Plan copy = new Plan(task);
    System.arraycopy(placements, 0, copy.placements, 0, placements.length);
    System.arraycopy(radioSlots, 0, copy.radioSlots, 0, radioSlots.length);
    copy.admitted = admitted;
    copy.establishedWeight = establishedWeight;
    copy.weight = weight;
    copy.movedHops = movedHops;
    copy.latencyMs = latencyMs;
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

  /** The most radio slots of any node but the master. */
  public long busiestRadioSlots() {
    int master = task.mesh().master();
    long busiest = 0;
    for (int node = 0; node < radioSlots.length; node++) {
      busiest = node == master ? busiest : Math.max(busiest, radioSlots[node]);
    }
    return busiest;
  }

  public Score score() {
    long objectiveMs =
        switch (task.objective()) {
          case ADMIT -> 0;
          case LATENCY -> latencyMs;
          case ENERGY -> busiestRadioSlots() * task.instance().network().slotMs();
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
    latencyMs += sign * placement.latencyMs(task.instance().network());
    long slots = (long) sign * demand.repetitions();
    for (ScheduledPath path : placement.paths()) {
      for (int arc : path.arcs()) {
        radioSlots[task.mesh().tail(arc)] += slots;
        radioSlots[task.mesh().head(arc)] += slots;
      }
    }
  }
}
