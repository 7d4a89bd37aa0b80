package tdmh.verifier.internal.violation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.input.Numbers;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Gives the delivery probability of a stream that misses its target. */
public final class DeliveryWording {
  private static final int PROBABILITY_DIGITS = 6;

  private DeliveryWording() {}

  public static Violation of(ScheduleUnderCheck schedule, RoutedStream routed) {
    Map.Entry<NodeId, BigDecimal> worst =
        Collections.min(
            routed.scheduled().deliveryByDestination(schedule.problem()).entrySet(),
            Map.Entry.comparingByValue());
    // Rounded down, so that a near miss never reads as equal to the demand.
    BigDecimal probability =
        worst.getValue().round(new MathContext(PROBABILITY_DIGITS, RoundingMode.FLOOR));
    return Violations.ofStream(
        Rule.DELIVERY,
        routed.spec(),
        OptionalLong.empty(),
        List.of(),
        "%s%s arrives with probability %s, below its minDelivery of %s."
            .formatted(
                Phrases.name(routed.spec()),
                Phrases.to(routed.spec(), worst.getKey()),
                Numbers.plain(probability),
                Numbers.plain(routed.spec().minDelivery())));
  }
}
