package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;

/**
 * The reports and requests that a node must pass towards the master, oldest first, with one item
 * for each subject. No frame is acknowledged, so an item is repeated where newer ones leave room. A
 * repeat goes to the same neighbour, because any other would forward it as a new item.
 */
final class ForwardQueue {
  static final int CAPACITY = 1_024;

  private final UplinkCodec codec;
  private final int sendsPerItem;
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();

  private static final class Entry {
    final UplinkItem item;
    final int bytes;
    int sends;
    int sentTo;

    /** In the turn that is being filled, lower ranks go first. */
    int rank;

    Entry(UplinkItem item, int bytes) {
      this.item = item;
      this.bytes = bytes;
    }
  }

  ForwardQueue(UplinkCodec codec, int sendsPerItem) {
    this.codec = codec;
    this.sendsPerItem = sendsPerItem;
  }

  /** Queues an item if it is news. It takes the place of an older one that is still waiting. */
  void offer(UplinkItem item) {
    Entry known = entries.get(item.subject());
    if (known != null && known.item.stamp() >= item.stamp()) {
      return;
    }
    if (known != null && known.sends > 0) {
      entries.remove(item.subject());
    }
    if (known != null || entries.size() < CAPACITY || forgetOneSent()) {
      entries.put(item.subject(), new Entry(item, codec.sizeOf(item)));
    }
  }

  /** Fills the frames of one turn; {@code room} is the free bytes of each. */
  void fill(List<List<UplinkItem>> frames, int[] room, int forwardee, long now) {
    List<Entry> due = new ArrayList<>();
    boolean isRequestAhead = false;
    for (Iterator<Entry> rest = entries.values().iterator(); rest.hasNext(); ) {
      Entry entry = rest.next();
      if (now - entry.item.stamp() > UplinkCodec.STAMP_RANGE / 2) {
        rest.remove();
      } else if (entry.sends == 0 || (entry.sends < sendsPerItem && entry.sentTo == forwardee)) {
        // The master needs the topology first, but one request goes ahead so that none starves.
        boolean goesAhead = !isRequestAhead && entry.sends == 0 && !servesFormation(entry);
        isRequestAhead |= goesAhead;
        entry.rank = goesAhead ? -1 : 2 * entry.sends + (servesFormation(entry) ? 0 : 1);
        due.add(entry);
      }
    }
    due.sort((one, other) -> Integer.compare(one.rank, other.rank));
    for (Entry entry : due) {
      for (int frame = 0; frame < room.length; frame++) {
        if (entry.bytes <= room[frame]) {
          room[frame] -= entry.bytes;
          frames.get(frame).add(entry.item);
          entry.sends++;
          entry.sentTo = forwardee;
          break;
        }
      }
    }
  }

  /** Whether the item that has waited longest is larger than this. */
  boolean headExceeds(int bytes) {
    for (Entry entry : entries.values()) {
      if (entry.sends == 0) {
        return entry.bytes > bytes;
      }
    }
    return false;
  }

  /** Queues again whatever went to a node that is no longer a way to the master. */
  void reclaim(List<Integer> forwardees) {
    for (Entry entry : entries.values()) {
      if (!forwardees.contains(entry.sentTo)) {
        entry.sends = 0;
      }
    }
  }

  /** The node that is owed the most urgent repeat, unless something new is waiting. */
  OptionalInt repeatDueTo() {
    Entry first = null;
    for (Entry entry : entries.values()) {
      if (first == null || entry.sends < first.sends) {
        first = entry;
      }
    }
    return first != null && first.sends > 0 && first.sends < sendsPerItem
        ? OptionalInt.of(first.sentTo)
        : OptionalInt.empty();
  }

  /** The bytes of the items that have not been sent yet. */
  int unsentBytes() {
    int bytes = 0;
    for (Entry entry : entries.values()) {
      bytes += entry.sends == 0 ? entry.bytes : 0;
    }
    return bytes;
  }

  int size() {
    return entries.size();
  }

  private boolean forgetOneSent() {
    for (Iterator<Entry> rest = entries.values().iterator(); rest.hasNext(); ) {
      if (rest.next().sends > 0) {
        rest.remove();
        return true;
      }
    }
    return false;
  }

  private static boolean servesFormation(Entry entry) {
    return entry.item instanceof UplinkItem.Report || entry.item instanceof UplinkItem.Challenge;
  }
}
