package tdmh.solver.internal.packing;

import java.util.List;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.support.Arithmetic;

/**
 * For each period, row of the {@link ConflictModel} and slot, the penalty for colliding with the
 * hops that block it. A penalty is 0 exactly if the slot is open and free.
 */
final class PenaltyTable {
  /** The penalty of a slot that is not open. No path that costs this much is taken. */
  static final int CLOSED = 1 << 28;

  private final ConflictModel conflicts;
  private final int[][][] penalties;
  private final int[][] commonSlots;

  /** By the period of a hop and that of a table, the part of the hop's penalty that is entered. */
  private final double[][] shares;

  private int[] keptTables;
  private long steps;

  PenaltyTable(Instance instance) {
    conflicts = instance.conflicts();
    List<Period> periods = instance.periods();
    keptTables = indexesOf(periods);
    penalties = new int[periods.size()][conflicts.rowCount()][];
    commonSlots = new int[periods.size()][periods.size()];
    shares = new double[periods.size()][periods.size()];
    for (Period table : periods) {
      int[] empty =
          IntStream.range(0, table.slots()).map(slot -> table.isOpen(slot) ? 0 : CLOSED).toArray();
      for (int row = 0; row < conflicts.rowCount(); row++) {
        penalties[table.index()][row] = empty.clone();
      }
      for (Period hop : periods) {
        int common = (int) Arithmetic.gcd(hop.slots(), table.slots());
        commonSlots[hop.index()][table.index()] = common;
        // Rarer hops find another slot more easily, so they count for less than their overlap.
        double discount = Math.sqrt(Math.min(1, (double) table.slots() / hop.slots()));
        shares[hop.index()][table.index()] = discount * common / hop.slots();
      }
    }
  }

  long steps() {
    return steps;
  }

  /** From now on only the tables of these periods are kept up. No path may be entered now. */
  void keepOnly(List<Period> periods) {
    keptTables = indexesOf(periods);
  }

  /** By row and slot. The arrays must not be changed. */
  int[][] of(Period period) {
    return penalties[period.index()];
  }

  int penalty(int arc, Period period, int slot) {
    int[][] rows = of(period);
    int at = slot % period.slots();
    return rows[conflicts.senderRow(arc)][at] + rows[conflicts.receiverRow(arc)][at];
  }

  /** Hops of these periods meet when their slots agree modulo this. */
  int commonSlots(Period one, Period other) {
    return commonSlots[one.index()][other.index()];
  }

  /** Enters a path with a positive penalty, or takes it out with the negative of that. */
  void block(ScheduledPath path, Period period, int penalty) {
    for (int table : keptTables) {
      int step = commonSlots[period.index()][table];
      int amount =
          Integer.signum(penalty)
              * (int) Math.ceil(Math.abs(penalty) * shares[period.index()][table]);
      for (int hop = 0; hop < path.hops(); hop++) {
        int first = path.slot(hop) % step;
        add(penalties[table], conflicts.rowsBlockedByReceiver(path.arc(hop)), first, step, amount);
        add(penalties[table], conflicts.rowsBlockedBySender(path.arc(hop)), first, step, amount);
      }
    }
  }

  private static int[] indexesOf(List<Period> periods) {
    return periods.stream().mapToInt(Period::index).toArray();
  }

  private void add(int[][] table, int[] rows, int first, int step, int amount) {
    int slots = table[0].length;
    for (int slot = first; slot < slots; slot += step) {
      for (int row : rows) {
        table[row][slot] += amount;
      }
      steps += 2L * rows.length;
    }
  }
}
