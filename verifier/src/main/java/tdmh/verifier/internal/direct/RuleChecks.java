package tdmh.verifier.internal.direct;

import java.util.List;
import java.util.stream.Stream;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Lists the direct checks, and runs them. */
public final class RuleChecks {
  private static final List<RuleCheck> CHECKS =
      List.of(
          new ConnectivityCheck(),
          new NoSpuriousCheck(),
          new PeriodicityCheck(),
          new CausalityCheck(),
          new ControlSlotCheck(),
          new DeadlineCheck(),
          new RedundancyCheck(),
          new CoverageCheck(),
          new DeliveryCheck(),
          new ChainCheck(),
          new RelayCheck(),
          new RouteCheck(),
          new DutyCycleCheck(),
          new CellsCheck(),
          new ChannelCheck());

  private static final List<CollisionCheck> COLLISION_CHECKS =
      List.of(new UniqueSenderReceiverCheck(), new InterferenceCheck(), new SinglePathCheck());

  private RuleChecks() {}

  /** The rule of each check. */
  public static List<Rule> rules() {
    return Stream.concat(
            CHECKS.stream().map(RuleCheck::rule),
            COLLISION_CHECKS.stream().map(CollisionCheck::rule))
        .toList();
  }

  public static List<Violation> run(ScheduleUnderCheck schedule) {
    ViolationCollector found = new ViolationCollector();
    for (RuleCheck check : CHECKS) {
      check.check(schedule, found);
    }
    SlotGroup.forEach(
        schedule,
        group -> {
          for (CollisionCheck check : COLLISION_CHECKS) {
            check.check(schedule, group, found);
          }
        });
    return found.sorted();
  }
}
