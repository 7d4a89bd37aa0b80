package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;

/**
 * Records which rows of the {@link ConflictModel} are blocked in each slot of each period, so that
 * two bits say whether a hop is free. With several channels each offset has its own rows, and each
 * node has one more row for its radio, which a hop needs at any offset.
 *
 * <p>Hops of periods P and Q meet exactly when their slots agree modulo gcd(P, Q), so a hop is
 * entered into one table per period. A look-up then covers all repetitions at once, and memory
 * follows the sum of the periods rather than the data superframe. Each blocked cell holds the
 * penalty for ejecting the streams that block it; bitsets mirror which penalties are above zero.
 */
final class Occupancy {
  /** Past this many cells over all rows, long periods keep only their first slots. */
  private static final long MAX_CELLS = 192_000_000;

  private static final int LEAST_WINDOW_SLOTS = 256;

  private final ConflictModel conflicts;
  private final Mesh mesh;
  private final int offsets;

  /** The first of the rows for radios, or 0 if there is one channel and so no need of them. */
  private final int firstRadioRow;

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
    mesh = instance.mesh();
    offsets = conflicts.offsetCount();
    firstRadioRow = offsets == 1 ? 0 : offsets * conflicts.rowCount();
    int rows = offsets == 1 ? conflicts.rowCount() : firstRadioRow + mesh.nodeCount();
    List<Period> periods = instance.periods();
    int longestWindow = longestWindow(periods, rows);
    windowSlots =
        periods.stream().mapToInt(period -> Math.min(period.slots(), longestWindow)).toArray();
    firstCell = new int[periods.size()];
    commonSlots = new int[periods.size()][periods.size()];
    int total = 0;
    for (Period period : periods) {
      firstCell[period.index()] = total;
      total += (windowSlots[period.index()] + Long.SIZE - 1) / Long.SIZE * Long.SIZE;
      for (Period other : periods) {
        commonSlots[period.index()][other.index()] = period.commonSlots(other);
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
    penalties = new PenaltySums(rows * cells);
    blocked = new long[rows * words];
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
  void block(int arc, int slot, int offset, Period period, int penalty) {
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
    int firstRow = offset * conflicts.rowCount();
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      blockRow(firstRow + row, count, penalty);
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      blockRow(firstRow + row, count, penalty);
    }
    if (offsets > 1) {
      blockRow(firstRadioRow + mesh.tail(arc), count, penalty);
      blockRow(firstRadioRow + mesh.head(arc), count, penalty);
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
  int penalty(int arc, Period period, int slotInPeriod, int offset) {
    int cell = firstCell[period.index()] + slotInPeriod;
    int firstRow = offset * conflicts.rowCount();
    int signals =
        greaterPenalty(
            firstRow + conflicts.senderRow(arc), firstRow + conflicts.receiverRow(arc), cell);
    return offsets == 1
        ? signals
        : Math.max(
            signals,
            greaterPenalty(firstRadioRow + mesh.tail(arc), firstRadioRow + mesh.head(arc), cell));
  }

  /** The least {@link #penalty} at any offset. */
  int leastPenalty(int arc, Period period, int slotInPeriod) {
    return penalty(arc, period, slotInPeriod, cheapestOffset(arc, period, slotInPeriod));
  }

  /** The lowest of the offsets at which the fewest signals are in the way of a hop. */
  int cheapestOffset(int arc, Period period, int slotInPeriod) {
    int cell = firstCell[period.index()] + slotInPeriod;
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int offset = 0; offsets > 1 && offset < offsets && least > 0; offset++) {
      int firstRow = offset * conflicts.rowCount();
      int penalty =
          greaterPenalty(
              firstRow + conflicts.senderRow(arc), firstRow + conflicts.receiverRow(arc), cell);
      best = penalty < least ? offset : best;
      least = Math.min(least, penalty);
    }
    return best;
  }

  private int greaterPenalty(int row, int otherRow, int cell) {
    return Math.max(penalties.get(row * cells + cell), penalties.get(otherRow * cells + cell));
  }

  /** The open slots among the 64 that start at {@code 64 * word}, as bits. */
  long openSlots(Period period, int word) {
    return word * Long.SIZE < windowSlots[period.index()]
        ? open[(firstCell[period.index()] >> 6) + word]
        : 0;
  }

  /** Those of {@link #openSlots} in which the arc is free at some offset. */
  long freeSlots(int arc, Period period, int word) {
    long offered = openSlots(period, word);
    if (offered == 0) {
      return 0;
    }
    int at = (firstCell[period.index()] >> 6) + word;
    int sender = conflicts.senderRow(arc) * words + at;
    int receiver = conflicts.receiverRow(arc) * words + at;
    long taken = blocked[sender] | blocked[receiver];
    if (offsets > 1) {
      for (int offset = 1; offset < offsets; offset++) {
        int shift = offset * conflicts.rowCount() * words;
        taken &= blocked[sender + shift] | blocked[receiver + shift];
      }
      taken |= busyRadio(mesh.tail(arc), at) | busyRadio(mesh.head(arc), at);
    }
    return offered & ~taken;
  }

  private long busyRadio(int node, int word) {
    return offsets == 1 ? 0 : blocked[(firstRadioRow + node) * words + word];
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
  float newlyBlockedPrice(int arc, int offset, Period period, int slotInPeriod, float[] rowPrices) {
    int cell = firstCell[period.index()] + slotInPeriod;
    int word = cell >> 6;
    int first = offset * conflicts.rowCount() * words + word;
    float price = 0;
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      price += rowPrices[row] * (int) (~blocked[row * words + first] >>> cell & 1);
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      price += rowPrices[row] * (int) (~blocked[row * words + first] >>> cell & 1);
    }
    for (int end = 0; offsets > 1 && end < 2; end++) {
      int node = mesh.tail(arc ^ end);
      price += conflicts.radioPrice(node, rowPrices) * (int) (~busyRadio(node, word) >>> cell & 1);
    }
    return price;
  }

  /** The share of a period's open slots, over all offsets, in which the row is blocked. */
  double blockedShare(int row, Period period) {
    int taken = 0;
    int offered = 0;
    for (int word = 0; word * Long.SIZE < windowSlots[period.index()]; word++) {
      int at = (firstCell[period.index()] >> 6) + word;
      long radio = busyRadio(conflicts.nodeOf(row), at);
      for (int offset = 0; offset < offsets; offset++) {
        taken +=
            Long.bitCount(
                open[at] & (radio | blocked[(offset * conflicts.rowCount() + row) * words + at]));
        offered += Long.bitCount(open[at]);
      }
    }
    return offered == 0 ? 1 : (double) taken / offered;
  }

  private static int longestWindow(List<Period> periods, int rows) {
    int window = periods.stream().mapToInt(Period::slots).max().orElse(0);
    while (window > LEAST_WINDOW_SLOTS && rows * cellsWithin(periods, window) > MAX_CELLS) {
      window = window * 3 / 4;
    }
    return window;
  }

  private static long cellsWithin(List<Period> periods, int window) {
    return periods.stream().mapToLong(period -> Math.min(period.slots(), window)).sum();
  }
}
