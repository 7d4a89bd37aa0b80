package tdmh.regression;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.verifier.analysis.NetworkCautions;

/**
 * Judges a stream's delivery by its exact probability. A simulation can only refute that: no number
 * of packets that arrive lifts a probability that is too low.
 */
final class DeliveryEvidence {
  /** How seldom chance alone may refute a true claim. */
  private static final double FALSE_ALARM = 1e-5;

  private final Map<String, BigDecimal> calculated = new HashMap<>();
  private final Map<String, SimulationResult.StreamResult> simulated = new HashMap<>();
  private final Set<String> unreachable;

  /** The schedule must be valid. */
  DeliveryEvidence(Problem problem, Schedule schedule, NetworkCautions cautions) {
    schedule
        .streams()
        .forEach(stream -> calculated.put(stream.id(), stream.deliveryProbability(problem)));
    unreachable = Set.copyOf(cautions.unreachableStreams());
  }

  Map<String, BigDecimal> calculated() {
    return calculated;
  }

  void add(SimulationResult.StreamResult result) {
    simulated.put(result.id(), result);
  }

  /** Why a scheduled stream does not deliver this much, if it does not. */
  Optional<String> miss(String id, double least) {
    BigDecimal probability = calculated.getOrDefault(id, BigDecimal.ZERO);
    String stream = Spelling.quote(id);
    if (probability.compareTo(BigDecimal.valueOf(least)) < 0) {
      return Optional.of(stream + " has " + Units.probability(probability) + ".");
    }
    if (least > 0 && unreachable.contains(id)) {
      return Optional.of(stream + " uses a node that cannot reach the master.");
    }
    return Optional.ofNullable(simulated.get(id))
        .filter(run -> refutes(run.sent(), run.delivered(), least))
        .map(
            run ->
                "%s has %s by calculation, but only %s of %s packets arrived in simulation."
                    .formatted(
                        stream, Units.probability(probability), run.delivered(), run.sent()));
  }

  /**
   * Whether so few arrivals are too unlikely at this probability. By the Chernoff bound, their
   * chance is at most exp(-n D), for n packets and the relative entropy D of the two rates.
   */
  static boolean refutes(long sent, long delivered, double probability) {
    if (sent == 0 || (double) delivered / sent >= probability) {
      return false;
    }
    double rate = (double) delivered / sent;
    double entropy =
        (rate == 0 ? 0 : rate * Math.log(rate / probability))
            + (1 - rate) * Math.log((1 - rate) / (1 - probability));
    return Math.exp(-entropy * (double) sent) < FALSE_ALARM;
  }
}
