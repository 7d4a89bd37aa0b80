package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Finds the {@link TimeWindow} that the placed streams of its chains leave to a stream. A stream
 * that is not placed counts with its least span, so no deadline is split beforehand: each stream
 * may use all the slack that is left.
 *
 * <p>Windows repeat with the period. Where those of two chains overlap in two places, only the
 * longer overlap is kept. A window steers the search, and the finished chain is checked again.
 */
final class ChainTiming {
  private final Instance instance;
  private final NetworkConfig network;
  private final long[] leastSpansMs;

  /** What one chain leaves to a stream, and whether placed streams come before and after it. */
  private record Interval(long fromMs, long untilMs, boolean follows, boolean precedes) {
    Interval overlap(Interval other, long periodMs) {
      long shift = Math.floorDiv(fromMs - other.fromMs, periodMs) * periodMs;
      Interval early = cut(other, shift);
      Interval late = cut(other, shift + periodMs);
      return early.lengthMs() >= late.lengthMs() ? early : late;
    }

    long lengthMs() {
      return untilMs - fromMs;
    }

    private Interval cut(Interval other, long shift) {
      return new Interval(
          Math.max(fromMs, other.fromMs + shift),
          Math.min(untilMs, other.untilMs + shift),
          follows || other.follows,
          precedes || other.precedes);
    }
  }

  ChainTiming(Instance instance) {
    this.instance = instance;
    network = instance.network();
    leastSpansMs = new long[instance.demands().size()];
  }

  /** The window of a stream that is not placed itself; null if some chain is late already. */
  @Nullable TimeWindow window(Demand demand, Function<Demand, @Nullable Placement> placed) {
    long maxSpanMs = demand.spec().deadlineMs();
    Interval common = null;
    for (DemandChain chain : instance.chainsOf(demand)) {
      Timeline timeline = new Timeline(chain, placed);
      if (timeline.slackMs < 0) {
        return null;
      }
      Interval own = timeline.intervalOf(chain.demands().indexOf(demand));
      maxSpanMs = Math.min(maxSpanMs, own.lengthMs());
      if (own.follows || own.precedes) {
        common = common == null ? own : common.overlap(own, demand.spec().periodMs());
      }
    }
    return common == null
        ? TimeWindow.anywhere((int) maxSpanMs)
        : inSlots(common, demand, maxSpanMs);
  }

  /** How much later than now seems possible the stream's tightest chain may still end. */
  long slackMs(Demand demand, Function<Demand, @Nullable Placement> placed) {
    long slackMs = Long.MAX_VALUE;
    for (DemandChain chain : instance.chainsOf(demand)) {
      slackMs = Math.min(slackMs, new Timeline(chain, placed).slackMs);
    }
    return slackMs;
  }

  private TimeWindow inSlots(Interval interval, Demand demand, long maxSpanMs) {
    long periodMs = demand.spec().periodMs();
    // A longer window would only offer the same slots again.
    long lengthMs = Math.min(interval.lengthMs(), periodMs + maxSpanMs);
    long startMs = interval.follows ? interval.fromMs : interval.untilMs - lengthMs;
    long fromMs = periodMs + Math.floorMod(startMs, periodMs);
    int first = instance.firstSlotFrom(fromMs);
    int last = instance.lastSlotBy(fromMs + lengthMs);
    return new TimeWindow(
        first,
        last,
        interval.follows ? first : Integer.MAX_VALUE,
        (interval.precedes && lengthMs == interval.lengthMs()) || !interval.follows
            ? last
            : Integer.MIN_VALUE,
        (int) maxSpanMs);
  }

  /** Copies reach a single node one after the other; several gateways can take them at once. */
  private long leastSpanMs(Demand demand) {
    if (leastSpansMs[demand.index()] == 0) {
      int slots = 1;
      for (RoutingGraph graph : demand.graphs()) {
        int ends = Math.min(graph.sourceNodes().length, graph.sinkNodes().length);
        slots = Math.max(slots, graph.shortestHops() + (demand.copies() - 1) / ends);
      }
      leastSpansMs[demand.index()] =
          Math.min(Integer.MAX_VALUE, demand.period().leastSpanMs(slots));
    }
    return leastSpansMs[demand.index()];
  }

  /** A chain laid out in time, with each stream that is not placed as short and close as can be. */
  private final class Timeline {
    private final DemandChain chain;
    private final long periodMs;
    private final long[] startsMs;
    private final long[] endsMs;
    private final boolean[] isPlaced;
    private final long slackMs;

    Timeline(DemandChain chain, Function<Demand, @Nullable Placement> placed) {
      this.chain = chain;
      List<Demand> demands = chain.demands();
      periodMs = demands.get(0).spec().periodMs();
      startsMs = new long[demands.size()];
      endsMs = new long[demands.size()];
      isPlaced = new boolean[demands.size()];
      long readyMs = 0;
      boolean anchored = false;
      for (int at = 0; at < demands.size(); at++) {
        Placement placement = placed.apply(demands.get(at));
        isPlaced[at] = placement != null;
        long waitMs =
            placement == null ? 0 : Math.floorMod(placement.startMs(network) - readyMs, periodMs);
        for (int before = 0; !anchored && before < at; before++) {
          startsMs[before] += waitMs;
          endsMs[before] += waitMs;
        }
        anchored |= isPlaced[at];
        startsMs[at] = readyMs + waitMs;
        endsMs[at] =
            startsMs[at]
                + (placement == null ? leastSpanMs(demands.get(at)) : placement.latencyMs(network));
        readyMs = endsMs[at] + chain.spec().processingMs();
      }
      slackMs = chain.spec().deadlineMs() - (endsMs[demands.size() - 1] - startsMs[0]);
    }

    Interval intervalOf(int position) {
      boolean follows = false;
      for (int before = 0; before < position; before++) {
        follows |= isPlaced[before];
      }
      int next = position + 1;
      while (next < isPlaced.length && !isPlaced[next]) {
        next++;
      }
      if (next == isPlaced.length) {
        return new Interval(startsMs[position], endsMs[position] + slackMs, follows, false);
      }
      if (!follows) {
        return new Interval(startsMs[position] - slackMs, endsMs[position], false, true);
      }
      // Between two placed streams, missing the later one costs a whole period.
      long waitMs = startsMs[next] - endsMs[next - 1] - chain.spec().processingMs();
      return new Interval(
          startsMs[position],
          endsMs[position] + waitMs + slackMs / periodMs * periodMs,
          true,
          true);
    }
  }
}
