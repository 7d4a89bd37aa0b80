package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.UplinkStatus;
import tdmh.support.Arithmetic;

/**
 * Finds interferers that are too faint to be heard, from losses that repeat in one slot.
 *
 * <p>For each hop that the node receives, and each other hop that shares its slot, a cumulative sum
 * (CUSUM) rises with each frame that is missed while both are due and falls with each that arrives.
 * A sender without packets looks the same, so the other hop's sender is blamed only once the hop's
 * own sender has been heard to say that the stream is not idle.
 */
public final class CollisionDetector {
  private static final int ALARM_SCORE = 10;

  /** A new pair of hops is the likeliest to collide, so it starts half way. */
  private static final int FIRST_SCORE = ALARM_SCORE / 2;

  private static final int RECEPTION_CREDIT = 4;

  /** A node is an unlikely culprit once this many frames have arrived while it was due to send. */
  private static final int CLEARING_RECEPTIONS = 8;

  /** A stream is idle if this many of its latest eight frames were not sent. */
  private static final int IDLE_SKIPS = 2;

  private static final int LATEST_EIGHT = 0xFF;

  private final int self;
  private final int slotsPerTile;

  private final int[] receptionsBeside = new int[FrameTiming.MAX_NODES];

  /** The hops that this node receives, in the order of their keys. */
  private Watch[] watches = new Watch[0];

  private long[] keys = new long[0];

  /** A Bloom filter, with one hash function, of the hops in doubt. No other is looked up. */
  private long doubtFilter;

  /** Another, of the senders of all the hops. */
  private long senderFilter;

  /** By stream, a bit for each of the latest frames: set if there was no packet to send. */
  private final Map<Integer, Integer> skips = new HashMap<>();

  private boolean hasSkips;

  /** A hop that this node receives. */
  private static final class Watch {
    final PeriodicHop own;
    final int sender;
    final Overlap[] overlaps;

    /** Whether a reception can still teach something. */
    boolean isInDoubt;

    Watch(PeriodicHop own, List<Overlap> overlaps) {
      this.own = own;
      sender = own.step().tx();
      this.overlaps = overlaps.toArray(new Overlap[0]);
    }
  }

  /** A hop that this node receives, and another that is sent in some of the same slots. */
  private static final class Overlap {
    final PeriodicHop own;
    final PeriodicHop other;
    final int otherSender;
    int score = FIRST_SCORE;

    /** Whether the two have shared their slot without trouble, and raised no alarm since. */
    boolean isProven;

    Overlap(PeriodicHop own, PeriodicHop other) {
      this.own = own;
      this.other = other;
      otherSender = other.step().tx();
    }

    long periodSlots() {
      return Arithmetic.lcm(own.periodSlots(), other.periodSlots());
    }
  }

  public CollisionDetector(int self, int slotsPerTile) {
    this.self = self;
    this.slotsPerTile = slotsPerTile;
  }

  /** Watches another schedule. Pairs of hops that it keeps also keep their scores. */
  public void follow(ScheduleImage image) {
    List<PeriodicHop> hops = PeriodicHop.allOf(image, slotsPerTile);
    SortedMap<Long, Watch> byKey = new TreeMap<>();
    skips.clear();
    hasSkips = false;
    senderFilter = 0;
    for (PeriodicHop own : hops) {
      if (own.step().rx() == self) {
        senderFilter |= filterBit(own.step().tx());
        long key = key(own.stream(), own.step().slot());
        byKey.put(key, new Watch(own, overlapsOf(own, hops, watchOf(key))));
      }
    }
    watches = byKey.values().toArray(new Watch[0]);
    keys = byKey.keySet().stream().mapToLong(Long::longValue).toArray();
    doubtFilter = 0;
    for (Watch watch : watches) {
      reviewDoubt(watch);
    }
  }

  /** The node has listened for this task's frame, or sent it. */
  public void performed(SlotProgram.Task task) {
    SlotDuty.Operation operation = task.operation();
    boolean listened =
        operation == SlotDuty.Operation.STORE || operation == SlotDuty.Operation.DELIVER;
    long key = key(task.stream(), task.firstSlot());
    if (listened && ((doubtFilter & filterBit(key)) != 0 || !task.isFilled())) {
      Watch watch = watchOf(key);
      if (watch != null) {
        updateScores(watch, task);
        reviewDoubt(watch);
      }
    }
  }

  private void updateScores(Watch watch, SlotProgram.Task task) {
    for (Overlap overlap : watch.overlaps) {
      if (overlap.other.isDueIn(task.slot())) {
        int other = overlap.otherSender;
        if (task.isFilled()) {
          overlap.score = Math.max(0, overlap.score - RECEPTION_CREDIT);
          receptionsBeside[other] = Math.min(CLEARING_RECEPTIONS, receptionsBeside[other] + 1);
          overlap.isProven |= overlap.score == 0 && receptionsBeside[other] == CLEARING_RECEPTIONS;
        } else {
          overlap.score = Math.min(2 * ALARM_SCORE, overlap.score + 1);
        }
      }
    }
  }

  /** The node's slot to send a frame of this stream has come. */
  public void sendDue(int stream, boolean hasPacket) {
    if (!hasPacket || hasSkips) {
      noteSkip(stream, !hasPacket);
    }
  }

  private void noteSkip(int stream, boolean skipped) {
    int latest = (skips.getOrDefault(stream, 0) << 1 | (skipped ? 1 : 0)) & LATEST_EIGHT;
    if (latest == 0) {
      skips.remove(stream);
    } else {
      skips.put(stream, latest);
    }
    hasSkips = !skips.isEmpty();
  }

  /** For this node's {@link UplinkStatus}. */
  public int idleStreams() {
    int idle = 0;
    for (Map.Entry<Integer, Integer> stream : skips.entrySet()) {
      if (Integer.bitCount(stream.getValue()) >= IDLE_SKIPS) {
        idle |= UplinkStatus.bit(stream.getKey());
      }
    }
    return idle;
  }

  /**
   * The nodes to blame for the frames that were lost from a sender with these idle streams. Nobody
   * is blamed for losses that a known neighbour explains.
   */
  public BitSet interferers(int sender, int idleStreams, IntPredicate isKnown) {
    BitSet blamed = new BitSet();
    if (mayWatch(sender)) {
      for (Watch watch : watches) {
        if (watch.sender != sender) {
          continue;
        }
        if ((idleStreams & UplinkStatus.bit(watch.own.stream())) != 0) {
          for (Overlap overlap : watch.overlaps) {
            overlap.score = Math.min(FIRST_SCORE, overlap.score);
          }
        } else if (hasUnexplainedAlarm(watch, isKnown)) {
          blameLikeliest(List.of(watch.overlaps), blamed);
        }
      }
    }
    return blamed;
  }

  /** A sender's turn was missed too, so its link may be to blame for the lost frames. */
  public void senderMissed(int sender) {
    if (mayWatch(sender)) {
      interferers(sender, UplinkStatus.ALL_STREAMS, node -> true);
    }
  }

  private boolean mayWatch(int sender) {
    return doubtFilter != 0 && (senderFilter & filterBit(sender)) != 0;
  }

  private @Nullable Watch watchOf(long key) {
    int at = Arrays.binarySearch(keys, key);
    return at < 0 ? null : watches[at];
  }

  private static boolean hasUnexplainedAlarm(Watch watch, IntPredicate isKnown) {
    boolean alarmed = false;
    for (Overlap overlap : watch.overlaps) {
      if (overlap.score >= ALARM_SCORE) {
        if (isKnown.test(overlap.otherSender)) {
          return false;
        }
        alarmed = true;
      }
    }
    return alarmed;
  }

  /** The hop that is due most often explains the most losses. */
  private void blameLikeliest(List<Overlap> ofOneHop, BitSet blamed) {
    for (Overlap overlap : ofOneHop) {
      // An outage upstream that ends between two turns looks the same, but does not repeat.
      if (overlap.isProven && overlap.score >= alarmScore(overlap)) {
        overlap.isProven = false;
        overlap.score = 0;
      }
    }
    List<Overlap> alarmed = ofOneHop.stream().filter(it -> it.score >= alarmScore(it)).toList();
    List<Overlap> uncleared = alarmed.stream().filter(it -> alarmScore(it) == ALARM_SCORE).toList();
    List<Overlap> candidates = uncleared.isEmpty() ? alarmed : uncleared;
    long shortest = candidates.stream().mapToLong(Overlap::periodSlots).min().orElse(0);
    candidates.stream()
        .filter(overlap -> overlap.periodSlots() == shortest)
        .forEach(overlap -> blamed.set(overlap.otherSender));
  }

  private void reviewDoubt(Watch watch) {
    boolean inDoubt = false;
    for (Overlap overlap : watch.overlaps) {
      inDoubt = inDoubt || overlap.score > 0 || alarmScore(overlap) == ALARM_SCORE;
    }
    if (inDoubt != watch.isInDoubt) {
      watch.isInDoubt = inDoubt;
      doubtFilter = 0;
      for (int at = 0; at < watches.length; at++) {
        doubtFilter |= watches[at].isInDoubt ? filterBit(keys[at]) : 0;
      }
    }
  }

  private static long filterBit(long key) {
    return 1L << (Long.hashCode(key) & (Long.SIZE - 1));
  }

  private int alarmScore(Overlap overlap) {
    return receptionsBeside[overlap.otherSender] < CLEARING_RECEPTIONS
        ? ALARM_SCORE
        : 2 * ALARM_SCORE;
  }

  private List<Overlap> overlapsOf(
      PeriodicHop own, List<PeriodicHop> hops, @Nullable Watch earlier) {
    List<Overlap> overlaps = new ArrayList<>();
    for (PeriodicHop other : hops) {
      if (other.step().tx() != own.step().tx() && other.step().tx() != self && own.meets(other)) {
        overlaps.add(keptOrNew(own, other, earlier));
      }
    }
    return overlaps;
  }

  private static Overlap keptOrNew(PeriodicHop own, PeriodicHop other, @Nullable Watch earlier) {
    if (earlier != null && earlier.own.equals(own)) {
      for (Overlap known : earlier.overlaps) {
        if (known.other.equals(other)) {
          return known;
        }
      }
    }
    return new Overlap(own, other);
  }

  private static long key(int stream, int slot) {
    return (long) stream << Integer.SIZE | slot;
  }
}
