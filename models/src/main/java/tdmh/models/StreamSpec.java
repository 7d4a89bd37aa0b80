package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Consumer;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/**
 * A request for one packet a period from {@code src} to {@code dst}. Start with {@link #of} and
 * refine it with the {@code with} methods.
 *
 * @param weight what admitting the stream is worth
 * @param minDelivery the least probability that a packet arrives; 0 asks for nothing
 */
public record StreamSpec(
    String id,
    NodeId src,
    NodeId dst,
    int periodMs,
    int deadlineMs,
    Redundancy redundancy,
    BigDecimal weight,
    double minDelivery) {

  /** Checks every field that can be checked without the network. */
  public StreamSpec {
    id = REQUIRE.name("A stream's id", id.strip());
    if (src.equals(dst)) {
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
  }

  /** One copy, weight 1, and the period as the deadline. */
  public static StreamSpec of(String id, NodeId src, NodeId dst, int periodMs) {
    return new StreamSpec(id, src, dst, periodMs, periodMs, Redundancy.NONE, BigDecimal.ONE, 0);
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

    StreamSpec build() {
      return new StreamSpec(id, src, dst, periodMs, deadlineMs, redundancy, weight, minDelivery);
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
