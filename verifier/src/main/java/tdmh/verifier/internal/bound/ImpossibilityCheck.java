package tdmh.verifier.internal.bound;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tdmh.models.BoundCertificate.CapacityKind;
import tdmh.models.Chain;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;

/** Confirms that a stream fits no schedule, even with the network to itself and its chains. */
final class ImpossibilityCheck {
  /** More slots than any deadline holds. */
  private static final int NEVER = Integer.MAX_VALUE;

  private final Problem problem;
  private final RouteChoices choices;
  private final DeliveryCeiling delivery;
  private final CapacityCheck capacities;
  private final RouteCosts hops;

  ImpossibilityCheck(
      Problem problem, RouteChoices choices, DeliveryCeiling delivery, CapacityCheck capacities) {
    this.problem = problem;
    this.choices = choices;
    this.delivery = delivery;
    this.capacities = capacities;
    hops = choices.priced(arc -> 1);
  }

  /** False means only that this kind of obstacle was not found. */
  boolean confirms(StreamSpec stream, Rejection.Cause cause, TiedStreams group) {
    Predicate<Predicate<NodeId>> somewhere = test -> stream.destinations().stream().anyMatch(test);
    return switch (cause) {
      case NO_ROUTE -> somewhere.test(end -> Double.isInfinite(hops.single(stream, end)));
      case NO_DISJOINT_ROUTES ->
          stream.redundancy().isSpatial()
              && somewhere.test(end -> Double.isInfinite(hops.pair(stream, end)));
      case DELIVERY -> somewhere.test(end -> delivery.isOutOfReach(stream, end));
      case DEADLINE -> leastMs(List.of(stream), 0) > stream.deadlineMs();
      case CHAIN -> group.chains().stream().anyMatch(this::isTooSlow);
      case NODE_LIMIT -> exceedsANodeLimit(group);
      case SATURATED, UNSPECIFIED -> false;
    };
  }

  private boolean isTooSlow(Chain chain) {
    List<StreamSpec> streams =
        chain.streams().stream().map(id -> problem.stream(id).orElseThrow()).toList();
    return leastMs(streams, chain.processingMs()) > chain.deadlineMs();
  }

  private long leastMs(List<StreamSpec> streams, int processingMs) {
    return new LatencyFloor(problem.network(), streams.get(0).periodMs(), choices.work())
        .leastMs(streams.stream().map(this::leastSlots).toList(), processingMs);
  }

  /**
   * One end of a stream is a single radio, so each further copy takes a further slot there. The
   * longer path of a pair has at least half its hops.
   */
  private int leastSlots(StreamSpec stream) {
    double slots = 1;
    for (NodeId end : stream.destinations()) {
      slots = Math.max(slots, hops.single(stream, end) + delivery.leastCopies(stream, end) - 1);
      if (stream.redundancy().isSpatial()) {
        slots = Math.max(slots, Math.ceil(hops.pair(stream, end) / 2));
      }
    }
    return (int) Math.min(NEVER, slots);
  }

  /** The streams' own ends are the likeliest obstacles, so they are tried first. */
  private boolean exceedsANodeLimit(TiedStreams group) {
    List<NodeId> ends =
        group.streams().stream()
            .flatMap(
                stream -> Stream.concat(Stream.of(stream.src()), stream.destinations().stream()))
            .toList();
    choices.work().spend((long) problem.topology().nodes().size() * ends.size());
    return problem.topology().nodes().stream()
        .sorted(Comparator.comparing(node -> !ends.contains(node)))
        .flatMap(
            node ->
                Stream.of(CapacityKind.DUTY_CYCLE, CapacityKind.CELLS)
                    .flatMap(kind -> capacities.nodeLimit(kind, node).stream()))
        .anyMatch(limit -> leastUse(group, limit) > limit.limit());
  }

  private double leastUse(TiedStreams group, Inequality limit) {
    long perHop = limit.usePerHop().applyAsLong(group.periodMs());
    RouteCosts uses = choices.priced(arc -> limit.arcs().get(arc) ? perHop : 0);
    return group.streams().stream()
        .mapToDouble(stream -> uses.forStream(stream, delivery))
        .reduce(0, Double::sum);
  }
}
