package tdmh.verifier.internal.violation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalLong;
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
    // Rounded down, so that a near miss never reads as equal to the demand.
    BigDecimal probability =
        routed
            .scheduled()
            .deliveryProbability(schedule.topology())
            .round(new MathContext(PROBABILITY_DIGITS, RoundingMode.FLOOR));
    return Violations.ofStream(
        Rule.DELIVERY,
        routed.spec(),
        OptionalLong.empty(),
        List.of(),
        "%s arrives with probability %s, below its minDelivery of %s."
            .formatted(
                Phrases.name(routed.spec()),
                Numbers.plain(probability),
                Numbers.plain(routed.spec().minDelivery())));
  }
}
