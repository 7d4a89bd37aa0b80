package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tdmh.support.Arithmetic;

/**
 * One node's share of a schedule, as operations in slot order. A priority queue holds the next
 * repetition of each of the node's hops, so a step takes logarithmic time and the data superframe
 * is never written out. Streams share packet buffers by first fit.
 */
public final class SlotProgram {

  private static final int OPERATIONS = SlotDuty.Operation.values().length;

  private final ScheduleImage image;
  private final Map<Integer, LiveRange> ranges = new LinkedHashMap<>();
  private final List<Buffer> buffers = new ArrayList<>();

  /** A binary heap. The library's cannot move its top down in one pass, which every slot needs. */
  private final Task[] tasks;

  /** The rank of each of those, which saves visiting them to compare them. */
  private final long[] ranks;

  private long earliestSlot = Long.MAX_VALUE;

  /** Room for one packet, marked with whose it is, so that a stale one is never taken for it. */
  private static final class Buffer {
    final List<LiveRange> users = new ArrayList<>();
    int stream = -1;
    long originSlot;
    byte @Nullable [] payload;
  }

  /** The slots in which this node holds a stream's packet. All its copies share one buffer. */
  private static final class LiveRange {
    final int stream;
    final int periodSlots;
    final int spanSlots;
    final int liveFromSlot;
    final int liveSlots;
    Buffer buffer = new Buffer();

    LiveRange(int stream, int periodSlots, int spanSlots, List<SlotDuty> duties) {
      this.stream = stream;
      this.periodSlots = periodSlots;
      this.spanSlots = spanSlots;
      var slots = duties.stream().mapToInt(SlotDuty::slot).summaryStatistics();
      liveFromSlot = slots.getMin();
      liveSlots = slots.getMax() - slots.getMin() + 1;
    }

    /** Repetitions of the two meet at every offset that is congruent modulo the periods' gcd. */
    boolean overlaps(LiveRange other) {
      long step = Arithmetic.gcd(periodSlots, other.periodSlots);
      long offset = Math.floorMod(other.liveFromSlot - liveFromSlot, step);
      return offset < liveSlots || step - offset < other.liveSlots;
    }
  }

  /** The next repetition of one duty. */
  public static final class Task {
    private final LiveRange range;
    private final SlotDuty duty;
    private final int precedence;
    private final int ageSlots;
    private long slot;

    @SuppressWarnings("EnumOrdinal") // Cached, since tasks are compared in every slot.
    private Task(LiveRange range, SlotDuty duty, int ageSlots) {
      this.range = range;
      this.duty = duty;
      precedence = duty.operation().ordinal();
      this.ageSlots = ageSlots;
    }

    public SlotDuty duty() {
      return duty;
    }

    public int stream() {
      return range.stream;
    }

    public long slot() {
      return slot;
    }

    /** The first slot of the packet that this repetition carries, which names the packet. */
    public long originSlot() {
      return slot - ageSlots;
    }

    /** That packet's last slot, at any node. */
    public long finalSlot() {
      return originSlot() + range.spanSlots;
    }

    /** Whether the buffer was already filled for this packet, even if with nothing. */
    public boolean isFilled() {
      return range.buffer.stream == range.stream && range.buffer.originSlot == originSlot();
    }

    public byte @Nullable [] payload() {
      return isFilled() ? range.buffer.payload : null;
    }

    public void fill(byte @Nullable [] payload) {
      range.buffer.stream = range.stream;
      range.buffer.originSlot = originSlot();
      range.buffer.payload = payload;
    }

    /** If an invalid schedule has a node send and receive in one slot, it sends. */
    private long rank() {
      return slot * OPERATIONS + precedence;
    }
  }

  /** A program with nothing to do. */
  public SlotProgram() {
    image = ScheduleImage.EMPTY;
    tasks = new Task[0];
    ranks = new long[0];
  }

  /**
   * The program that follows another from a slot on. Streams that did not change go on with their
   * packets in flight; the others start with their next whole packet.
   */
  public SlotProgram(
      ScheduleImage image,
      int self,
      BitSet gateways,
      int slotsPerTile,
      long fromSlot,
      SlotProgram earlier) {
    this.image = image;
    List<Task> all = new ArrayList<>();
    for (Map.Entry<Integer, Grant> entry : image.grants().entrySet()) {
      int stream = entry.getKey();
      Grant grant = entry.getValue();
      List<SlotDuty> duties = SlotDuty.of(stream, grant, self, gateways);
      if (duties.isEmpty()) {
        continue;
      }
      LiveRange range =
          new LiveRange(
              stream, grant.parameters().periodTiles() * slotsPerTile, grant.spanSlots(), duties);
      allocate(range);
      LiveRange old = image.agreesWith(earlier.image, stream) ? earlier.ranges.get(stream) : null;
      if (old != null) {
        carryOver(old.buffer, range, grant.firstSlot(), fromSlot);
      }
      for (SlotDuty duty : duties) {
        Task task = new Task(range, duty, duty.slot() - grant.firstSlot());
        long earliest = old != null ? fromSlot : fromSlot + task.ageSlots;
        task.slot = earliest + Math.floorMod(duty.slot() - earliest, range.periodSlots);
        all.add(task);
      }
    }
    tasks = all.stream().sorted(Comparator.comparingLong(Task::rank)).toArray(Task[]::new);
    ranks = Arrays.stream(tasks).mapToLong(Task::rank).toArray();
    earliestSlot = tasks.length == 0 ? Long.MAX_VALUE : tasks[0].slot;
  }

  public ScheduleImage image() {
    return image;
  }

  public int bufferCount() {
    return buffers.size();
  }

  /** The earliest task, which stays the earliest until {@link #advance}. */
  public @Nullable Task peek() {
    return tasks.length == 0 ? null : tasks[0];
  }

  /** The same, if it is due before this slot. */
  public @Nullable Task peekBefore(long slot) {
    return earliestSlot < slot ? tasks[0] : null;
  }

  public void advance() {
    Task task = tasks[0];
    task.slot += task.range.periodSlots;
    long rank = task.rank();
    int at = 0;
    for (int child = 1; child < tasks.length; child = 2 * at + 1) {
      if (child + 1 < tasks.length && ranks[child + 1] < ranks[child]) {
        child++;
      }
      if (rank <= ranks[child]) {
        break;
      }
      tasks[at] = tasks[child];
      ranks[at] = ranks[child];
      at = child;
    }
    tasks[at] = task;
    ranks[at] = rank;
    earliestSlot = Math.floorDiv(ranks[0], OPERATIONS);
  }

  /** Gives the stream the first buffer that is never live at the same time for another. */
  private void allocate(LiveRange range) {
    buffers.stream()
        .filter(buffer -> buffer.users.stream().noneMatch(range::overlaps))
        .findFirst()
        .ifPresentOrElse(free -> range.buffer = free, () -> buffers.add(range.buffer));
    range.buffer.users.add(range);
    ranges.put(range.stream, range);
  }

  private static void carryOver(Buffer old, LiveRange range, int firstSlot, long fromSlot) {
    long liveUntil = old.originSlot + range.liveFromSlot - firstSlot + range.liveSlots;
    if (old.stream == range.stream && liveUntil > fromSlot) {
      range.buffer.stream = old.stream;
      range.buffer.originSlot = old.originSlot;
      range.buffer.payload = old.payload;
    }
  }
}
