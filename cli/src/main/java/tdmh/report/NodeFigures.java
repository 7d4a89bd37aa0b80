package tdmh.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.energy.RadioUse;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.analysis.NodeLoad;

/**
 * What a schedule asks of one node.
 *
 * @param depth usable hops from the master; empty if there is no route
 * @param batteryPowered whether its battery life counts
 * @param power empty if floods do not reach the node, which then never gets in sync, and under TSCH
 */
public record NodeFigures(
    NodeId id,
    OptionalInt depth,
    NodeLoad load,
    Optional<Power> power,
    NodeSettings settings,
    boolean batteryPowered) {
  /**
   * The current and battery life that follow from a radio's use and its profile.
   *
   * @param dutyCycle the share of the time for which the radio is on
   */
  public record Power(RadioUse use, double dutyCycle, double meanCurrentMa, double batteryDays) {
    static Power of(RadioUse use, RadioProfile radio, OptionalDouble ownBatteryMah) {
      double rxShare = use.rxShare(radio.wakeUs());
      double meanMa = radio.meanMa(use.txShare(), rxShare);
      return new Power(
          use,
          use.txShare() + rxShare,
          meanMa,
          radio.batteryDays(meanMa)
              * (ownBatteryMah.orElse(radio.batteryMah()) / radio.batteryMah()));
    }
  }

  /** Empty for a node on the mains, and for one without an estimate. */
  public Optional<Double> batteryDays() {
    return power.filter(unused -> batteryPowered).map(Power::batteryDays);
  }

  static List<NodeFigures> of(
      Problem problem, Schedule schedule, Map<NodeId, NodeLoad> loads, RadioProfile radio) {
    Map<NodeId, Integer> depths = problem.topology().hopsFromMaster();
    Map<NodeId, RadioUse> uses = RadioEstimate.of(problem, schedule);

    return problem.topology().nodes().stream()
        .map(
            node ->
                new NodeFigures(
                    node,
                    depths.containsKey(node)
                        ? OptionalInt.of(depths.get(node))
                        : OptionalInt.empty(),
                    Objects.requireNonNull(loads.get(node)),
                    Optional.ofNullable(uses.get(node))
                        .map(
                            use ->
                                Power.of(
                                    use, radio, problem.topology().settings(node).batteryMah())),
                    problem.topology().settings(node),
                    problem.topology().isBatteryPowered(node)))
        .toList();
  }
}
