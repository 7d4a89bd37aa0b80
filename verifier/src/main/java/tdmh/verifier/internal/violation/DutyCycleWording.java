package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.input.Numbers;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Gives the share of slots in which a node is busy, where that is too great. */
public final class DutyCycleWording {
  private DutyCycleWording() {}

  public static Violation of(
      ScheduleUnderCheck schedule, NodeId node, List<Transmission> hops, long busySlots) {
    return Violations.ofNode(
        Rule.DUTY_CYCLE,
        node,
        hops,
        "Node %s sends or receives in %s of every %s slots, which is more than its maxDutyCycle of %s."
            .formatted(
                node,
                busySlots,
                schedule.problem().dataSuperframeSlots(),
                Numbers.plain(schedule.topology().settings(node).maxDutyCycle().orElseThrow())));
  }
}
