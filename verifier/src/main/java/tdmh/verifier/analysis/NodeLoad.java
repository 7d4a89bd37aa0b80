package tdmh.verifier.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/** The data frames that a node sends and receives, and the buffers that it needs to relay them. */
public record NodeLoad(double sendsPerSecond, double receivesPerSecond, Buffers buffers) {
  static Map<NodeId, NodeLoad> ofAll(Problem problem, Schedule schedule, TransmissionIndex index) {
    Map<NodeId, Buffers> buffers = Buffers.ofRelays(problem, schedule);
    Map<NodeId, NodeLoad> loads = new LinkedHashMap<>();
    for (NodeId node : problem.topology().nodes()) {
      loads.put(
          node,
          new NodeLoad(
              perSecond(index.sentBy(node), problem),
              perSecond(index.receivedBy(node), problem),
              buffers.getOrDefault(node, Buffers.NONE)));
    }
    return loads;
  }

  private static double perSecond(List<Transmission> transmissions, Problem problem) {
    long frames =
        transmissions.stream()
            .mapToLong(sent -> problem.dataSuperframeSlots() / sent.periodSlots())
            .sum();
    return 1e3 * (double) frames / problem.dataSuperframeTiles() / problem.network().tileMs();
  }
}
