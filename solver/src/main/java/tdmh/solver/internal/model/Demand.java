package tdmh.solver.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.models.StreamSpec;

/**
 * One stream as the solver sees it: its specification, and what follows from that on this network.
 *
 * @param graphs the routes to each destination, in the order of {@link StreamSpec#destinations}
 * @param repetitions how often each hop recurs in a data superframe
 * @param weight the stream's weight in whole {@link Instance#weightOf units}
 * @param deadlineSlots the most open slots that its deadline can hold
 */
public record Demand(
    int index,
    StreamSpec spec,
    List<RoutingGraph> graphs,
    Period period,
    int repetitions,
    long weight,
    int deadlineSlots) {
  /** The routes to its first destination, which for most streams is the only one. */
  public RoutingGraph graph() {
    return graphs.get(0);
  }

  public boolean isMulticast() {
    return graphs.size() > 1;
  }

  /** Whether a path to one of its destinations may take these arcs. */
  public boolean accepts(int[] route) {
    return graphs.stream().anyMatch(graph -> graph.accepts(route));
  }

  /** The place in {@link #graphs} of the destination that one of its paths serves. */
  public int destinationOf(ScheduledPath path) {
    return destinationOf(path.arcs());
  }

  public int destinationOf(int[] route) {
    int lastArc = route[route.length - 1];
    int destination = graphs.size() - 1;
    while (destination > 0
        && graphs.get(destination).head(lastArc) != graphs.get(destination).sink()) {
      destination--;
    }
    return destination;
  }

  /** Those of its paths that serve one destination. */
  public List<ScheduledPath> pathsTo(int destination, List<ScheduledPath> paths) {
    return isMulticast()
        ? paths.stream().filter(path -> destinationOf(path) == destination).toList()
        : paths;
  }

  /** The most paths to each destination. */
  public int maxCopies() {
    return spec.redundancy().maxCopies();
  }

  /** The fewest paths to each destination. */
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
