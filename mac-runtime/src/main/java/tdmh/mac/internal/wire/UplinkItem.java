package tdmh.mac.internal.wire;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that travels hop by hop to the master. */
public sealed interface UplinkItem {
  /** Of two items with one subject, only the newer matters. */
  int subject();

  /** The uplink slot in which the item was made. */
  long stamp();

  /**
   * Whom a node hears. The sets are never changed once they are here.
   *
   * @param settled whether the node has listened to a turn of every address
   * @param suspected the weak neighbours that have not been heard, but only blamed for losses
   * @param counts by address, for the strong neighbours that have been heard for long enough
   */
  record Report(
      int node,
      long stamp,
      boolean settled,
      BitSet strong,
      BitSet weak,
      BitSet suspected,
      Map<Integer, TurnCounts> counts)
      implements UplinkItem {
    @Override
    public int subject() {
      return -2 - node;
    }

    public Report withStamp(long slot) {
      return new Report(node, slot, settled, strong, weak, suspected, counts);
    }

    public Report withoutCounts() {
      return new Report(node, stamp, settled, strong, weak, suspected, Map.of());
    }

    /** Compares all but the stamps and the counts. */
    public boolean saysTheSameAs(Report other) {
      return settled == other.settled
          && strong.equals(other.strong)
          && weak.equals(other.weak)
          && suspected.equals(other.suspected);
    }
  }

  /**
   * A stream management element: it opens the stream with these parameters, or with none closes it.
   */
  record Request(int stream, long stamp, @Nullable StreamParameters parameters)
      implements UplinkItem {
    @Override
    public int subject() {
      return stream;
    }
  }

  /** The random number that a node joining a secured network asks the master to flood back. */
  record Challenge(int node, long stamp, long value) implements UplinkItem {
    @Override
    public int subject() {
      return Integer.MIN_VALUE + node;
    }
  }

  /** Some node lacks the newest schedule. */
  record Resend(long stamp) implements UplinkItem {
    @Override
    public int subject() {
      return -1;
    }
  }
}
