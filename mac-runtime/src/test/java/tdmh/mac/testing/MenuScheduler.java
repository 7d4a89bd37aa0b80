package tdmh.mac.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import tdmh.mac.Planning;
import tdmh.models.Hop;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;

/**
 * A scheduler for tests, for streams of one period. Each stream keeps its place if that is valid,
 * and else takes the valid place on a menu that delivers most, the first among equals.
 */
public final class MenuScheduler {
  private MenuScheduler() {}

  public static Planning planning(ScheduledStream... menu) {
    return Planning.solving(
        (problem, options) -> schedule(problem, options, List.of(menu)),
        MenuScheduler::check,
        SolveOptions.defaults());
  }

  private static Schedule schedule(
      Problem problem, SolveOptions options, List<ScheduledStream> menu) {
    List<ScheduledStream> placed = new ArrayList<>();
    List<Rejection> rejected = new ArrayList<>();
    for (StreamSpec spec :
        problem.streams().stream().sorted(Comparator.comparing(StreamSpec::id)).toList()) {
      Optional<ScheduledStream> best =
          menu.stream()
              .filter(place -> place.id().equals(spec.id()) && fits(problem, place, placed))
              .max(Comparator.comparing(place -> place.deliveryProbability(problem)));
      options
          .previous()
          .flatMap(previous -> previous.stream(spec.id()))
          .filter(place -> fits(problem, place, placed))
          .or(() -> best)
          .ifPresentOrElse(placed::add, () -> rejected.add(Rejection.of(spec.id(), "No place.")));
    }
    return Schedule.of(placed, rejected);
  }

  private static List<Violation> check(Problem problem, Schedule schedule) {
    return schedule.streams().stream()
        .filter(stream -> !fits(problem, stream, schedule.streams()))
        .map(
            stream ->
                new Violation(
                    Rule.INTERFERENCE,
                    List.of(stream.id()),
                    OptionalLong.empty(),
                    List.of(),
                    List.of(),
                    "unfit"))
        .toList();
  }

  private static boolean fits(Problem problem, ScheduledStream place, List<ScheduledStream> all) {
    List<Hop> others =
        all.stream().filter(it -> !it.equals(place)).flatMap(it -> it.hops().stream()).toList();
    return SerialScheduler.check(problem, Schedule.of(List.of(place), List.of())).isEmpty()
        && place.deliveryProbability(problem).doubleValue()
            >= problem.stream(place.id()).orElseThrow().minDelivery()
        && place.hops().stream()
            .noneMatch(hop -> others.stream().anyMatch(other -> collide(problem, hop, other)));
  }

  private static boolean collide(Problem problem, Hop one, Hop other) {
    return one.slot() == other.slot()
        && (problem.topology().link(one.tx(), other.rx()).isPresent()
            || problem.topology().link(other.tx(), one.rx()).isPresent());
  }
}
