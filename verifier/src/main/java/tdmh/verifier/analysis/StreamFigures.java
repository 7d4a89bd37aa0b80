package tdmh.verifier.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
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
      Set.of(Rule.DEADLINE, Rule.REDUNDANCY, Rule.DELIVERY);

  /**
   * How well a stream stands loss and failure.
   *
   * @param links those that every path needs
   * @param relays likewise; the stream's own ends are not counted
   */
  public record Resilience(BigDecimal deliveryProbability, List<Link> links, List<NodeId> relays) {
    static Resilience of(ScheduledStream stream, Topology topology) {
      return new Resilience(
          stream.deliveryProbability(topology),
          onEveryPath(
              stream,
              path -> path.stream().flatMap(hop -> topology.link(hop.tx(), hop.rx()).stream())),
          onEveryPath(stream, path -> path.stream().skip(1).map(Hop::tx)));
    }

    public boolean hasSinglePointOfFailure() {
      return !links.isEmpty() || !relays.isEmpty();
    }

    private static <T> List<T> onEveryPath(
        ScheduledStream stream, Function<List<Hop>, Stream<T>> parts) {
      Set<T> common = new LinkedHashSet<>(parts.apply(stream.paths().get(0)).toList());
      stream
          .paths()
          .forEach(path -> common.retainAll(parts.apply(path).collect(Collectors.toSet())));
      return List.copyOf(common);
    }
  }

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
                  .filter(paths -> QUALITY_RULES.containsAll(rules))
                  .map(paths -> Resilience.of(paths, problem.topology()))));
    }
    return figures;
  }
}
