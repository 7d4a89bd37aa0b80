package tdmh.solver.internal.latency;

import java.util.List;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.support.Arithmetic;

/**
 * For each slot of each period, the total weight of the placed hops that a new hop would collide
 * with. It has the rows of the {@link ConflictModel} for each channel offset, and with several
 * channels one more row for each node's radio. A slot's rows lie side by side, since the searches
 * go through time.
 */
final class OverlapTable {
  /** The severity of a collision between two hops of the longest period. */
  static final int UNIT = 16;

  private static final int REPETITIONS_COUNTED = 20;
  private static final double SEVERITY_EXPONENT = 0.4;

  private final ConflictModel conflicts;
  private final Mesh mesh;
  private final List<Period> periods;
  private final int offsets;
  private final int firstRadioRow;
  private final int rows;
  private final int[] senderRows;
  private final int[] receiverRows;
  private final int[][] weights;

  /** Hops of two periods meet when their slots agree modulo this. */
  private final int[][] commonSlots;

  /** How much a collision between two periods counts: more if it recurs more often. */
  private final int[][] severity;

  private long steps;

  OverlapTable(Instance instance) {
    conflicts = instance.conflicts();
    mesh = instance.mesh();
    periods = instance.periods();
    offsets = conflicts.offsetCount();
    firstRadioRow = offsets * conflicts.rowCount();
    rows = rowCount(instance);
    senderRows = IntStream.range(0, mesh.arcCount()).map(conflicts::senderRow).toArray();
    receiverRows = IntStream.range(0, mesh.arcCount()).map(conflicts::receiverRow).toArray();
    weights = new int[periods.size()][];
    commonSlots = new int[periods.size()][periods.size()];
    severity = new int[periods.size()][periods.size()];
    for (Period one : periods) {
      weights[one.index()] = new int[one.slots() * rows];
      for (Period other : periods) {
        int common = (int) Arithmetic.gcd(one.slots(), other.slots());
        commonSlots[one.index()][other.index()] = common;
        severity[one.index()][other.index()] =
            severity(repetitions(one, periods), repetitions(other, periods));
      }
    }
  }

  /** How often a hop recurs in the longest period, counted up to a limit. */
  static double repetitions(Period period, List<Period> periods) {
    double longest = periods.stream().mapToInt(Period::slots).max().orElseThrow();
    return Math.min(REPETITIONS_COUNTED, longest / period.slots());
  }

  /** Two hops that both recur often are hard to part. */
  private static int severity(double repetitions, double otherRepetitions) {
    return (int)
        (UNIT * StrictMath.pow(Math.min(repetitions, otherRepetitions), SEVERITY_EXPONENT));
  }

  /** The number of entries that a table for this problem has. */
  static long size(Instance instance) {
    return rowCount(instance) * instance.periods().stream().mapToLong(Period::slots).sum();
  }

  private static int rowCount(Instance instance) {
    int offsets = instance.conflicts().offsetCount();
    return offsets * instance.conflicts().rowCount()
        + (offsets > 1 ? instance.mesh().nodeCount() : 0);
  }

  long steps() {
    return steps;
  }

  int commonSlots(Period one, Period other) {
    return commonSlots[one.index()][other.index()];
  }

  /** Adds a weight for each hop, to what hops of the period {@code seenFrom} see. */
  void add(List<Placement> placements, Period period, int weight, Period seenFrom) {
    int[] table = weights[seenFrom.index()];
    int amount = weight * severity[period.index()][seenFrom.index()];
    int common = commonSlots(period, seenFrom);
    for (Placement placement : placements) {
      for (ScheduledPath path : placement.paths()) {
        for (int hop = 0; hop < path.hops(); hop++) {
          int arc = path.arc(hop);
          int[] senders = conflicts.rowsBlockedByReceiver(arc);
          int[] receivers = conflicts.rowsBlockedBySender(arc);
          for (int slot = path.slot(hop) % common; slot < seenFrom.slots(); slot += common) {
            int first = slot * rows + path.offset(hop) * conflicts.rowCount();
            for (int row : senders) {
              table[first + row] += amount;
            }
            for (int row : receivers) {
              table[first + row] += amount;
            }
            if (offsets > 1) {
              table[slot * rows + firstRadioRow + mesh.tail(arc)] += amount;
              table[slot * rows + firstRadioRow + mesh.head(arc)] += amount;
            }
            steps += senders.length + receivers.length;
          }
        }
      }
    }
  }

  /** Zero exactly if the hop is free. Of two blocked rows the heavier counts. */
  int weight(Period period, int slotInPeriod, int arc, int offset) {
    int[] table = weights[period.index()];
    int first = slotInPeriod * rows;
    if (offsets == 1) {
      return Math.max(table[first + senderRows[arc]], table[first + receiverRows[arc]]);
    }
    int signals = first + offset * conflicts.rowCount();
    int radios = first + firstRadioRow;
    return Math.max(
        Math.max(table[signals + senderRows[arc]], table[signals + receiverRows[arc]]),
        Math.max(table[radios + mesh.tail(arc)], table[radios + mesh.head(arc)]));
  }

  /** No hop on this arc has a lower {@link #weight} than this row. */
  int receiverRow(int arc) {
    return offsets == 1 ? receiverRows[arc] : firstRadioRow + mesh.head(arc);
  }

  /**
   * The entries for one period: a slot's rows start at its {@link #firstEntry}. Do not change them.
   */
  int[] entries(Period period) {
    return weights[period.index()];
  }

  int firstEntry(int slotInPeriod) {
    return slotInPeriod * rows;
  }

  /** No hop that this arc's sender sends has a lower {@link #weight} than this row. */
  int senderRow(int arc) {
    return offsets == 1 ? senderRows[arc] : firstRadioRow + mesh.tail(arc);
  }
}
