package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import tdmh.models.Chain;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Names the streams that a chain lacks, or gives the times of one that misses its deadline. */
public final class ChainWording {
  private ChainWording() {}

  public static Violation of(
      ScheduleUnderCheck schedule, Chain chain, Map<String, RoutedStream> scheduled) {
    List<String> missing =
        chain.streams().stream()
            .filter(id -> !scheduled.containsKey(id))
            .map(Spelling::quote)
            .toList();
    String fault =
        missing.isEmpty()
            ? lateness(
                chain,
                chain.spans(
                    schedule.problem(),
                    id -> Optional.ofNullable(scheduled.get(id)).map(RoutedStream::scheduled)))
            : "is scheduled without its "
                + Phrases.list("stream", missing)
                + "; schedule all of a chain's streams, or none.";
    return new Violation(
        Rule.CHAIN,
        chain.streams(),
        OptionalLong.empty(),
        List.of(),
        List.of(),
        "Chain " + Spelling.quote(chain.id()) + " " + fault);
  }

  private static String lateness(Chain chain, List<Chain.Span> spans) {
    return "takes %s ms, and its deadline is %s ms: %s."
        .formatted(
            spans.get(spans.size() - 1).endMs() - spans.get(0).startMs(),
            chain.deadlineMs(),
            spans.stream()
                .map(
                    span ->
                        "%s runs from %s to %s ms"
                            .formatted(Spelling.quote(span.stream()), span.startMs(), span.endMs()))
                .collect(Collectors.joining(", then ")));
  }
}
