package tdmh.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.mac.MacNetwork;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.support.Spelling;
import tdmh.verifier.Proof;
import tdmh.verifier.Verdict;
import tdmh.verifier.analysis.AbsentLinkSearch;
import tdmh.verifier.analysis.AbsentLinks;
import tdmh.verifier.analysis.Airtime;
import tdmh.verifier.analysis.Region;
import tdmh.verifier.analysis.StreamFigures;
import tdmh.verifier.analysis.Traffic;

/**
 * A proof, and every figure that a report shows beside it.
 *
 * @param absentLinks empty unless the rules that the search rests on are proved
 * @param cautions what would stop the network from running, though it breaks no rule
 */
public record Analysis(
    Problem problem,
    Schedule schedule,
    Proof proof,
    RadioProfile radio,
    List<StreamFigures> streams,
    List<NodeFigures> nodes,
    Airtime airtime,
    List<Region> regions,
    Optional<AbsentLinks> absentLinks,
    List<String> cautions) {

  /** The schedule may break any rule. */
  public static Analysis of(Problem problem, Schedule schedule, Proof proof, RadioProfile radio) {
    Traffic traffic = Traffic.of(problem, schedule);
    List<NodeFigures> nodes = NodeFigures.of(problem, schedule, traffic, radio);
    boolean searchable =
        Stream.of(
                Rule.CONNECTIVITY, Rule.UNIQUE_SENDER_RECEIVER, Rule.NO_SPURIOUS, Rule.PERIODICITY)
            .allMatch(rule -> proof.rules().get(rule) == Verdict.PROVED);
    return new Analysis(
        problem,
        schedule,
        proof,
        radio,
        StreamFigures.of(problem, schedule, proof.violations()),
        nodes,
        Airtime.of(problem, traffic),
        Region.busiest(problem, traffic),
        searchable
            ? Optional.of(new AbsentLinkSearch(problem.topology(), traffic).run())
            : Optional.empty(),
        cautions(problem, nodes));
  }

  public long scheduledCount() {
    return streams.stream().filter(stream -> stream.scheduled().isPresent()).count();
  }

  public List<StreamFigures> rejected() {
    return streams.stream().filter(stream -> stream.rejection().isPresent()).toList();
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
