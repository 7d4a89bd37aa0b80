package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.support.Arithmetic;

/**
 * Records which rows of the {@link ConflictModel} are blocked in each slot of each period, so that
 * two bits say whether a hop is free.
 *
 * <p>Hops of periods P and Q meet exactly when their slots agree modulo gcd(P, Q), so a hop is
 * entered into one table per period. A look-up then covers all repetitions at once, and memory
 * follows the sum of the periods rather than the data superframe. Each blocked cell holds the
 * penalty for ejecting the streams that block it; bitsets mirror which penalties are above zero.
 */
final class Occupancy {
  /** Past this many cells over all nodes, long periods keep only their first slots. */
  private static final long MAX_CELLS = 96_000_000;

  private static final int LEAST_WINDOW_SLOTS = 256;

  private final ConflictModel conflicts;
  private final int[] windowSlots;
  private final int[] firstCell;
  private final int[][] commonSlots;
  private final long[] open;
  private final int cells;
  private final int words;

  /** One sum for each row of the conflict model and each cell. */
  private final PenaltySums penalties;

  private final long[] blocked;
  private int[] hopCells = new int[64];

  Occupancy(Instance instance) {
    conflicts = instance.conflicts();
    List<Period> periods = instance.periods();
    int longestWindow = longestWindow(periods, instance.mesh().nodeCount());
    windowSlots =
        periods.stream().mapToInt(period -> Math.min(period.slots(), longestWindow)).toArray();
    firstCell = new int[periods.size()];
    commonSlots = new int[periods.size()][periods.size()];
    int total = 0;
    for (Period period : periods) {
      firstCell[period.index()] = total;
      total += (windowSlots[period.index()] + Long.SIZE - 1) / Long.SIZE * Long.SIZE;
      for (Period other : periods) {
        commonSlots[period.index()][other.index()] =
            (int) Arithmetic.gcd(period.slots(), other.slots());
      }
    }
    cells = total;
    words = total / Long.SIZE;
    open = new long[words];
    for (Period period : periods) {
      for (int slot = 0; slot < windowSlots[period.index()]; slot++) {
        int cell = firstCell[period.index()] + slot;
        open[cell >> 6] |= period.isOpen(slot) ? 1L << cell : 0;
      }
    }
    penalties = new PenaltySums(conflicts.rowCount() * cells);
    blocked = new long[conflicts.rowCount() * words];
  }

  /** How many slots, from 0, are on offer to hops of this period. */
  int windowSlots(Period period) {
    return windowSlots[period.index()];
  }

  /** Hops of these periods meet when their slots agree modulo this. */
  int commonSlots(Period one, Period other) {
    return commonSlots[one.index()][other.index()];
  }

  /** Enters a hop with a positive penalty, or takes it out with the negative of that. */
  void block(int arc, int slot, Period period, int penalty) {
    int count = 0;
    for (int other = 0; other < firstCell.length; other++) {
      int step = commonSlots[period.index()][other];
      for (int at = slot % step; at < windowSlots[other]; at += step) {
        if (count == hopCells.length) {
          hopCells = Arrays.copyOf(hopCells, 2 * count);
        }
        hopCells[count++] = firstCell[other] + at;
      }
    }
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      blockRow(row, count, penalty);
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      blockRow(row, count, penalty);
    }
  }

  private void blockRow(int row, int count, int penalty) {
    for (int i = 0; i < count; i++) {
      int at = row * cells + hopCells[i];
      blocked[at >> 6] ^= (penalties.add(at, penalty) ? 1L : 0L) << at;
    }
  }

  /** Whether the slot is inside the window and no repetition of it is a control slot. */
  boolean isOpen(Period period, int slotInPeriod) {
    int cell = firstCell[period.index()] + slotInPeriod;
    return slotInPeriod < windowSlots[period.index()] && (open[cell >> 6] >>> cell & 1) != 0;
  }

  /** The penalty for ejecting the streams that block an open slot; 0 if it is free. */
  int penalty(int arc, Period period, int slotInPeriod) {
    int cell = firstCell[period.index()] + slotInPeriod;
    return Math.max(
        penalties.get(conflicts.senderRow(arc) * cells + cell),
        penalties.get(conflicts.receiverRow(arc) * cells + cell));
  }

  boolean isFree(int arc, Period period, int slot) {
    int inPeriod = slot % period.slots();
    return isOpen(period, inPeriod) && penalty(arc, period, inPeriod) == 0;
  }

  /** The open slots among the 64 that start at {@code 64 * word}, as bits. */
  long openSlots(Period period, int word) {
    return word * Long.SIZE < windowSlots[period.index()]
        ? open[(firstCell[period.index()] >> 6) + word]
        : 0;
  }

  /** Those of {@link #openSlots} in which the arc is free. */
  long freeSlots(int arc, Period period, int word) {
    long offered = openSlots(period, word);
    int at = (firstCell[period.index()] >> 6) + word;
    return offered == 0
        ? 0
        : offered
            & ~(blocked[conflicts.senderRow(arc) * words + at]
                | blocked[conflicts.receiverRow(arc) * words + at]);
  }

  /** The arc's free slots; counting stops once there are {@code enough}. */
  int freeSlotCount(int arc, Period period, int enough) {
    int count = 0;
    for (int word = 0; count < enough && word * Long.SIZE < windowSlots[period.index()]; word++) {
      count += Long.bitCount(freeSlots(arc, period, word));
    }
    return count;
  }

  /** The total price of the rows that a hop would newly block in one open slot of one period. */
  float newlyBlockedPrice(int arc, Period period, int slotInPeriod, float[] rowPrices) {
    int cell = firstCell[period.index()] + slotInPeriod;
    int word = cell >> 6;
    float price = 0;
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      price += rowPrices[row] * (int) (~blocked[row * words + word] >>> cell & 1);
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      price += rowPrices[row] * (int) (~blocked[row * words + word] >>> cell & 1);
    }
    return price;
  }

  /** The share of a period's open slots in which the row is blocked. */
  double blockedShare(int row, Period period) {
    int taken = 0;
    int offered = 0;
    for (int word = 0; word * Long.SIZE < windowSlots[period.index()]; word++) {
      int at = (firstCell[period.index()] >> 6) + word;
      taken += Long.bitCount(open[at] & blocked[row * words + at]);
      offered += Long.bitCount(open[at]);
    }
    return offered == 0 ? 1 : (double) taken / offered;
  }

  private static int longestWindow(List<Period> periods, int nodes) {
    int window = periods.stream().mapToInt(Period::slots).max().orElse(0);
    while (window > LEAST_WINDOW_SLOTS && nodes * cellsWithin(periods, window) > MAX_CELLS) {
      window = window * 3 / 4;
    }
    return window;
  }

  private static long cellsWithin(List<Period> periods, int window) {
    return periods.stream().mapToLong(period -> Math.min(period.slots(), window)).sum();
  }
}
