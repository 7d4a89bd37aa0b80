package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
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

  private final Task[] tasks;

  /**
   * A binary heap of places in {@link #tasks}. The library's cannot move its top down in one pass,
   * which every slot needs.
   */
  private final int[] heap;

  /**
   * The rank of each in the heap, and then the largest number, so that every child has a sibling.
   */
  private final long[] ranks;

  private @Nullable Task earliest;
  private long earliestSlot = Long.MAX_VALUE;

  /** Room for one packet, marked with whose it is, so that a stale one is never taken for it. */
  private static final class Buffer {
    final List<LiveRange> users = new ArrayList<>();
    int stream = -1;
    long originSlot;
    byte @Nullable [] packet;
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
      IntSummaryStatistics slots = new IntSummaryStatistics();
      for (SlotDuty duty : duties) {
        slots.accept(duty.slot());
      }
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

  /** The next repetition of one duty. It copies what a slot needs, to be fetched in one piece. */
  public static final class Task {
    private final SlotDuty.Operation operation;
    private final int precedence;
    private final int firstSlot;
    private final int channelOffset;
    private final int peer;
    private final boolean shared;
    private final int stream;
    private final int periodSlots;
    private final int ageSlots;
    private final int spanSlots;
    private final Buffer buffer;
    private long slot;

    @SuppressWarnings("EnumOrdinal") // Cached, since tasks are compared in every slot.
    private Task(LiveRange range, SlotDuty duty, int ageSlots) {
      operation = duty.operation();
      precedence = operation.ordinal();
      firstSlot = duty.slot();
      channelOffset = duty.channelOffset();
      peer = duty.peer();
      shared = duty.shared();
      stream = range.stream;
      periodSlots = range.periodSlots;
      spanSlots = range.spanSlots;
      buffer = range.buffer;
      this.ageSlots = ageSlots;
    }

    public SlotDuty.Operation operation() {
      return operation;
    }

    /** The slot that the schedule gives for the hop. */
    int firstSlot() {
      return firstSlot;
    }

    public int channelOffset() {
      return channelOffset;
    }

    /** See {@link SlotDuty}. */
    public int peer() {
      return peer;
    }

    /** See {@link SlotDuty}. */
    public boolean shared() {
      return shared;
    }

    public int stream() {
      return stream;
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
      return originSlot() + spanSlots;
    }

    /** Whether the buffer was already filled for this packet, even if with nothing. */
    public boolean isFilled() {
      return buffer.stream == stream && buffer.originSlot == originSlot();
    }

    public byte @Nullable [] packet() {
      return isFilled() ? buffer.packet : null;
    }

    public void fill(byte @Nullable [] packet) {
      buffer.stream = stream;
      buffer.originSlot = originSlot();
      buffer.packet = packet;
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
    heap = new int[0];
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
      int firstSlot = grant.firstSlot();
      LiveRange old = image.agreesWith(earlier.image, stream) ? earlier.ranges.get(stream) : null;
      if (old != null) {
        carryOver(old.buffer, range, firstSlot, fromSlot);
      }
      for (SlotDuty duty : duties) {
        Task task = new Task(range, duty, duty.slot() - firstSlot);
        long start = old != null ? fromSlot : fromSlot + task.ageSlots;
        task.slot = start + Math.floorMod(duty.slot() - start, range.periodSlots);
        all.add(task);
      }
    }
    all.sort(Comparator.comparingLong(Task::rank));
    tasks = all.toArray(new Task[0]);
    heap = new int[tasks.length];
    ranks = new long[tasks.length + 1];
    for (int at = 0; at < tasks.length; at++) {
      heap[at] = at;
      ranks[at] = tasks[at].rank();
    }
    ranks[tasks.length] = Long.MAX_VALUE;
    if (tasks.length > 0) {
      noteEarliest();
    }
  }

  public ScheduleImage image() {
    return image;
  }

  public int bufferCount() {
    return buffers.size();
  }

  /** The earliest task, which stays the earliest until {@link #advance}. */
  public @Nullable Task peek() {
    return earliest;
  }

  /** The same, if it is due before this slot. */
  public @Nullable Task peekBefore(long slot) {
    return earliestSlot < slot ? earliest : null;
  }

  public void advance() {
    int top = heap[0];
    Task task = tasks[top];
    task.slot += task.periodSlots;
    long rank = task.rank();
    int at = 0;
    for (int child = 1; child < heap.length; child = 2 * at + 1) {
      // The lesser child, without a branch that would be guessed wrong half the time.
      child += (int) ((ranks[child + 1] - ranks[child]) >>> (Long.SIZE - 1));
      if (rank <= ranks[child]) {
        break;
      }
      heap[at] = heap[child];
      ranks[at] = ranks[child];
      at = child;
    }
    heap[at] = top;
    ranks[at] = rank;
    noteEarliest();
  }

  private void noteEarliest() {
    earliest = tasks[heap[0]];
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
      range.buffer.packet = old.packet;
    }
  }
}
