package tdmh.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.energy.RadioUse;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.analysis.Buffers;
import tdmh.verifier.analysis.Traffic;
import tdmh.verifier.analysis.Transmission;

/**
 * What a schedule asks of one node.
 *
 * @param depth usable hops from the master; empty if there is no route
 * @param power empty if floods do not reach the node, which then never settles
 */
public record NodeFigures(
    NodeId id,
    OptionalInt depth,
    double sendsPerSecond,
    double receivesPerSecond,
    Buffers buffers,
    Optional<Power> power) {
  /**
   * A radio's work, priced by a profile.
   *
   * @param dutyCycle the share of the time for which the radio is on
   */
  public record Power(RadioUse use, double dutyCycle, double meanCurrentMa, double batteryDays) {
    static Power of(RadioUse use, RadioProfile radio) {
      double rxShare = use.rxShare(radio.wakeUs());
      double meanMa = radio.meanMa(use.txShare(), rxShare);
      return new Power(use, use.txShare() + rxShare, meanMa, radio.batteryDays(meanMa));
    }
  }

  static List<NodeFigures> of(
      Problem problem, Schedule schedule, Traffic traffic, RadioProfile radio) {
    Map<NodeId, Integer> depths = problem.topology().hopsFromMaster();
    Map<NodeId, RadioUse> uses = RadioEstimate.of(problem, schedule);
    Map<NodeId, Buffers> buffers = Buffers.ofRelays(problem, schedule);
    return problem.topology().nodes().stream()
        .map(
            node ->
                new NodeFigures(
                    node,
                    depths.containsKey(node)
                        ? OptionalInt.of(depths.get(node))
                        : OptionalInt.empty(),
                    perSecond(traffic.sentBy(node), problem),
                    perSecond(traffic.receivedBy(node), problem),
                    buffers.getOrDefault(node, Buffers.NONE),
                    Optional.ofNullable(uses.get(node)).map(use -> Power.of(use, radio))))
        .toList();
  }

  private static double perSecond(List<Transmission> transmissions, Problem problem) {
    long frames =
        transmissions.stream()
            .mapToLong(sent -> problem.dataSuperframeSlots() / sent.periodSlots())
            .sum();
    return 1e3 * (double) frames / problem.dataSuperframeTiles() / problem.network().tileMs();
  }
}
