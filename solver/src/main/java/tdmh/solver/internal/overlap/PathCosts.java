package tdmh.solver.internal.overlap;

import java.util.List;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * What a path pays in a {@link CorridorSearch} beside its penalties. Slots count within the period.
 */
public interface PathCosts {
  int ofArc(int arc);

  /** Each hop's cost is raised by less than this, at random. */
  int noise();

  /** No path is wanted that costs this much, which is at most {@link PenaltyTable#SHAREABLE}. */
  int limit();

  /** Arcs that no route of this many hops takes are left out. */
  default int mostHops() {
    return Integer.MAX_VALUE;
  }

  /** Adds to each slot what it costs to send in it from a vertex of the corridor. */
  void addSending(Corridor corridor, int rank, int[] costs);

  /** What {@link #addSending} adds to one slot, for a vertex other than the source. */
  int ofRelaying(Corridor corridor, int rank, int slot);

  /** Adds to each slot what it costs to receive in it at a vertex of the corridor. */
  void addReceiving(Corridor corridor, int rank, int[] costs);

  /** The paths whose frames the new one may share, which the table marks as such. */
  default List<ScheduledPath> shareablePaths() {
    return List.of();
  }
}
