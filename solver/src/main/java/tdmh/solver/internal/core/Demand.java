package tdmh.solver.internal.core;

import org.jspecify.annotations.Nullable;
import tdmh.models.StreamSpec;

/**
 * A stream in indexed form.
 *
 * @param repetitions how often each hop recurs in a data superframe
 * @param weight the stream's weight in whole {@link Instance#weightOf units}
 * @param deadlineSlots the most open slots that its deadline can hold
 */
public record Demand(
    int index,
    StreamSpec spec,
    int src,
    int dst,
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

  /** Whether the arc can lie on a route of this stream that has at most this many hops. */
  public boolean mayUse(Mesh mesh, int arc, int hops) {
    int before = mesh.hopsTo(src)[mesh.tail(arc)];
    return before != Mesh.UNREACHABLE
        && mesh.head(arc) != src
        && mesh.tail(arc) != dst
        && before + 1 + mesh.hopsTo(dst)[mesh.head(arc)] <= hops;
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
