package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;

/**
 * The most packets that a relay holds at once. It holds one from the slot in which the first copy
 * comes to that in which the last leaves, and the copies share a buffer. Under TSCH, where copies
 * are not merged, each takes a buffer of its own.
 *
 * @param exact false if the count is only an upper bound
 */
public record Buffers(int count, boolean exact) {
  static final Buffers NONE = new Buffers(0, true);

  /**
   * Limits the work, and is divided among the relays. A relay with more packets gets an upper
   * bound.
   */
  private static final long MOST_PACKETS = 20_000_000;

  private record HoldingInterval(int firstSlot, int slots, int periodSlots) {}

  private record Holding(NodeId relay, int firstSlot, int lastSlot) {
    Holding union(Holding other) {
      return new Holding(
          relay, Math.min(firstSlot, other.firstSlot), Math.max(lastSlot, other.lastSlot));
    }
  }

  static Map<NodeId, Buffers> ofRelays(Problem problem, Schedule schedule) {
    Map<NodeId, List<HoldingInterval>> intervals = new HashMap<>();
    for (ScheduledStream stream : schedule.streams()) {
      problem.stream(stream.id())
          .ifPresent(
              spec -> {
                int period = problem.network().periodSlots(spec.periodMs());
                for (Holding holding : holdings(problem, spec, stream)) {
                  intervals
                      .computeIfAbsent(holding.relay(), unused -> new ArrayList<>())
                      .add(
                          new HoldingInterval(
                              holding.firstSlot(),
                              holding.lastSlot() - holding.firstSlot() + 1,
                              period));
                }
              });
    }
    Map<NodeId, Buffers> buffers = new HashMap<>();
    intervals.forEach((relay, own) -> buffers.put(relay, of(own, MOST_PACKETS / intervals.size())));
    return buffers;
  }

  /** A destination holds the packet too, if it passes it on to another. */
  private static List<Holding> holdings(Problem problem, StreamSpec spec, ScheduledStream stream) {
    boolean merges = problem.network().mac() == Mac.TDMH;
    Map<List<Object>, Holding> holdings = new HashMap<>();
    for (List<Hop> path : stream.paths()) {
      for (int i = 1; i < path.size(); i++) {
        Hop in = path.get(i - 1);
        Hop out = path.get(i);
        if (!out.tx().equals(spec.src())) {
          holdings.merge(
              merges ? List.of(out.tx()) : List.of(out.tx(), out.slot()),
              new Holding(
                  out.tx(), Math.min(in.slot(), out.slot()), Math.max(in.slot(), out.slot())),
              Holding::union);
        }
      }
    }
    return List.copyOf(holdings.values());
  }

  private static Buffers of(List<HoldingInterval> intervals, long mostPackets) {
    Collection<List<HoldingInterval>> byPeriod =
        intervals.stream().collect(Collectors.groupingBy(HoldingInterval::periodSlots)).values();
    return byPeriod.size() == 1 || packets(intervals) <= mostPackets
        ? new Buffers(peak(intervals), true)
        : new Buffers(capped(byPeriod.stream().mapToLong(Buffers::peak).sum()), false);
  }

  /**
   * Finds the greatest overlap of the intervals by a sweep line over one cycle, in O(n log n) for n
   * packets.
   */
  private static int peak(List<HoldingInterval> intervals) {
    long cycle = cycleSlots(intervals);
    long held = 0;
    // Twice the slot, plus 1 for an arrival, so that a buffer is freed before it is taken again.
    LongStream.Builder events = LongStream.builder();
    for (HoldingInterval interval : intervals) {
      int period = interval.periodSlots();
      int phase = interval.firstSlot() % period;
      held += ((long) phase + interval.slots()) / period;
      for (long start = 0; start < cycle; start += period) {
        events.add(2 * (start + phase) + 1).add(2 * (start + (phase + interval.slots()) % period));
      }
    }
    long most = 0;
    for (long event : events.build().sorted().toArray()) {
      held += event % 2 == 1 ? 1 : -1;
      most = event % 2 == 1 ? Math.max(most, held) : most;
    }
    return capped(most);
  }

  private static long packets(List<HoldingInterval> intervals) {
    long cycle = cycleSlots(intervals);
    return intervals.stream().mapToLong(interval -> cycle / interval.periodSlots()).sum();
  }

  private static long cycleSlots(List<HoldingInterval> intervals) {
    return intervals.stream().mapToLong(HoldingInterval::periodSlots).reduce(1, Arithmetic::lcm);
  }

  private static int capped(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }
}
