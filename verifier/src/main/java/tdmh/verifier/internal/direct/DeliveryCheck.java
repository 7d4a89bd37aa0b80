package tdmh.verifier.internal.direct;

import java.math.BigDecimal;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.DeliveryWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every stream's delivery probability reaches its {@code minDelivery}. The arithmetic is exact. */
final class DeliveryCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.DELIVERY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      double target = stream.spec().minDelivery();
      if (target > 0
          && stream
                  .scheduled()
                  .deliveryProbability(schedule.problem())
                  .compareTo(BigDecimal.valueOf(target))
              < 0) {
        found.add(DeliveryWording.of(schedule, stream));
      }
    }
  }
}
