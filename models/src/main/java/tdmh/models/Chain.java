package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/**
 * Streams of one period, each of which waits for the one before, as from a sensor through a
 * controller to an actuator. A chain is admitted whole or not at all.
 *
 * @param streams the ids of two or more streams, in order
 * @param processingMs the least time from the end of one stream's span to the start of the next
 * @param deadlineMs the most from the start of the first span to the end of the last; it may exceed
 *     the period
 */
public record Chain(String id, List<String> streams, int processingMs, int deadlineMs) {
  /** One repetition of a stream, from the start of its first slot to the end of its last. */
  public record Span(String stream, long startMs, long endMs) {}

  /** Checks every field that can be checked without the streams themselves. */
  public Chain {
    id = REQUIRE.name("A chain's id", id.strip());
    streams =
        streams.stream().map(stream -> REQUIRE.name("A stream's id", stream.strip())).toList();
    if (streams.size() < 2 || streams.size() > Limits.MAX_CHAIN_STREAMS) {
      throw new InputException(
          "Chain " + Spelling.quote(id) + " has " + Spelling.count(streams.size(), "stream") + ".",
          "List from 2 to "
              + Limits.MAX_CHAIN_STREAMS
              + " streams. A single stream has its own deadlineMs.");
    }
    if (new HashSet<>(streams).size() < streams.size()) {
      throw new InputException(
          "Chain " + Spelling.quote(id) + " lists a stream twice.", "List each stream once.");
    }
    REQUIRE.between("processingMs", processingMs, 0, Limits.MAX_CHAIN_MS);
    REQUIRE.between("deadlineMs", deadlineMs, 1, Integer.MAX_VALUE);
  }

  public Chain withStreams(List<String> ids) {
    return new Chain(id, ids, processingMs, deadlineMs);
  }

  public Chain withProcessingMs(int ms) {
    return new Chain(id, streams, ms, deadlineMs);
  }

  public Chain withDeadlineMs(int ms) {
    return new Chain(id, streams, processingMs, ms);
  }

  /**
   * The repetitions that carry one value from end to end: the first stream as it is scheduled, and
   * for each next one the first that starts at least {@link #processingMs} after the one before
   * ends.
   *
   * @param scheduled finds a scheduled stream by its id, as {@code schedule::stream} does
   * @return no spans if some stream has no hop
   */
  public List<Span> spans(Problem problem, Function<String, Optional<ScheduledStream>> scheduled) {
    NetworkConfig network = problem.network();
    long periodMs = problem.stream(streams.get(0)).orElseThrow().periodMs();
    List<Span> spans = new ArrayList<>();
    for (String stream : streams) {
      var slots =
          scheduled.apply(stream).map(ScheduledStream::hops).orElse(List.of()).stream()
              .mapToInt(Hop::slot)
              .summaryStatistics();
      if (slots.getCount() == 0) {
        return List.of();
      }
      long startMs = network.slotStartMs(slots.getMin());
      if (!spans.isEmpty()) {
        long readyMs = spans.get(spans.size() - 1).endMs() + processingMs;
        startMs = readyMs + Math.floorMod(startMs - readyMs, periodMs);
      }
      spans.add(
          new Span(stream, startMs, startMs + network.spanMs(slots.getMin(), slots.getMax())));
    }
    return List.copyOf(spans);
  }

  /** From the start of the first of the {@link #spans} to the end of the last, if there are any. */
  public OptionalLong latencyMs(
      Problem problem, Function<String, Optional<ScheduledStream>> scheduled) {
    List<Span> spans = spans(problem, scheduled);
    return spans.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(spans.get(spans.size() - 1).endMs() - spans.get(0).startMs());
  }
}
