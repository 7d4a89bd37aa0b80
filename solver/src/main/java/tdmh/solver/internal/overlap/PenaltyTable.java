package tdmh.solver.internal.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * For each period, channel offset, row of the {@link ConflictModel} and slot, the penalty for
 * colliding with the hops that block it. A penalty is 0 exactly if the slot is open and free.
 *
 * <p>A hop pays the greater penalty of its two rows. Their sum would count most rivals twice.
 */
public final class PenaltyTable {
  /** The bit that marks a slot which no path may take. */
  public static final int CLOSED = 1 << 28;

  /**
   * The bit that marks a slot which a path may take only in the same frame. A penalty this great
   * closes the slot too.
   */
  public static final int SHAREABLE = 1 << 27;

  private final ConflictModel conflicts;
  private final int[][][][] penalties;
  private final int[][] commonSlots;
  private final double[][] shares;
  private final int[] senderRows;
  private final int[] receiverRows;

  /** By arc, the rows that it blocks at its own offset. Filled on first use. */
  private final int[][] blockedRows;

  /** Likewise the rows of its two radios, which it blocks at the other offsets. */
  private final int[][] radioRows;

  private final Marks marks = new Marks();
  private int[] keptTables;
  private long steps;

  /**
   * An empty table.
   *
   * @param share by the period of a hop and that of a table, the part of its penalty that is
   *     entered
   */
  public PenaltyTable(Instance instance, ToDoubleBiFunction<Period, Period> share) {
    conflicts = instance.conflicts();
    List<Period> periods = instance.periods();
    keptTables = indexesOf(periods);
    int arcs = instance.mesh().arcCount();
    senderRows = IntStream.range(0, arcs).map(conflicts::senderRow).toArray();
    receiverRows = IntStream.range(0, arcs).map(conflicts::receiverRow).toArray();
    blockedRows = new int[arcs][];
    radioRows = new int[arcs][];
    penalties = new int[periods.size()][conflicts.offsetCount()][conflicts.rowCount()][];
    commonSlots = new int[periods.size()][periods.size()];
    shares = new double[periods.size()][periods.size()];
    for (Period table : periods) {
      int[] empty =
          IntStream.range(0, table.slots()).map(slot -> table.isOpen(slot) ? 0 : CLOSED).toArray();
      for (int[][] rows : penalties[table.index()]) {
        Arrays.setAll(rows, row -> empty.clone());
      }
      for (Period hop : periods) {
        commonSlots[hop.index()][table.index()] = hop.commonSlots(table);
        shares[hop.index()][table.index()] = share.applyAsDouble(hop, table);
      }
    }
  }

  /** The number of entries that a table for this problem has. */
  public static long size(Instance instance) {
    ConflictModel conflicts = instance.conflicts();
    return instance.periods().stream().mapToLong(Period::slots).sum()
        * conflicts.offsetCount()
        * conflicts.rowCount();
  }

  public long steps() {
    return steps;
  }

  /** From now on only the tables of these periods are kept up. No path may be entered now. */
  public void keepOnly(List<Period> periods) {
    keptTables = indexesOf(periods);
  }

  public int penalty(Period period, int slotInPeriod, int arc, int offset) {
    return greater(
        sending(period, arc, offset)[slotInPeriod], receiving(period, arc, offset)[slotInPeriod]);
  }

  /** The penalties of all hops of a path that is not entered. */
  public long penalty(Period period, ScheduledPath path) {
    long sum = 0;
    for (int hop = 0; hop < path.hops(); hop++) {
      sum +=
          penalty(
              period,
              Math.floorMod(path.slot(hop), period.slots()),
              path.arc(hop),
              path.offset(hop));
    }
    return sum;
  }

  /**
   * Adds to each of the first {@code count} sums a hop's penalty in one of the slots from {@code
   * first} on.
   */
  public void addPenalties(
      Period period, int arc, int offset, int[] slots, int first, long[] sums, int count) {
    int[] sending = sending(period, arc, offset);
    int[] receiving = receiving(period, arc, offset);
    for (int index = 0; index < count; index++) {
      int slot = slots[first + index];
      sums[index] += greater(sending[slot], receiving[slot]);
    }
  }

  /** Enters a path with a positive penalty, or takes it out with the negative of that. */
  public void block(ScheduledPath path, Period period, int penalty) {
    for (int table : keptTables) {
      block(path, period.index(), penalty, table);
    }
  }

  /** Likewise, but only for the hops of one period to see. */
  public void block(ScheduledPath path, Period period, int penalty, Period seenFrom) {
    block(path, period.index(), penalty, seenFrom.index());
  }

  /**
   * Marks what a path blocks, for the hops of its own period to see. No path may be entered or
   * taken out until {@link #clearMarks}.
   */
  public void mark(ScheduledPath path, Period period, int mark) {
    int[][][] table = penalties[period.index()];
    for (int hop = 0; hop < path.hops(); hop++) {
      int slot = Math.floorMod(path.slot(hop), period.slots());
      for (int offset = 0; offset < table.length; offset++) {
        int[][] entries = table[offset];
        int[] rows = rowsBlocked(path.arc(hop), offset == path.offset(hop));
        for (int row : rows) {
          marks.set(entries[row], slot, mark);
        }
        steps += 4L * rows.length;
      }
    }
  }

  public void clearMarks() {
    marks.clear();
  }

  /** {@link Period#commonSlots}, by the indexes of the periods. */
  int commonSlots(int period, int other) {
    return commonSlots[period][other];
  }

  /**
   * Without a branch, which the processor could not predict and the compiler would not vectorise.
   */
  static int greater(int one, int other) {
    int excess = one - other;
    return one - (excess & (excess >> 31));
  }

  /** By slot, the penalties of the row that the arc's sender needs. They must not be changed. */
  int[] sending(Period period, int arc, int offset) {
    return penalties[period.index()][offset][senderRows[arc]];
  }

  int[] receiving(Period period, int arc, int offset) {
    return penalties[period.index()][offset][receiverRows[arc]];
  }

  private void block(ScheduledPath path, int period, int penalty, int table) {
    int step = commonSlots[period][table];
    int amount =
        Integer.signum(penalty) * (int) Math.ceil(Math.abs(penalty) * shares[period][table]);
    int[][][] offsets = penalties[table];
    for (int hop = 0; hop < path.hops(); hop++) {
      int first = path.slot(hop) % step;
      for (int offset = 0; offset < offsets.length; offset++) {
        add(
            offsets[offset],
            rowsBlocked(path.arc(hop), offset == path.offset(hop)),
            first,
            step,
            amount);
      }
    }
  }

  private int[] rowsBlocked(int arc, boolean atItsOffset) {
    if (blockedRows[arc] == null) {
      blockedRows[arc] =
          both(conflicts.rowsBlockedByReceiver(arc), conflicts.rowsBlockedBySender(arc));
      radioRows[arc] =
          both(
              conflicts.rowsOf(conflicts.nodeOf(senderRows[arc])),
              conflicts.rowsOf(conflicts.nodeOf(receiverRows[arc])));
    }
    return atItsOffset ? blockedRows[arc] : radioRows[arc];
  }

  private static int[] both(int[] rows, int[] others) {
    return IntStream.concat(Arrays.stream(rows), Arrays.stream(others)).distinct().toArray();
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
