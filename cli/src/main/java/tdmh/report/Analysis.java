package tdmh.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.mac.MacNetwork;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.NetworkCautions;
import tdmh.verifier.analysis.ScheduleAnalysis;

/**
 * A proof, and every figure that a report shows beside it.
 *
 * @param figures what the verifier works out from the schedule alone
 * @param nodes each node's load, with the power that its radio needs
 * @param network the nodes out of the master's reach, and the cells that miss channels
 * @param refusal why the MAC will not run a TDMH network as it is set up
 */
public record Analysis(
    Problem problem,
    Schedule schedule,
    Proof proof,
    RadioProfile radio,
    ScheduleAnalysis figures,
    List<NodeFigures> nodes,
    NetworkCautions network,
    Optional<String> refusal) {

  /** Proves and analyses a schedule, with the currents of a CC2520 radio. */
  public static Analysis of(Problem problem, Schedule schedule) {
    return of(problem, schedule, new Prover().prove(problem, schedule), RadioProfile.CC2520);
  }

  /** Analyses a schedule, which may break any rule. The proof must be of this schedule. */
  public static Analysis of(Problem problem, Schedule schedule, Proof proof, RadioProfile radio) {
    ScheduleAnalysis figures = ScheduleAnalysis.of(problem, schedule, proof);
    List<NodeFigures> nodes = NodeFigures.of(problem, schedule, figures.nodeLoads(), radio);
    return new Analysis(
        problem,
        schedule,
        proof,
        radio,
        figures,
        nodes,
        NetworkCautions.of(problem, schedule),
        refusal(problem));
  }

  /** What would keep the network from running as planned, though it breaks no rule. */
  public List<String> cautions() {
    return Stream.concat(network.messages().stream(), refusal.stream()).toList();
  }

  private static Optional<String> refusal(Problem problem) {
    try {
      if (problem.network().mac() == Mac.TDMH) {
        MacNetwork.of(problem);
      }
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(
          "The protocol cannot run this network as it is set up. "
              + String.valueOf(refusal.getMessage()).replaceAll("\\s+", " "));
    }
  }
}
