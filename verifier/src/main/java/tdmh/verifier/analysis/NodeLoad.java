package tdmh.verifier.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * The data frames that a node sends and receives, and the buffers that it needs to relay them.
 *
 * @param dataDutyCycle the share of all slots in which it sends or receives data, which {@code
 *     maxDutyCycle} limits
 * @param cells its different pairs of stream and slot, which {@code maxCells} limits
 */
public record NodeLoad(
    double sendsPerSecond,
    double receivesPerSecond,
    Buffers buffers,
    double dataDutyCycle,
    int cells) {
  static Map<NodeId, NodeLoad> ofAll(Problem problem, Schedule schedule, TransmissionIndex index) {
    Map<NodeId, Buffers> buffers = Buffers.ofRelays(problem, schedule);
    Map<NodeId, NodeLoad> loads = new LinkedHashMap<>();
    for (NodeId node : problem.topology().nodes()) {
      loads.put(
          node,
          new NodeLoad(
              perSecond(FrameCount.sent(problem, index.sentBy(node)), problem),
              perSecond(FrameCount.received(problem, index.receivedBy(node)), problem),
              buffers.getOrDefault(node, Buffers.NONE),
              (double) busySlots(problem, index, node) / problem.dataSuperframeSlots(),
              (int)
                  hopsAt(node, index).stream()
                      .map(sent -> List.of(sent.stream(), sent.slot()))
                      .distinct()
                      .count()));
    }
    return loads;
  }

  /** The slots of a data superframe in which a node sends or receives data. */
  public static long busySlots(Problem problem, TransmissionIndex index, NodeId node) {
    return FrameCount.slots(problem, hopsAt(node, index));
  }

  static List<Transmission> hopsAt(NodeId node, TransmissionIndex index) {
    return Stream.concat(index.sentBy(node).stream(), index.receivedBy(node).stream()).toList();
  }

  private static double perSecond(long frames, Problem problem) {
    return 1e3 * (double) frames / problem.dataSuperframeTiles() / problem.network().tileMs();
  }
}
