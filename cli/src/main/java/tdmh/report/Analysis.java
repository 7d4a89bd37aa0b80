package tdmh.report;

import java.util.ArrayList;
import java.util.List;
import tdmh.mac.MacNetwork;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.support.Spelling;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.ScheduleAnalysis;

/**
 * A proof, and every figure that a report shows beside it.
 *
 * @param figures what the verifier works out from the schedule alone
 * @param nodes each node's load, with the power that its radio needs
 * @param cautions what would stop the network from running, though it breaks no rule
 */
public record Analysis(
    Problem problem,
    Schedule schedule,
    Proof proof,
    RadioProfile radio,
    ScheduleAnalysis figures,
    List<NodeFigures> nodes,
    List<String> cautions) {

  /** Proves and analyses a schedule, with the currents of a CC2520 radio. */
  public static Analysis of(Problem problem, Schedule schedule) {
    return of(problem, schedule, new Prover().prove(problem, schedule), RadioProfile.CC2520);
  }

  /** Analyses a schedule, which may break any rule. The proof must be of this schedule. */
  public static Analysis of(Problem problem, Schedule schedule, Proof proof, RadioProfile radio) {
    ScheduleAnalysis figures = ScheduleAnalysis.of(problem, schedule, proof);
    List<NodeFigures> nodes = NodeFigures.of(problem, schedule, figures.nodeLoads(), radio);
    return new Analysis(problem, schedule, proof, radio, figures, nodes, cautions(problem, nodes));
  }

  private static List<String> cautions(Problem problem, List<NodeFigures> nodes) {
    List<String> cautions = new ArrayList<>();
    List<NodeFigures> unreached = nodes.stream().filter(node -> node.power().isEmpty()).toList();
    if (!unreached.isEmpty()) {
      cautions.add(
          "Floods do not reach %s, such as %s, within maxHops (%s) over usable links. A node that they miss cannot keep to a schedule."
              .formatted(
                  Spelling.count(unreached.size(), "node"),
                  unreached.get(0).id(),
                  problem.network().maxHops()));
    }
    try {
      MacNetwork.of(problem);
    } catch (InputException refusal) {
      cautions.add(
          "The protocol cannot run this network as it is set up. "
              + String.valueOf(refusal.getMessage()).replaceAll("\\s+", " "));
    }
    return cautions;
  }
}
