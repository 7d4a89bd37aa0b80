package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    entries.values().removeIf(entry -> now - entry.item.stamp() > UplinkCodec.STAMP_RANGE / 2);
    List<Entry> due = new ArrayList<>();
    entries.values().stream()
        .filter(
            entry -> entry.sends == 0 || (entry.sends < sendsPerItem && entry.sentTo == forwardee))
        .forEach(due::add);
    // The master needs the topology first, but one request goes ahead so that none starves.
    Optional<Entry> ahead =
        due.stream().filter(e -> e.sends == 0 && !servesFormation(e)).findFirst();
    due.sort(
        Comparator.<Entry>comparingInt(entry -> entry.sends)
            .thenComparing(entry -> !ahead.equals(Optional.of(entry)))
            .thenComparing(entry -> !servesFormation(entry)));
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
    return entries.values().stream()
        .filter(entry -> entry.sends == 0)
        .findFirst()
        .filter(entry -> entry.bytes > bytes)
        .isPresent();
  }

  /** Queues again whatever went to a node that is no longer a way to the master. */
  void reclaim(List<Integer> forwardees) {
    entries.values().stream()
        .filter(entry -> !forwardees.contains(entry.sentTo))
        .forEach(entry -> entry.sends = 0);
  }

  /** The node that is owed the most urgent repeat, unless something new is waiting. */
  Optional<Integer> repeatDueTo() {
    return entries.values().stream()
        .min(Comparator.comparingInt(entry -> entry.sends))
        .filter(entry -> entry.sends > 0 && entry.sends < sendsPerItem)
        .map(entry -> entry.sentTo);
  }

  /** The bytes of the items that have not been sent yet. */
  int unsentBytes() {
    return entries.values().stream()
        .filter(entry -> entry.sends == 0)
        .mapToInt(entry -> entry.bytes)
        .sum();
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
