package tdmh.regression;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import tdmh.support.Spelling;

/**
 * Turns a limit on streams or on chains into checks: one for all of them, or one for each that is
 * named.
 *
 * @param kind "stream" or "chain"
 * @param figures of each one by id; one that is not scheduled has none
 */
record LimitCheck(String kind, Map<String, Map<Metric, Double>> figures) {
  /** The checks of a limit on a figure. The wording has a %s for the limit. */
  List<CheckResult> of(Expectations.Limit limit, Metric metric, String wording) {
    DoubleFunction<String> words = bound -> wording.formatted(metric.show(bound));
    return of(
        limit,
        words,
        words,
        (id, bound) ->
            Optional.ofNullable(figures.getOrDefault(id, Map.of()).get(metric))
                .filter(value -> metric.isWorse(value, bound))
                .map(value -> Spelling.quote(id) + " has " + metric.show(value) + "."));
  }

  /** The checks of a limit, where {@code miss} says how a scheduled one falls short. */
  List<CheckResult> of(
      Expectations.Limit limit,
      DoubleFunction<String> wording,
      DoubleFunction<String> formerWording,
      BiFunction<String, Double, Optional<String>> miss) {
    List<CheckResult> checks = new ArrayList<>();
    limit
        .forAll()
        .ifPresent(
            bound -> {
              Map<String, String> misses = new LinkedHashMap<>();
              figures.keySet().stream()
                  .filter(this::isScheduled)
                  .forEach(id -> miss.apply(id, bound).ifPresent(fault -> misses.put(id, fault)));
              String subject = "every " + kind + " ";
              checks.add(
                  new CheckResult(
                      subject + wording.apply(bound),
                      List.copyOf(misses.values()),
                      List.copyOf(misses.keySet()),
                      subject + formerWording.apply(bound)));
            });
    limit
        .byId()
        .forEach(
            (id, bound) -> {
              String subject = (kind.equals("stream") ? "" : kind + " ") + Spelling.quote(id) + " ";
              List<String> faults =
                  isScheduled(id)
                      ? miss.apply(id, bound).stream().toList()
                      : List.of(notScheduled(id));
              checks.add(
                  new CheckResult(
                      subject + wording.apply(bound),
                      faults,
                      List.of(),
                      subject + formerWording.apply(bound)));
            });
    return checks;
  }

  static String notScheduled(String id) {
    return Spelling.quote(id) + " is not scheduled.";
  }

  private boolean isScheduled(String id) {
    return !figures.getOrDefault(id, Map.of()).isEmpty();
  }
}
