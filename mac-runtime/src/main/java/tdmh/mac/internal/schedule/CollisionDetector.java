package tdmh.mac.internal.schedule;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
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
  private final BitSet senders = new BitSet();

  /** The hops from which a reception can still teach something. The others are not looked up. */
  private final Set<Long> hopsInDoubt = new HashSet<>();

  /** A Bloom filter of those, with one hash function. */
  private long doubtFilter;

  private Map<Long, List<Overlap>> overlaps = new HashMap<>();

  /** By stream, a bit for each of the latest frames: set if there was no packet to send. */
  private final Map<Integer, Integer> skips = new HashMap<>();

  /** A hop that this node receives, and another that is sent in some of the same slots. */
  private static final class Overlap {
    final PeriodicHop own;
    final PeriodicHop other;
    int score = FIRST_SCORE;

    /** Whether the two have shared their slot without trouble, and raised no alarm since. */
    boolean isProven;

    Overlap(PeriodicHop own, PeriodicHop other) {
      this.own = own;
      this.other = other;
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
    Map<Long, List<Overlap>> earlier = overlaps;
    overlaps = new HashMap<>();
    skips.clear();
    senders.clear();
    for (PeriodicHop own : hops) {
      if (own.step().rx() == self) {
        senders.set(own.step().tx());
        long key = key(own.stream(), own.step().slot());
        overlaps.put(key, overlapsOf(own, hops, earlier.getOrDefault(key, List.of())));
      }
    }
    hopsInDoubt.clear();
    doubtFilter = 0;
    overlaps.keySet().forEach(this::reviewDoubt);
  }

  /** The node has listened for this task's frame, or sent it. */
  public void performed(SlotProgram.Task task) {
    SlotDuty.Operation operation = task.duty().operation();
    boolean listened =
        operation == SlotDuty.Operation.STORE || operation == SlotDuty.Operation.DELIVER;
    long key = key(task.stream(), task.duty().slot());
    if (listened && ((doubtFilter & filterBit(key)) != 0 || !task.isFilled())) {
      updateScores(key, task);
      reviewDoubt(key);
    }
  }

  private void updateScores(long key, SlotProgram.Task task) {
    for (Overlap overlap : overlaps.getOrDefault(key, List.of())) {
      if (overlap.other.isDueIn(task.slot())) {
        int other = overlap.other.step().tx();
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
    if (!hasPacket || !skips.isEmpty()) {
      int latest = (skips.getOrDefault(stream, 0) << 1 | (hasPacket ? 0 : 1)) & LATEST_EIGHT;
      skips.compute(stream, (unused, before) -> latest == 0 ? null : latest);
    }
  }

  /** For this node's {@link UplinkStatus}. */
  public int idleStreams() {
    return skips.entrySet().stream()
        .filter(stream -> Integer.bitCount(stream.getValue()) >= IDLE_SKIPS)
        .mapToInt(stream -> UplinkStatus.bit(stream.getKey()))
        .reduce(0, (one, other) -> one | other);
  }

  /**
   * The nodes to blame for the frames that were lost from a sender with these idle streams. Nobody
   * is blamed for losses that a known neighbour explains.
   */
  public BitSet interferers(int sender, int idleStreams, IntPredicate isKnown) {
    BitSet blamed = new BitSet();
    if (doubtFilter == 0 || !senders.get(sender)) {
      return blamed;
    }
    for (List<Overlap> ofOneHop : overlaps.values()) {
      if (ofOneHop.isEmpty() || ofOneHop.get(0).own.step().tx() != sender) {
        continue;
      }
      if ((idleStreams & UplinkStatus.bit(ofOneHop.get(0).own.stream())) != 0) {
        ofOneHop.forEach(overlap -> overlap.score = Math.min(FIRST_SCORE, overlap.score));
      } else if (ofOneHop.stream()
          .noneMatch(it -> it.score >= ALARM_SCORE && isKnown.test(it.other.step().tx()))) {
        blameLikeliest(ofOneHop, blamed);
      }
    }
    return blamed;
  }

  /** A sender's turn was missed too, so its link may be to blame for the lost frames. */
  public void senderMissed(int sender) {
    if (doubtFilter != 0 && senders.get(sender)) {
      interferers(sender, UplinkStatus.ALL_STREAMS, node -> true);
    }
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
        .forEach(overlap -> blamed.set(overlap.other.step().tx()));
  }

  private void reviewDoubt(long key) {
    boolean inDoubt = false;
    for (Overlap overlap : overlaps.getOrDefault(key, List.of())) {
      inDoubt = inDoubt || overlap.score > 0 || alarmScore(overlap) == ALARM_SCORE;
    }
    if (inDoubt ? hopsInDoubt.add(key) : hopsInDoubt.remove(key)) {
      doubtFilter = 0;
      for (long hop : hopsInDoubt) {
        doubtFilter |= filterBit(hop);
      }
    }
  }

  private static long filterBit(long key) {
    return 1L << Math.floorMod(Long.hashCode(key), Long.SIZE);
  }

  private int alarmScore(Overlap overlap) {
    return receptionsBeside[overlap.other.step().tx()] < CLEARING_RECEPTIONS
        ? ALARM_SCORE
        : 2 * ALARM_SCORE;
  }

  private List<Overlap> overlapsOf(PeriodicHop own, List<PeriodicHop> hops, List<Overlap> earlier) {
    return hops.stream()
        .filter(other -> other.step().tx() != own.step().tx() && other.step().tx() != self)
        .filter(own::meets)
        .map(
            other ->
                earlier.stream()
                    .filter(known -> known.own.equals(own) && known.other.equals(other))
                    .findFirst()
                    .orElseGet(() -> new Overlap(own, other)))
        .toList();
  }

  private static long key(int stream, int slot) {
    return (long) stream << Integer.SIZE | slot;
  }
}
