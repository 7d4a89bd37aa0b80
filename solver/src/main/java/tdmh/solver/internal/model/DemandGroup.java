package tdmh.solver.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jgrapht.alg.util.UnionFind;
import org.jspecify.annotations.Nullable;

/**
 * Streams that are admitted together or not at all, because chains tie them to each other. A stream
 * in no chain is a group by itself. All streams of a group have one period.
 *
 * @param index its place in {@link Instance#groups}
 * @param demands its streams, in the problem's order
 */
public record DemandGroup(int index, List<Demand> demands, List<DemandChain> chains) {
  /** The groups of all the demands, in the order of their first streams. */
  static List<DemandGroup> partition(List<Demand> demands, List<DemandChain> chains) {
    UnionFind<Demand> tied = new UnionFind<>(Set.copyOf(demands));
    for (DemandChain chain : chains) {
      chain.demands().forEach(demand -> tied.union(chain.demands().get(0), demand));
    }
    Map<Demand, DemandGroup> groups = new LinkedHashMap<>();
    for (Demand demand : demands) {
      DemandGroup empty = new DemandGroup(groups.size(), new ArrayList<>(1), new ArrayList<>(0));
      groups.computeIfAbsent(tied.find(demand), unused -> empty).demands.add(demand);
    }
    for (DemandChain chain : chains) {
      Objects.requireNonNull(groups.get(tied.find(chain.demands().get(0)))).chains.add(chain);
    }
    return List.copyOf(groups.values());
  }

  /** Its first stream, which has the period and repetitions of them all. */
  public Demand first() {
    return demands.get(0);
  }

  public long weight() {
    long weight = 0;
    for (Demand demand : demands) {
      weight += demand.weight();
    }
    return weight;
  }

  /** Within an instance the index says which group this is. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DemandGroup that && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
