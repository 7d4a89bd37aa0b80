package tdmh.solver.internal.packing;

import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * What a hop takes from the streams that come later: the price of each row of the {@link
 * ConflictModel} that it blocks, in each of its repetitions in which no other hop blocks that row
 * already. Hops that pay this pack closely.
 */
final class FreeRowValues {
  private final ConflictModel conflicts;
  private final List<Period> periods;

  /** By period and row, the price for one repetition. */
  private final int[][] prices;

  /** By slot of the data superframe and row, how many hops block it. */
  private final int[][] blockers;

  /**
   * By period, row and slot, the row's price times the share of repetitions in which it is free.
   */
  private final int[][][] values;

  private final int[] changedRows;
  private long steps;

  /** Starts from an empty plan, for hops of these periods only. */
  FreeRowValues(Instance instance, List<Period> periods, int[] rowPrices) {
    this.periods = periods;
    conflicts = instance.conflicts();
    int superframeSlots = instance.problem().dataSuperframeSlots();
    blockers = new int[superframeSlots][rowPrices.length];
    changedRows = new int[rowPrices.length];
    values = new int[instance.periods().size()][][];
    prices = new int[values.length][];
    for (Period period : periods) {
      int repetitions = superframeSlots / period.slots();
      int[] own = Arrays.stream(rowPrices).map(price -> price / repetitions).toArray();
      prices[period.index()] = own;
      values[period.index()] = new int[rowPrices.length][period.slots()];
      for (int row = 0; row < rowPrices.length; row++) {
        Arrays.fill(values[period.index()][row], own[row] * repetitions);
      }
    }
  }

  long steps() {
    return steps;
  }

  /** Enters a path with a {@code sign} of 1, or takes it out with -1. */
  void block(ScheduledPath path, Period period, int sign) {
    for (int hop = 0; hop < path.hops(); hop++) {
      for (int slot = path.slot(hop) % period.slots();
          slot < blockers.length;
          slot += period.slots()) {
        block(conflicts.rowsBlockedByReceiver(path.arc(hop)), slot, sign);
        block(conflicts.rowsBlockedBySender(path.arc(hop)), slot, sign);
      }
    }
  }

  private void block(int[] rows, int slot, int sign) {
    int[] counts = blockers[slot];
    int changed = 0;
    for (int row : rows) {
      changedRows[changed] = row;
      changed += counts[row] == 0 || counts[row] + sign == 0 ? 1 : 0;
      counts[row] += sign;
    }
    for (Period period : periods) {
      int[][] own = values[period.index()];
      int[] price = prices[period.index()];
      int at = slot % period.slots();
      for (int index = 0; index < changed; index++) {
        own[changedRows[index]][at] -= sign * price[changedRows[index]];
      }
    }
    steps += 2L * (rows.length + periods.size() * changed);
  }

  /** Adds the value of these rows to the cost of each slot of the period. */
  void addTo(int[] costs, int[] rows, Period period) {
    for (int row : rows) {
      if (prices[period.index()][row] > 0) {
        add(costs, values[period.index()][row]);
        steps += 10 + period.slots() / 8;
      }
    }
  }

  int valueOf(int[] rows, Period period, int slotInPeriod) {
    int value = 0;
    for (int row : rows) {
      value += values[period.index()][row][slotInPeriod];
    }
    return value;
  }

  private static void add(int[] costs, int[] more) {
    for (int slot = 0; slot < more.length; slot++) {
      costs[slot] += more[slot];
    }
  }
}
