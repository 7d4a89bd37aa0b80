package tdmh.verifier.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.verifier.Proof;
import tdmh.verifier.Verdict;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * What a schedule gives each stream, and what it asks of the network.
 *
 * @param streams every stream of the problem, in its order
 * @param chains every chain of the problem, in its order
 * @param nodeLoads every node of the topology, in its order
 * @param absentLinks empty unless the rules that their search rests on are proved
 */
public record ScheduleAnalysis(
    List<StreamFigures> streams,
    List<ChainFigures> chains,
    Map<NodeId, NodeLoad> nodeLoads,
    SlotUtilization utilization,
    List<Region> busiestRegions,
    Optional<AbsentLinks> absentLinks) {

  /** Analyses a schedule, which may break any rule. The proof must be of this schedule. */
  public static ScheduleAnalysis of(Problem problem, Schedule schedule, Proof proof) {
    TransmissionIndex index = TransmissionIndex.of(problem, schedule);
    boolean searchable =
        Stream.of(
                Rule.CONNECTIVITY, Rule.UNIQUE_SENDER_RECEIVER, Rule.NO_SPURIOUS, Rule.PERIODICITY)
            .allMatch(rule -> proof.rules().get(rule) == Verdict.PROVED);
    return new ScheduleAnalysis(
        StreamFigures.of(problem, schedule, proof.violations()),
        ChainFigures.of(problem, schedule),
        NodeLoad.ofAll(problem, schedule, index),
        SlotUtilization.of(problem, index),
        Region.busiest(problem, index),
        searchable ? Optional.of(new AbsentLinkSearch(problem, index).run()) : Optional.empty());
  }

  public long scheduledCount() {
    return streams.stream().filter(stream -> stream.scheduled().isPresent()).count();
  }

  public List<StreamFigures> rejected() {
    return streams.stream().filter(stream -> stream.rejection().isPresent()).toList();
  }
}
