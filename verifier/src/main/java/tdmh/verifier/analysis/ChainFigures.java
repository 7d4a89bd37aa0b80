package tdmh.verifier.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import tdmh.models.Chain;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;

/**
 * What a schedule gives one chain of the problem.
 *
 * @param spans the repetitions that carry one value from end to end; none unless every stream of
 *     the chain is scheduled
 */
public record ChainFigures(Chain chain, List<Chain.Span> spans) {
  /** Every chain of the problem, in its order. */
  public static List<ChainFigures> of(Problem problem, Schedule schedule) {
    Map<String, ScheduledStream> scheduled = new HashMap<>();
    schedule.streams().forEach(stream -> scheduled.putIfAbsent(stream.id(), stream));
    return problem.chains().stream()
        .map(
            chain ->
                new ChainFigures(
                    chain, chain.spans(problem, id -> Optional.ofNullable(scheduled.get(id)))))
        .toList();
  }

  /** From the start of the first span to the end of the last. */
  public OptionalLong latencyMs() {
    return spans.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(spans.get(spans.size() - 1).endMs() - spans.get(0).startMs());
  }

  /** The part of the latency that is spent between spans, beyond the processing time. */
  public OptionalLong waitingMs() {
    long busyMs =
        spans.stream().mapToLong(span -> span.endMs() - span.startMs()).sum()
            + (spans.size() - 1L) * chain.processingMs();
    return latencyMs().stream().map(latencyMs -> latencyMs - busyMs).findAny();
  }
}
