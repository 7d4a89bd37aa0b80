package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/**
 * A request for one packet a period from {@code src} to {@code dst}. Start with {@link #of} and
 * refine it with the {@code with} methods.
 *
 * @param weight what admitting the stream is worth
 * @param minDelivery the least probability that a packet arrives; 0 asks for nothing
 * @param moreDestinations those besides {@code dst}, for a multicast stream; see {@link
 *     #destinations}
 * @param routes the only sequences of nodes that a path may follow; empty allows any
 */
public record StreamSpec(
    String id,
    NodeId src,
    NodeId dst,
    int periodMs,
    int deadlineMs,
    Redundancy redundancy,
    BigDecimal weight,
    double minDelivery,
    List<NodeId> moreDestinations,
    List<List<NodeId>> routes) {

  /** Checks every field that can be checked without the network. */
  public StreamSpec {
    id = REQUIRE.name("A stream's id", id.strip());
    moreDestinations = List.copyOf(moreDestinations);
    routes = routes.stream().map(List::copyOf).toList();
    if (src.equals(dst) || moreDestinations.contains(src)) {
      throw new InputException(
          "Stream " + Spelling.quote(id) + " goes from node " + src + " to itself.",
          "Give it a dst that differs from its src.");
    }
    REQUIRE.between("periodMs", periodMs, 1, Integer.MAX_VALUE);
    if (deadlineMs < 1 || deadlineMs > periodMs) {
      throw new InputException(
          "deadlineMs " + deadlineMs + " is not within the period of " + periodMs + " ms.",
          "Use a deadline from 1 to " + periodMs + ", or leave it out.");
    }
    weight = checkedWeight(weight);
    REQUIRE.probability("minDelivery", minDelivery);
    if (!moreDestinations.isEmpty()) {
      requireDistinct(id, dst, moreDestinations);
    }
    REQUIRE.between("The number of routes", routes.size(), 0, Limits.MAX_ROUTES);
  }

  /** A stream with one destination and no fixed routes. */
  public StreamSpec(
      String id,
      NodeId src,
      NodeId dst,
      int periodMs,
      int deadlineMs,
      Redundancy redundancy,
      BigDecimal weight,
      double minDelivery) {
    this(id, src, dst, periodMs, deadlineMs, redundancy, weight, minDelivery, List.of(), List.of());
  }

  /** One copy, weight 1, and the period as the deadline. */
  public static StreamSpec of(String id, NodeId src, NodeId dst, int periodMs) {
    return new StreamSpec(id, src, dst, periodMs, periodMs, Redundancy.NONE, BigDecimal.ONE, 0);
  }

  /** {@code dst}, and then any others. */
  public List<NodeId> destinations() {
    return isMulticast()
        ? Stream.concat(Stream.of(dst), moreDestinations.stream()).toList()
        : List.of(dst);
  }

  public boolean isMulticast() {
    return !moreDestinations.isEmpty();
  }

  public StreamSpec withId(String other) {
    return with(draft -> draft.id = other);
  }

  public StreamSpec withSrc(NodeId node) {
    return with(draft -> draft.src = node);
  }

  public StreamSpec withDst(NodeId node) {
    return with(draft -> draft.dst = node);
  }

  /** Replaces {@code dst} and all other destinations. */
  public StreamSpec withDestinations(List<NodeId> nodes) {
    if (nodes.isEmpty()) {
      throw new InputException(
          "Stream " + Spelling.quote(id) + " has no destination.", "Name one node or more.");
    }
    return with(
        draft -> {
          draft.dst = nodes.get(0);
          draft.moreDestinations = nodes.subList(1, nodes.size());
        });
  }

  public StreamSpec withRoutes(List<List<NodeId>> allowed) {
    return with(draft -> draft.routes = allowed);
  }

  /** A deadline that equalled the old period follows it; any other is kept if it still fits. */
  public StreamSpec withPeriodMs(int ms) {
    return with(
        draft -> {
          draft.periodMs = ms;
          draft.deadlineMs = deadlineMs == periodMs ? ms : Math.min(deadlineMs, ms);
        });
  }

  public StreamSpec withDeadlineMs(int ms) {
    return with(draft -> draft.deadlineMs = ms);
  }

  public StreamSpec withRedundancy(Redundancy mode) {
    return with(draft -> draft.redundancy = mode);
  }

  public StreamSpec withWeight(BigDecimal worth) {
    return with(draft -> draft.weight = worth);
  }

  public StreamSpec withMinDelivery(double probability) {
    return with(draft -> draft.minDelivery = probability);
  }

  /**
   * This stream if it has a {@code minDelivery}. Otherwise it gets this one, and if it had no
   * redundancy then as many copies as that takes.
   */
  public StreamSpec orMinDelivery(double probability) {
    if (minDelivery > 0 || probability == 0) {
      return this;
    }
    return withMinDelivery(probability)
        .withRedundancy(redundancy == Redundancy.NONE ? Redundancy.AUTO : redundancy);
  }

  private StreamSpec with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.build();
  }

  /** A changeable copy: the one place that lists every field for copying. */
  private final class Draft {
    String id = id();
    NodeId src = src();
    NodeId dst = dst();
    int periodMs = periodMs();
    int deadlineMs = deadlineMs();
    Redundancy redundancy = redundancy();
    BigDecimal weight = weight();
    double minDelivery = minDelivery();
    List<NodeId> moreDestinations = moreDestinations();
    List<List<NodeId>> routes = routes();

    StreamSpec build() {
      return new StreamSpec(
          id,
          src,
          dst,
          periodMs,
          deadlineMs,
          redundancy,
          weight,
          minDelivery,
          moreDestinations,
          routes);
    }
  }

  private static void requireDistinct(String id, NodeId dst, List<NodeId> others) {
    REQUIRE.between("The number of destinations", others.size() + 1, 1, Limits.MAX_DESTINATIONS);
    Set<NodeId> seen = new HashSet<>(Set.of(dst));
    for (NodeId node : others) {
      if (!seen.add(node)) {
        throw new InputException(
            "Stream " + Spelling.quote(id) + " lists destination " + node + " twice.",
            "List it once. For more copies, use redundancy.");
      }
    }
  }

  private static BigDecimal checkedWeight(BigDecimal weight) {
    BigDecimal plain = weight.stripTrailingZeros();
    if (plain.signum() <= 0
        || plain.compareTo(BigDecimal.valueOf(Limits.MAX_WEIGHT)) > 0
        || plain.scale() > Limits.WEIGHT_DECIMALS) {
      throw new InputException(
          "weight " + weight + " is out of range.",
          "Use a number above 0 and up to %s, with at most %s decimals."
              .formatted(Limits.MAX_WEIGHT, Limits.WEIGHT_DECIMALS));
    }
    return plain.setScale(Math.max(0, plain.scale()), RoundingMode.UNNECESSARY);
  }
}
