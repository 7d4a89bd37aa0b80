package tdmh.solver.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.support.Arithmetic;

/**
 * One of a problem's stream periods, and its open slots. A slot is open if no repetition of a hop
 * in it falls in a control slot.
 */
public final class Period {
  private final int index;
  private final int slots;
  private final NetworkConfig network;
  private final int[] controlSlotsByPhase;
  private final int[] open;
  private final Map<Integer, Integer> slotsByDeadline = new HashMap<>();

  Period(int index, int periodMs, NetworkConfig network) {
    this.index = index;
    this.network = network;
    slots = network.periodSlots(periodMs);
    // Over time a hop visits every tile of the control superframe that is in its phase.
    int superframeTiles = network.superframe().length();
    controlSlotsByPhase =
        new int[(int) Arithmetic.gcd(periodMs / network.tileMs(), superframeTiles)];
    for (int tile = 0; tile < superframeTiles; tile++) {
      int phase = tile % controlSlotsByPhase.length;
      controlSlotsByPhase[phase] =
          Math.max(controlSlotsByPhase[phase], network.controlSlotsInTile(tile));
    }
    open = IntStream.range(0, patternSlots()).filter(this::isOpen).toArray();
  }

  /** Its place in {@link Instance#periods}. */
  public int index() {
    return index;
  }

  public int slots() {
    return slots;
  }

  /** Hops of the two periods meet when their slots agree modulo this. */
  public int commonSlots(Period other) {
    return (int) Arithmetic.gcd(slots, other.slots);
  }

  /** The pattern of open slots repeats after this many, which divides the period. */
  public int patternSlots() {
    return controlSlotsByPhase.length * network.slotsPerTile();
  }

  /** Whether no repetition of a hop in this slot falls in a control slot. */
  public boolean isOpen(int slot) {
    int perTile = network.slotsPerTile();
    return slot % perTile >= controlSlotsByPhase[slot / perTile % controlSlotsByPhase.length];
  }

  /** The least time that this many open slots span, or {@code Long.MAX_VALUE} if none is open. */
  public long leastSpanMs(int openSlots) {
    return open.length == 0 ? Long.MAX_VALUE : spanMs(densestStart(openSlots), openSlots);
  }

  /** Consecutive open slots that span {@link #leastSpanMs}; they may run past the period's end. */
  public int[] densestRun(int openSlots) {
    int first = densestStart(openSlots);
    return IntStream.range(first, first + openSlots).map(rank -> (int) openSlot(rank)).toArray();
  }

  private int densestStart(int openSlots) {
    int best = 0;
    for (int first = 1; first < open.length; first++) {
      best = spanMs(first, openSlots) < spanMs(best, openSlots) ? first : best;
    }
    return best;
  }

  private long spanMs(int first, int openSlots) {
    return network.spanMs(openSlot(first), openSlot(first + openSlots - 1));
  }

  private long openSlot(int rank) {
    return open[rank % open.length] + (long) (rank / open.length) * patternSlots();
  }

  /** The most open slots that any stretch of this length holds. */
  int openSlotsWithin(int deadlineMs) {
    return slotsByDeadline.computeIfAbsent(deadlineMs, this::countOpenSlotsWithin);
  }

  private int countOpenSlotsWithin(int deadlineMs) {
    int fits = 0;
    int tooMany = slots + 1;
    while (tooMany - fits > 1) {
      int middle = (fits + tooMany) >>> 1;
      if (leastSpanMs(middle) <= deadlineMs) {
        fits = middle;
      } else {
        tooMany = middle;
      }
    }
    return fits;
  }
}
