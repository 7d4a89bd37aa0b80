package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;

/**
 * What a schedule gives one stream of the problem.
 *
 * @param scheduled empty if it is rejected, or not listed at all
 * @param latencyMs empty if it has no hop
 * @param resilience empty unless its packets can travel as planned
 */
public record StreamFigures(
    StreamSpec spec,
    Optional<ScheduledStream> scheduled,
    Optional<Rejection> rejection,
    Set<Rule> brokenRules,
    OptionalLong latencyMs,
    Optional<Resilience> resilience) {

  /** A stream that breaks only these rules still delivers packets as planned. */
  private static final Set<Rule> QUALITY_RULES =
      Set.of(
          Rule.DEADLINE,
          Rule.REDUNDANCY,
          Rule.DELIVERY,
          Rule.CHAIN,
          Rule.RELAY,
          Rule.ROUTE,
          Rule.DUTY_CYCLE,
          Rule.CELLS);

  static List<StreamFigures> of(Problem problem, Schedule schedule, List<Violation> violations) {
    Map<String, ScheduledStream> scheduled = new HashMap<>();
    schedule.streams().forEach(stream -> scheduled.putIfAbsent(stream.id(), stream));
    Map<String, Rejection> rejected = new HashMap<>();
    schedule.rejected().forEach(rejection -> rejected.putIfAbsent(rejection.id(), rejection));
    Map<String, Set<Rule>> broken = new HashMap<>();
    for (Violation violation : violations) {
      violation
          .streams()
          .forEach(
              id -> broken.computeIfAbsent(id, unused -> new TreeSet<>()).add(violation.rule()));
    }
    List<StreamFigures> figures = new ArrayList<>();
    for (StreamSpec spec : problem.streams()) {
      Optional<ScheduledStream> stream = Optional.ofNullable(scheduled.get(spec.id()));
      Optional<ScheduledStream> withHops = stream.filter(paths -> !paths.hops().isEmpty());
      Set<Rule> rules = broken.getOrDefault(spec.id(), Set.of());
      figures.add(
          new StreamFigures(
              spec,
              stream,
              stream.isPresent() ? Optional.empty() : Optional.ofNullable(rejected.get(spec.id())),
              rules,
              withHops.stream().mapToLong(paths -> paths.latencyMs(problem.network())).findAny(),
              withHops
                  .filter(
                      paths ->
                          QUALITY_RULES.containsAll(rules) && !paths.paths().contains(List.of()))
                  .map(paths -> Resilience.of(paths, problem))));
    }
    return figures;
  }
}
