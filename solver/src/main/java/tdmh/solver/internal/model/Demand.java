package tdmh.solver.internal.model;

import org.jspecify.annotations.Nullable;
import tdmh.models.StreamSpec;

/**
 * One stream as the solver sees it: its specification, and what follows from that on this network.
 *
 * @param repetitions how often each hop recurs in a data superframe
 * @param weight the stream's weight in whole {@link Instance#weightOf units}
 * @param deadlineSlots the most open slots that its deadline can hold
 */
public record Demand(
    int index,
    StreamSpec spec,
    RoutingGraph graph,
    Period period,
    int repetitions,
    long weight,
    int deadlineSlots) {
  public int copies() {
    return spec.redundancy().copies();
  }

  public boolean isSpatial() {
    return spec.redundancy().isSpatial();
  }

  /**
   * Within an instance the index says which stream this is, and compares far faster than the rest.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Demand that && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
