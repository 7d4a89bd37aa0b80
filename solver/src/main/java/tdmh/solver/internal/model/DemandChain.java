package tdmh.solver.internal.model;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tdmh.models.Chain;
import tdmh.models.NetworkConfig;

/** A {@link Chain} as the solver sees it, with its streams in order. */
public record DemandChain(Chain spec, List<Demand> demands) {
  /** The latency of a chain that lacks a stream. */
  public static final long INCOMPLETE = -1;

  /** From the start of the first span to the end of the last, or {@link #INCOMPLETE}. */
  public long latencyMs(Function<Demand, @Nullable Placement> placements, NetworkConfig network) {
    for (Demand demand : demands) {
      if (placements.apply(demand) == null) {
        return INCOMPLETE;
      }
    }
    return latencyMs(
        demand -> Objects.requireNonNull(placements.apply(demand)).startMs(network),
        demand -> Objects.requireNonNull(placements.apply(demand)).latencyMs(network));
  }

  /** The same, from the time at which each stream starts and from its own latency. */
  public long latencyMs(ToLongFunction<Demand> startsMs, ToLongFunction<Demand> spansMs) {
    long latencyMs = 0;
    long readyMs = 0;
    for (int position = 0; position < demands.size(); position++) {
      Demand demand = demands.get(position);
      long startMs = startsMs.applyAsLong(demand);
      long spanMs = spansMs.applyAsLong(demand);
      if (position > 0) {
        latencyMs +=
            spec.processingMs() + Math.floorMod(startMs - readyMs, demand.spec().periodMs());
      }
      latencyMs += spanMs;
      readyMs = startMs + spanMs + spec.processingMs();
    }
    return latencyMs;
  }

  /** Whether all its streams are placed, and it ends within its deadline. */
  public boolean isOnTime(Function<Demand, @Nullable Placement> placements, NetworkConfig network) {
    long latencyMs = latencyMs(placements, network);
    return latencyMs != INCOMPLETE && latencyMs <= spec.deadlineMs();
  }
}
