package tdmh.verifier.internal;

import java.util.List;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;

/** A stream of the problem with the paths that the schedule gives it. */
public record Flow(StreamSpec spec, List<Route> routes) {
  public ScheduledStream scheduled() {
    return new ScheduledStream(spec.id(), routes.stream().map(Route::hops).toList());
  }
}
