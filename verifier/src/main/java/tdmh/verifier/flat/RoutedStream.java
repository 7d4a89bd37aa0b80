package tdmh.verifier.flat;

import java.util.List;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;

/** A stream of the problem with the paths that the schedule gives it. */
public record RoutedStream(StreamSpec spec, List<LabelledPath> paths) {
  public ScheduledStream scheduled() {
    return new ScheduledStream(spec.id(), paths.stream().map(LabelledPath::hops).toList());
  }
}
