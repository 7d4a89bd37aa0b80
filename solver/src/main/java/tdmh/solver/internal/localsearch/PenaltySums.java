package tdmh.solver.internal.localsearch;

import java.util.HashMap;
import java.util.Map;

/**
 * A sum of penalties for each cell of an {@link Occupancy}. A large table rounds each penalty up
 * and keeps a sum in one byte; either way a sum is 0 exactly when all its penalties are taken out.
 */
final class PenaltySums {
  private static final int MOST_FINE_CELLS = 24_000_000;
  private static final int COARSE_STEP = 10;
  private static final int FULL_BYTE = 255;

  private final boolean isFine;
  private final int[] fine;
  private final byte[] coarse;

  /** The rare coarse sums that fill their byte. */
  private final Map<Integer, Integer> overflow = new HashMap<>();

  PenaltySums(int cells) {
    this(cells, cells <= MOST_FINE_CELLS);
  }

  PenaltySums(int cells, boolean isFine) {
    this.isFine = isFine;
    fine = new int[isFine ? cells : 0];
    coarse = new byte[isFine ? 0 : cells];
  }

  int get(int cell) {
    return isFine ? fine[cell] : COARSE_STEP * steps(cell);
  }

  /** Adds a penalty or its negative, and says whether the sum left or reached 0. */
  boolean add(int cell, int penalty) {
    if (isFine) {
      int before = fine[cell];
      fine[cell] = before + penalty;
      return before == 0 || before + penalty == 0;
    }
    int before = steps(cell);
    int after = before + (penalty + Integer.signum(penalty) * (COARSE_STEP - 1)) / COARSE_STEP;
    coarse[cell] = (byte) Math.min(after, FULL_BYTE);
    if (after >= FULL_BYTE) {
      overflow.put(cell, after);
    } else if (before >= FULL_BYTE) {
      overflow.remove(cell);
    }
    return before == 0 || after == 0;
  }

  private int steps(int cell) {
    int stored = Byte.toUnsignedInt(coarse[cell]);
    return stored < FULL_BYTE ? stored : overflow.getOrDefault(cell, stored);
  }
}
