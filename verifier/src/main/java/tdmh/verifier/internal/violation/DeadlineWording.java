package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.OptionalLong;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Gives the latency of a stream that misses its deadline. */
public final class DeadlineWording {
  private DeadlineWording() {}

  public static Violation of(ScheduleUnderCheck schedule, RoutedStream routed) {
    NetworkConfig network = schedule.network();
    StreamSpec spec = routed.spec();
    var slots = routed.scheduled().hops().stream().mapToInt(Hop::slot).summaryStatistics();
    return Violations.ofStream(
        Rule.DEADLINE,
        spec,
        OptionalLong.of(slots.getMax()),
        List.of(spec.src(), spec.dst()),
        "%s takes %s ms from the start of %s to the end of %s, and its deadline is %s ms."
            .formatted(
                Phrases.name(spec),
                network.spanMs(slots.getMin(), slots.getMax()),
                Phrases.time(network, slots.getMin()),
                Phrases.time(network, slots.getMax()),
                spec.deadlineMs()));
  }
}
