package tdmh.solver.internal.latency;

import java.util.List;
import java.util.SplittableRandom;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Works out the {@link SpanCosts} of a new path, from the paths that its stream and its chains
 * keep.
 */
final class PathSpans {
  /** A path may start or end up to twice this many slots outside its stream's span. */
  private static final int REACH_SLOTS = 18;

  /** A stream in the middle of a chain adds no latency, but leaves more room if it is compact. */
  private static final double INNER_COST_PER_MS = 0.2;

  private final Instance instance;
  private final NetworkConfig network;
  private final SplittableRandom random;

  PathSpans(Instance instance, SplittableRandom random) {
    this.instance = instance;
    this.random = random;
    network = instance.network();
  }

  SpanCosts of(PathRequest request) {
    Demand demand = request.demand();
    Placement present = request.draft().get(request.member());
    boolean isAlone = request.kept().isEmpty();
    List<ScheduledPath> around = isAlone ? present.paths() : request.kept();
    int first = Placement.firstSlot(around);
    int last = Placement.lastSlot(around);
    int periodSlots = demand.period().slots();
    int reach =
        isAlone ? periodSlots - (last - first + 1) : REACH_SLOTS + random.nextInt(REACH_SLOTS);
    int firstSlot = first - reach;
    int lastSlot = last + reach;
    if (!isAlone) {
      firstSlot = Math.max(firstSlot, instance.firstSlotInTime(demand, last));
      lastSlot = Math.min(lastSlot, instance.lastSlotInTime(demand, first));
    }
    double perEarlyMs = request.group().chains().isEmpty() ? 1 : INNER_COST_PER_MS;
    double perLateMs = perEarlyMs;
    for (DemandChain chain : instance.chainsOf(demand)) {
      int position = chain.demands().indexOf(demand);
      if (position == 0) {
        perEarlyMs++;
      } else {
        long readyMs = present.startMs(network) - waitMs(request, chain, position);
        firstSlot = Math.max(firstSlot, instance.firstSlotFrom(readyMs));
      }
      if (position == chain.demands().size() - 1) {
        perLateMs++;
      } else {
        long dueMs = endMs(present) + waitMs(request, chain, position + 1);
        lastSlot = Math.min(lastSlot, instance.lastSlotBy(dueMs));
      }
    }
    // A search covers one period at most. That period holds the paths around which it looks.
    int earliest = Math.max(firstSlot, last - periodSlots + 1);
    int latest = Math.min(first, lastSlot - periodSlots + 1);
    firstSlot = earliest < latest ? random.nextInt(earliest, latest + 1) : earliest;
    lastSlot = Math.min(lastSlot, firstSlot + periodSlots - 1);
    return new SpanCosts(
        firstSlot,
        lastSlot,
        network.slotStartMs(isAlone ? lastSlot : first),
        network.slotStartMs(isAlone ? firstSlot : last),
        perEarlyMs,
        perLateMs);
  }

  /** How long a stream of a chain waits after the packet before it has been processed. */
  private long waitMs(PathRequest request, DemandChain chain, int position) {
    List<Demand> members = request.group().demands();
    Placement before = request.draft().get(members.indexOf(chain.demands().get(position - 1)));
    Placement after = request.draft().get(members.indexOf(chain.demands().get(position)));
    long readyMs = endMs(before) + chain.spec().processingMs();
    return Math.floorMod(after.startMs(network) - readyMs, request.demand().spec().periodMs());
  }

  private long endMs(Placement placement) {
    return placement.startMs(network) + placement.latencyMs(network);
  }
}
