package tdmh.models;

import java.util.List;
import java.util.Optional;

/** Routes and slots for some streams, and the rest rejected. Not valid until it is verified. */
public record Schedule(
    List<ScheduledStream> streams, List<Rejection> rejected, Optional<SolveResult> result) {
  /** Copies the lists. */
  public Schedule {
    streams = List.copyOf(streams);
    rejected = List.copyOf(rejected);
  }

  /** A schedule that makes no claim about its quality. */
  public static Schedule of(List<ScheduledStream> streams, List<Rejection> rejected) {
    return new Schedule(streams, rejected, Optional.empty());
  }

  public Schedule withStreams(List<ScheduledStream> others) {
    return new Schedule(others, rejected, result);
  }

  public Schedule withRejected(List<Rejection> others) {
    return new Schedule(streams, others, result);
  }

  public Schedule withResult(Optional<SolveResult> other) {
    return new Schedule(streams, rejected, other);
  }

  /** The first scheduled stream with this id, by linear search. */
  public Optional<ScheduledStream> stream(String id) {
    return streams.stream().filter(stream -> stream.id().equals(id)).findFirst();
  }
}
