package tdmh.verifier.flat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.NodeId;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** A stream of the problem with the paths that the schedule gives it. */
public record RoutedStream(StreamSpec spec, List<LabelledPath> paths) {
  public ScheduledStream scheduled() {
    return new ScheduledStream(spec.id(), paths.stream().map(LabelledPath::hops).toList());
  }

  /** The paths that serve each destination, in the order of the destinations. */
  public Map<NodeId, List<LabelledPath>> pathsByDestination(Topology topology) {
    Map<NodeId, List<LabelledPath>> served = new LinkedHashMap<>();
    for (NodeId destination : spec.destinations()) {
      int position = served.size();
      served.put(
          destination,
          paths.stream().filter(path -> path.destination(spec, topology) == position).toList());
    }
    return served;
  }
}
