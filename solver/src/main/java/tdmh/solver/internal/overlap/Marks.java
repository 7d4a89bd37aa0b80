package tdmh.solver.internal.overlap;

import java.util.Arrays;

/**
 * Sets bits in entries, and puts the entries back as they were. A great penalty may hold such a bit
 * already.
 */
final class Marks {
  private int[][] rows = new int[1][];
  private int[] slots = new int[1];
  private int[] entriesBefore = new int[1];
  private int count;

  void set(int[] row, int slot, int bit) {
    if (count == slots.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      slots = Arrays.copyOf(slots, 2 * count);
      entriesBefore = Arrays.copyOf(entriesBefore, 2 * count);
    }
    rows[count] = row;
    slots[count] = slot;
    entriesBefore[count++] = row[slot];
    row[slot] |= bit;
  }

  void clear() {
    while (count > 0) {
      count--;
      rows[count][slots[count]] = entriesBefore[count];
    }
  }
}
