package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;

/**
 * The most packets that a relay holds at once. It holds one from the slot in which the first copy
 * comes to that in which the last leaves, and the copies share a buffer.
 *
 * @param exact false if the count is only an upper bound
 */
public record Buffers(int count, boolean exact) {
  public static final Buffers NONE = new Buffers(0, true);

  /** Shared out among the relays; a relay whose cycle holds more packets gets a bound. */
  private static final long MOST_PACKETS = 20_000_000;

  private record Stay(int firstSlot, int slots, int periodSlots) {}

  public static Map<NodeId, Buffers> ofRelays(Problem problem, Schedule schedule) {
    Map<NodeId, List<Stay>> stays = new HashMap<>();
    for (ScheduledStream stream : schedule.streams()) {
      problem.stream(stream.id())
          .ifPresent(
              spec -> {
                int period = problem.network().periodSlots(spec.periodMs());
                relaySlots(spec, stream)
                    .forEach(
                        (relay, slots) ->
                            stays
                                .computeIfAbsent(relay, unused -> new ArrayList<>())
                                .add(
                                    new Stay(
                                        slots.getMin(),
                                        slots.getMax() - slots.getMin() + 1,
                                        period)));
              });
    }
    Map<NodeId, Buffers> buffers = new HashMap<>();
    stays.forEach((relay, own) -> buffers.put(relay, of(own, MOST_PACKETS / stays.size())));
    return buffers;
  }

  private static Map<NodeId, IntSummaryStatistics> relaySlots(
      StreamSpec spec, ScheduledStream stream) {
    Map<NodeId, IntSummaryStatistics> slots = new HashMap<>();
    for (Hop hop : stream.hops()) {
      slots.computeIfAbsent(hop.tx(), unused -> new IntSummaryStatistics()).accept(hop.slot());
      slots.computeIfAbsent(hop.rx(), unused -> new IntSummaryStatistics()).accept(hop.slot());
    }
    slots.remove(spec.src());
    slots.remove(spec.dst());
    return slots;
  }

  private static Buffers of(List<Stay> stays, long mostPackets) {
    Collection<List<Stay>> byPeriod =
        stays.stream().collect(Collectors.groupingBy(Stay::periodSlots)).values();
    return byPeriod.size() == 1 || packets(stays) <= mostPackets
        ? new Buffers(peak(stays), true)
        : new Buffers(capped(byPeriod.stream().mapToLong(Buffers::peak).sum()), false);
  }

  /** Sweeps one cycle, starting from what is held in the slot before it. */
  private static int peak(List<Stay> stays) {
    long cycle = cycleSlots(stays);
    long held = 0;
    // Twice the slot, plus 1 for an arrival, so that a buffer is freed before it is taken again.
    LongStream.Builder events = LongStream.builder();
    for (Stay stay : stays) {
      int period = stay.periodSlots();
      int phase = stay.firstSlot() % period;
      held += ((long) phase + stay.slots()) / period;
      for (long start = 0; start < cycle; start += period) {
        events.add(2 * (start + phase) + 1).add(2 * (start + (phase + stay.slots()) % period));
      }
    }
    long most = 0;
    for (long event : events.build().sorted().toArray()) {
      held += event % 2 == 1 ? 1 : -1;
      most = event % 2 == 1 ? Math.max(most, held) : most;
    }
    return capped(most);
  }

  private static long packets(List<Stay> stays) {
    long cycle = cycleSlots(stays);
    return stays.stream().mapToLong(stay -> cycle / stay.periodSlots()).sum();
  }

  private static long cycleSlots(List<Stay> stays) {
    return stays.stream().mapToLong(Stay::periodSlots).reduce(1, Arithmetic::lcm);
  }

  private static int capped(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }
}
